"""Detecting a format from its bytes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from . import _native
from ._arrays import as_bytes


class Candidate(NamedTuple):
    """One way to read the bytes."""

    format: str
    evidence: str
    """The evidence for and against it, in words."""
    same_as: str | None
    """A more common format that gives the same values, or those times a constant."""


@dataclass(frozen=True)
class Detection:
    """What `detect` found."""

    format: str | None
    """A name that `decode` takes, if the evidence is strong."""
    doubt: str | None
    """Why no format is named."""
    segy: str | None
    """If the bytes are a SEG-Y file or its start, the format that its header claims."""
    candidates: tuple[Candidate, ...] = field(repr=False)
    """Every reading, likeliest first."""
    container: str | None = None
    """If the bytes are a container and not raw values, its usual extension, such as "gz"."""


def detect(data: Any) -> Detection:
    """Finds the format and byte order in which `data` looks like real measurements.

    `data` is a buffer or an array of bytes: values back to back, or a SEG-Y file. Only a sample of
    it is read, so a map of a large file is fine.
    """
    found = _native.detect(as_bytes(data))
    candidates = tuple(Candidate(*each) for each in found.pop("candidates"))
    return Detection(**found, candidates=candidates)
