import pickle
from decimal import Decimal

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from oracle import ibm32_bits, ibm32_values

import floatcodec as fc

LAYOUT = [("depth", "f64be", 1), 3, ("wave", "ibm32", 5), ("flag", "i16le"), ("time", "u64be")]
STORED = [("depth", ">f8"), ("", "V3"), ("wave", ">u4", 5), ("flag", "<i2"), ("time", ">u8")]


@pytest.mark.parametrize("frames", [0, 1, 3000])
def test_mixed_channels_are_read_and_written_back(rng, frames):
    records = np.zeros(frames, STORED)
    records["depth"], records["wave"] = rng.random(frames), ibm32_bits(rng, (frames, 5))
    records["flag"], records["time"] = rng.integers(-999, 999, frames), 2**63 + 1
    frame, report = pickle.loads(pickle.dumps(fc.Frame(LAYOUT))), fc.Report()
    assert (frame.dtype.itemsize, frame.dtype.fields["wave"][1]) == (41, 11)

    for data in (records.tobytes(), records.view(frame.dtype), records.view("V41")):
        columns = frame.decode(data, report=report)
        assert list(columns) == ["depth", "wave", "flag", "time"]
        assert_array_equal(columns["depth"], records["depth"].astype(float), strict=True)
        assert_array_equal(columns["wave"], ibm32_values(records["wave"]), strict=True)
        assert_array_equal(columns["flag"], records["flag"].astype(float), strict=True)
        assert columns["time"].tolist() == [2**63 + 1] * frames
    assert report == fc.Report(values=3 * 8 * frames)
    assert frame.encode(columns, strict=True).tobytes() == records.tobytes()
    assert_array_equal(
        frame.decode(data, "f4")["depth"], records["depth"].astype("f4"), strict=True
    )


def test_a_files_absent_value_marks_only_the_channels_that_can_hold_it():
    layout = [("a", "lis68"), ("b", "i16be"), ("c", "u8"), ("d", "i16be", 1, -1)]
    frame, data = fc.Frame(layout, absent=-999.25), bytes.fromhex("ba831800 fc19 00 ffff")
    columns = frame.decode(data)
    assert_array_equal(np.concatenate(list(columns.values())), [np.nan, -999, 0, np.nan])
    assert frame.encode(columns).tobytes() == data
    assert np.isnan(fc.Frame(layout, absent=-999).decode(data)["b"])
    assert fc.Frame([("a", "fshort")], absent=-99999).decode(b"\x80\x0f")["a"] == -32768


def test_a_channel_may_have_no_values():
    frame = fc.Frame([("a", "u8"), ("none", "f32be", 0), 0])
    columns = frame.decode(b"\1\2")
    assert columns["none"].shape == (2, 0)
    assert frame.encode(columns).tobytes() == b"\1\2"


def test_out_keeps_its_skipped_bytes_and_may_hold_the_columns():
    memory = np.array([[1, 9, 2], [3, 9, 4]], np.uint8)
    fc.Frame([("a", "u8"), 1, ("b", "u8")]).encode(
        {"a": memory[:, 2], "b": memory[:, 0]}, out=memory
    )
    assert memory.tolist() == [[2, 9, 1], [4, 9, 3]]


def test_losses_are_one_warning_and_errors_name_the_frame_and_channel():
    frame = fc.Frame([("a", "ibm32"), 1, ("b", "ibm32", 2)])
    columns = {"a": [0, 1e70], "b": [[0, 1e70], [0, 0]]}
    data = frame.encode(columns)
    with pytest.warns(fc.LossWarning, match="6 values: 2 overflowed") as caught:
        frame.decode(data, np.float32)
    assert len(caught) == 1
    with pytest.raises(fc.ConversionError, match=r"index 0: field 'b\[1\]'"):
        frame.decode(data, np.float32, strict=True)
    with pytest.raises(fc.ConversionError, match=r"index 1: field 'b\[1\]'"):
        frame.encode(columns | {"b": [[0, 0], [0, np.nan]]})
    with pytest.raises(fc.ConversionError, match=r"index 1: .* offset 13, .* 12 of 13"):
        frame.decode(data.tobytes()[:-1])
    with pytest.raises(ValueError, match=r"'b' must have shape \(2, 2\)"):
        frame.encode(columns | {"b": [1, 2]})
    with pytest.raises(ValueError, match="2 writable frames"):
        frame.encode(columns, out=bytes(26))


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ([], "at least one byte"),
        ([("a", "f32")], "both byte orders"),
        ([("a", "compact")], "vary in width"),
        ([("a", "u8"), ("a", "u8")], "two fields are named 'a'"),
        ([("a", "u8", -1)], "cannot be -1"),
        ([("a", "u8", 1, -999)], "absent value"),
        ("a:u8, b:imb32", r"(?s)did you mean 'ibm32'.*\^ at character 9"),
    ],
)
def test_a_bad_layout_is_refused(layout, message):
    with pytest.raises(ValueError, match=message):
        fc.Frame(layout)


def test_a_field_list_has_text_arrays_and_unnamed_fields():
    frame = pickle.loads(pickle.dumps(fc.Frame("a:text[3], :1, u8[2], b:ebcdic[2], c:u8[1]")))
    columns = {"a": ["=1", ""], "3": [[1, 2], [3, 4]], "b": ["A", "é"], "c": [[5], [6]]}
    data = frame.encode(columns | {"a": ["=1", None]})
    assert data.tobytes() == b"=1 \0\1\2\xc1\x40\5   \0\3\4\x51\x40\6"
    decoded = frame.decode(data)
    assert {name: column.tolist() for name, column in decoded.items()} == columns
    assert frame.encode(decoded).tobytes() == data.tobytes()
    with pytest.raises(fc.ConversionError, match=r"index 1: field 'a': .* too long"):
        frame.encode(columns | {"a": ["abc", "abcd"]})


def test_each_channel_can_keep_its_own_type_or_give_decimals():
    frame = fc.Frame("date:i32be, flag:u8, x:f32be, t:medfloat16be, id:u64be, gap:i16be", -999.25)
    data = frame.encode(
        {"date": [20240131], "flag": [1], "x": [0.1], "t": ["2.00"], "id": [2**63 + 1], "gap": [2]}
    )
    own = frame.decode(data, "own")
    assert [column.dtype for column in own.values()] == ["i4", "u1", "f4", object, "u8", "i2"]
    texts = ["20240131", "1", "0.1", "2.00", str(2**63 + 1), "2"]
    assert [str(column[0]) for column in own.values()] == texts
    assert [column[0] for column in frame.decode(data, Decimal).values()] == [*map(Decimal, texts)]
    assert [column[0] for column in frame.decode(data, str).values()] == texts
    assert frame.encode(own, strict=True).tobytes() == data.tobytes()

    chosen = frame.decode(data, {"t": "f4", "date": Decimal})
    assert [chosen[name].dtype for name in ("t", "date", "flag")] == ["f4", object, "u1"]
    with pytest.raises(ValueError, match="no channel is named 'tt'"):
        frame.decode(data, {"tt": "f4"})
    assert np.isnan(fc.Frame("a:i16be", absent=-1).decode(b"\xff\xff", "own")["a"])


def test_rounding_an_integer_is_not_silent():
    frame = fc.Frame("date:i32be, x:f64be")
    frame.decode(frame.encode({"date": [2**24], "x": [0.1]}), np.float32)
    with pytest.warns(fc.LossWarning, match="1 rounded"):
        frame.decode(frame.encode({"date": [20240131], "x": [0.5]}), np.float32)


@pytest.mark.parametrize("hold", [np.array, list])
def test_a_failed_write_has_the_first_bad_frame_and_leaves_only_whole_ones(hold):
    out = bytearray(b"\xee" * 12)
    columns = {"a": hold([1, 2, 3, 256]), "b": hold([[4, 5], [6, 7], [8, -1], [0, 0]])}
    with pytest.raises(fc.ConversionError, match=r"index 2: field 'b\[1\]'"):
        fc.Frame("a:u8, b:u8[2]").encode(columns, out=out)
    assert out.hex() == "010405020607" + "ee" * 6


def test_representation_codes_make_channels():
    assert fc.dlis_code(6) == ("vaxf", 1, 4)
    assert fc.dlis_code(9) == ("f64be", 3, 24)
    assert fc.dlis_code(21) == (None, 0, 8)
    assert [fc.lis_code(code).format for code in (49, 66, 68, 79)] == [
        "fshort",
        "u8",
        "lis68",
        "i16be",
    ]
    for look_up, code in (fc.dlis_code, 19), (fc.lis_code, 5), (fc.lis_code, 300):
        with pytest.raises(ValueError, match=f"code {code} "):
            look_up(code)
    channels = [("z", 10, 1), ("time", 21, 2), ("n", 13, 1)]
    frame = fc.Frame(fc.dlis_code(code).channel(name, count) for name, code, count in channels)
    columns = frame.decode(np.array([1, 2], ">f4").tobytes() + bytes(16) + b"\0\7")
    assert {name: column.tolist() for name, column in columns.items()} == {"z": [[1, 2]], "n": [7]}
