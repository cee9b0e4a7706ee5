"""The conformance kit: holds your own converter to floatcodec's, from a test suite."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import as_array
from ._native import Cases, Format
from ._plan import BYTE, format_of, is_bytes
from ._types import Array, DType, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["verify"]

_NUMBER_TYPES = ["f2", "f4", "f8", "i1", "i2", "i4", "i8"]
_PATTERN_WIDTHS = (1, 2, 4, 8)


def verify(
    function: Callable[[Array], Any],
    source: str,
    target: str,
    *,
    skip: str | Iterable[str] = (),
    exact_bytes: bool = False,
    count: int | None = None,
    seed: int = 0,
    **options: Unpack[Options],
) -> str:
    """Tests a function that converts arrays, on the cases of `floatcodec verify`.

    Args:
        function: Takes an array of inputs, and returns an array of as many results, or their
            bytes. It refuses an input by raising an exception. Its warnings are ignored.
            A format that NumPy has comes as numbers, and any other as unsigned integers that hold
            its bit patterns, both in the format's byte order. VAX, and a format whose width is not
            that of an integer, comes as a row of `uint8` for each value.
        source: The format of the inputs. A bare name such as "f64" has the host's byte order.
        target: The format of the results.
        skip: Classes to leave out, such as "overflow".
        exact_bytes: Ask for the expected bytes, not only for the expected value.
        count: How many cases to make, in place of the default set.
        seed: Chooses other random cases.
        options: What the function is meant to do, such as `rounding`; see `floatcodec.decode`.

    Returns:
        The report, if every case passes.

    Raises:
        AssertionError: If any case fails, with the report as its message.
    """
    __tracebackhide__ = True
    converter = _Converter(function, Cases.format(source), Cases.format(target))
    classes = skip.split(",") if isinstance(skip, str) else list(skip)
    cases = Cases(converter.source, converter.target, (count, seed, classes, exact_bytes), options)
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        answers = converter.answer_all(cases.inputs())
    passed, report = cases.judge(answers)
    if not passed:
        raise AssertionError(f"\n{report}") from converter.first_error
    return report


class _Converter:
    """A function over arrays, as one that answers each case."""

    def __init__(self, function: Callable[[Array], Any], source: Format, target: Format) -> None:
        self.function, self.source, self.target = function, source, target
        self.dtypes = _dtype(source), _dtype(target)
        self.first_error: Exception | None = None
        """The first exception on inputs that should have been converted."""

    def answer_all(self, cases: list[tuple[bytes, bool]]) -> list[bytes | None]:
        """Converts in one call what should pass, and one at a time what should be refused."""
        accepted = [data for data, is_refused in cases if not is_refused]
        has_widths = self.source.width and self.target.width
        batches = [accepted] if has_widths and accepted else [[data] for data in accepted]
        answers = iter([answer for batch in batches for answer in self._answer(batch)])
        unexpected = self.first_error
        merged = [self._answer([data])[0] if refused else next(answers) for data, refused in cases]
        self.first_error = unexpected
        return merged

    def _answer(self, inputs: Sequence[bytes]) -> list[bytes | None]:
        """Halves a batch that raises, until the inputs that cause it are alone."""
        data, dtype = np.frombuffer(bytearray().join(inputs), BYTE), self.dtypes[0]
        array = (
            data.reshape(-1, self.source.width or data.size) if dtype is None else data.view(dtype)
        )
        try:
            result = self.function(array)
        except Exception as error:
            self.first_error = self.first_error or error
            half = len(inputs) // 2
            return self._answer(inputs[:half]) + self._answer(inputs[half:]) if half else [None]
        stored = self._bytes(result)
        if self.target.width is None:
            return [stored]
        width = self.target.bytes_for(max(self.source.group, self.target.group))
        if len(stored) != width * len(inputs):
            raise AssertionError(
                f"the function returned {len(stored)} bytes for {len(inputs)} cases, "
                f"which take {width * len(inputs)} as {self.target}"
            )
        return [stored[start : start + width] for start in range(0, len(stored), width)]

    def _bytes(self, result: Any) -> bytes:
        array, dtype = as_array(result), self.dtypes[1]
        if is_bytes(array.dtype):
            return array.tobytes()
        if array.dtype.hasobject or array.itemsize != self.target.width:
            wanted = "bytes" if dtype is None else f"{dtype.name} or bytes"
            raise TypeError(
                f"the function must return {wanted} for {self.target}, not {array.dtype}"
            )
        is_in_order = dtype is None or dtype.isnative == array.dtype.isnative
        return (array if is_in_order else array.byteswap()).tobytes()


def _dtype(format: Format) -> DType | None:
    """The dtype whose items are the format's numbers, or else its bit patterns, if there is one."""
    if format.width not in _PATTERN_WIDTHS or format.group > 1:
        return None
    for order in "<>":
        for dtype in (np.dtype(order + name) for name in _NUMBER_TYPES):
            if str(format_of(dtype)) == str(format):
                return dtype
        if str(format.for_integers(order == "<")) == str(format):
            return np.dtype(f"{order}u{format.width}")
    return None
