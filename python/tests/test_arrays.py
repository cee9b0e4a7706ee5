"""Every way to hold the input and the output."""

import array
import mmap
import pickle
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from oracle import ibm32_bits, ibm32_values, traces

import floatcodec as fc

# Short calls, long ones and those of several blocks each take their own path.
SIZES = [0, 1, 24, 1200, 150_000]
LAYOUTS = {
    "contiguous": lambda a: a,
    "reversed": lambda a: a[::-1, :, ::-1],
    "stepped": lambda a: a[:, ::2],
    "cropped": lambda a: a[..., 1:],
    "transposed": lambda a: a.T,
    "column": lambda a: a[..., 0],
    "one": lambda a: a[0, 0, 0, ...],
    "none": lambda a: a[:, :0],
}


@pytest.mark.parametrize("size", SIZES)
def test_buffers_are_storage(rng, size):
    bits = ibm32_bits(rng, size)
    raw = bits.tobytes()
    for data in (
        raw,
        bytearray(raw),
        memoryview(b"?" + raw)[1:],
        array.array("B", raw),
        np.frombuffer(raw, "i1"),
        np.frombuffer(raw, "S1"),
        np.frombuffer(raw, "S4"),
        np.frombuffer(b"?" + raw, "V4", offset=1),
        np.repeat(np.frombuffer(raw, "u1"), 2)[::2],
    ):
        assert_array_equal(fc.decode(data, "ibm32"), ibm32_values(bits), strict=True)


@pytest.mark.parametrize("dtype", [">u4", "<u4", ">i4", "<i4"])
@pytest.mark.parametrize("size", [1, 1200])
@pytest.mark.parametrize(
    ("name", "bits"),
    [("ibm32", 0xC2990000), ("ibm32le", 0xC2990000), ("vaxf", 0xC4190000), ("f32le", 0xC3190000)],
)
def test_wider_integers_are_bit_patterns_by_value(dtype, size, name, bits):
    data = np.full(size, bits, np.uint32).astype(dtype)
    for held in (data, pickle.loads(pickle.dumps(data, protocol=2)), np.concatenate([data])):
        assert fc.decode(held, name).tolist() == [-153] * size
    out = np.zeros_like(data)
    assert fc.encode(np.full(size, -153.0), name, out=out) is out
    assert_array_equal(out, data)


@pytest.mark.parametrize("shape", [(2, 3, 4), (3, 40, 700), (2, 2, 70_000)])
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_shapes_are_kept_in_every_layout(rng, shape, layout):
    bits = ibm32_bits(rng, shape)
    values, report = ibm32_values(bits), fc.Report()
    decoded = fc.decode(layout(bits.view("V4")), "ibm32", report=report)
    assert_array_equal(decoded, layout(values), strict=True)
    assert report == fc.Report(values=decoded.size)
    assert_array_equal(fc.encode(layout(values), "ibm32").view(">u4"), layout(bits))

    whole, expected = np.zeros(shape, ">f4"), np.zeros(shape, ">f4")
    out, layout(expected)[...] = layout(whole), layout(values)
    assert fc.decode(layout(bits), "ibm32", out=out) is out
    assert_array_equal(whole, expected)


def test_the_last_axis_of_bytes_and_long_items_hold_several_values(rng):
    bits = ibm32_bits(rng, (5, 6))
    for data in (bits.view("u1"), bits.view("V24")[:, 0]):
        assert_array_equal(fc.decode(data, "ibm32"), ibm32_values(bits), strict=True)


def test_flat_bytes_take_the_shape_of_the_other_side(rng):
    bits, room = ibm32_bits(rng, (5, 6)), bytearray(120)
    values = fc.decode(bits.tobytes(), "ibm32", out=np.empty((5, 6)))
    assert_array_equal(values, ibm32_values(bits))
    fc.encode(values, "ibm32", out=room)
    assert room == bits.tobytes()


def test_a_file_of_traces_is_read_and_rewritten_with_no_copy(rng, tmp_path):
    records, values = traces(rng, 4000, 500)
    path = tmp_path / "traces"
    path.write_bytes(b"?" * 3601 + records.tobytes())
    mapped = np.memmap(path, records.dtype, "r+", offset=3601)
    out = np.empty(values.shape, np.float32)

    tracemalloc.start()
    fc.decode(mapped["samples"], "ibm32", out=out)
    fc.convert(mapped["samples"], "ibm32", "f32be", out=mapped["samples"])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()

    assert peak < out.nbytes / 4
    assert_array_equal(out, values)
    assert_array_equal(mapped["samples"].view(">f4"), values)
    assert_array_equal(mapped["header"], records["header"])


def test_a_map_can_be_closed_after_the_call(rng):
    bits = ibm32_bits(rng, 1024)
    with mmap.mmap(-1, bits.nbytes) as mapped:
        mapped.write(bits.tobytes())
        values = fc.decode(mapped, "ibm32")
    assert_array_equal(values, ibm32_values(bits))


@pytest.mark.parametrize("size", SIZES[1:])
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize(("read_at", "write_at"), [(0, 0), (0, 4), (4, 0), (3, 8)])
def test_two_views_of_one_bytearray_may_overlap(rng, size, dtype, read_at, write_at):
    bits = ibm32_bits(rng, size)
    memory = bytearray(8 * size + 8)
    data = np.frombuffer(memoryview(memory), ">u4", size, read_at)
    data[:] = bits
    out = np.frombuffer(memoryview(memory), dtype, size, write_at)
    assert_array_equal(fc.decode(data, "ibm32", out=out), ibm32_values(bits))


def test_an_error_in_place_leaves_the_rest_as_it_was():
    values = np.ones(100_000, np.float32)
    values[70_000] = np.inf
    with pytest.raises(fc.ConversionError) as caught:
        fc.encode(values, "ibm32", out=values.view("V4"))
    assert caught.value.index == 70_000
    assert (values[:70_000].view(">u4") == 0x41100000).all()
    assert values[70_000:].tolist() == [np.inf] + [1] * 29_999


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        ("42990000", "expected bytes or an array"),
        ([0x42, 0x99, 0, 0], "expected bytes or an array"),
        (np.zeros(2, np.float32), "does not hold ibm32"),
        (np.zeros(2, np.uint16), "does not hold ibm32"),
        (np.zeros(2, np.int64), "does not hold ibm32"),
        (np.zeros(4, bool), "does not hold ibm32"),
        (np.array([b"abcd"], object), "does not hold ibm32"),
        (np.zeros(2, "S6"), "these items have 6"),
        (np.zeros(2, [("a", "u2"), ("b", "u2")]), "take one of its fields"),
        (np.ma.array([1, 2], np.uint32, mask=[0, 1]), "the mask would be lost"),
    ],
)
def test_data_that_could_be_misread_is_refused(data, advice):
    with pytest.raises(TypeError, match=advice):
        fc.decode(data, "ibm32")


@pytest.mark.parametrize(
    "values",
    [
        [1j],
        [{}],
        b"1.5",
        bytearray(b"1.5"),
        np.zeros(1, "V4"),
        np.zeros(1, "m8[s]"),
        np.ma.array([1.0], mask=True),
        [np.ma.array([1.0, 2.0], mask=[0, 1])],
    ],
)
def test_what_is_not_numbers_is_not_encoded(values):
    with pytest.raises(TypeError):
        fc.encode(values, "ibm32")


def test_an_out_that_cannot_take_the_result_is_refused():
    for out, error in [
        (np.empty(3), ValueError),
        (np.empty((3, 2)), ValueError),
        (np.frombuffer(bytes(48)).reshape(2, 3), ValueError),
        (np.empty((2, 3), "U1"), TypeError),
        (np.empty((2, 3), bool), TypeError),
        (bytearray(48), TypeError),
    ]:
        with pytest.raises(error):
            fc.decode(np.zeros((2, 3), "V4"), "ibm32", out=out)
    with pytest.raises(TypeError, match="out must be an array of float32"):
        fc.decode(bytes(4), "ibm32", np.float32, out=np.empty(1))
    with pytest.raises(ValueError, match="read-only"):
        fc.encode([1.0], "ibm32", out=bytes(4))
    with pytest.raises(ValueError, match="room for"):
        fc.encode([1.0], "ibm32", out=bytearray(8))


def test_threads_can_fill_parts_of_one_array(rng):
    bits = ibm32_bits(rng, (4, 100_000))
    out = np.empty(bits.shape)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda row: fc.decode(bits[row], "ibm32", out=out[row]), range(4)))
    assert_array_equal(out, ibm32_values(bits))


def test_threads_on_disjoint_views_whose_ranges_interleave_do_not_collide(rng):
    memory = np.zeros((200, 2000), ">u4")
    memory[:, :1000] = bits = ibm32_bits(rng, (200, 1000))
    ones = np.ones(1000, np.float32)

    def work(row):
        if row % 20:
            fc.encode(ones, "ibm32", out=memory[row, 1000:])
        else:
            assert_array_equal(fc.decode(memory[:, :1000], "ibm32"), ibm32_values(bits))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(200)))
    assert (memory[np.arange(200) % 20 > 0, 1000:] == 0x41100000).all()


def test_another_thread_runs_during_a_long_call():
    """Only a thread that runs during the call can see the output half written."""
    data = fc.encode(np.full(200_000, 1 / 3), "f128le")
    for _ in range(50):
        out = np.zeros(data.size, np.uint64)
        arguments = {"data": data, "source": "f128le", "target": "decimal64le"}
        worker = threading.Thread(target=fc.convert, kwargs=arguments | {"out": out.view("V8")})
        worker.start()
        is_half_written = False
        while worker.is_alive():
            is_half_written |= bool(out[0] and not out[-1])
        if is_half_written:
            return
    pytest.fail("the call held the GIL")
