"""The forms of a word. An image has the form of its input."""

import operator
from typing import Any

from . import _native
from ._errors import InputError
from ._foreign import Reader, is_a, is_list, modulus_of, sage_field, to_sage

CHUNK_CELLS = 1 << 18
"""An array goes to Rust in pieces, with Ctrl-C between them."""


class Words:
    """The words of one layer."""

    def __init__(self, layer: _native.Layer) -> None:
        self.layer = layer
        self.bits = layer.cells * layer.cell_bits
        self.bytes = (self.bits + 7) // 8
        self.modulus = None if layer.modulus is None else int(layer.modulus, 16)

    def read(self, word: Any) -> list[int]:
        """The cells of a word in any form."""
        if isinstance(word, str):
            return self.layer.parse_word(word)
        if isinstance(word, bytes | bytearray | memoryview):
            if len(word := bytes(word)) != self.bytes:
                raise InputError(f"a word has {self.bytes} bytes, not {len(word)}")
            word = int.from_bytes(word, "big")
        if (number := as_number(word)) is not None:
            if number >> self.bits:
                raise InputError(
                    f"the word {number:#x} is not from 0 to 2^{self.bits} - 1"
                )
            return self.layer.parse_word(f"{number:0{(self.bits + 3) // 4}x}")
        if not is_list(word):
            raise InputError(
                "a word is an int, bytes, hex digits or a list of cells, "
                f"not of type {type(word).__name__}"
            )
        reader = Reader()
        cells = reader.cells(word)
        reader.require(self.modulus)
        return cells

    def write(self, cells: list[int], form: type) -> Any:
        if form is list:
            return cells
        text = self.layer.format_word(cells)
        if form is bytes:
            return int(text, 16).to_bytes(self.bytes, "big")
        return text if form is str else int(text, 16)

    def hex(self, word: Any) -> str:
        """The digits of a word in any form."""
        return self.layer.format_word(self.read(word))

    def read_answer(self, answer: Any) -> list[int]:
        """As `read`, but excess bits go to cell 0, so that a test fails on them."""
        number = as_number(answer)
        if number is None or number < 0:
            return self.read(answer)
        excess, number = divmod(number, 1 << self.bits)
        first, *rest = self.read(number)
        first |= excess << self.layer.cell_bits
        return self.read(answer) if first >> 128 else [first, *rest]

    def image(self, word: Any, inverse: bool, packed: bool = False) -> Any:
        if is_a(word, "numpy", "ndarray"):
            return self.images(word, inverse, packed)
        if packed:
            raise InputError("packed=True is for a NumPy array")
        cells = self.layer.image(self.read(word), inverse)
        if (field := sage_field(word)) is not None:
            return word.parent()([to_sage(field, a) for a in cells])
        if isinstance(word, bytes | bytearray | memoryview):
            return self.write(cells, bytes)
        if isinstance(word, str):
            return self.write(cells, str)
        return self.write(cells, list if as_number(word) is None else int)

    def images(self, array: Any, inverse: bool, packed: bool) -> Any:
        import numpy

        layer, reader = self.layer, Reader()
        reader.moduli.update(filter(None, [modulus_of(array)]))
        reader.require(self.modulus)
        if packed and reader.moduli:
            raise InputError("the entries of a galois array are cells, not whole words")
        if not packed and array.shape[-1:] != (layer.cells,):
            raise InputError(
                f"the last axis must hold the {layer.cells} cells of a word, but the "
                f"shape is {array.shape}: for an array of whole words, say packed=True"
            )
        words = numpy.asarray(array).reshape(-1, 1 if packed else layer.cells)
        if words.dtype == object:
            images = numpy.empty(words.shape, object)
            for i, word in enumerate(words):
                images[i] = self.image(word[0] if packed else list(word), inverse)
        else:
            images = self.of_integers(words, inverse, packed)
        images = images.reshape(array.shape)
        return images.view(type(array)) if reader.moduli else images

    def of_integers(self, words: Any, inverse: bool, packed: bool) -> Any:
        """The images of an array of machine integers, with a row for each word."""
        import numpy

        bits, kind = self.bits if packed else self.layer.cell_bits, words.dtype.kind
        mask, room = (1 << bits) - 1, 8 * words.dtype.itemsize - (kind == "i")
        if kind not in "iu" or room < bits:
            raise InputError(f"the type {words.dtype} cannot hold {bits} bits")
        is_negative = kind == "i" and words.min(initial=0) < 0
        if is_negative or (room > bits and int(words.max(initial=0)) > mask):
            i, j = numpy.argwhere((words < 0) | (words > mask))[0]
            place = f"word {i}" if packed else f"cell {j} of word {i}"
            raise InputError(f"{place} is {words[i, j]:#x}, not from 0 to {mask:#x}")
        images = words.astype(numpy.min_scalar_type(mask), order="C")
        step = CHUNK_CELLS // self.layer.cells + 1
        for start in range(0, len(images), step):
            piece = images[start : start + step].reshape(-1)
            self.layer.map_in_place(piece, piece.itemsize, inverse, packed)
        return images.astype(words.dtype, copy=False)


def as_number(word: Any) -> int | None:
    """An integer of any library, but no element of a field."""
    if type(word) is int:
        return word
    try:
        return operator.index(word) if modulus_of(word) is None else None
    except TypeError:
        return None
