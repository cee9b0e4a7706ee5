"""The counts, the warning and the error that say what a conversion lost."""

from __future__ import annotations

import inspect
import warnings
from dataclasses import dataclass


@dataclass
class Report:
    """Counts of what happened to the values. A call that is given one as `report=` adds to it.

    Each value is exact, rounded, overflowed, underflowed or changed in kind. `non_numbers` counts
    the inputs that were non-numbers or absent, whether or not they kept their kind.
    """

    values: int = 0
    rounded: int = 0
    overflowed: int = 0
    underflowed: int = 0
    changed: int = 0
    non_numbers: int = 0

    @property
    def exact(self) -> int:
        """How many values lost nothing."""
        return self.values - self.rounded - self.overflowed - self.underflowed - self.changed

    def __str__(self) -> str:
        counts = {
            "rounded": self.rounded,
            "overflowed": self.overflowed,
            "underflowed": self.underflowed,
            "changed kind": self.changed,
            "not a number": self.non_numbers,
        }
        total = f"{self.values} value{'' if self.values == 1 else 's'}"
        parts = ", ".join(f"{count} {status}" for status, count in counts.items() if count)
        return f"{total}: {parts}" if parts else total


class SilentReport(Report):
    """A report that stops a trial conversion from warning. A filter would affect every thread."""


class LossWarning(RuntimeWarning):
    """Values overflowed, underflowed or changed kind, or a `Frame` rounded an integer.

    `report` has the call's counts.
    """

    __module__ = "floatcodec"

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report


class ConversionError(ValueError):
    """A value cannot be converted. `index` is its place among all the values, in C order."""

    __module__ = "floatcodec"

    def __init__(self, cause: str, index: int) -> None:
        super().__init__(cause, index)
        self.cause = cause
        self.index = index

    def __str__(self) -> str:
        return f"index {self.index}: {self.cause}"


def after(error: ConversionError, values: int) -> ConversionError:
    """Moves an error in part of the input to its place in the whole."""
    return ConversionError(error.cause, values + error.index)


def add(report: Report, counts: dict[str, int]) -> None:
    for name, count in counts.items():
        setattr(report, name, getattr(report, name) + count)


def account(counts: dict[str, int], report: Report | None, is_serious: bool = False) -> None:
    """Ends a call: adds to the caller's report, and warns of any loss worse than rounding."""
    if report is not None:
        add(report, counts)
    is_serious = is_serious or any(map(counts.get, ("overflowed", "underflowed", "changed")))
    if is_serious and not isinstance(report, SilentReport):
        warn(LossWarning(Report(**counts)))


def warn(warning: Warning | str) -> None:
    """Warns at the line that called into the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)
