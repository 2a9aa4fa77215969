"""Reads the layers of a TensorFlow Lite model, so that numpy can run it in floating point.

The numbers of the fields are those of TensorFlow's schema.fbs.
"""
from __future__ import annotations

import struct
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Operation(IntEnum):
    CONVOLUTION = 3
    DEPTHWISE_CONVOLUTION = 4
    DENSE = 9
    MULTIPLY = 18


class Layer(NamedTuple):
    operation: Operation
    weights: Array
    bias: Array | float = 0.0
    stride: int = 1
    ceiling: float = np.inf  # the most that its quantised output can hold


class Table:
    """A FlatBuffers table, which the offset at `pointer` leads to."""

    def __init__(self, data: bytes, pointer: int) -> None:
        self.data = data
        self.start = pointer + self.read("<I", pointer)

    def read(self, form: str, place: int) -> int:
        return int(struct.unpack_from(form, self.data, place)[0])

    def offset(self, field: int) -> int:
        """Returns 0 for a field that is left out."""
        layout = self.start - self.read("<i", self.start)
        entry = 4 + 2 * field
        return self.read("<H", layout + entry) if entry < self.read("<H", layout) else 0

    def number(self, field: int, form: str) -> int:
        return self.read(form, self.start + self.offset(field)) if self.offset(field) else 0

    def table(self, field: int) -> Table:
        return Table(self.data, self.start + self.offset(field))

    def array(self, field: int, kind: str) -> Array:
        start = self.table(field).start
        return np.frombuffer(self.data, kind, self.read("<I", start), start + 4)

    def tables(self, field: int) -> list[Table]:
        start = self.table(field).start
        return [Table(self.data, start + 4 + 4 * i) for i in range(self.read("<I", start))]


def shape(tensor: Table) -> Array:
    return tensor.array(0, "<i4")


def scales(tensor: Table) -> Array:
    return tensor.table(4).array(2, "<f4")


def values(tensor: Table, buffers: list[Table], scaled_axis: int = 0) -> Array:
    kind = {0: "<f4", 2: "<i4", 9: "i1"}[tensor.number(1, "b")]
    stored = buffers[tensor.number(2, "<I")].array(0, "u1").view(kind).reshape(shape(tensor))
    if kind == "<f4":
        return stored
    along_axis = [-1 if axis == scaled_axis else 1 for axis in range(stored.ndim)]
    return np.asarray(stored * scales(tensor).reshape(along_axis), np.float32)


def read_layers(data: bytes) -> list[Layer]:
    """Returns the steps that have weights, in order."""
    model = Table(data, 0)
    codes = [max(code.number(0, "b"), code.number(3, "<i")) for code in model.tables(1)]
    graph, buffers = model.tables(2)[0], model.tables(4)
    tensors = graph.tables(0)
    layers = []
    for step in graph.tables(3):
        code = codes[step.number(0, "<I")]
        if code not in list(Operation):
            continue
        operation = Operation(code)
        source, weights, *bias = (tensors[i] for i in step.array(1, "<i4"))
        result = tensors[step.array(2, "<i4")[0]]
        scaled_axis = 3 if operation == Operation.DEPTHWISE_CONVOLUTION else 0
        layer = Layer(operation, values(weights, buffers, scaled_axis),
                      values(bias[0], buffers) if bias else 0.0)
        if operation in (Operation.CONVOLUTION, Operation.DEPTHWISE_CONVOLUTION):
            layer = layer._replace(stride=shape(source)[1] // shape(result)[1],
                                   ceiling=255 * scales(result)[0])
        layers.append(layer)
    return layers
