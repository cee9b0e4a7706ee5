//! Readings: their parts, specials, order, scaling and round trips.

use medfloat::prelude::*;
use medfloat::{ErrorKind, Medfloat16, Medfloat32, Reading, Status};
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
        && [&parts, &json, &x.to_string()].into_iter().all(|text| reads_back(text))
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
