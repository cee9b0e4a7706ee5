import numpy as np
import pytest
from numpy.testing import assert_array_equal
from oracle import ibm32_values

from floatcodec import LossWarning, ibm2float32, ibm2float64


def test_any_single_is_rounded_once(rng):
    bits = rng.integers(0, 2**32, (100, 100), np.uint32)
    assert_array_equal(ibm2float64(bits), ibm32_values(bits), strict=True)
    with pytest.warns(LossWarning), np.errstate(over="ignore"):
        assert_array_equal(ibm2float32(bits), ibm32_values(bits).astype("f4"), strict=True)


def test_the_width_chooses_the_format_and_a_scalar_gives_a_scalar():
    single, double = ibm2float32(np.uint32(0xC1180000)), ibm2float64(np.uint64(0x413243F6A8885A31))
    assert (type(single), single, type(double), double) == (np.float32, -1.5, np.float64, np.pi)
    assert np.signbit(ibm2float32(np.uint32(0x80000000)))


def test_out_is_filled():
    out = np.empty(1, np.float32)
    assert ibm2float32(np.array([0x42990000], ">u4"), out) is out
    assert out == 153


def test_python_integers_have_no_width_and_are_refused():
    with pytest.raises(TypeError, match="uint32"):
        ibm2float32([0x42990000])
