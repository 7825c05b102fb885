"""Finding the rows and entries of a matrix in brackets, or with a row on each line."""

import re
from itertools import pairwise

from zpr_groebner.formats.brackets import Span, between, groups, outermost, split, stripped
from zpr_groebner.ring.grammar import LETTER
from zpr_groebner.ring.source import SUPERSCRIPTS, Source

Table = list[list[Span]]

# Spaces between the end of one operand and the start of another. No system writes "+z" for z.
_GAP = rf"(?<=[\w)}}\"']) ++(?=[\w($\"']|-\S|(?<=  )- [^-+ ]*[{SUPERSCRIPTS}])"


def read_table(source: Source, span: Span, vector: bool = False) -> Table:
    """The entries of a matrix, whichever way its rows and columns are marked."""
    text = source.text
    lists = groups(text, span)
    if lists is None:
        return _lines(source, span, vector)
    if len(lists) == 1:
        inner = groups(text, lists[0])
        if inner is None:
            return _cells(source, _matlab_rows(source, lists[0], vector), bracketed=True)
        lists = inner
    # Where commas or braces mark the rows, a space in a row is a product if it can be one.
    listed = text[lists[0][0] - 1] != "[" or (
        text[lists[0][1] + 1 : span[1]].lstrip()[:1] in (",", "]")
    )
    return _cells(source, lists, bracketed=True, listed=listed)


def spaced_cells(source: Source, row: Span) -> list[Span]:
    """The entries of a row in which every space between two operands separates."""
    row = stripped(source.text, row)
    return between(row, outermost(source.text, row, _GAP)) if row[0] < row[1] else []


def _matlab_rows(source: Source, span: Span, vector: bool) -> list[Span]:
    text = source.text
    breaks = outermost(text, span, r"[-+*,]\s++|;|\n")
    # After an operator or a comma, the row goes on.
    rows = _filled(source, between(span, [cut for cut in breaks if text[cut[0]] in ";\n"]))
    if len(rows) == 1 and not vector:
        lines = text[rows[0][0] : rows[0][1]].strip().split("\n")
        widths = {line.strip(" \t,").count(",") for line in lines}
        if len(lines) > 1 and len(widths) == 1 and widths != {0}:
            rule = "these lines may be one row or several: join them, or end each row with ;"
            raise source.error(text.index("\n", stripped(text, rows[0])[0]), rule)
    return rows


def _lines(source: Source, span: Span, vector: bool) -> Table:
    text = source.text
    lines = _filled(source, between(span, outermost(text, span, "\n")))
    round_rows = [(a + 1, b - 1) for a, b in (stripped(text, line) for line in lines)]
    if all(_in_parentheses(text, row) for row in round_rows) and any(
        outermost(text, row, _GAP) for row in round_rows
    ):
        return _cells(source, round_rows, bracketed=True)
    inner = [outermost(text, stripped(text, line, " \t;"), ";") for line in lines]
    if not any(inner):
        return _cells(source, [(line[0], stripped(text, line, " ;")[1]) for line in lines])
    if len(lines) > 1:
        return _separated(source, lines, ";")
    rows = _filled(source, split(text, lines[0], ";"))
    table = _cells(source, rows)
    if not vector and all(len(row) == 1 for row in table):
        rule = "semicolons alone may mark one row or one column: write [a, b] or [a; b]"
        raise source.error(inner[0][0][0], rule)
    return table


def _in_parentheses(text: str, inside: Span) -> bool:
    start, end = inside
    # Nothing may be outside them, as the * is in (a)*(b).
    return (
        text[start - 1] + text[end] == "()"
        and not outermost(text, (start - 1, end + 1), ".")
        and (not re.search(r"\)\(", text[start:end]))
    )


def _filled(source: Source, rows: list[Span]) -> list[Span]:
    """The rows that are not blank. One that seems to continue the last line is refused."""
    text = source.text
    rows = [row for row in rows if text[row[0] : row[1]].strip(' \t\n,;"')]
    for above, row in pairwise(rows):
        start, end = stripped(text, row)
        lone = not re.search("[,;\t]", text[start:end])
        if "\n" in text[above[1] : start] and text.startswith(
            ("+ ", "- " if lone else "+ "), start
        ):
            raise source.error(start, "a row must not start with an operator: join it to the last")
    return rows


def _cells(
    source: Source, rows: list[Span], bracketed: bool = False, listed: bool = False
) -> Table:
    text = source.text
    for separator in (",", ";", "&", "\t"):
        if any(outermost(text, stripped(text, row), separator) for row in rows):
            return _separated(source, rows, "\t+" if separator == "\t" and bracketed else separator)
    return _spaced(source, rows, bracketed, listed)


def _separated(source: Source, rows: list[Span], separator: str) -> Table:
    """Split at a separator, without the empty margins that a spreadsheet saves."""
    table = [[_unquoted(source.text, c) for c in split(source.text, r, separator)] for r in rows]
    margin = min(next((j for j, (a, b) in enumerate(row) if a < b), len(row)) for row in table)
    for row in table:
        del row[:margin]
        while row and row[-1][0] == row[-1][1]:
            row.pop()
    return table


def _spaced(source: Source, rows: list[Span], bracketed: bool, listed: bool) -> Table:
    """Split at spaces. A single space may be a product instead, and we never guess which."""
    text = source.text
    narrow = [[_unquoted(text, cell) for cell in spaced_cells(source, row)] for row in rows]
    pairs = [pair for row in narrow for pair in pairwise(row)]
    single = [(a, b) for a, b in pairs if b[0] - a[1] == 1]
    if not single or (bracketed and not listed and _evenly_padded(narrow, rows)):
        return narrow
    # Where products are written with *, a space is none.
    starred = any(re.search(rf"[0-9]\*{LETTER}", text[a:b]) for a, b in rows)
    doubtful = [
        (a, b)
        for a, b in single
        if (listed or not bracketed if text[b[0]] == "-" else not starred and _may_join(text, a[1]))
    ]
    in_sums = [
        (a, b)
        for a, b in doubtful
        if text[b[0]] != "-" and " " in text[slice(*a)] + text[slice(*b)]
    ]
    if len(doubtful) < len(single):
        # One row has no other to confirm its width. Text from a PDF has "1 + D 2" for 1 + D^2.
        uneven = len(single) < len(pairs) and any(" " in text[slice(*a)] for a, _ in single)
        if len(rows) > 1 or starred or not (in_sums or uneven):
            return narrow
    else:
        cuts = [[(a[1], b[0]) for a, b in pairwise(row) if b[0] - a[1] > 1] for row in narrow]
        wide = [between(stripped(text, row), at) for row, at in zip(rows, cuts, strict=True)]
        if not _rectangular(wide):
            return narrow
        products = all(text[b[0]] != "-" for _, b in single)
        if (
            not _rectangular(narrow)
            or (listed and products)
            or (not bracketed and in_sums == single)
        ):
            return wide
    rule = "this space may join one entry or separate two: put commas between entries"
    raise source.error((doubtful or single)[0][0][1], rule)


def _may_join(text: str, gap: int) -> bool:
    """Whether a single space could be a product, as in "2 z" or "z (z + 1)"."""
    following = text[gap + 1]
    if following == "(":
        return not re.search(r"(?<![\w^])[01]\Z", text[max(gap - 2, 0) : gap])
    before = re.search(r"(?:(?<![\w^])(?<!\*\*)[0-9]+|\))\Z", text[max(gap - 200, 0) : gap])
    return following.isalpha() and before is not None and before[0] not in ("0", "1")


def _evenly_padded(table: Table, rows: list[Span]) -> bool:
    """Sage pads all entries to one width. "[2 z]" is too short to tell."""
    pitches = {
        b - a
        for cells, row in zip(table, rows, strict=True)
        for a, b in pairwise([row[0] - 1, *(end for _, end in cells)])
    }
    return len(pitches) == 1 and pitches != {2}


def _rectangular(table: Table) -> bool:
    return len(set(map(len, table))) <= 1


def _unquoted(text: str, cell: Span) -> Span:
    start, end = cell
    if end - start >= 2 and text[start] == text[end - 1] and text[start] in "\"'":
        return stripped(text, (start + 1, end - 1))
    return cell
