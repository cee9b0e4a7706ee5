"""Against other libraries, on the values that they get right."""

import struct

import dlisio
import ml_dtypes
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyreadstat
import pytest
import segyio
from numpy.testing import assert_array_equal

import floatcodec as fc


def test_segyio_writes_what_we_do_toward_zero_and_reads_the_same(rng, tmp_path):
    values, path = rng.normal(0, 1000, (20, 50)).astype("f4"), tmp_path / "line.segy"
    segyio.tools.from_array2D(str(path), values.copy(), format=1)
    samples = np.memmap(path, [("header", "V240"), ("samples", "V4", 50)], offset=3600)["samples"]
    assert_array_equal(fc.encode(values, "ibm32", rounding="toward-zero"), samples)
    with segyio.open(str(path), ignore_geometry=True) as file:
        assert_array_equal(fc.decode(samples, "ibm32", "f4"), file.trace.raw[:])


def test_pyreadstat_writes_and_reads_the_same_transport_file(rng, tmp_path):
    values, path = rng.normal(size=100) * 10.0 ** rng.integers(-30, 30, 100), tmp_path / "a.xpt"
    values[:2] = 0, np.nan
    pyreadstat.write_xport(pd.DataFrame({"X": values}), str(path), file_format_version=5)
    assert path.read_bytes()[-800:] == fc.encode(values, "sas8").tobytes()
    ours = fc.decode(path.read_bytes()[-800:], "sas8")
    assert_array_equal(ours, pyreadstat.read_xport(str(path))[0]["X"])


BIG = 2**53 + 1


@pytest.mark.parametrize(
    "column",
    [
        pl.Series([BIG, None]),
        pl.DataFrame({"id": [BIG, None]}),
        pl.DataFrame({"id": [BIG], "x": [np.nan]}),
        pd.Series([BIG, None], dtype="Int64"),
        pd.DataFrame({"id": pd.array([BIG], "Int64"), "x": pd.array([None], "Float64")}),
        pa.array([BIG, None]),
        pa.table({"id": [BIG, None]}),
        [pl.Series([BIG, None])],
    ],
    ids=lambda column: type(column).__module__,
)
def test_nullable_integers_do_not_pass_through_floats(column):
    stored = fc.encode(column, "sas8", strict=True)
    assert stored.tobytes().hex(" ", 8) == "4e20000000000001 2e00000000000000"


@pytest.mark.parametrize("table", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_float32_column_is_not_widened_by_its_neighbour(table):
    values = table({"a": np.float32([36.55]), "b": np.float64([0.1])})
    stored = fc.encode(values, "decimal128le")
    assert fc.decode(stored, "decimal128le", str).tolist() == [["36.55", "0.1"]]


def test_a_table_of_mixed_dtypes_keeps_its_large_integers():
    stored = fc.encode(pd.DataFrame({"id": [2**53 + 1], "x": [0.5]}), "sas8")
    assert stored.tobytes().hex(" ", 8) == "4e20000000000001 4080000000000000"


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    ("name", "dtype"),
    [
        ("f16le", np.float16),
        ("bf16le", ml_dtypes.bfloat16),
        ("e4m3fn", ml_dtypes.float8_e4m3fn),
        ("e5m2", ml_dtypes.float8_e5m2),
        ("e4m3fnuz", ml_dtypes.float8_e4m3fnuz),
        ("e5m2fnuz", ml_dtypes.float8_e5m2fnuz),
        ("e2m3", ml_dtypes.float6_e2m3fn),
        ("e3m2", ml_dtypes.float6_e3m2fn),
        ("e2m1", ml_dtypes.float4_e2m1fn),
    ],
)
def test_ml_dtypes_agrees_on_every_pattern_and_on_rounding(rng, name, dtype):
    width = np.dtype(dtype).itemsize
    bits = np.arange(2 ** ml_dtypes.finfo(dtype).bits, dtype=f"u{width}")
    widened = bits.view(dtype).astype("f4")
    assert_array_equal(fc.decode(bits, name, "f4"), widened)
    assert_array_equal(fc.encode(bits.view(dtype), "f32be").view(">f4"), widened)

    values = (rng.normal(size=20_000) * 2.0 ** rng.integers(-30, 20, 20_000)).astype("<f4")
    # ml_dtypes saturates in the types that have neither an infinity nor a NaN.
    ours = fc.decode(values.tobytes(), "f32le", dtype, saturate=not np.isnan(widened).any())
    assert_array_equal(ours.astype("f4"), values.astype(dtype).astype("f4"))


def test_only_the_types_of_ml_dtypes_that_we_know_are_taken():
    scales = np.arange(255, dtype="u1").view(ml_dtypes.float8_e8m0fnu)
    assert_array_equal(fc.encode(scales, "f64le").view("<f8"), scales.astype("f8"))
    for dtype in ml_dtypes.float8_e4m3, ml_dtypes.float8_e4m3b11fnuz, ml_dtypes.int4:
        with pytest.raises(TypeError, match="not a dtype"):
            fc.encode(np.zeros(1, dtype), "f64le")


def dlis_file(codes, frames):
    """The least RP66 file: a channel for each representation code, and one record a frame."""

    def ident(text):
        return bytes([len(text)]) + text.encode()

    def name(text):
        return b"\0\0" + ident(text)

    def record(kind, body, explicit=True):
        pad = max(len(body) % 2, 12 - len(body))
        body += bytes([pad]) * pad
        segment = struct.pack(">HBB", len(body) + 4, explicit << 7 | bool(pad), kind) + body
        return struct.pack(">HBB", len(segment) + 4, 0xFF, 1) + segment

    # Component descriptors: a set with a type, an attribute with a label and a code, an object,
    # an attribute with a value, and one with a count and values.
    channels = b"\xf0" + ident("CHANNEL") + b"\x34" + ident("REPRESENTATION-CODE") + b"\x0f"
    channels += b"\x34" + ident("DIMENSION") + b"\x12"
    channels += b"".join(b"\x70" + name(f"C{c}") + bytes([0x21, c, 0x21, 1]) for c in codes)
    frame = b"\xf0" + ident("FRAME") + b"\x34" + ident("CHANNELS") + b"\x17\x70" + name("F")
    frame += bytes([0x29, len(codes)]) + b"".join(name(f"C{c}") for c in codes)
    data = (record(0, name("F") + bytes([n + 1]) + each, False) for n, each in enumerate(frames))
    label = b"   1V1.00RECORD 8192".ljust(80)
    return label + record(3, channels) + record(4, frame) + b"".join(data)


def test_dlisio_reads_what_we_write(rng, tmp_path):
    names = {code: fc.dlis_code(code).format for code in (1, 2, 5, 6, 7, 13, 14)}
    values, path = rng.normal(0, 1000, 100), tmp_path / "log.dlis"
    stored = {code: fc.encode(values, name) for code, name in names.items()}
    frames = [b"".join(each[n].tobytes() for each in stored.values()) for n in range(100)]
    path.write_bytes(dlis_file(names, frames))
    with dlisio.dlis.load(str(path)) as (file,):
        theirs = file.frames[0].curves()
    for code, name in names.items():
        assert_array_equal(fc.decode(stored[code], name), theirs[f"C{code}"])
