"""SEG-Y and Seismic Unix files, in memory and through Dask. The Rust tests cover the layouts."""

import gzip
import pickle
import struct

import numpy as np
import pytest
import segyio
from numpy.testing import assert_array_equal
from oracle import ibm32_bits, ibm32_values

import floatcodec as fc
from floatcodec.dask import from_file


def traces(rows, order=">"):
    count = struct.Struct(f"{order}i110xH124x")
    return b"".join(count.pack(n, row.size) + row.tobytes() for n, row in enumerate(rows))


def segy(rows, code, order=">", revision=0):
    header = bytearray(400)
    struct.pack_into(f"{order}H2xH", header, 20, rows[0].size, code)
    if revision:
        struct.pack_into(f"{order}I", header, 96, 0x01020304)
        header[300] = revision
    return b"C 1 A LINE".ljust(3200) + bytes(header) + traces(rows, order)


def both_ways(tmp_path, data, kind="segy", **arguments):
    """What `segy.open` reads, which Dask must read too."""
    (tmp_path / "line").write_bytes(data)
    lazy = pickle.loads(pickle.dumps(from_file(tmp_path / "line", kind, chunks=7, **arguments)))
    with fc.segy.open(tmp_path / "line", kind, **arguments) as file:
        values = file.read()
    assert_array_equal(lazy.compute(), values, strict=True)
    return values


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize("code", [1, 2, 3, 5, 6, 8, 9, 11])
def test_we_read_what_segyio_writes_and_reads(rng, tmp_path, code, endian):
    spec, path = segyio.spec(), str(tmp_path / "theirs")
    spec.format, spec.endian, spec.samples, spec.tracecount = code, endian, range(150), 20
    with segyio.create(path, spec) as file:
        wave = (np.sin(np.arange(3000) / 9) + rng.random(3000) + 1) * 40
        file.trace = wave.astype(file.dtype).reshape(20, 150)
    with segyio.open(path, ignore_geometry=True, endian=endian) as file:
        ours = both_ways(tmp_path, (tmp_path / "theirs").read_bytes())
        assert_array_equal(ours, file.trace.raw[:], strict=True)


def test_traces_are_indexed_as_an_array_and_take_the_options_of_decode(rng):
    bits = ibm32_bits(rng, (6, 5))
    values, file = ibm32_values(bits).astype("f4"), fc.segy.open(segy(bits, 1))
    assert (file.shape, file.format, file.byte_order, file.dtype) == ((6, 5), "ibm32", "big", "f4")
    for key in (-1, slice(None, None, -2), [4, 0], (2, 3), (slice(1, 3), slice(2)), (..., 0)):
        assert_array_equal(file[key], values[key], strict=True)
    assert_array_equal(np.asarray(file), list(file))
    out = np.empty((2, 5))
    assert file.read(slice(2), out=out, absent=values[1, 1]) is out
    assert np.argwhere(out != values[:2]).tolist() == [[1, 1]]
    assert file.trace_headers()[:, :4].view(">i4").ravel().tolist() == [*range(6)]
    assert (file.text_header[:10], file.binary_header[25]) == (b"C 1 A LINE", 1)
    with pytest.raises(IndexError):
        file[6]
    file.close()
    with pytest.raises(ValueError, match="is closed"):
        file.read()


@pytest.mark.parametrize("order", "<>")
def test_seismic_unix_comes_in_either_order(rng, tmp_path, order):
    values = rng.normal(size=(30, 9)).astype(f"{order}f4")
    assert_array_equal(both_ways(tmp_path, traces(values, order), "su"), values)


def test_swapped_pairs_are_put_back(rng, tmp_path):
    bits = ibm32_bits(rng, (3, 5))
    data = bytearray(segy(bits, 1, revision=2))
    data[3200:] = np.frombuffer(data[3200:], "u2").byteswap().tobytes()
    assert_array_equal(both_ways(tmp_path, data), ibm32_values(bits))


def test_traces_of_varying_length_are_read_one_by_one(tmp_path):
    rows = [np.arange(length, 2 * length, dtype=">i2") for length in (4, 4, 7, 4)]
    (tmp_path / "line").write_bytes(segy(rows, 3))
    with pytest.warns(UserWarning, match="vary in length"):
        file = fc.segy.open(tmp_path / "line")
    assert [row.tolist() for row in file] == [row.tolist() for row in rows]
    assert (file.shape, file[-2, 6], file[[0, 3], 1:3].tolist()) == ((4, None), 13, [[5, 6]] * 2)
    with pytest.raises(ValueError, match="vary in length"):
        file.read()
    with pytest.warns(UserWarning, match="vary"), pytest.raises(ValueError, match="vary"):
        from_file(tmp_path / "line", "segy")


def test_a_task_notices_uneven_traces_that_the_spot_check_missed(tmp_path):
    lengths = [4] * 3 + [2, 6] + [4] * 95
    (tmp_path / "line").write_bytes(segy([np.ones(length, ">i2") for length in lengths], 3))
    array = from_file(tmp_path / "line", "segy", chunks=50)
    with pytest.raises(ValueError, match="claims another length"):
        array.compute()


def test_one_stale_count_does_not_stop_a_task(tmp_path):
    values = np.arange(400, dtype=">i2").reshape(100, 4)
    data = bytearray(segy(values, 3))
    struct.pack_into(">H", data, 3600 + 3 * 248 + 114, 77)
    assert_array_equal(both_ways(tmp_path, data), values)


def test_mislabelled_samples_get_a_warning_and_can_be_named(rng, tmp_path):
    values = (np.sin(np.arange(4000) / 9) * 100 + rng.normal(size=4000)).astype(">f4")
    data = segy(values.reshape(8, 500), 1)
    with pytest.warns(UserWarning, match="samples="):
        fc.segy.open(data)
    assert_array_equal(both_ways(tmp_path, data, samples="f32").ravel(), values)


def test_a_compressed_file_needs_dask_and_a_cut_one_is_refused(rng, tmp_path):
    bits, path = ibm32_bits(rng, (30, 2)), tmp_path / "line.gz"
    path.write_bytes(gzip.compress(segy(bits, 1)))
    array = from_file(path, "segy", compression="infer", records=20, chunks=8, dtype="f8")
    assert_array_equal(array.compute(), ibm32_values(bits[:20]), strict=True)
    for read in fc.segy.open, lambda path: from_file(path, "segy"):
        with pytest.raises(ValueError, match="gzip"):
            read(path)
    for data in b"", segy(bits, 1)[:-1]:
        path.write_bytes(data)
        with pytest.raises(ValueError, match="cut short"):
            fc.segy.open(path)
    with pytest.raises(TypeError, match="takes no offset"):
        from_file(path, "segy", offset=0)
