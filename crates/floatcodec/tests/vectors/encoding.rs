//! The bytes that encoders choose, at each format's own edges.

use floatcodec::{ErrorKind, Options, Precision, Rounding, Status};

use crate::{codec, hex};

#[track_caller]
fn encode(name: &str, options: Options, text: &str) -> Result<(Vec<u8>, Status), ErrorKind> {
    let codec = codec(name).with_options(options);
    let mut bytes = vec![0; codec.max_len()];
    let report = codec.encode_text(text, &mut bytes).map_err(|error| error.kind())?;
    let statuses = [Status::Rounded, Status::Overflowed, Status::Underflowed, Status::Changed];
    let status = statuses.into_iter().find(|&status| report.count(status) == 1);
    Ok((bytes, status.unwrap_or(Status::Exact)))
}

#[track_caller]
fn check(name: &str, options: Options, cases: &[(&str, &str, Status)]) {
    for &(text, bytes, status) in cases {
        assert_eq!(encode(name, options, text), Ok((hex(bytes), status)), "{name} {text}");
    }
}

const PLAIN: Options = Options::new();
const SATURATE: Options = PLAIN.saturate(true);

use Status::{Exact, Overflowed, Rounded, Underflowed};

#[test]
fn knx_rounds_hundredths_once_and_never_to_its_nan() {
    let cases = [
        ("0", "0000", Exact),
        ("-0.004", "0000", Underflowed),
        ("-20.48", "8000", Exact),
        ("20.48", "0c00", Exact),
        // 1025.45 steps of 0.02. By way of 2051 hundredths it would be a tie, and go up.
        ("20.509", "0c01", Rounded),
        ("670597.12", "7ffe", Rounded),
        ("NaN", "7fff", Exact),
    ];
    check("knx9", PLAIN, &cases);
    assert_eq!(encode("knx9", PLAIN, "670597.13"), Err(ErrorKind::Overflow));
    check("knx9", SATURATE, &[("1e99", "7ffe", Overflowed), ("-inf", "f800", Overflowed)]);
}

#[test]
fn fp2_keeps_as_many_places_as_fit() {
    let cases = [
        ("0", "6000", Exact),
        ("-0", "e000", Exact),
        ("1", "63e8", Exact),
        ("7.9996", "4320", Rounded),
        ("7999.5", "1fff", Overflowed),
    ];
    check("fp2", PLAIN, &cases);
    check("fp2", PLAIN.precision(Precision::Fixed(-1)), &[("1", "200a", Exact)]);
}

#[test]
fn linear11_takes_the_least_exponent_or_the_one_that_is_fixed() {
    let cases = [("0", "0000", Exact), ("1e-9", "0000", Underflowed), ("-1", "00b4", Exact)];
    check("linear11", PLAIN, &cases);

    let quarters = PLAIN.precision(Precision::Fixed(-2));
    let cases = [
        ("0", "00f0", Exact),
        ("0.1", "00f0", Rounded),
        ("-128", "00f6", Exact),
        ("-256", "00f4", Exact),
    ];
    check("linear11", quarters, &cases);
    assert_eq!(encode("linear11", quarters, "256"), Err(ErrorKind::Overflow));
    check("linear11", quarters.saturate(true), &[("256", "fff3", Overflowed)]);
}

#[test]
fn mil1750a_normalises_negatives_its_own_way() {
    let minus_least_positive = "-1.4693679385278594e-39";
    let cases = [
        ("-1", "80000000", Exact),
        ("-0.5", "800000ff", Exact),
        ("-0", "00000000", Exact),
        (minus_least_positive, "bfffff80", Underflowed),
        // Just over half of the least positive number, and under half of the least negative.
        ("7.34684e-40", "40000080", Underflowed),
        ("-7.34684e-40", "00000000", Underflowed),
    ];
    check("mil1750a32", PLAIN, &cases);
    check("mil1750a48", PLAIN, &[("-1", "800000000000", Exact)]);
}

#[test]
fn e4m3fn_overflows_to_nan() {
    let cases = [("464", "7e", Rounded), ("465", "7f", Overflowed), ("-inf", "ff", Overflowed)];
    check("e4m3fn", PLAIN, &cases);
    check("e4m3fn", SATURATE, &[("480", "7e", Overflowed), ("-inf", "fe", Overflowed)]);
}

#[test]
fn fnuz_has_one_nan_and_no_minus_zero() {
    let cases = [
        ("-0", "00", Exact),
        ("-1e-9", "00", Underflowed),
        ("247.9", "7f", Rounded),
        ("248", "80", Overflowed),
        ("-inf", "80", Overflowed),
    ];
    check("e4m3fnuz", PLAIN, &cases);
    check("e5m2fnuz", SATURATE, &[("1e9", "7f", Overflowed), ("-inf", "ff", Overflowed)]);
}

#[test]
fn the_short_formats_have_only_numbers() {
    let cases = [("-0", "08", Exact), ("0.25", "00", Underflowed), ("6.9", "07", Rounded)];
    check("e2m1", PLAIN, &cases);
    assert_eq!(encode("e2m1", PLAIN, "7"), Err(ErrorKind::Overflow));
    assert_eq!(encode("e2m3", SATURATE, "NaN"), Err(ErrorKind::NotANumber));
    check("e3m2", SATURATE, &[("-inf", "3f", Overflowed)]);
}

#[test]
fn e8m0_has_no_zero_and_takes_ties_up() {
    let cases = [
        ("1.5", "80", Rounded),
        ("3", "81", Rounded),
        ("1e-99", "00", Underflowed),
        ("0", "ff", Overflowed),
        ("-1", "ff", Overflowed),
        ("3e38", "ff", Overflowed),
    ];
    check("e8m0", PLAIN, &cases);
    check("e8m0", SATURATE, &[("0", "00", Overflowed), ("inf", "fe", Overflowed)]);
}

#[test]
fn gain_ranged_samples_take_the_finest_step_that_fits() {
    check("segd8022", PLAIN, &[("-0", "00", Exact), ("0.97", "14", Rounded)]);
    check("segd8042", PLAIN, &[("-0", "00", Exact), ("1.25", "22", Rounded)]);
    check("geoscope16-4", PLAIN, &[("0", "0800", Exact), ("-0.5", "c000", Exact)]);
    check("sro", PLAIN, &[("0", "0000", Exact), ("-2048", "a800", Exact), ("2048", "9400", Exact)]);
    let cases = [
        ("0", "1fff", Exact),
        ("8193", "3fff", Rounded),
        ("-8191.4", "0000", Rounded),
        ("-8192", "57ff", Exact),
        // Between the steps of 16 and 128 there is none of 32 or 64.
        ("131104", "bfff", Rounded),
        ("1048640", "ffff", Rounded),
    ];
    check("cdsn", PLAIN, &cases);
    assert_eq!(encode("cdsn", PLAIN, "-1048576"), Err(ErrorKind::Overflow));
}

#[test]
fn cray_normalises_and_keeps_the_sign_of_zero() {
    let cases = [("0.5", "4000800000000000", Exact), ("-0", "8000000000000000", Exact)];
    check("cray64", PLAIN, &cases);
    assert_eq!(encode("cray64", PLAIN, "1e2466"), Err(ErrorKind::Overflow));
}

#[test]
fn an_integer_is_rounded_before_its_range_is_judged() {
    let cases = [("255.4", "ff", Rounded), ("-0", "00", Exact), ("-0.4", "00", Underflowed)];
    check("u8", PLAIN, &cases);
    for (text, options) in
        [("255.5", PLAIN), ("-3", PLAIN), ("-0.1", PLAIN.rounding(Rounding::Down))]
    {
        assert_eq!(encode("u8", options, text), Err(ErrorKind::Overflow), "{text}");
    }
    check("u16le", SATURATE, &[("-3", "0000", Overflowed), ("258", "0201", Exact)]);
    check("i64", PLAIN, &[("-9223372036854775808.5", "8000000000000000", Rounded)]);
}

#[test]
fn ieee_decimal_underflows_below_its_least_normal_number() {
    for (names, least_normal) in [
        (["decimal32", "dpd32"], -95),
        (["decimal64", "dpd64"], -383),
        (["decimal128", "dpd128"], -6143),
    ] {
        for name in names {
            let status = |exponent| {
                let text = format!("1.{}e{exponent}", "3".repeat(40));
                encode(name, PLAIN, &text).unwrap().1
            };
            assert_eq!([least_normal, least_normal - 1].map(status), [Rounded, Underflowed]);
            assert_eq!(codec(name).spec().min_positive().to_string(), format!("1e{least_normal}"));
        }
    }
}
