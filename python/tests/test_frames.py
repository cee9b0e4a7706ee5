import pickle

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
    with pytest.raises(fc.ConversionError, match="index 0: channel 'b'"):
        frame.decode(data, np.float32, strict=True)
    with pytest.raises(fc.ConversionError, match="index 1: channel 'b'"):
        frame.encode(columns | {"b": [[0, 0], [0, np.nan]]})
    with pytest.raises(fc.ConversionError, match="index 1: the frame is cut off: it has 12 of 13"):
        frame.decode(data.tobytes()[:-1])
    with pytest.raises(ValueError, match=r"'b' must have shape \(2, 2\)"):
        frame.encode(columns | {"b": [1, 2]})
    with pytest.raises(ValueError, match="2 writable frames"):
        frame.encode(columns, out=bytes(26))


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        ([], "frame"),
        ([("a", "f32")], "both byte orders"),
        ([("a", "compact")], "vary in width"),
        ([("a", "u8"), ("a", "u8")], "two channels are named 'a'"),
        ([("a", "u8", -1)], "cannot be -1"),
        ([("a", "u8", 1, -999)], "absent value"),
    ],
)
def test_a_bad_layout_is_refused(layout, message):
    with pytest.raises(ValueError, match=message):
        fc.Frame(layout)
