"""Options, and the account of what was lost."""

import pickle
from decimal import Decimal

import numpy as np
import pytest

import floatcodec as fc


def stored(values, name, **options):
    return fc.encode(values, name, **options).tobytes().hex()


@pytest.mark.parametrize(
    ("rounding", "expected"),
    [
        (None, [2048, -2048, 2052]),
        ("nearest-even", [2048, -2048, 2052]),
        ("nearest-away", [2050, -2050, 2052]),
        ("toward-zero", [2048, -2048, 2050]),
        ("up", [2050, -2048, 2052]),
        ("down", [2048, -2050, 2050]),
    ],
)
def test_rounding(rounding, expected):
    ties = np.array([2049, -2049, 2051], "<f4")
    assert fc.encode(ties, "f16le", rounding=rounding).view("<f2").tolist() == expected
    assert fc.decode(ties.tobytes(), "f32le", np.float16, rounding=rounding).tolist() == expected


def test_precision():
    assert stored(36.4, "medfloat32le", exponent=-1) == "6c0100ff"
    assert stored(2.0, "medfloat16be", exponent="keep") == "0002"
    assert stored("1", "medfloat16be", exponent="finest") == "d3e8"
    assert stored(0.5083299875259399, "compact", digits=4) == "12a75b"
    exact = fc.encode(np.float32(0.1), "decimal64le", exact_value=True)
    assert fc.decode(exact, "decimal64le", str) == "0.1000000014901161"


def test_saturate_and_nan_get_past_errors_and_still_warn():
    with pytest.warns(fc.LossWarning, match="2 values: 2 overflowed"):
        assert stored([1e76, -np.inf], "ibm32", saturate=True) == "7fffffffffffffff"
    with pytest.warns(fc.LossWarning, match="1 changed kind"):
        assert stored([np.nan], "lis68", nan=-999.25) == "ba831800"


@pytest.mark.parametrize("absent", [-999.25, "-999.25", Decimal("-999.25"), np.float32(-999.25)])
def test_absent_is_nan_both_ways_with_no_loss(absent):
    assert stored([np.nan], "lis68", absent=absent, strict=True) == "ba831800"
    assert np.isnan(fc.decode(bytes.fromhex("ba831800"), "lis68", absent=absent, strict=True))


def test_absent_in_convert_stays_a_marker_only_where_there_is_no_nan():
    marker = bytes.fromhex("ba831800")
    assert np.isnan(fc.convert(marker, "lis68", "f32be", absent=-999.25).view(">f4"))
    assert fc.decode(fc.convert(marker, "lis68", "ibm32", absent=-999.25), "ibm32") == -999.25


def test_nan_stands_in_for_an_absent_value_that_is_read():
    data = fc.encode([-9999, 1], "ibm32")
    with pytest.warns(fc.LossWarning):
        assert fc.decode(data, "ibm32", "u1", absent=-9999, nan=255).tolist() == [255, 1]


@pytest.mark.parametrize("dtype", [float, Decimal])
def test_the_plain_sas_missing_value_is_nan_both_ways_with_no_loss(dtype):
    values = fc.decode(b".\0", "sas2", dtype, strict=True)
    assert str(values[0]).lower() == "nan"
    assert stored(values, "sas2", strict=True) == "2e00"


def test_a_long_double_absent_value_keeps_its_digits():
    third = np.longdouble(1) / 3
    data = fc.encode(np.array([third, np.nextafter(third, 1)]), "f128le")
    assert np.isnan(fc.decode(data, "f128le", absent=third)).tolist() == [True, False]


def test_an_absent_integer_is_exact():
    data = np.array([2**63 - 1, 2**63 - 2], "<i8").tobytes()
    assert np.isnan(fc.decode(data, "i64le", float, absent=2**63 - 1)).tolist() == [True, False]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"round": "up"}, TypeError, "'round' is not one of rounding, "),
        ({"round": None}, TypeError, "'round' is not one of"),
        ({"rounding": "trunc"}, ValueError, "'toward-zero'"),
        ({"strict": "no"}, TypeError, "bool"),
        ({"via": "f16"}, ValueError, "'f32' or 'f64'"),
        ({"report": True}, TypeError, "floatcodec.Report"),
        ({"exponent": 9}, ValueError, "from -8 to 7"),
        ({"exponent": 1.5}, ValueError, "exponent"),
        ({"digits": 3}, ValueError, "does not apply to medfloat16"),
        ({"digits": 0}, ValueError, "positive"),
        ({"digits": 3, "exponent": 0}, ValueError, "not both"),
        ({"absent": 1e30}, ValueError, "absent value"),
        ({"nan": "x"}, ValueError, "nan must be a number"),
    ],
)
@pytest.mark.parametrize("values", [np.empty(0), np.ones(4)[::2], ["1"]])
def test_a_bad_option_is_refused_whatever_the_data(options, error, message, values):
    with pytest.raises(error, match=message):
        fc.encode(values, "medfloat16le", **options)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("repeats", [1, 30_000])
def test_a_call_warns_once_at_the_callers_line_with_the_counts(step, repeats):
    values, report = np.tile([1, 0.1, 1e9, 1e-9, np.nan], repeats)[::step], fc.Report(values=1)
    with pytest.warns(fc.LossWarning) as caught:
        fc.encode(values, "f16le", report=report)
    (warning,) = caught
    assert warning.filename == __file__
    assert warning.message.report == fc.Report(5 * repeats, repeats, repeats, repeats, 0, repeats)
    assert (report.values, report.exact) == (5 * repeats + 1, 2 * repeats + 1)


def test_rounding_is_counted_and_is_an_error_only_if_strict():
    report = fc.Report()
    fc.encode([1, 0.1], "ibm32", report=report)
    assert str(report) == "2 values: 1 rounded"
    with pytest.raises(fc.ConversionError, match=r"index 1: ibm32: .*\(rounded\)"):
        fc.encode([1, 0.1], "ibm32", strict=True)


@pytest.mark.parametrize(
    ("data", "name", "dtype"),
    [
        ("4100", "sas2", float),
        ("4100", "sas2", Decimal),
        ("0800", "medfloat16be", Decimal),
        ("7fc00007", "f32be", str),
    ],
)
def test_a_non_number_that_loses_its_kind_is_not_silent(data, name, dtype):
    with pytest.warns(fc.LossWarning, match="1 changed kind"):
        assert str(fc.decode(bytes.fromhex(data), name, dtype)[0]).lower() == "nan"
    with pytest.raises(fc.ConversionError, match="changed kind"):
        fc.decode(bytes.fromhex(data), name, dtype, strict=True)


@pytest.mark.parametrize(
    "hold",
    [np.asarray, np.asfortranarray, lambda a: a.astype(object), lambda a: np.tile(a, 2)[:, :300]],
)
def test_an_error_has_the_index_in_c_order(hold):
    values = np.zeros((300, 300))
    values[250, 7] = np.nan
    with pytest.raises(fc.ConversionError, match="nan= or absent=") as caught:
        fc.encode(hold(values), "ibm32")
    assert np.unravel_index(caught.value.index, values.shape) == (250, 7)


def test_a_cut_off_value_and_bad_text_have_an_index():
    with pytest.raises(fc.ConversionError, match="index 2: ibm32: the value is cut off"):
        fc.decode(bytes(11), "ibm32")
    with pytest.raises(fc.ConversionError, match=r"index 1: .* unexpected ',' at column 2"):
        fc.encode([" 1 ", "1,5"], "ibm32")


def test_errors_and_warnings_pickle():
    assert pickle.loads(pickle.dumps(fc.ConversionError("why", 3))).index == 3
    assert pickle.loads(pickle.dumps(fc.LossWarning(fc.Report(2, 1)))).report.rounded == 1
