"""Times the command against polars on one thread, from a file to a file, and checks the answers.

Usage: tables.py PATH_OF_THE_COMMAND
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

os.environ["POLARS_MAX_THREADS"] = "1"  # polars reads this when it is imported.

import numpy as np
import polars as pl
from numpy.typing import NDArray

ROWS, COLUMNS = 400_000, 10
ROUNDS = 3


def tables() -> Iterator[tuple[str, str, NDArray[Any]]]:
    """Each kind of table: its description, its format and its values."""
    rng, shape = np.random.default_rng(1), (ROWS, COLUMNS)
    values = rng.choice([-1, 1], shape) * 10 ** rng.uniform(-4, 4, shape)
    values[rng.random(shape) < 0.1] = 0
    yield "f64, 17 digits", "f64le", values.astype("<f8")
    yield "f32, 8 digits", "f32le", values.astype("<f4")
    yield "f64, 2 decimal places", "f64le", rng.uniform(0, 300, shape).round(2).astype("<f8")
    yield "i32", "i32le", rng.integers(-30_000, 30_000, shape).astype("<i4")


def seconds(call: Callable[[], object], output: Path | None = None) -> float:
    if output:
        output.unlink(missing_ok=True)
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def row(command: str, folder: Path, name: str, fmt: str, values: NDArray[Any]) -> str:
    """Our time includes starting the command and its binary file; polars has that in memory."""
    raw, ours, theirs, back = (folder / part for part in ("raw", "ours", "theirs", "back"))
    values.tofile(raw)
    frame = pl.from_numpy(values)

    def convert(*args: object) -> Callable[[], object]:
        return lambda: subprocess.run([command, "convert", "-q", *map(str, args)], check=True)

    def read(path: Path) -> pl.DataFrame:
        return pl.read_csv(path, has_header=False, schema=frame.schema)

    rounds = [
        (
            seconds(convert(fmt, "csv", raw, "--per-record", COLUMNS, "-o", ours), ours),
            seconds(lambda: frame.write_csv(theirs, include_header=False), theirs),
            seconds(convert("csv", fmt, theirs, "-o", back), back),
            seconds(lambda: read(theirs)),
        )
        for _ in range(ROUNDS)
    ]
    assert read(ours).equals(frame), f"polars reads other values from our {name}"
    assert back.read_bytes() == values.tobytes(), f"we read other values from polars' {name}"
    best = [min(times) / values.size * 1e9 for times in zip(*rounds, strict=True)]
    cells = [f"{rival / own:.2f} | {own:.0f}" for own, rival in (best[:2], best[2:])]
    return f"| {name} | {' | '.join(cells)} |"


if __name__ == "__main__":
    print("| CSV | writing: our speed over polars' | ns a value | reading | ns a value |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for table in tables():
            print(row(sys.argv[1], Path(scratch), *table), flush=True)
