"""The commands of module algebra, and `recurrence`."""

import click

from zpr_groebner.cli.bases import EXAMPLE, basis_result
from zpr_groebner.cli.inputs import Input, modulus_option, source_of, with_input
from zpr_groebner.cli.results import Paragraph, Result, about, command, over_components
from zpr_groebner.formats.reader import read_vector
from zpr_groebner.formats.symbols import read_sequence
from zpr_groebner.modules.module import Module
from zpr_groebner.modules.recurrence import shortest_recurrence
from zpr_groebner.ring.matrix import PolyMatrix


@command(f'{EXAMPLE} --vector "[2, 2z+2, z]"')
@with_input()
@click.option("--vector", required=True, metavar="V", help="A file, - or the vector itself.")
def member(given: Input, vector: str) -> Result:
    """Test whether a vector is in the module, with the evidence.

    The status is 1 if it is not.
    """

    module = Module(given.matrix())
    found = module.membership(read_vector(source_of(vector, "--vector"), module.generators))
    paragraphs: list[Paragraph] = [
        f"The vector is {'' if found else 'not '}in the module.",
        ("Remainder", PolyMatrix([found.remainder])),
        "The vector less the remainder has\n"
        f"  the coefficients {found.coefficients} on the input's rows, and\n"
        f"  the digits {found.digits} on the rows that pbasis prints.",
    ]
    return Result({**about(module.generators), **vars(found)}, paragraphs, success=found.member)


@command('"[[2z], [2]]" --modulus 4', formats=True)
@with_input()
def syzygies(given: Input) -> Result:
    """Compute all u with u G = 0."""
    return _spanned("Syzygies", Module(given.matrix()).syzygies())


@command(EXAMPLE, formats=True)
@with_input()
def dual(given: Input) -> Result:
    """Compute all w with G w^T = 0."""
    return _spanned("Dual", Module(given.matrix()).dual())


@command('"[[1+z, 1+3z]]" --modulus 4', formats=True)
@with_input()
@click.option("--z-only", is_flag=True, help="Divide out powers of z and nothing else.")
def saturate(given: Input, z_only: bool) -> Result:
    """Compute the saturation, which is the dual of the dual."""
    module = Module(given.matrix())
    if z_only:
        return _spanned("The z-saturation", module.z_saturation())
    return _spanned("Saturation", module.saturation())


@command('"[[z]]" "[[2]]" --modulus 4', formats=True)
@with_input("A")
@click.argument("other", metavar="B")
def intersect(given: Input, other: str) -> Result:
    """Intersect two modules."""
    first = given.matrix("A")
    second = given._replace(argument=other, modulus=str(first.modulus)).matrix("B")
    return _spanned("Intersection", Module(first) & Module(second))


@command("6,3,1,5,6 --modulus 9")
@click.argument("sequence", required=False)
@modulus_option
def recurrence(sequence: str | None, modulus: str | None) -> Result:
    """Find the shortest linear recurrences of a sequence."""

    terms, ring = read_sequence(source_of(sequence, "SEQUENCE"), modulus)
    found = shortest_recurrence(terms, ring.modulus)
    data = {
        "modulus": ring.modulus,
        "complexity": found.complexity,
        "polynomial": found.polynomial,
        "count": found.count,
    }
    summary = (
        f"terms: {len(terms)}\ncomplexity L: {found.complexity}\n"
        f"monic polynomials a with a_0 s_t + ... + a_L s_(t+L) = 0: {found.count}"
    )
    polynomial = PolyMatrix([[found.polynomial]], ring.modulus)
    return Result(data, [summary, ("One such polynomial", polynomial)])


def _spanned(title: str, module: Module) -> Result:
    parts = [basis_result(title, part.groebner_basis()) for part in module.components]
    return over_components(module.generators, parts)
