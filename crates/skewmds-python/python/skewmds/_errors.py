"""Why a job could not be done."""

import warnings


class Error(Exception):
    """A job has no report. The message is that of the command."""


class InputError(Error, ValueError):
    """A spec, a word, an option or a file cannot be used: exit status 2."""


class UndecidedError(Error):
    """A limit was reached, or the two implementations disagree: exit status 3."""


class ExpectationWarning(UserWarning):
    """The spec's `[expect]` table is false, so its matrix may be mistyped."""


class ModulusWarning(UserWarning):
    """The modulus looks like a well-known prime, but is read as a binary polynomial."""


def warn(messages: list[str], category: type[Warning] = ExpectationWarning) -> None:
    for message in messages:
        warnings.warn(message, category, stacklevel=3)
