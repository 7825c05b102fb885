"""Blanking what stands around the data: comments, prompts, declarations and titles."""

import re

from zpr_groebner.formats.statements import Statements, without_modulus
from zpr_groebner.ring.grammar import LETTER
from zpr_groebner.ring.source import SUPERSCRIPTS, Source, spaces

_SPREADSHEET_ERROR = re.compile(r"#(?:[A-Z][A-Z/0]+[!?]|N/A\b)")
_COMMENT = re.compile(
    r"^[ \t]*+(?:\"?#|%|//|--[ \t]|--$).*"
    # After data, "% 4" or "// 2" could be arithmetic, so it is left for the parser to refuse.
    r"|(?<=[ \t;,\]}])(?:#|(?:%|//)(?! *[0-9]+ *(?:$|[-+,;\])}]))|(?<=; )-- ).*"
    r"|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)",
    re.MULTILINE,
)
_SESSION = re.compile(
    r"^ *+(?:i[0-9]+ :|o[0-9]+ :|o[0-9]+ = [A-Z]\w* *$|sage:|>>>|In ?\[[0-9]+\]).*", re.MULTILINE
)
_DECLARATION = re.compile(
    r"(?:^|(?<=;)) *+(?:"
    r"ring +\w+ *=[^;\n]*"
    r"|\w++\.?<\w+> *:?=[^;\n]*"
    r"|\w++ *:?= *\(?(?:ZZ|QQ|GF|Zmod|Integer|PolynomialRing|(?:\w+\.)?(?:[sS]ymbol|var))[^;\n]*"
    r"|(?:from +\w+ +)?import .*|syms .*|sep=.$"
    r");?",
    re.MULTILINE,
)
_LINE = re.compile(r"[^\s,;\"].*")
_WORD = re.compile(rf"(?<![\\\w]){LETTER}{{3,}}")
_DATA_START = re.compile(
    r"[\[{|⎡$\\]|(?:\w+\.)?\w*(?:[mM]atrix|Module|map|array|Form) *[(\[{]"
    r"|(?:module|ideal|vector|matrix) +\w+ *[=\[]|(?:o[0-9]+|Out ?\[[0-9]+\]).{0,14}[=:]"
    r"|[\w^'(),\[\]]++ *:?= *(?![0-9]+ *$)\S|.*gen\("
)
_ARITHMETIC = re.compile(rf"[-+*^] *+(?:[0-9(]|{LETTER}\b)|{LETTER}\(|[0-9]{LETTER}{{2}}")
_CELL_LIKE = re.compile(rf"(?:[-+*^() 0-9?{SUPERSCRIPTS}]|{LETTER}(?!{LETTER}))++")
_OPENS_MATRIX = re.compile(
    r"^ *+(?:\w++(?:\(\w\))? *:?= *)?(\[\s*+\[|\{\s*+[{\"]|\\.|[\[{])", re.MULTILINE
)
_LONGEST_TITLE = 1000


def blank_surroundings(statements: Statements) -> None:
    """Leave only the data in the text, noting what the rest states."""
    source = statements.source
    if found := _SPREADSHEET_ERROR.search(source.text):
        raise source.error(found.start(), "this is a spreadsheet's error, not an entry")

    def take(match: re.Match[str]) -> str:
        if match[0].startswith(("/*", "(*")) and not match[0][2:].endswith(("*/", "*)")):
            raise source.error(match.start(), "this comment is never closed")
        statements.read_prose(*match.span())
        return spaces(match[0])

    for pattern in (_COMMENT, _SESSION, _DECLARATION):
        source.text = pattern.sub(take, source.text)
    end = _end_of_titles(source)
    statements.read_prose(0, end)
    source.blank(0, end)
    statements.take_phrases()


def _end_of_titles(source: Source) -> int:
    opening = _OPENS_MATRIX.search(source.text)
    end = 0
    for line in _LINE.finditer(source.text):
        if not _is_title(line[0].strip(), opening[1] if opening else ""):
            break
        end = line.end()
    return end


def _is_title(line: str, opening: str) -> bool:
    """Whether a line is prose. One that could hold a row, even mistyped, is left for the parser."""
    if len(line) > _LONGEST_TITLE or _DATA_START.match(line) or not _WORD.search(line):
        return False
    line = without_modulus(line)
    if re.search(r"\[\[|\{\{|\\begin", line):
        return False
    if len(opening) > 1:  # the rows are all inside the brackets that follow
        return True
    if re.search(r"(?<!\w)\[", line):
        return False
    cells = [cell.strip() for cell in re.split(r"[,;\t\"]", line) if cell.strip(" :.")]
    if opening or not cells:
        return True
    words, after_colon = cells[0].split(), re.split("[:=]", cells[0])[1:]
    data = [cell for cell in cells[1:] + after_colon if not re.fullmatch(r" *|[12][0-9]{3}", cell)]
    if any(map(_CELL_LIKE.fullmatch, data)):
        return False
    if len(_WORD.findall(cells[0])) > 1:
        return words[0] == "A" or not _CELL_LIKE.fullmatch(words[0])
    if len(words) > 1:
        return bool(re.fullmatch(r"(?:A [a-z]{3,}|[A-Z][a-z]{3,})(?: +[\w.]+)? *[:.]?", cells[0]))
    return not any(_CELL_LIKE.fullmatch(cell) or _ARITHMETIC.search(cell) for cell in cells)
