"""Finding the traces of a seismic file that may be slow to read."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from ._files import File
from ._native import Scan
from ._traces import Layout, layout_of

_MOST_SPOT_READS = 32
_READ_AHEAD = 8 << 20

Arguments: TypeAlias = tuple[str, str, int, str | None]

_CONFIRMED: set[object] = set()
"""The files for which this process has confirmed a spot check with a full scan."""


class SpotCheck(NamedTuple):
    """The few parts of a file that a scan looked at, so that a worker can repeat the scan."""

    arguments: Arguments
    parts: list[tuple[int, bytes]]

    def verify(self, file: File, offset: int, traces: bytes) -> None:
        """Fails if a trace has another length than those that were looked at."""
        scan = Scan(*self.arguments, spot_check=True)
        for part in self.parts:
            scan.feed(*part)
        try:
            scan.check(offset, traces)
        except ValueError:
            # The count in the trace's header may only be stale, which takes a full scan to tell.
            key = file.key, self.arguments, self.parts[0]
            if key not in _CONFIRMED:
                if _full_scan(file, self.arguments).layout(b"")["runs"] != scan.layout(b"")["runs"]:
                    raise
                _CONFIRMED.add(key)


def find_traces(
    file: File, start: bytes, kind: str, samples: str | None
) -> tuple[Layout, SpotCheck | None]:
    """Looks at a few traces, or at all of them if those few do not settle the layout."""
    check = SpotCheck((kind, file.path, file.size, samples), [])
    scan = Scan(*check.arguments, spot_check=True)
    with file.reader() as read:
        while (wanted := scan.wanted()) and len(check.parts) < _MOST_SPOT_READS:
            check.parts.append((wanted[0], read(*wanted)))
            scan.feed(*check.parts[-1])
    if wanted:
        return layout_of(_full_scan(file, check.arguments), start), None
    return layout_of(scan, start), check


def _full_scan(file: File, arguments: Arguments) -> Scan:
    scan = Scan(*arguments, spot_check=False)
    with file.reader() as read:
        while wanted := scan.wanted():
            end = min(file.size, max(wanted[1], wanted[0] + _READ_AHEAD))
            scan.feed(wanted[0], read(wanted[0], end))
    return scan
