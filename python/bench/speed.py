"""Times each job beside its rival, in one process, checks the answers, and prints a table."""

from __future__ import annotations

import tempfile
import time
import timeit
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import ml_dtypes
import numpy as np
import segyio._segyio  # `tools.native` needs it, and does not import it.
import vax
from numpy.typing import NDArray
from pandas.io.sas.sas_xport import _parse_float_vec
from segy.ibm import ibm2ieee, ieee2ibm

import floatcodec.segy
from floatcodec import decode, encode

VALUES = 1 << 16
MANY = 1 << 24
ROUNDS = 40
ROUND_SECONDS = 0.002

Array = NDArray[Any]


@dataclass
class Job:
    name: str
    rival: str
    floor: float
    ours: Callable[[], Array]
    theirs: Callable[[], object]
    answer: Array | None = None
    """The right result, if the rival does another job or gets some values wrong."""


def realistic(count: int, decades: float = 8) -> Array:
    """Mixed signs, some decades of magnitude, and a tenth zeros."""
    rng = np.random.default_rng(1)
    values = rng.choice([-1, 1], count) * 10 ** rng.uniform(-decades / 2, decades / 2, count)
    return np.where(rng.random(count) < 0.1, 0, values)


def conversions() -> Iterator[Job]:
    doubles = realistic(VALUES)
    singles, halves = doubles.astype("f4"), doubles.astype("<f2")
    bits, to_ibm = ieee2ibm(singles), "f32 → ibm32, toward zero"
    ibm, vaxf = bits.astype(">u4"), vax.to_vax32_bytes(singles)
    sas = encode(doubles, "sas8").view("S8")
    assert (_parse_float_vec(sas) == doubles)[doubles != 0].all(), "pandas misreads only zero"

    def ibm_to_f32(data: Array) -> Callable[[], Array]:
        return lambda: decode(data, "ibm32", np.float32)

    yield Job("ibm32 → f32", "segyio", 10, ibm_to_f32(ibm), lambda: segyio.tools.native(ibm))
    yield Job("ibm32 → f32", "segy", 10, ibm_to_f32(bits), lambda: ibm2ieee(bits))
    yield Job(
        to_ibm,
        "segy",
        1.5,
        lambda: encode(singles, "ibm32", rounding="toward-zero"),
        lambda: ieee2ibm(singles),
        ibm,
    )
    yield Job(
        "vaxf → f32",
        "rms-vax",
        20,
        lambda: decode(vaxf, "vaxf", np.float32),
        lambda: vax.from_vax32(vaxf),
    )
    yield Job(
        "sas8 → f64",
        "pandas",
        30,
        lambda: decode(sas, "sas8"),
        lambda: _parse_float_vec(sas),
        doubles,
    )
    yield Job(
        "f16 → f32",
        "`astype`",
        8,
        lambda: decode(halves, "f16le", np.float32),
        lambda: halves.astype(np.float32),
    )
    yield Job(
        "f32 → f16",
        "`astype`",
        8,
        lambda: encode(singles, "f16le"),
        lambda: singles.astype("<f2"),
    )


def small_floats() -> Iterator[Job]:
    for name, dtype in [
        ("e2m1", ml_dtypes.float4_e2m1fn),
        ("e4m3fnuz", ml_dtypes.float8_e4m3fnuz),
        ("e5m2fnuz", ml_dtypes.float8_e5m2fnuz),
    ]:
        # Weights, as they are scaled to fit the format. The smallest of them underflow.
        weights = np.random.default_rng(1).normal(size=VALUES).astype("f4")
        weights *= float(ml_dtypes.finfo(dtype).max) / abs(weights).max()
        small = weights.astype(dtype)
        widen, narrow = partial(small.astype, np.float32), partial(weights.astype, dtype)
        yield Job(f"{name} → f32", "ml_dtypes", 1, partial(decode, small, name, np.float32), widen)
        yield Job(f"f32 → {name}", "ml_dtypes", 1, partial(encode, weights, name), narrow)
        if name == "e2m1":
            pairs = small.view("u1")[::2] | small.view("u1")[1::2] << 4
            rival = "ml_dtypes, one to a byte"
            yield Job("e2m1x2 → f32", rival, 1, partial(decode, pairs, "e2m1x2", np.float32), widen)
            yield Job("f32 → e2m1x2", rival, 1, partial(encode, weights, "e2m1x2"), narrow, pairs)


def whole_file() -> Iterator[Job]:
    def ours() -> Array:
        with floatcodec.segy.open(path) as file:
            return file.read()

    def theirs() -> object:
        with segyio.open(path, ignore_geometry=True) as file:
            return file.trace.raw[:]

    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder, "line.segy"))
        segyio.tools.from_array2D(path, realistic(MANY).astype("f4").reshape(-1, 1024), format=1)
        yield Job("open and read an IBM SEG-Y file, 16 Mi values", "segyio", 5, ours, theirs)


def large() -> Iterator[Job]:
    ibm = ieee2ibm(realistic(MANY).astype("f4")).astype(">u4")
    values, rival = segyio.tools.native(ibm), "a byte-swapping `np.copyto`"
    swapped, out = values.astype(values.dtype.newbyteorder()), np.empty_like(values)
    yield Job(
        "ibm32 → f32, 16 Mi values with `out=`",
        rival,
        0.8,
        lambda: decode(ibm, "ibm32", out=out),
        lambda: np.copyto(out, swapped),
        values,
    )
    traces = np.zeros(MANY // 1024, [("header", "V240"), ("samples", ">u4", 1024)])
    samples, rows = traces["samples"], out.reshape(-1, 1024)
    samples[:] = ibm.reshape(samples.shape)
    yield Job(
        "the same, from traces of 1,024",
        rival,
        0.8,
        lambda: decode(samples, "ibm32", out=rows),
        lambda: np.copyto(rows, samples.view(swapped.dtype)),
        values,
    )


def short() -> Iterator[Job]:
    raw, value = bytes.fromhex("42990000"), np.array([153.0])
    stored = np.frombuffer(raw, "V4")
    for name, call, answer in [
        ("`decode` of one value in bytes", lambda: decode(raw, "ibm32"), value),
        ("`decode` of one value in an array", lambda: decode(stored, "ibm32"), value),
        ("`encode` of one value in an array", lambda: encode(value, "ibm32"), stored),
    ]:
        yield Job(name, "`np.negative`", 1 / 3, call, lambda: np.negative(value), answer)


def best_times(*calls: Callable[[], object]) -> list[float]:
    """Each call's least CPU time, from rounds in which they take turns. All use one thread."""
    timers = [timeit.Timer(call, timer=time.process_time) for call in calls]
    numbers = [max(1, int(ROUND_SECONDS / min(timer.repeat(3, 1)))) for timer in timers]
    rounds = [
        [timer.timeit(number) / number for timer, number in zip(timers, numbers, strict=True)]
        for _ in range(ROUNDS)
    ]
    return [min(times) for times in zip(*rounds, strict=True)]


def row(job: Job) -> str:
    answer = np.asarray(job.theirs()) if job.answer is None else job.answer
    assert job.ours().tobytes() == answer.tobytes(), f"{job.name} differs from {job.rival}"
    ours, theirs = best_times(job.ours, job.theirs)
    ratio = f"{theirs / ours:.3g}"
    if theirs / ours < job.floor:
        ratio = f"**{ratio}** (missed)"
    floor = f"{job.floor:.2g}"
    return f"| {job.name} | {job.rival} | {floor} | {ratio} | {ours / answer.size * 1e9:.3g} |"


if __name__ == "__main__":
    warnings.simplefilter("ignore", floatcodec.LossWarning)
    print("| job | rival | floor | our speed over theirs | ns a value |\n|---|---|--:|--:|--:|")
    for jobs in (conversions, small_floats, large, whole_file, short):
        for job in jobs():
            print(row(job))
