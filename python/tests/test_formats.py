"""Every format, by every name, into every dtype."""

from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import floatcodec as fc

FORMATS = fc.formats()
SPELLINGS = [(name, info) for info in FORMATS.values() for name in info.spellings]
HELD_BY_ALL = [[1, 2, 4, 1], [4, 4, 2, 1]]


@pytest.mark.parametrize(("name", "info"), SPELLINGS, ids=[name for name, _ in SPELLINGS])
@pytest.mark.parametrize("repeats", [1, 20])
def test_every_format_round_trips(name, info, repeats):
    values = np.tile(np.array(HELD_BY_ALL, float), repeats)
    stored = fc.encode(values, name, strict=True)
    if info.width:
        assert (stored.dtype, stored.shape) == (f"V{info.width}", (2, 4 * repeats // info.group))
        assert_array_equal(fc.decode(stored, name), values)
    for dtype in (None, np.float32, ">f8", np.float16, np.int16, Decimal):
        assert fc.decode(stored.tobytes(), name, dtype).tolist() == values.ravel().tolist()
    assert fc.convert(stored, name, "f32be").tobytes() == values.astype(">f4").tobytes()
    assert fc.encode(fc.decode(stored, name, str), name).shape == stored.shape


@pytest.mark.parametrize(
    ("name", "value", "stored"),
    [
        ("ibm32", -118.625, "c276a000"),
        ("ibm32le", 153, "00009942"),
        ("ISINGL", 153, "42990000"),
        ("sas5", 1, "4110000000"),
        ("sas8", 0, "0000000000000000"),
        ("vaxf", 153, "19440000"),
        ("vaxd", 0, "0000000000000000"),
        ("lis68", -153, "bbb38000"),
        ("f16le", 65504, "ff7b"),
        ("compact", 100, "0801"),
        ("mbf32", 1, "00000081"),
        ("knx9", -20.48, "8000"),
    ],
)
def test_known_bytes(name, value, stored):
    assert fc.encode(value, name).tobytes().hex() == stored
    assert fc.decode(bytes.fromhex(stored), name).tolist() == [value]


@pytest.mark.parametrize("name", ["f32", "double", "bf16", "i16", "u64", "medfloat16", "decimal64"])
def test_a_bare_name_with_two_orders_offers_both(name):
    for call in (
        lambda: fc.decode(b"", name),
        lambda: fc.encode([1.0], name),
        lambda: fc.convert(b"", "ibm32", name),
    ):
        with pytest.raises(ValueError, match=r"say '(\w+)le' or '\1be'"):
            call()


def test_a_slip_in_a_name_gets_a_suggestion():
    with pytest.raises(ValueError, match=r"unknown format 'imb32'; did you mean .*'ibm32'"):
        fc.decode(b"", "imb32")
    with pytest.raises(TypeError, match="a format is a name"):
        fc.decode(b"", None)


def test_formats_lists_the_facts():
    assert FORMATS["vaxf"].spellings == ("vaxf", "vaxfbe")
    assert FORMATS["f32"].spellings == ("f32be", "f32le")
    assert (FORMATS["sas5"].width, FORMATS["compact"].width) == (5, None)
    assert (FORMATS["decimal32"].radix, FORMATS["decimal32"].digits) == (10, 7)


@pytest.mark.parametrize("dtype", ["<i8", ">i8", "<u8", object])
def test_integers_do_not_pass_through_float64(dtype):
    odd = 2**53 + 1
    stored = fc.encode(np.array([odd], dtype), "ibm64", strict=True)
    assert stored.tobytes().hex() == "4e20000000000001"
    assert fc.decode(stored, "ibm64", np.int64).tolist() == [odd]


def test_a_list_keeps_integers_that_numpy_would_round():
    for values in ([2**53 + 1, 0.5], [2**63 + 1, -1], [10**30 + 1, 1]):
        assert fc.decode(fc.encode(values, "f128le"), "f128le", Decimal).tolist() == values


def test_only_the_widest_integers_stay_integers_by_default():
    assert fc.decode(b"\xff" * 8, "u64le").tolist() == [2**64 - 1]
    assert fc.decode(b"\xff" * 4, "i32le").dtype == np.float64


def test_long_double_keeps_its_digits():
    third = np.array([1], np.longdouble) / 3
    stored = fc.encode(third, "f128le", strict=True)
    assert fc.decode(stored, "f128le", np.longdouble, strict=True) == third


def test_a_float32_stands_for_its_own_shortest_digits():
    stored = fc.encode(np.float32([36.55]), "medfloat32be", exponent="keep")
    assert fc.decode(stored, "medfloat32be", str).tolist() == ["36.55"]


def test_decimals_keep_their_precision():
    texts = ["36.80", "2", "2.0", "2E+1", "-Infinity", "NaN"]
    stored = fc.encode([Decimal(text) for text in texts], "medfloat32le")
    assert stored[0].tobytes().hex() == "600e00fe"
    assert [str(each) for each in fc.decode(stored, "medfloat32le", Decimal)] == texts


def test_a_binary_value_is_its_shortest_decimal_unless_asked():
    tenth = np.array([0.1], ">f8").tobytes()
    assert fc.decode(tenth, "f64be", Decimal)[0] == Decimal("0.1")
    assert fc.decode(tenth, "f64be", Decimal, exact_value=True)[0] == Decimal.from_float(0.1)


def test_tagged_missing_values_are_told_apart_and_written_back():
    stored = bytes.fromhex("2e0000 410000 5f0000 5a0000 411000")
    texts = fc.decode(stored, "sas3", str)
    assert texts.tolist() == [".", ".A", "._", ".Z", "1"]
    assert fc.encode(texts, "sas3", strict=True).tobytes() == stored


def test_the_tags_of_missing_values_come_beside_the_numbers():
    stored = np.frombuffer(bytes.fromhex("2e00 4100 5f00 5a00 4110 0000"), "V2").reshape(2, 3)
    tags = [[".", ".A", "._"], [".Z", "", ""]]
    assert fc.missing_tags(stored, "sas2").tolist() == tags
    assert fc.missing_tags(stored.view(">u2").astype("<u2").T, "sas2").T.tolist() == tags
    with pytest.raises(ValueError, match="no SAS missing values"):
        fc.missing_tags(stored, "f16le")


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([np.float32(36.55), 0.1], ["36.55", "0.1"]),
        ([np.float32(36.55), "1", None], ["36.55", "1", "NaN"]),
        ([np.float32([36.55]), np.float64([0.1])], ["36.55", "0.1"]),
        ([np.array(36.55, "f4"), np.array(0.1)], ["36.55", "0.1"]),
        ([np.longdouble(1), 0.1], ["1", "0.1"]),
        ([np.uint64(2**64 - 1), np.int8(-1), True], ["18446744073709551615", "-1", "1"]),
        ([Decimal("NaN12"), Decimal("-sNaN3")], ["NaN12", "-sNaN3"]),
        ([10**4400], ["1.000000000000000000000000000000000E+4400"]),
        (np.array([np.float32(36.55)], object), ["36.55"]),
    ],
    ids=lambda _: "",
)
def test_each_item_of_a_list_keeps_its_own_value(values, texts):
    stored = fc.encode(values, "decimal128le", strict=True)
    decoded = fc.decode(stored, "decimal128le", Decimal, strict=True)
    assert [str(each) for each in decoded.flat] == texts


def test_an_ambiguous_name_gets_a_note_in_every_call():
    for call in 2 * [
        lambda: fc.decode(bytes(4), "COMP-1"),
        lambda: fc.encode([1], "comp-2"),
        lambda: fc.convert(bytes(4), "ibm32", "comp1le"),
        lambda: fc.Frame("a:comp-1, b:comp-1"),
    ]:
        with pytest.warns(UserWarning, match="many COBOL compilers write IEEE") as caught:
            call()
        assert [warning.filename for warning in caught] == [__file__]


def test_a_float_among_strings_is_not_printed_first():
    assert fc.encode([0.1, ".A"], "sas8")[0] == fc.encode(0.1, "sas8")
    assert fc.encode([1 / 3, ".A"], "sas8")[0] != fc.encode(str(1 / 3), "sas8")


def test_a_variable_width_takes_flat_bytes():
    stored = fc.encode([[0.0, np.inf], [0.5083, 100]], "compact")
    assert (stored.dtype, stored.tobytes().hex()) == (np.uint8, "02800212a75b0801")
    assert fc.decode(stored, "compact", out=np.empty((2, 2)))[1].tolist() == [0.5083, 100]
    assert fc.decode(fc.convert(stored, "compact", "compact-uleb"), "compact-uleb")[2] == 0.5083
    room = bytearray(5)
    assert fc.encode([100.0], "compact", out=room).size == 2
    assert room.hex() == "0801000000"
    with pytest.raises(ValueError, match="at least 2 bytes"):
        fc.encode([100.0], "compact", out=bytearray(1))
    with pytest.raises(fc.ConversionError, match=r"index 3: .* cut off"):
        fc.decode(stored[:-1], "compact")
