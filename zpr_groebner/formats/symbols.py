"""Reading sequences, digits and received words."""

import re
from collections.abc import Callable
from typing import Any

from zpr_groebner.errors import InputError, brief
from zpr_groebner.formats import json_input
from zpr_groebner.formats.brackets import groups, require_balanced
from zpr_groebner.formats.sections import result_sections
from zpr_groebner.formats.statements import Statements
from zpr_groebner.formats.surroundings import blank_surroundings
from zpr_groebner.ring.grammar import whole_number
from zpr_groebner.ring.modulus import Modulus, Ring, read_modulus
from zpr_groebner.ring.source import Source

_TOKEN = re.compile(r"[^\s,;\[\](){}\"']+")
_NAME = re.compile(r"\s*+[A-Za-z]\w*+ *:?=")
_HOLE = re.compile(r"[^\s,;][ \t]*+,[ \t]*+,[ \t,]*+[^\s,;]|[^\s,;] *+; *+;[ ;]*+[^\s,;]")
_STRING = re.compile(r"[0-9?]+")
_REAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_COMPLEX = re.compile(rf"[-+]?{_REAL}(?:(?:[-+]{_REAL})?[ij])?")
_ERASURES = ("?", "null", "None")

Token = tuple[int, str]


def read_sequence(source: Source, modulus: Modulus | None) -> tuple[list[int], Ring]:
    """The terms of a sequence, and its ring. A term may be any integer."""
    known = Statements(source, None if modulus is None else read_modulus(modulus))
    tokens = _tokens(known, ("sequence",), "Sequence")
    ring = known.ring()
    long = [token for token in tokens if len(token[1]) > 1]
    if long and _are_strings(source, tokens, ring.modulus):
        if len(tokens) > 1 and not any(t[0] == "0" or len(t) > 20 for _, t in long):
            rule = "this may be one term or a string of digits: put commas between terms"
            raise source.error(long[0][0], rule)
        tokens = _letters(tokens)
    return [_integer(source, token) for token in tokens], ring


def read_digits(source: Source, radices: list[int], modulus: int) -> list[list[int]]:
    """An encoder's input: for each step, one digit under each radix."""

    def digit(token: Token, column: int) -> int:
        return _symbol(source, token, radices[column], "a digit")

    known = Statements(source, modulus)
    tokens = _tokens(known, ("digits",), "Digits", len(radices))
    return _steps(source, _unstrung(source, tokens, max(radices)), len(radices), digit)


def read_received(source: Source, columns: int, modulus: int) -> list[list[int | None]]:
    """A received word of symbols in Z/m, with None for an erasure."""

    def symbol(token: Token, _: int) -> int | None:
        return None if token[1] in _ERASURES else _symbol(source, token, modulus, "a symbol")

    tokens = _tokens(Statements(source, modulus), ("received", "codeword"), "Codeword", columns)
    return _steps(source, _unstrung(source, tokens, modulus), columns, symbol)


def read_samples(source: Source, columns: int, modulus: int) -> list[list[complex]]:
    """A received word of complex samples such as 0.9-0.2j. An erasure becomes NaN."""

    def sample(token: Token, _: int) -> complex:
        if token[1] in _ERASURES:
            return complex("nan")
        if not _COMPLEX.fullmatch(token[1]):
            raise source.error(token[0], "a sample must be written like 0.9-0.2j, with no spaces")
        return complex(token[1].replace("i", "j"))

    tokens = _tokens(Statements(source, modulus), ("received",), "Samples", columns)
    return _steps(source, tokens, columns, sample)


def _tokens(known: Statements, keys: tuple[str, ...], title: str, width: int = 0) -> list[Token]:
    source = known.source
    if not json_input.is_object(source):
        if sections := result_sections(source, title):
            if sections[0].title != title:
                raise source.error(sections[0].start, f"this report has no section {title!r}")
            known.state(sections[0].modulus, sections[0].start)
            source.blank(sections[0].body[1], len(source.text))
            source.blank(0, sections[0].body[0])
        blank_surroundings(known)
    if json_input.is_object(source):
        _keep_value(known, keys)
    elif name := _NAME.match(source.text):
        source.blank(*name.span())
    require_balanced(source)
    text = source.text
    if hole := _HOLE.search(text):
        raise source.error(hole.start() + 1, "a value is missing between these separators")
    outer = groups(text, (0, len(text))) or []
    rows = (groups(text, outer[0]) or []) if len(outer) == 1 else outer
    for index, row in enumerate(rows if width and len(rows) > 1 else (), 1):
        found = _TOKEN.findall(text, *row)
        if width not in (len(found), len(found[0]) if len(found) == 1 else None):
            raise source.error(row[0], f"step {index} must have {width} values, got {len(found)}")
    tokens = [(match.start(), match[0]) for match in _TOKEN.finditer(text)]
    if not tokens and not outer:
        raise InputError(f"{source.name} must hold numbers, but has none")
    return tokens


def _keep_value(known: Statements, keys: tuple[str, ...]) -> None:
    """Blank all of a JSON object but one value, so that errors can still point into it."""
    source = known.source
    value = json_input.load(source)
    key = next((key for key in keys if key in value), None)
    if key is None:
        raise source.error(0, f'the object must have "{keys[0]}", got {brief(list(value))}')
    if "modulus" in value:
        known.state(value["modulus"], json_input.key_position(source, "modulus"))
    start, end = json_input.value_span(source, key)
    source.blank(end, len(source.text))
    source.blank(0, start)


def _are_strings(source: Source, tokens: list[Token], alphabet: int) -> bool:
    """Whether the tokens can be runs of one-digit symbols, as in a bit string."""
    listed = len(tokens) > 1 and re.search(r"[,;] *[0-9?]", source.text)
    if alphabet > 10 or (listed and not any(re.match("0.|.*[?].|.[?]", t) for _, t in tokens)):
        return False
    allowed = set("0123456789"[:alphabet] + "?")
    return all(set(token) <= allowed for _, token in tokens)


def _unstrung(source: Source, tokens: list[Token], alphabet: int) -> list[Token]:
    if len(tokens) == 1 and alphabet <= 10 and _STRING.fullmatch(tokens[0][1]):
        return _letters(tokens)  # so that an error points at the one bad symbol
    return _letters(tokens) if _are_strings(source, tokens, alphabet) else tokens


def _letters(tokens: list[Token]) -> list[Token]:
    return [(start + i, letter) for start, token in tokens for i, letter in enumerate(token)]


def _steps(
    source: Source, tokens: list[Token], width: int, read: Callable[[Token, int], Any]
) -> list[list[Any]]:
    values = [read(token, index % width) for index, token in enumerate(tokens)]
    if len(values) % width:
        rule = f"each step must have {width} values, but there are {len(values)} in all"
        raise source.error(tokens[-1][0], rule)
    return [values[start : start + width] for start in range(0, len(values), width)]


def _integer(source: Source, token: Token) -> int:
    start, text = token
    if not re.fullmatch("[-+]?(?:0|[1-9][0-9]*)", text):
        raise source.error(
            start, f"a value must be an integer with no leading zero, got {brief(text)}"
        )
    return whole_number(text.lstrip("+"))


def _symbol(source: Source, token: Token, alphabet: int, what: str) -> int:
    value = _integer(source, token)
    if not 0 <= value < alphabet:
        rule = f"{what} must lie in 0..{brief(alphabet - 1)}, got {brief(value)}"
        raise source.error(token[0], rule)
    return value
