"""Scales, COBOL pictures, word orders and packed groups, in every call."""

from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import floatcodec as fc

# Each name, some values as text, and their bytes.
EXAMPLES = [
    ("i16le*0.01", ["23.45", "-0.07"], "2909 f9ff"),
    ("u8*0.5-40", ["21.5", "-39.5"], "7b 01"),
    ("i32cdab", ["65538", "-2"], "00020001 fffeffff"),
    ("f64ghefcdab", ["1.5", "-2"], "0000000000003ff8 000000000000c000"),
    ("u32badc*0.1", ["25.8", "0.1"], "00000201 00000100"),
    ("s9(3)v99 comp-3", ["-123.45", "0.50"], "12345d 00050c"),
    ("PIC S999 USAGE DISPLAY.", ["-123", "7"], "f1f2d3 f0f0c7"),
    ("e2m1x2", ["0.5", "-6"], "f1"),
    ("seg2-20", ["1", "-2", "3", "0"], "0000 0100 fdff 0300 0000"),
]


@pytest.mark.parametrize(("name", "texts", "stored"), EXAMPLES)
@pytest.mark.parametrize("repeats", [1, 100])
def test_every_call_agrees(name, texts, stored, repeats):
    texts, data = texts * repeats, bytes.fromhex(stored) * repeats
    floats, decimals = [*map(float, texts)], [*map(Decimal, texts)]
    assert fc.decode(data, name).tolist() == floats
    assert fc.decode(data, name, str).tolist() == texts
    assert fc.decode(data, name, Decimal, strict=True).tolist() == decimals
    assert_array_equal(fc.decode(data, name, "f8", via="f32"), np.float32(floats))
    for values in texts, floats, decimals:
        assert fc.encode(values, name).tobytes() == data
        assert fc.encode(values, name, via="f64").tobytes() == data
    for other in "decimal64le", "compact", "sas8", name:
        assert fc.convert(fc.convert(data, name, other), other, name).tobytes() == data

    frame = fc.Frame(f"x:{name}[{len(texts)}], :1")
    records = (data + b"\0") * 2
    assert frame.decode(records)["x"].tolist() == [floats] * 2
    for dtype in "own", Decimal:
        assert frame.encode(frame.decode(records, dtype)).tobytes() == records


def test_own_types_and_default_types():
    frame = fc.Frame("i16le*0.01, i64be*0.01, s9(3)v99 comp-3, i32cdab, i64ghefcdab, u24be, i48le")
    dtypes = [column.dtype for column in frame.decode(b"", "own").values()]
    assert dtypes == ["f8", object, object, "i4", "i8", "u4", "i8"]
    assert [fc.decode(b"", name).dtype for name in ("i64ghefcdab", "i64le*2", "i48le")] == [
        "i8",
        "f8",
        "f8",
    ]


def test_all_the_digits_of_a_picture_reach_decimal_and_a_bad_one_is_never_a_number():
    name, value = "s9(36)v99 comp-3", Decimal("-" + "9" * 36 + ".99")
    assert fc.decode(fc.encode([value], name, strict=True), name, Decimal).tolist() == [value]
    with pytest.warns(fc.LossWarning, match="1 changed kind"):
        assert fc.decode(b"\x1a\x3c", "s999 comp-3", Decimal)[0].is_nan()
    with pytest.raises(fc.ConversionError, match="too large"):
        fc.encode([1000], "s999 comp-3")
    with pytest.raises(ValueError, match=r"\^ at character 3"):
        fc.decode(b"", "s9x comp-3")


@pytest.mark.parametrize("dtype", ["<i2", ">i2", "<u2"])
def test_raw_integers_are_scaled_by_value(dtype):
    raw = np.array([2345, 0x8000]).astype(dtype)
    assert_array_equal(fc.decode(raw, "i16be*0.01", absent="0x8000"), [23.45, np.nan])


def test_registers_are_not_taken_in_the_hosts_byte_order():
    registers = np.uint16([2, 1])
    with pytest.raises(TypeError, match="Modbus registers"):
        fc.decode(registers, "i32cdab")
    assert fc.decode(registers.astype(">u2").tobytes(), "i32cdab").tolist() == [65538]


@pytest.mark.parametrize(("name", "group"), [("e2m1x2", 2), ("segd8015", 4), ("seg2-20be", 4)])
@pytest.mark.parametrize("length", [0, 3, 131, 600])
def test_packed_groups_lie_along_the_last_axis(rng, name, group, length):
    values, report = rng.integers(-4, 5, (2, 3, 2 * length))[..., :length], fc.Report()
    stored = fc.encode(values, name, strict=True, report=report)
    assert (stored.shape, report.values) == ((2, 3, -(-length // group)), values.size)
    assert stored[1, 2].tobytes() == fc.encode(values[1, 2].astype(str), name).tobytes()
    padded = np.pad(values, [(0, 0), (0, 0), (0, -length % group)])
    assert_array_equal(fc.decode(stored, name), padded)
    out = np.zeros((*padded.shape, 2), "f4")[..., 0]
    assert_array_equal(fc.decode(stored[:, ::-1], name, out=out), padded[:, ::-1])


def test_an_error_in_a_packed_format_has_the_index_of_its_value():
    for values in np.array([[1, 2, 3], [4, np.nan, 0]]), [[1, 2, 3], [4, None, 0]]:
        with pytest.raises(fc.ConversionError, match="index 4"):
            fc.encode(values, "segd8015")
    with pytest.raises(fc.ConversionError, match=r"index 4: .* cut off"):
        fc.decode(bytes(11), "segd8015")
    with pytest.raises(ValueError, match="multiple of 4"):
        fc.Frame("segd8015[6]")
