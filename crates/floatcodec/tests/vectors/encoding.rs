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
