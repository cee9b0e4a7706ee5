//! Readings: their parts, specials, order, scaling and round trips.

use medfloat::prelude::*;
use medfloat::{ErrorKind, Medfloat16, Medfloat32, Reading, Status};
use num_traits::FromPrimitive;
use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(1, 1)).tests(10_000).quickcheck(property);
}

fn sfloat(text: &str) -> Medfloat16 {
    text.parse().unwrap()
}

#[test]
fn parts_are_checked_and_read_back() {
    const BODY: Medfloat16 = match Medfloat16::new(366, -1) {
        Ok(reading) => reading,
        Err(_) => Medfloat16::NAN,
    };
    assert_eq!((BODY.mantissa(), BODY.exponent()), (Some(366), Some(-1)));
    assert_eq!((Medfloat16::NAN.mantissa(), Medfloat16::NRES.exponent()), (None, None));

    let built = |m, e| Medfloat16::new(m, e).map(Medfloat16::to_bits).map_err(|error| error.kind());
    assert_eq!(
        [built(2047, 7), built(-2048, -8), built(-2045, 0)],
        [Ok(0x77ff), Ok(0x8800), Ok(0x0803)]
    );
    for (mantissa, exponent) in
        [(2048, 1), (-2049, 1), (2046, 0), (-2046, 0), (i32::MIN, 0), (4096, 0)]
    {
        assert_eq!(built(mantissa, exponent), Err(ErrorKind::Overflow));
    }
    assert_eq!([built(1, 8), built(1, -9)], [Err(ErrorKind::ExponentOutOfRange); 2]);
}

#[test]
fn each_special_is_itself_and_nothing_else() {
    use Medfloat16 as M;
    let specials = [
        (M::INFINITY, 0x07fe, 0x7f_fffe, Reading::Infinity, "positive-infinity"),
        (M::NAN, 0x07ff, 0x7f_ffff, Reading::Nan, "not-a-number"),
        (M::NRES, 0x0800, 0x80_0000, Reading::NRes, "error"),
        (M::RESERVED, 0x0801, 0x80_0001, Reading::Reserved, "error"),
        (M::NEG_INFINITY, 0x0802, 0x80_0002, Reading::NegInfinity, "negative-infinity"),
    ];
    let predicates = [
        M::is_positive_infinity,
        M::is_plain_nan,
        M::is_nres,
        M::is_reserved,
        M::is_negative_infinity,
    ];
    for (index, (x, bits, wide, reading, reason)) in specials.into_iter().enumerate() {
        assert_eq!(
            (x.to_bits(), Medfloat32::from(x).to_bits(), x.reading()),
            (bits, wide, reading)
        );
        assert_eq!(x.to_fhir().unwrap_err().to_string(), reason);
        assert_eq!(predicates.map(|is| is(x)), [0, 1, 2, 3, 4].map(|other| other == index));
        assert_eq!((x.is_nan(), x.is_infinite()), (index % 4 != 0, index % 4 == 0));
        assert_eq!(x.partial_cmp(&x).is_none(), x.is_nan());
        assert!(x.scale_by_power_of_ten(3).unwrap().same_reading(x));
        assert!(M::from_bits(bits | 0xf000).is_finite());
    }
}

#[test]
fn order_goes_by_value_and_then_by_precision() {
    let ascending = "-inf -2e7 -2 -2.0 -0.1 0.0 0 1e-8 2.00 2.0 2 2045 205e1 inf NaN NRes RFU";
    let mut readings: Vec<_> = ascending.split(' ').rev().map(sfloat).collect();
    readings.sort_by(Medfloat16::total_cmp);
    assert_eq!(readings.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "), ascending);
    assert!(Medfloat32::new(1, 127).unwrap() > Medfloat32::new(8_388_607, -128).unwrap());
    check(
        (|a, b| {
            let (a, b) = (Medfloat32::from_bits(a), Medfloat32::from_bits(b));
            a.partial_cmp(&b) == a.to_f64().partial_cmp(&b.to_f64())
        }) as fn(_, _) -> _,
    );
}

#[test]
fn scaling_is_exact_or_an_error() {
    let scaled = |text, power| {
        sfloat(text)
            .scale_by_power_of_ten(power)
            .map(|x| x.to_string())
            .map_err(|error| error.kind())
    };
    assert_eq!(scaled("0.00120", 5).unwrap(), "120");
    assert_eq!(scaled("2", 9).unwrap(), "200e7");
    assert_eq!(scaled("200", -10).unwrap(), "2e-8");
    assert_eq!(scaled("204.7", 1), Err(ErrorKind::Inexact(Status::Rounded)));
    assert_eq!(scaled("1", i32::MAX), Err(ErrorKind::Inexact(Status::Overflowed)));
    assert_eq!(scaled("0.1", i32::MIN), Err(ErrorKind::Inexact(Status::Underflowed)));
}

/// The standard library's parser is the oracle for the floats.
fn holds(x: Medfloat32) -> bool {
    let (Some(mantissa), Some(exponent)) = (x.mantissa(), x.exponent()) else { return true };
    let (parts, json) = (format!("{mantissa}e{exponent}"), x.to_fhir().unwrap().to_string());
    let reads_back = |text: &str| text.parse::<Medfloat32>().unwrap().same_reading(x);
    format!("{x:#}") == parts
        && reads_back(&parts)
        && reads_back(&x.to_string())
        && (reads_back(&json) || exponent > 0 && json.parse() == Ok(x))
        && (parts.parse(), parts.parse()) == (Ok(x.to_f32()), Ok(x.to_f64()))
        && Medfloat32::from_f64_fixed(x.to_f64(), exponent).unwrap().same_reading(x)
        && Medfloat32::from_f64(x.to_f64()).unwrap() == x
}

#[test]
fn every_reading_has_its_nearest_floats_and_returns_from_text() {
    for x in (0..=u16::MAX).map(Medfloat16::from_bits) {
        let wide = Medfloat32::from(x);
        assert!(holds(wide) && wide.reading() == x.reading(), "{x}");
        assert!(x.is_nan() || (x.to_f32(), x.to_f64()) == (wide.to_f32(), wide.to_f64()), "{x}");
    }
    check((|bits| holds(Medfloat32::from_bits(bits))) as fn(_) -> _);
}

#[test]
fn a_float_is_rounded_from_its_own_shortest_digits() {
    assert_eq!(Medfloat32::from_f64_fixed(2.00865, -4).unwrap().mantissa(), Some(20087));
    assert_eq!(Medfloat16::from_f32_fixed(36.55, -1).unwrap().mantissa(), Some(366));
    assert_eq!(
        Medfloat16::from_f32_fixed(1.0, 8).unwrap_err().kind(),
        ErrorKind::ExponentOutOfRange
    );
    assert_eq!(Medfloat16::from_f64(2046.0).unwrap().to_bytes::<LittleEndian>(), [0xcd, 0x10]);
}

#[test]
fn fhir_has_the_table_of_the_personal_health_device_guide() {
    for (short, long, text) in [
        (0x0002, 0x0000_0002, "2"),
        (0xf014, 0xff00_0014, "2.0"),
        (0xe0c8, 0xfe00_00c8, "2.00"),
        (0x1002, 0x0100_0002, "20"),
        (0x2002, 0x0200_0002, "200"),
        (0x00c8, 0x0000_00c8, "200"),
        (0x04d2, 0x0000_04d2, "1234"),
        (0x0b2e, 0x00ff_fb2e, "-1234"),
    ] {
        assert_eq!(Medfloat16::from_bits(short).to_fhir().unwrap().to_string(), text);
        assert_eq!(Medfloat32::from_bits(long).to_fhir().unwrap().to_string(), text);
    }
}

#[test]
fn fhir_takes_an_exponent_only_past_its_limits() {
    for (mantissa, exponent, text) in [
        (-99, 16, "-990000000000000000"),
        (100, 16, "100e16"),
        (1, 127, "1e127"),
        (0, 127, "0"),
        (0, -2, "0.00"),
        (-10, -17, "-0.00000000000000010"),
        (10, -18, "10e-18"),
        (0, -18, "0e-18"),
    ] {
        let decimal = Medfloat32::new(mantissa, exponent).unwrap().to_fhir().unwrap();
        assert_eq!(format!("{decimal:+#030.1}"), text);
    }
}

#[test]
fn no_number_comes_back_as_a_non_number() {
    let from = |x| <Medfloat16 as FromPrimitive>::from_f64(x).map(|x| x.to_string());
    assert_eq!([1e-30, -1e-30, 1e30].map(from), [None, None, None]);
    assert_eq!(
        [0.0, 6e-9, f64::INFINITY, f64::NAN].map(|x| from(x).unwrap()),
        ["0", "1e-8", "inf", "NaN"]
    );
    assert_eq!(<Medfloat16 as FromPrimitive>::from_f32(1e-30), None);
    assert_eq!(Medfloat16::from_i64(i64::MAX), None);

    assert_eq!(
        [1e-30, 1.5, 1e30, -1e30, f32::NEG_INFINITY, f32::NAN]
            .map(|x| Medfloat16::from_f32_saturating(x).to_string()),
        ["0", "1.500", "2047e7", "-2048e7", "-inf", "NaN"]
    );
}

#[test]
fn hexadecimal_text_stands_for_its_exact_value() {
    let read = ["0x1.8p3", "0x64.00p0", "-0x.8p0", "0x0p99", "0x1p-4", "0x1p-99999", "0x1p99999"];
    assert_eq!(
        read.map(|text| sfloat(text).to_string()),
        ["12", "100", "-0.5", "0", "0.0625", "NRes", "NRes"]
    );
    // 0.10005 is a tie, and has no end in binary: only the last of these digits tells the side.
    let below = format!("0x0.{}", hex_digits_of(2001, 20_000, 500));
    assert_eq!(sfloat(&format!("{below}0p0")).to_string(), "0.1000");
    assert_eq!(sfloat(&format!("{below}ffffp0")).to_string(), "0.1001");
}

fn hex_digits_of(mut numerator: u32, denominator: u32, count: usize) -> String {
    let next = |_| {
        let digit = numerator * 16 / denominator;
        numerator = numerator * 16 % denominator;
        char::from_digit(digit, 16).unwrap()
    };
    (0..count).map(next).collect()
}
