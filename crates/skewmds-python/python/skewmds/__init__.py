"""Checks the diffusion layer of a cipher, and tests or proves its implementations.

>>> import skewmds
>>> layer = skewmds.Layer.load("aes")
>>> hex(layer.apply(0xDB135345)), layer.check().mds
('0x8e4da1bc', True)

Each job returns a `Report`, which prints as the command does. A wrong implementation
is a report; an `Error` means that the job could not be done. An option that is `None`
has the default of the command.
"""

from ._errors import (
    Error,
    ExpectationWarning,
    InputError,
    ModulusWarning,
    UndecidedError,
)
from ._find import SearchReport, construct, search
from ._layer import Layer, verify
from ._native import VERSION
from ._ports import Ports
from ._reports import CheckReport, ProofReport, Report
from ._vectors import Vectors

__version__ = VERSION
__all__ = [
    "CheckReport",
    "Error",
    "ExpectationWarning",
    "InputError",
    "Layer",
    "ModulusWarning",
    "Ports",
    "ProofReport",
    "Report",
    "SearchReport",
    "UndecidedError",
    "Vectors",
    "construct",
    "search",
    "verify",
]
