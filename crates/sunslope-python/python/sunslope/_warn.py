"""Warnings that point at the caller's line."""

import inspect
import warnings
from typing import TypeVar

T = TypeVar("T")


class SunslopeWarning(UserWarning):
    """Something was assumed about the input, or weakens the result."""


def warn(*messages: str) -> None:
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, SunslopeWarning, stacklevel=level)


def warned(outcome: tuple[T, list[str]]) -> T:
    """The result of a native call, once its warnings have been raised."""
    result, messages = outcome
    warn(*messages)
    return result
