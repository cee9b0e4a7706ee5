"""The representation codes of DLIS and LIS well logs."""

from __future__ import annotations

from typing import NamedTuple

from . import _native


class Code(NamedTuple):
    """What a representation code stands for."""

    format: str | None
    """The format of its numbers. It is None for a code that is not numeric, such as a date."""
    components: int
    """How many numbers make one value. A complex value has 2."""
    size: int
    """The length of one value in bytes."""

    def channel(self, name: str, count: int = 1) -> tuple[str, str, int] | int:
        """A `Frame` channel of `count` values. A code that is not numeric gives bytes to skip."""
        if self.format is None:
            return count * self.size
        return name, self.format, count * self.components


def dlis_code(code: int) -> Code:
    """Looks up a code of DLIS (RP66 version 1). One whose size varies is a `ValueError`."""
    return Code(*_native.representation_code(code, is_lis=False))


def lis_code(code: int) -> Code:
    """Looks up a code of LIS79. One whose size varies is a `ValueError`."""
    return Code(*_native.representation_code(code, is_lis=True))
