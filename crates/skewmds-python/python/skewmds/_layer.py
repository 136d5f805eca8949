"""A layer, and the jobs that start from one."""

from __future__ import annotations

import html
import json
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, overload

from . import _native
from ._errors import InputError, ModulusWarning, warn
from ._foreign import GF2, Reader, modulus_text, to_sage
from ._ports import Ports, port_options, settings
from ._reports import CheckReport, ProofReport, Report
from ._vectors import Vectors
from ._words import Words

if TYPE_CHECKING:
    from typing_extensions import Unpack

Path: TypeAlias = str | PathLike[str]
Order: TypeAlias = Literal["msb-first", "lsb-first"]
StateLayout: TypeAlias = Literal["column-major", "row-major"]


class Layer:
    """A diffusion layer: a map y = M·x that is linear over GF(2), on m cells of n bits.

    `rows` is a list of lists, a NumPy or galois array, or a Sage matrix. The last two
    bring their field; otherwise give its `modulus`, such as `0x11b`. For a matrix of
    bits give `cell_bits` instead: index i is then bit i mod n of cell i // n.

    >>> Layer([[1, 2], [2, 1]], modulus=0x13).apply([8, 1])
    [10, 2]
    """

    def __init__(
        self,
        rows: Iterable[Iterable[Any]],
        *,
        modulus: SupportsIndex | str | None = None,
        cell_bits: int | None = None,
    ) -> None:
        reader = Reader()
        entries = reader.rows(rows)
        if cell_bits is not None:
            if modulus is not None or reader.moduli - {GF2}:
                raise InputError("cell_bits is for a matrix of bits, with no modulus")
            for i, row in enumerate(entries):
                if max(row, default=0) > 1:
                    raise InputError(f"row {i} holds {max(row):#x}, which is no bit")
            bits = [[a == 1 for a in row] for row in entries]
            self._set(_native.Layer.from_bits(bits, locals()))
            return
        if modulus is None and not reader.moduli - {GF2}:
            raise InputError("give the field's modulus, or cell_bits if these are bits")
        text = modulus_text(max(reader.moduli) if modulus is None else modulus)
        self._set(_native.Layer.from_rows(text, entries))
        # The elements of GF(2) are the same in every field.
        reader.moduli.discard(GF2)
        reader.require(self.modulus)
        warn(self._native.warnings(), ModulusWarning)

    def _set(self, layer: _native.Layer) -> None:
        self._native, self._words = layer, Words(layer)

    @classmethod
    def _of(cls, native: _native.Layer) -> Layer:
        layer = cls.__new__(cls)
        layer._set(native)
        return layer

    @classmethod
    def load(
        cls,
        spec: Path,
        *,
        modulus: SupportsIndex | str | None = None,
        radix: Literal[10, 16] | None = None,
        cell_bits: int | None = None,
    ) -> Layer:
        """The spec file at this path or, if there is none, the built-in of this name.

        A file that holds only a matrix needs its `modulus`, or `cell_bits` for bits.
        """
        modulus = None if modulus is None else modulus_text(modulus)
        native = _native.Layer.load(locals())
        warn(native.warnings(), ModulusWarning)
        return cls._of(native)

    @classmethod
    def parse(cls, text: str) -> Layer:
        """Reads the text of a spec file."""
        native = _native.Layer.parse(text)
        warn(native.warnings(), ModulusWarning)
        return cls._of(native)

    @staticmethod
    def builtin_names() -> list[str]:
        """The names of the built-in specs, sorted."""
        return _native.Layer.builtin_names()

    def with_words(
        self,
        *,
        order: Order | None = None,
        columns: int | None = None,
        layout: StateLayout | None = None,
        reflect_bits: bool | None = None,
        swap_bytes: bool | None = None,
    ) -> Layer:
        """The same matrix on other words, as with the command's options of these names."""
        return self._of(self._native.with_words(locals()))

    @property
    def name(self) -> str:
        """The spec's name."""
        return self._native.name

    @property
    def description(self) -> str:
        """The spec's description, which may be empty."""
        return self._native.description

    @property
    def cells(self) -> int:
        """The cells of a word: m, times the columns of a state."""
        return self._native.cells

    @property
    def cell_bits(self) -> int:
        """n, the bits of a cell."""
        return self._native.cell_bits

    @property
    def modulus(self) -> int | None:
        """The field's modulus, or None for a matrix of bits."""
        return self._words.modulus

    @overload
    def apply(self, word: int, /) -> int: ...
    @overload
    def apply(self, word: bytes | bytearray, /) -> bytes: ...
    @overload
    def apply(self, word: str, /) -> str: ...
    @overload
    def apply(self, word: list[int] | tuple[int, ...], /) -> list[int]: ...
    @overload
    def apply(self, word: Any, /, *, packed: bool = False) -> Any: ...
    def apply(self, word: Any, /, *, packed: bool = False) -> Any:
        """M·x, in the form of x.

        That is an `int`, its big-endian `bytes` or its hex digits; a list of cells or
        a Sage vector; or a NumPy or galois array whose last axis holds the cells of
        each word. With `packed`, each entry of the array is a whole word instead.
        Both implementations compute a word, and the fast one alone an array.
        """
        return self._words.image(word, False, packed)

    @overload
    def invert(self, word: int, /) -> int: ...
    @overload
    def invert(self, word: bytes | bytearray, /) -> bytes: ...
    @overload
    def invert(self, word: str, /) -> str: ...
    @overload
    def invert(self, word: list[int] | tuple[int, ...], /) -> list[int]: ...
    @overload
    def invert(self, word: Any, /, *, packed: bool = False) -> Any: ...
    def invert(self, word: Any, /, *, packed: bool = False) -> Any:
        """M⁻¹·x, as with `apply`."""
        return self._words.image(word, True, packed)

    def explain(self, word: Any, /, *, inverse: bool = False) -> str:
        """Each product and sum of M·x: `skewmds apply --explain`."""
        return self._native.explain(self._words.hex(word), inverse)

    def check(
        self,
        *,
        method: Literal["auto", "minors"] = "auto",
        notation: Literal["hex", "powers"] = "hex",
        relatives: bool = False,
        effort: int | None = None,
        confirm: bool = False,
        certificate: Path | None = None,
        with_vectors: bool = False,
    ) -> CheckReport:
        """Whether the layer is MDS, and what else it is: `skewmds check`.

        `certificate` names a file, such as `aes.v`, for a proof that Coq checks.
        """
        return CheckReport(_native.check(self._native, locals()))

    def test(
        self,
        function: Callable[[Any], Any],
        *,
        takes: type[int | bytes | str | list[Any]] = int,
        inverse: bool = False,
        count: int | None = None,
        seed: int | None = None,
    ) -> Report:
        """Tests a function that computes M·x, and names its fault: `skewmds diff`.

        It gets each word in the form `takes`, on this thread, and may answer in any
        form. An exception that it raises ends the test and is raised here.
        """
        options, words = dict(locals()), self._words
        if takes not in (int, bytes, str, list):
            raise InputError(f"takes is int, bytes, str or list, not {takes!r}")

        def on_cells(cells: list[int]) -> list[int]:
            answer = function(words.write(list(cells), takes))
            try:
                return words.read_answer(answer)
            except InputError as error:
                word = words.write(cells, str)
                raise InputError(f"the answer to {word}: {error}") from None

        return Report(_native.test(self._native, on_cells, options))

    def verify_pairs(
        self, pairs: Iterable[tuple[Any, Any]], *, inverse: bool = False
    ) -> Report:
        """Grades inputs with the outputs that you got for them: `skewmds verify --pair`."""
        words = [(self._words.hex(x), self._words.hex(y)) for x, y in pairs]
        return Report(_native.verify_pairs(self._native, words, inverse))

    def vectors(self, *, count: int | None = None, seed: int | None = None) -> Vectors:
        """Known answers, with `count` random ones after the structured: `skewmds gen`."""
        vectors = _native.Vectors(self._native, locals())
        warn(vectors.warnings())
        return Vectors(vectors)

    def rtl(
        self,
        directory: Path,
        *,
        lang: Literal["verilog", "vhdl"] = "verilog",
        arch: Literal["parallel", "serial"] = "parallel",
        inverse: bool = False,
        name: str | None = None,
        effort: int | None = None,
        max_depth: int | None = None,
        program: Literal["plain", "nist"] | None = None,
        count: int | None = None,
        seed: int | None = None,
        **ports: Unpack[Ports],
    ) -> Report:
        """Writes a core, a testbench and its vectors: `skewmds rtl`.

        With `top` and the other `Ports`, the testbench is for your own module.
        """
        report, warnings = _native.rtl(self._native, locals() | port_options(ports))
        warn(warnings)
        return Report(report)

    def trade_off(
        self,
        *,
        arch: Literal["parallel", "serial"] = "parallel",
        inverse: bool = False,
        effort: int | None = None,
        max_depth: int | None = None,
        seed: int | None = None,
    ) -> Report:
        """The fewest gates found at each depth, as `rows`: `skewmds rtl --trade-off`."""
        return Report(_native.trade_off(self._native, locals()))

    def prove(
        self,
        files: Path | Iterable[Path],
        *,
        inverse: bool = False,
        arch: Literal["parallel", "serial"] = "parallel",
        define: Mapping[str, int | str] | None = None,
        include: Path | Iterable[Path] = (),
        synthesis_view: bool = False,
        timeout: float | None = None,
        max_nodes: int | None = None,
        vcd: Path | None = None,
        **ports: Unpack[Ports],
    ) -> ProofReport:
        """Proves that a design computes the layer on every input: `skewmds equiv`.

        `Ports` lists the options that describe the module, such as `top` and `cycles`.
        `vcd` names a file for the waveform of a counterexample.
        """
        options = locals() | port_options(ports) | {"define": settings(define)}
        for key in "files", "include":
            paths = options[key]
            options[key] = [paths] if isinstance(paths, str | PathLike) else list(paths)
        return ProofReport(_native.prove(self._native, options))

    def prove_program(self, file: Path, *, inverse: bool = False) -> ProofReport:
        """The same for a straight-line program, with lines such as `t3 = x0 + x8`."""
        return ProofReport(_native.prove_program(self._native, locals()))

    def to_toml(self) -> str:
        """A spec file for the matrix. It does not hold what `with_words` sets."""
        return self._native.to_toml()

    def to_list(self) -> list[list[int]]:
        """The rows of M: elements of its field or, if it has none, bits."""
        return self._native.rows()

    def to_numpy(self) -> Any:
        """The same as an array of the least unsigned type, or of objects past 64 bits."""
        import numpy

        largest = 1 if self.modulus is None else (1 << self.cell_bits) - 1
        return numpy.array(self.to_list(), numpy.min_scalar_type(largest))

    def to_galois(self) -> Any:
        """The same as a galois array."""
        import galois

        if self.modulus is None or self.cell_bits == 1:
            return galois.GF2(self.to_list())
        field = galois.GF(2**self.cell_bits, irreducible_poly=self.modulus)
        return field(self.to_list())

    def to_sage(self) -> Any:
        """The same as a Sage matrix, over a field whose generator is named `a`."""
        from sage.matrix.constructor import matrix
        from sage.rings.finite_rings.finite_field_constructor import GF

        field = GF(2)
        if self.modulus is not None and self.cell_bits > 1:
            terms = [self.modulus >> i & 1 for i in range(self.cell_bits + 1)]
            field = GF(2**self.cell_bits, "a", modulus=field["x"](terms))
        return matrix(field, [[to_sage(field, a) for a in r] for r in self.to_list()])

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.to_toml(), json.loads(self._native.words()))

    def _heading(self) -> str:
        field = "binary" if self.modulus is None else f"modulus {self.modulus:#x}"
        return f"{self.name}: {self.cells} cells of {self.cell_bits} bits, {field}"

    def _lines(self) -> list[str]:
        rows = self.to_list()
        if self.modulus is None:
            return ["".join(".1"[bit] for bit in row) for row in rows]
        digits = (self.cell_bits + 3) // 4
        return [" ".join(f"{a:0{digits}x}" for a in row) for row in rows]

    def __repr__(self) -> str:
        return f"<skewmds.Layer {self._heading()}>"

    def __str__(self) -> str:
        return "\n".join([self._heading(), *self._lines()])

    def _repr_html_(self) -> str:
        cells = ("</td><td>".join(line.split()) for line in self._lines())
        rows = "".join(f"<tr><td>{row}</td></tr>" for row in cells)
        caption = f"<caption>{html.escape(self._heading())}</caption>"
        return f'<table style="font-family: monospace">{caption}{rows}</table>'


def _restore(toml: str, words: dict[str, Any]) -> Layer:
    return Layer.parse(toml).with_words(**words)


def verify(
    file: Path,
    *,
    responses: Path | None = None,
    pattern: str | None = None,
    group: str | None = None,
    spec: Layer | Path | None = None,
    order: Order | None = None,
    columns: int | None = None,
    layout: StateLayout | None = None,
    reflect_bits: bool | None = None,
    swap_bytes: bool | None = None,
) -> Report:
    """Recomputes a vector file, or grades a device's answers to it: `skewmds verify`.

    `spec` and the options after it describe a file that has no header, and any other
    must agree with them. A `Layer` brings what `with_words` has changed.
    """
    layer = spec if spec is None or isinstance(spec, Layer) else Layer.load(spec)
    return Report(_native.verify(None if layer is None else layer._native, locals()))
