//! Holds the 32-bit routines to the general path.

extern crate std;

use std::vec::Vec;

use super::{fit, from_fixed_point, serves, to_fixed_point};
use crate::exact::fit::fit as general;
use crate::format::float::FloatFormat;
use crate::number::error::ErrorKind;
use crate::number::options::{Options, Precision, Rounding};
use crate::number::spec::{Spec, Special};
use crate::number::value::Value;

const fn medfloat(most: u128, reach: i32) -> Spec {
    Spec::decimal("medfloat", most, -reach..=reach - 1)
        .with_twos_complement()
        .with_specials(&[Special::Infinity, Special::Nan, Special::NRes, Special::Reserved])
        .with_default_rounding(Rounding::NearestAway)
        .of_sensor_readings(most - 2)
}

const SHORT: Spec = medfloat((1 << 11) - 1, 8);
const LONG: Spec = medfloat((1 << 23) - 1, 128);

fn number(count: i32, exponent: i32) -> Value {
    Value::decimal(count < 0, count.unsigned_abs().into(), exponent)
}

/// Numbers that spread evenly over 32 bits.
fn spread(count: u32) -> impl Iterator<Item = u32> + Clone {
    (0..count).map(|n| n.wrapping_mul(0x9e37_79b9))
}

fn modes() -> impl Iterator<Item = Options> {
    Rounding::ALL.iter().map(|&mode| Options::new().rounding(mode)).chain([Options::new()])
}

#[track_caller]
fn check(value: Value, source: &Spec, target: &Spec, options: Options) {
    let expected = general(value, Some(source), target, &options);
    assert_eq!(fit(value, target, &options), expected, "{value} with {options:?}");
}

#[test]
fn only_f32_and_the_short_medfloat_are_served() {
    assert!(serves(&f32::SPEC, &SHORT) && serves(&SHORT, &f32::SPEC));
    for (a, b) in [(f32::SPEC, LONG), (f64::SPEC, SHORT), (f32::SPEC, f32::SPEC), (SHORT, SHORT)] {
        assert!(!serves(&a, &b) && !serves(&b, &a));
    }
}

#[test]
fn every_reading_decodes_as_on_the_general_path() {
    let numbers = SHORT.exponents().flat_map(|at| (-2048..2048).map(move |it| number(it, at)));
    let infinities = [false, true].map(|negative| Value::Infinity { negative });
    for value in numbers.chain(infinities).chain([Value::NAN, Value::NRes, Value::Reserved]) {
        for options in modes().chain([Options::new().strict(true)]) {
            check(value, &SHORT, &f32::SPEC, options);
        }
    }
}

/// The floats at and beside readings and the ties between them, special values, and others of any size.
fn hard_floats() -> impl Iterator<Item = f32> {
    let edges = (0..30).chain(2030..2060).chain(4080..4110).chain([200, 20_000, 26_214, 26_215]);
    let halves = Vec::from_iter(edges.chain((0..4100).step_by(37)));
    let points = (-10..=8).flat_map(move |at| halves.clone().into_iter().map(move |n| (n * 5, at)));
    let nearest = |(count, at)| f32::from_value(number(count, at), Options::new()).unwrap().value;
    let near = points.map(nearest).flat_map(|x| [x.next_down(), x, x.next_up()]);
    let specials = [f32::INFINITY, f32::NAN, f32::MAX, f32::from_bits(0x7f80_0001)];
    near.chain(specials).chain(spread(2000).map(f32::from_bits)).flat_map(|x| [x, -x])
}

#[test]
fn floats_encode_as_on_the_general_path() {
    for (index, x) in hard_floats().enumerate() {
        // Each float meets one of the fixed exponents, which include one past each end.
        let fixed = Precision::Fixed((index / 2 % 19) as i32 - 9);
        for options in modes() {
            let variants = [
                options,
                options.exact_value(true).saturate(true),
                options.precision(Precision::Keep).exact_value(index % 5 == 0),
                options.precision(fixed).saturate(index % 5 == 0).strict(index % 7 == 0),
            ];
            for options in variants {
                check(x.unpack(), &f32::SPEC, &SHORT, options);
            }
        }
    }
}

fn counts() -> impl Iterator<Item = i32> + Clone {
    let ends = [2045, 20_475, 8_388_605, 83_886_075].into_iter().flat_map(|end| end - 21..end + 21);
    let any = spread(320).enumerate().map(|(index, bits)| (bits >> (index % 32)).cast_signed());
    ends.chain(any).chain([5, 15, i32::MAX, i32::MIN]).flat_map(|n| [n, n.wrapping_neg()])
}

#[test]
fn fixed_point_encodes_as_on_the_general_path() {
    for spec in [SHORT, LONG] {
        for exponent in (-20..=12).chain([i8::MIN, -127, 120, 126, i8::MAX]) {
            for count in counts() {
                let value = number(count, exponent.into());
                let expected = general(value, None, &spec, &Options::new()).unwrap().value;
                assert_eq!(from_fixed_point(count, exponent, &spec), expected, "{value}");
            }
        }
    }
}

#[test]
fn fixed_point_decodes_as_on_the_general_path() {
    let away = Options::new().rounding(Rounding::NearestAway);
    for count in counts().filter(|count| count.unsigned_abs() <= 1 << 23) {
        for (own, wanted) in (-12..=12).map(|wanted| (1, wanted)).chain([(127, -128), (-128, 127)])
        {
            let expected = i32::from_value(number(count, own - i32::from(wanted)), away);
            assert_eq!(
                to_fixed_point(number(count, own), wanted, &LONG).map_err(|error| error.kind()),
                expected.map(|rounded| rounded.value).map_err(|error| error.kind()),
                "{count}e{own} in units of 1e{wanted}"
            );
        }
    }
    let kind = |value| to_fixed_point(value, 0, &SHORT).unwrap_err().kind();
    assert_eq!(kind(Value::NRes), ErrorKind::NotANumber);
    assert_eq!(kind(Value::Infinity { negative: true }), ErrorKind::Infinity);
}
