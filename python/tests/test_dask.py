import gzip
import http.server
import os
import pickle
import tarfile
import threading
from functools import partial

import dask.array as da
import fsspec
import numpy as np
import pytest
import zarr
from distributed import Client, LocalCluster
from numpy.testing import assert_array_equal
from oracle import ibm32_bits, ibm32_values, traces

import floatcodec as fc
from floatcodec.dask import from_file
from floatcodec.zarr import FloatCodec

SEGY = {"offset": 3840, "stride": 340, "per_record": 25}


@pytest.fixture
def segy(rng, tmp_path):
    records, values = traces(rng, 103, 25)
    path = tmp_path / "line.segy"
    path.write_bytes(bytes(3600) + records.tobytes())
    return path, values


def test_traces_come_in_chunks_of_whole_records(segy):
    path, values = segy
    array = from_file(path, "ibm32", **SEGY, dtype="f4", chunks=50)
    assert (array.chunks, array.dtype) == (((50, 50, 3), (25,)), np.float32)
    assert_array_equal(pickle.loads(pickle.dumps(array)).compute(), values)
    assert_array_equal(from_file(path, "ibm32", **SEGY, records=7).compute(), values[:7])
    assert_array_equal(from_file(path, "ibm32", offset=3844, stride=340).compute(), values[:, 1])


def test_a_layout_read_from_a_header_does_not_wrap_around(segy):
    layout = {name: np.int16(value) for name, value in SEGY.items()}
    assert_array_equal(from_file(segy[0], "ibm32", **layout).compute(), segy[1])


@pytest.mark.parametrize("count", [0, 1000])
def test_a_raw_file_by_url_is_flat(rng, count):
    bits, url = ibm32_bits(rng, count), f"memory://raw-{count}"
    with fsspec.open(url, "wb") as file:
        file.write(bits.tobytes())
    assert_array_equal(
        from_file(url, "ibm32", chunks=300).compute(), ibm32_values(bits), strict=True
    )


def test_only_the_chunks_asked_for_are_read_and_a_shrunken_file_is_noticed(segy):
    path, values = segy
    array = from_file(path, "ibm32", **SEGY, chunks=50)
    path.write_bytes(path.read_bytes()[:-4])
    assert_array_equal(array[:100].compute(), values[:100])
    with pytest.raises(OSError, match="gave 776 bytes"):
        array.compute()
    with pytest.raises(ValueError, match=r"96 bytes into record 102.*records=102"):
        from_file(path, "ibm32", **SEGY)


def test_arrays_that_differ_do_not_share_a_name(segy):
    changes = [{}, {"offset": 3836}, {"dtype": "f4"}, {"absent": 1}, {"chunks": 9}, {"records": 9}]
    names = {from_file(segy[0], "ibm32", **SEGY | change).name for change in changes}
    assert len(names) == len(changes)
    assert from_file(segy[0], "ibm32", **SEGY).name in names


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"offset": -1}, "offset must be at least 0"),
        ({"offset": 10**6}, "is past the"),
        ({"stride": 99}, "stride must be at least 100"),
        ({"per_record": 0}, "per_record must be at least 1"),
        ({"records": 104}, "has 103 records"),
        ({"rounding": "sideways"}, "rounding must be"),
        ({"format": "compact"}, "vary in width"),
    ],
)
def test_a_bad_request_is_refused_before_any_task_runs(segy, change, message):
    with pytest.raises(ValueError, match=message):
        from_file(segy[0], **{"format": "ibm32"} | SEGY | change)


def test_a_compressed_file_is_refused_unless_it_is_decompressed(segy):
    path, values = segy
    packed = path.with_suffix(".gz")
    packed.write_bytes(gzip.compress(path.read_bytes()))
    for how in (
        {"compression": "gzip"},
        {"compression": "infer"},
        {"storage_options": {"compression": "gzip"}},
    ):
        assert_array_equal(from_file(packed, "ibm32", **SEGY, chunks=40, **how).compute(), values)
    with pytest.raises(ValueError, match=r"gzip.*compression="):
        from_file(packed, "u8")
    assert from_file(packed, "u8", offset=0)[:2].compute().tolist() == [0x1F, 0x8B]


def test_threads_get_the_right_values_from_an_archive(rng, tmp_path):
    bits = ibm32_bits(rng, 200_000)
    bits.tofile(tmp_path / "raw")
    with tarfile.open(tmp_path / "all.tar", "w") as archive:
        archive.add(tmp_path / "raw", "raw")
    array = from_file(f"tar://raw::{tmp_path / 'all.tar'}", "ibm32", chunks=1000)
    assert_array_equal(array.compute(scheduler="threads", num_workers=8), ibm32_values(bits))


def test_a_file_on_a_web_server_gets_a_new_name_when_it_changes(tmp_path):
    handler = partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            names = []
            for last in (1, 1, 2):
                (tmp_path / "raw").write_bytes(bytes(300_000) + bytes([last]))
                os.utime(tmp_path / "raw", (0, 1_000_000 * last))
                array = from_file(f"http://127.0.0.1:{server.server_port}/raw", "u8", chunks=10**5)
                assert array[-1].compute() == last
                names.append(array.name)
        finally:
            server.shutdown()
    assert names[0] == names[1] != names[2]


def test_two_worker_processes_turn_traces_into_zarr(segy, tmp_path):
    path, values = segy
    array = from_file(path, "ibm32", **SEGY, dtype="f4", chunks=10)
    layout = {"shape": array.shape, "chunks": array.chunksize, "dtype": "f4"}
    store = zarr.create_array(tmp_path / "store", **layout, serializer=FloatCodec("vaxf"))
    spoilt = tmp_path / "spoilt"
    spoilt.write_bytes(path.read_bytes()[:-4] + b"\x7f\xff\xff\xff")
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    loopback["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}

    with LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster, Client(cluster):
        da.store(array, store, lock=False)
        bits = da.from_array(np.full(8, 0x42990000, ">u4"), chunks=3).rechunk(4)
        assert bits.map_blocks(fc.decode, "ibm32", dtype=float).sum().compute() == 8 * 153
        with pytest.raises(fc.ConversionError) as caught:
            from_file(spoilt, "ibm32", **SEGY, dtype="f4", chunks=10, strict=True).compute()

    assert caught.value.index == values.size - 1
    assert_array_equal(store[:], values)


@pytest.mark.parametrize("name", ["i16le*0.1", "s9(3)v9 comp-3", "e2m1x2", "segd8015"])
def test_records_can_have_a_scale_a_picture_or_packed_groups(rng, tmp_path, name):
    values, path = rng.integers(-4, 5, (12, 7)) / 2, tmp_path / "raw"
    rows = [b"?" + fc.encode(row, name).tobytes() for row in values]
    path.write_bytes(b"".join(rows))
    array = from_file(path, name, offset=1, stride=len(rows[0]), per_record=7, chunks=5)
    assert_array_equal(array.compute(), values)
    fc.encode(values.ravel(), name).tofile(path)
    assert_array_equal(from_file(path, name, chunks=5).compute(), values.ravel())
