"""The numcodecs codec and the Zarr codec."""

import json
import pickle
import subprocess
import sys
from decimal import Decimal

import numcodecs
import numpy as np
import pytest
import zarr
from numpy.testing import assert_array_equal

import floatcodec as fc
import floatcodec.numcodecs
import floatcodec.zarr

CURVES = np.array([[153, np.nan, -153], [0, 1, 2]], np.float32)
FIRST_ROW = "444c8000ba831800bbb38000"


def test_numcodecs_finds_the_codec_and_it_survives_json_and_pickle():
    config = {"id": "floatcodec", "format": "lis68", "dtype": "<f4", "absent": Decimal("-999.25")}
    codec = numcodecs.get_codec(config)
    assert numcodecs.get_codec(json.loads(json.dumps(codec.get_config()))) == codec
    codec = pickle.loads(pickle.dumps(codec))
    assert bytes(codec.encode(CURVES[0])).hex() == FIRST_ROW
    assert bytes(codec.encode(CURVES[0].tobytes())).hex() == FIRST_ROW
    out = np.empty_like(CURVES)
    codec.decode(codec.encode(CURVES), out)
    assert_array_equal(out, CURVES)


def test_numcodecs_refuses_an_array_of_another_dtype():
    with pytest.raises(TypeError, match="float64"):
        floatcodec.numcodecs.FloatCodec("ibm32", "<f4").encode(np.ones(2))


def create(path, zarr_format, name, **options):
    if zarr_format == 2:
        codec = {"filters": [floatcodec.numcodecs.FloatCodec(name, "<f4", **options)]}
    else:
        codec = {"serializer": floatcodec.zarr.FloatCodec(name, **options)}
    layout = {"shape": (2, 3), "chunks": (1, 3), "dtype": "<f4", "compressors": None}
    return zarr.create_array(path, zarr_format=zarr_format, **layout, **codec)


@pytest.mark.parametrize(("zarr_format", "chunk"), [(2, "0.0"), (3, "c/0/0")])
def test_a_store_holds_the_format_and_opens_with_no_import_of_ours(tmp_path, zarr_format, chunk):
    array = create(tmp_path, zarr_format, "lis68", absent=np.float32(-999.25))
    pickle.loads(pickle.dumps(array))[:] = CURVES
    assert (tmp_path / chunk).read_bytes().hex() == FIRST_ROW
    reader = "import sys, zarr; print(zarr.open(sys.argv[1])[:].tolist())"
    printed = subprocess.check_output([sys.executable, "-c", reader, tmp_path], text=True)
    assert printed.strip() == str(CURVES.tolist())


@pytest.mark.parametrize("zarr_format", [2, 3])
def test_options_for_writing_do_not_change_what_is_read(tmp_path, zarr_format):
    array = create(tmp_path, zarr_format, "medfloat16le", exponent=-1, rounding="down")
    array[:] = 36.67
    assert (array[:] == np.float32(36.6)).all()


@pytest.mark.parametrize("name", ["sas5", "compact"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_shards_ragged_edges_and_either_memory_order(name, order):
    values = np.arange(70.0).reshape(7, 10)
    layout = {"chunks": (2, 3), "shards": (4, 6), "config": {"order": order}}
    codec = floatcodec.zarr.FloatCodec(name)
    array = zarr.create_array({}, shape=values.shape, dtype="f8", serializer=codec, **layout)
    array[:] = np.asarray(values, order=order)
    assert_array_equal(array[1:, 2:], values[1:, 2:])


def test_a_store_refuses_what_it_cannot_hold(tmp_path):
    with pytest.raises(ValueError, match="both byte orders"):
        floatcodec.zarr.FloatCodec("f16")
    with pytest.raises(TypeError, match="complex"):
        zarr.create_array({}, shape=1, dtype="c8", serializer=floatcodec.zarr.FloatCodec("ibm32"))
    with pytest.raises(fc.ConversionError, match="not a number"):
        create(tmp_path, 3, "ibm32")[:] = CURVES


def test_the_filter_does_not_take_a_chunk_of_uint8_for_raw_bytes(tmp_path):
    def store(dtype):
        codec = floatcodec.numcodecs.FloatCodec("ibm32", dtype)
        array = zarr.create_array({}, shape=8, dtype="u1", zarr_format=2, filters=[codec])
        array[:] = range(200, 208)
        return array[:].tolist()

    assert store("u1") == [*range(200, 208)]
    with pytest.raises(TypeError, match="uint8"):
        store("<f8")


@pytest.mark.parametrize(
    ("fill", "name", "options", "advice"),
    [(-999.25, "lis68", {"absent": -999.25}, "nan"), (0.1, "bf16le", {}, "0.100097656")],
)
def test_a_fill_value_must_read_the_same_from_every_chunk(tmp_path, fill, name, options, advice):
    codec = floatcodec.zarr.FloatCodec(name, **options)
    layout = {"shape": 4, "chunks": (2,), "dtype": "f4", "serializer": codec}
    with pytest.raises(ValueError, match=f"fill_value={advice}"):
        zarr.create_array({}, **layout, fill_value=fill)
    array = zarr.create_array(tmp_path, **layout, fill_value=float(advice))
    array[0] = 1
    assert_array_equal(array[:], np.float32([1] + 3 * [advice]))

    # A store that was made with such a fill value still opens.
    metadata = json.loads((tmp_path / "zarr.json").read_text()) | {"fill_value": fill}
    (tmp_path / "zarr.json").write_text(json.dumps(metadata))
    with pytest.warns(UserWarning, match="the fill value"):
        assert zarr.open_array(tmp_path)[0] == 1


@pytest.mark.parametrize("zarr_format", [2, 3])
@pytest.mark.parametrize("rounding", ["up", "down"])
def test_writing_one_value_does_not_round_its_neighbours_again(tmp_path, zarr_format, rounding):
    options = {"exponent": -1, "rounding": rounding, "exact_value": True}
    array = create(tmp_path, zarr_format, "medfloat16le", **options)
    array[0, 0] = 36.65
    for _ in range(3):
        array[0, 1] = 1.25
    assert_array_equal(array[0], np.float32([36.7, 1.3, 0] if rounding == "up" else [36.6, 1.2, 0]))


def test_a_long_double_option_is_kept_as_json():
    codec = floatcodec.numcodecs.FloatCodec("f80le", absent=np.longdouble("-999.25"))
    assert float(json.loads(json.dumps(codec.get_config()))["absent"]) == -999.25


@pytest.mark.parametrize("name", ["i16le*0.1", "s9(3)v9 comp-3", "f32cdab", "e2m1x2", "segd8015"])
def test_a_store_can_hold_a_scale_a_picture_or_packed_groups(tmp_path, name):
    values = np.float32([[0.5, -1.5, 6], [1, 0, -4]])
    create(tmp_path, 3, name, rounding="up")[:] = values
    assert_array_equal(zarr.open_array(tmp_path)[:], values)
    codec = floatcodec.numcodecs.FloatCodec(name, "<f4")
    assert_array_equal(codec.decode(codec.encode(values[:, :2].copy())), values[:, :2].ravel())


def test_the_filter_refuses_a_chunk_that_would_gain_padding():
    with pytest.raises(ValueError, match="multiple of 4"):
        floatcodec.numcodecs.FloatCodec("segd8015").encode(np.ones(6))
