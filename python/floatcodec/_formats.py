"""Formats by name."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from ._native import Format


@dataclass(frozen=True)
class FormatInfo:
    """The facts about a format."""

    name: str
    """The bare name."""
    spellings: tuple[str, ...]
    """The name that the other functions take for each byte order, with the usual one first."""
    aliases: tuple[str, ...]
    width: int | None
    """The length in bytes of a value or of a packed group, unless it varies."""
    radix: int
    digits: int
    """The most digits that a significand has, in that radix."""
    group: int = 1
    """How many values share `width` bytes. It is more than 1 only in a packed format."""


def formats() -> dict[str, FormatInfo]:
    """Every format, by its bare name. Scales and COBOL pictures make further names."""
    infos = Format.all()
    for info in infos:
        info.update(spellings=tuple(info["spellings"]), aliases=tuple(info["aliases"]))
    return {info["name"]: FormatInfo(**info) for info in infos}


@lru_cache(maxsize=1024)
def named(name: str) -> Format:
    """The format of this name, which must leave no doubt about the byte order."""
    if not isinstance(name, str):
        raise TypeError(f"a format is a name such as 'ibm32', not {type(name).__name__}")
    return Format(name)
