"""Turns a SEG-Y file several times the workers' memory into Zarr, and prints a table."""

from __future__ import annotations

import logging
import os
import struct
import tempfile
import time
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import psutil
import zarr
from distributed import Client, LocalCluster
from numpy.typing import NDArray

from floatcodec import encode
from floatcodec.dask import from_file

MEMORY_LIMIT = 400 * 10**6
BINARY_HEADER = struct.Struct(">20xH2xH374x")
IBM_CODE = 1
SAMPLES = 1500
TRACE = np.dtype([("header", "V240"), ("samples", "V4", SAMPLES)])
# The file repeats this many traces. The number is prime, so that no two chunks are alike.
PERIOD = 1009
REPEATS = 512
TRACES_IN_A_CHUNK = 2048


def write_segy(path: Path) -> NDArray[Any]:
    """Writes the file, and returns the values that it repeats: whole numbers, which IBM holds."""
    values = np.random.default_rng(1).normal(0, 1000, (PERIOD, SAMPLES)).astype("i4").astype("f4")
    traces = np.zeros(PERIOD, TRACE)
    encode(values, "ibm32", out=traces["samples"], strict=True)
    with path.open("wb") as file:
        file.write(b" " * 3200 + BINARY_HEADER.pack(SAMPLES, IBM_CODE))
        for _ in range(REPEATS):
            traces.tofile(file)
    return values


def store(array: da.Array, target: Any, workers: int) -> tuple[float, int]:
    """The seconds that it takes, and the most memory that a worker was seen to have."""
    cluster = LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        memory_limit=MEMORY_LIMIT,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )
    with cluster, Client(cluster) as client:
        processes = [psutil.Process(pid) for pid in client.run(os.getpid).values()]
        client.run(exec, "import floatcodec.dask, zarr", {})
        start, peak = time.perf_counter(), 0
        stored: Any = da.store(array, target, lock=False, compute=False)
        done = client.compute(stored)
        while not done.done():
            peak = max(peak, *(process.memory_info().rss for process in processes))
            time.sleep(0.02)
        done.result()
        return time.perf_counter() - start, peak


def row(segy: Path, values: NDArray[Any], traces: int, workers: int) -> str:
    array = from_file(segy, "segy", records=traces, chunks=TRACES_IN_A_CHUNK)
    target = zarr.create_array(
        segy.with_suffix(".zarr"),
        shape=array.shape,
        chunks=(TRACES_IN_A_CHUNK, SAMPLES),
        dtype="f4",
        overwrite=True,
    )
    seconds, peak = store(array, target, workers)
    for start in range(0, traces, target.chunks[0]):
        end = min(start + target.chunks[0], traces)
        assert np.array_equal(target[start:end], values[np.arange(start, end) % PERIOD])
    size = traces * TRACE.itemsize
    return (
        f"| {size / 1e9:.1f} GB | {workers} | {size / workers / MEMORY_LIMIT:.1f} "
        f"| {seconds:.1f} | {peak / 1e6:.0f} MB |"
    )


if __name__ == "__main__":
    print("| SEG-Y | workers | times their memory limit | seconds | a worker's peak memory |")
    print("|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        segy = Path(folder, "survey.segy")
        values = write_segy(segy)
        for repeats, workers in [(REPEATS // 4, 2), (REPEATS, 2), (REPEATS, 1)]:
            print(row(segy, values, repeats * PERIOD, workers))
