"""Formats by name."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import get_close_matches

from ._native import Format


@dataclass(frozen=True)
class FormatInfo:
    """The facts about a format."""

    name: str
    """The bare name."""
    spellings: tuple[str, ...]
    """The name that the other functions take for each byte order, the usual one first."""
    aliases: tuple[str, ...]
    width: int | None
    """The length of a value in bytes, unless it varies."""
    radix: int
    digits: int
    """The most digits that a significand has, in that radix."""


def formats() -> dict[str, FormatInfo]:
    """Every format, by its bare name."""
    return {
        each.name: FormatInfo(
            each.name, _spellings(each), tuple(each.aliases), each.width, each.radix, each.digits
        )
        for each in Format.all()
    }


def _spellings(format: Format) -> tuple[str, ...]:
    return tuple(sorted({str(format.with_order(little)) for little in (False, True)}))


def named(name: str) -> Format:
    """The format of this name, which must leave no doubt about the byte order."""
    if not isinstance(name, str):
        raise TypeError(f"a format is a name such as 'ibm32', not {type(name).__name__}")
    try:
        format = Format(name)
    except ValueError as error:
        known = [word for each in formats().values() for word in each.spellings + each.aliases]
        close = " or ".join(map(repr, get_close_matches(name.lower(), known)))
        advice = f"did you mean {close}?" if close else "floatcodec.formats() lists them"
        raise ValueError(f"{error}; {advice}") from None
    if format.order_is_assumed:
        raise ValueError(f"'{name}' comes in both byte orders; say '{format}le' or '{format}be'")
    return format


def fixed_width(format: Format) -> int:
    if format.width is None:
        raise ValueError(f"the values of {format} vary in width, so they cannot stand in records")
    return format.width
