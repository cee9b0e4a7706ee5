"""Finding the traces of a seismic file that may be slow to read."""

from __future__ import annotations

from typing import NamedTuple

from ._files import File
from ._native import Scan
from ._traces import Layout, layout_of

_MOST_SPOT_READS = 32
_READ_AHEAD = 8 << 20


class SpotCheck(NamedTuple):
    """The few parts of a file that a scan looked at, so that a worker can repeat the scan."""

    arguments: tuple[str, str, int, str | None]
    parts: list[tuple[int, bytes]]

    def verify(self, offset: int, traces: bytes) -> None:
        """Fails if a trace has another length than those that were looked at."""
        scan = Scan(*self.arguments, True)
        for part in self.parts:
            scan.feed(*part)
        scan.check(offset, traces)


def find_traces(
    file: File, start: bytes, kind: str, samples: str | None
) -> tuple[Layout, SpotCheck | None]:
    """Looks at a few traces, or at all of them if those few do not settle the layout."""
    check = SpotCheck((kind, file.path, file.size, samples), [])
    scan = Scan(*check.arguments, True)
    with file.reader() as read:
        while (wanted := scan.wanted()) and len(check.parts) < _MOST_SPOT_READS:
            check.parts.append((wanted[0], read(*wanted)))
            scan.feed(*check.parts[-1])
        if wanted is None:
            return layout_of(scan, start), check
        scan = Scan(*check.arguments, False)
        while wanted := scan.wanted():
            end = min(file.size, max(wanted[1], wanted[0] + _READ_AHEAD))
            scan.feed(wanted[0], read(wanted[0], end))
    return layout_of(scan, start), None
