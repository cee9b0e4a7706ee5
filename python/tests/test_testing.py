"""`floatcodec.testing.verify`, on our own functions and on other libraries'."""

import re
from pathlib import Path

import numpy as np
import pytest

import floatcodec as fc
from floatcodec.testing import verify


def report_of(function, source, target, **keywords):
    with pytest.raises(AssertionError) as failure:
        verify(function, source, target, **keywords)
    return str(failure.value)


def simplest(report, name):
    """The values of the input, the expected result and the answer."""
    lines = report.split(f"The simplest failure of class {name}:\n")[1].splitlines()[:3]
    return [line.split()[-1] for line in lines]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("ibm32", "f32be"),
        ("ibm32le", "f64le"),
        ("vaxd", "ibm32"),
        ("f32cdab", "i16be"),
        ("f64be", "vaxf"),
        ("f32le", "sas3"),
        ("real48", "medfloat16le"),
        ("e5m2", "u8"),
        ("segd8015", "f32le"),
        ("f32le", "e2m1x2"),
        ("s9(5)v99 comp-3", "i32le*0.5"),
        ("compact", "f32le"),
        ("f32le", "compact"),
    ],
)
def test_our_own_conversion_passes(source, target):
    report = verify(lambda data: fc.convert(data, source, target), source, target, count=200)
    assert report.endswith("All 200 cases passed.")


def test_inputs_come_as_numbers_or_patterns_or_rows_of_bytes():
    def first_batch(source):
        batches = []
        report_of(lambda data: batches.append(data) or b"", source, "f64", count=10)
        return batches[0].dtype, batches[0].shape

    assert first_batch("f32") == (np.float32, (10,))
    assert first_batch("i16be") == (">i2", (10,))
    assert first_batch("ibm32") == (">u4", (10,))
    assert first_batch("bf16") == (np.uint16, (10,))
    assert first_batch("vaxf") == (np.uint8, (10, 4))
    assert first_batch("sas3") == (np.uint8, (10, 3))


@pytest.mark.parametrize("target", ["f16", "f16le", "f16be"])
def test_results_are_taken_by_value_in_either_byte_order(target):
    for finish in (lambda x: x, lambda x: x.astype(">f2"), lambda x: x.view("u2")):
        verify(lambda x, finish=finish: finish(x.astype(np.float16)), "f32", target, count=200)


def test_the_report_names_the_option_that_passes():
    def truncate(values):
        return fc.encode(values, "ibm32", rounding="toward-zero")

    assert report_of(truncate, "f32", "ibm32", count=300).endswith("(rounding='toward-zero').")
    verify(truncate, "f32", "ibm32", count=300, rounding="toward-zero")


def test_an_exception_refuses_only_the_input_that_causes_it():
    def picky(values):
        if (values == 1).any():
            raise KeyError("one")
        return values.astype(np.float64)

    with pytest.raises(AssertionError, match="1 of 300 cases failed") as failure:
        verify(picky, "f32", "f64", count=300)
    assert isinstance(failure.value.__cause__, KeyError)
    assert simplest(str(failure.value), "normal") == ["1", "1", "error"]
    verify(picky, "f32", "f64", count=300, skip="normal, zero")


def test_a_missing_refusal_fails():
    report = report_of(lambda x: np.rint(x).astype(np.int16), "f32", "i16", count=300)
    assert simplest(report, "infinity")[:2] == ["inf", "error"]


def test_exact_bytes():
    def one_nan(values):
        return np.where(np.isnan(values), np.nan, values)

    verify(one_nan, "f64", "f64", count=100)
    assert "other bytes" in report_of(one_nan, "f64", "f64", count=100, exact_bytes=True)


def test_bad_results_and_arguments_are_explained():
    assert "36 bytes for 10 cases" in report_of(lambda x: x[1:], "f32", "f32", count=10)
    with pytest.raises(TypeError, match="float32 or bytes for f32le, not float64"):
        verify(lambda x: x.astype(float), "f32", "f32le", count=10)
    with pytest.raises(TypeError, match="expected bytes or an array, not NoneType"):
        verify(lambda x: None, "f32", "f32", count=10)
    for keywords in ({"skip": ["ties"]}, {"count": 0}, {"exponent": 1}, {"rounding": "chop"}):
        with pytest.raises(ValueError, match=r"must be|not one of|does not apply"):
            verify(np.copy, "f32", "f32", **keywords)


def test_it_finds_that_segyio_misreads_unnormalised_values():
    segyio = pytest.importorskip("segyio")
    pytest.importorskip("segyio._segyio")
    report = report_of(segyio.tools.native, "ibm32", "f32")
    assert simplest(report, "unnormalised") == ["0.5", "0.5", "0.75"]


def test_it_finds_that_pandas_misreads_the_sas_zero():
    parse = pytest.importorskip("pandas.io.sas.sas_xport")._parse_float_vec
    if parse(np.zeros(1, "S8"))[0] == 0:
        pytest.skip("this version of pandas reads zero correctly")
    report = report_of(parse, "sas8", "f64", rounding="toward-zero", skip=["non-number"])
    assert simplest(report, "zero") == ["0", "0", "5.397605346934028e-79"]


def test_it_finds_that_rms_vax_misreads_the_vax_d_zero():
    report = report_of(pytest.importorskip("vax").from_vax64, "vaxd", "f64")
    assert simplest(report, "zero") == ["0", "0", "1.4693679385278594e-39"]


def test_the_example_in_the_manual_passes():
    page = (Path(__file__).parents[2] / "docs/conformance.md").read_text(encoding="utf-8")
    names = {}
    exec(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    names["test_half_precision"]()
