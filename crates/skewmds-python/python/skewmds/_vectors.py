"""Known-answer vectors."""

import json
from os import PathLike

from . import _native
from ._reports import Report


class Vectors:
    """The vectors of a layer, from `Layer.vectors`."""

    def __init__(self, vectors: _native.Vectors) -> None:
        self._native = vectors

    @property
    def groups(self) -> dict[str, int]:
        """The number of vectors of each operation."""
        return dict(self._native.groups())

    def pairs(self, *, inverse: bool = False) -> list[tuple[int, int]]:
        """The input and output words of the group `apply`, or else of `inverse`."""
        text = self.text("json", group="inverse" if inverse else "apply")
        (group,) = json.loads(text)["testGroups"]
        return [(int(it["input"], 16), int(it["output"], 16)) for it in group["tests"]]

    def text(self, format: str = "json", *, group: str | None = None) -> str:
        """One file, as `skewmds gen --format` prints it."""
        return self._native.text(locals())

    def rounds(self) -> str:
        """Each round of the Monte Carlo tests, as `skewmds gen --rounds` prints them."""
        return self._native.rounds()

    def write(self, directory: str | PathLike[str]) -> Report:
        """Writes every format and a manifest. No file appears until all are whole."""
        return Report(self._native.write(directory))

    def __repr__(self) -> str:
        return f"<skewmds.Vectors {self.groups}>"
