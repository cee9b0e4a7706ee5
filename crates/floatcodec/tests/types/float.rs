//! Each type feels like a Rust float.

use std::num::FpCategory;

use floatcodec::prelude::*;
use floatcodec::{
    AnyFloat, Compact, Options, Radix, Rounded, Rounding, Status, convert, convert_with, parse,
};
use num_traits::{Bounded, FromPrimitive, ToPrimitive};

use crate::samples::{all_types, bytes, fixed_types, samples};

#[test]
fn the_limits_are_those_of_the_spec() {
    macro_rules! check {
        ($type:ty) => {
            let spec = <$type>::SPEC;
            let limits = [<$type>::MIN, <$type>::MIN_POSITIVE, <$type>::MAX];
            assert_eq!(limits.map(<$type>::unpack), [spec.min(), spec.min_positive(), spec.max()]);
            assert_eq!(
                [<$type>::min_value(), <$type>::max_value()].map(bytes),
                [limits[0], limits[2]].map(bytes)
            );
            let is_signed = spec.min().is_sign_negative();
            let normal = &limits[usize::from(!is_signed)..];
            assert!(normal.iter().all(|x| x.classify() == FpCategory::Normal));
            let nearest_to_zero = if spec.name() == "e8m0" { "5.877472e-39" } else { "0" };
            assert_eq!(<$type>::default().to_string(), nearest_to_zero);
            let integer = if is_signed { -4 } else { 4 };
            assert_eq!(<$type>::from_i64(integer).unwrap().to_i64(), Some(integer));
        };
    }
    all_types!(check);
    assert_eq!(floatcodec::Medfloat16::from_u64(u64::MAX), None);
}

#[test]
fn what_is_packed_unpacks_to_the_same() {
    macro_rules! check {
        ($type:ty) => {
            assert_eq!(floatcodec::check_format::<$type>(), Ok(()), "{}", <$type>::SPEC.name());
        };
    }
    fixed_types!(check);
    fixed_types!(check: floatcodec::f16, floatcodec::bf16, f32, f64);
    fixed_types!(check: i8, u8, i16, u16, i32, u32, i64, u64);
}

#[test]
fn bytes_and_fields_keep_every_pattern() {
    macro_rules! check {
        ($type:ty) => {
            for x in samples::<$type>(300) {
                let little = x.to_bytes::<LittleEndian>();
                assert_eq!(<$type>::from_bytes::<LittleEndian>(little).to_bits(), x.to_bits());
                let rebuilt = <$type>::from_fields(x.fields()).unwrap();
                assert_eq!(rebuilt.fields(), x.fields());
                // A pattern may be invalid because of bits that are in no field.
                assert!(rebuilt.unpack() == x.unpack() || x.unpack() == Value::Invalid);
                let may_ignore_sign = matches!(x.classify(), FpCategory::Nan | FpCategory::Zero);
                let ignores_sign = may_ignore_sign && x.fields().sign();
                let has_sign_bit = <$type>::LAYOUT.sign_mask() != 0;
                assert_eq!(x.fields().sign(), has_sign_bit && x.is_sign_negative() || ignores_sign);
            }
        };
    }
    fixed_types!(check);
}

/// One value goes by a kernel where there is one, and `AnyFloat` never does.
#[track_caller]
fn converts_as_the_general_path<S: Decode + Encode, T: Encode>(values: &[S]) {
    use Rounding::*;

    let outcome = |rounded: Rounded<T>| (bytes(rounded.value), rounded.status);
    let modes = [NearestAway, TowardZero, Up, Down].map(|mode| Options::new().rounding(mode));
    for options in modes.into_iter().chain([Options::new()]) {
        for &x in values {
            assert_eq!(
                convert_with(x, options).map(outcome),
                AnyFloat::from(x).convert(options).map(outcome),
                "{} {:02x?} to {} with {options:?}",
                S::SPEC.name(),
                bytes(x),
                T::SPEC.name()
            );
        }
    }
}

/// Samples, and each power of two with its neighbours, which is where a kernel's range ends.
fn with_edges<F: Decode + Encode + num_traits::float::FloatCore>(
    neighbours: fn(F) -> [F; 3],
) -> Vec<F> {
    let double = |&x: &F| Some(x + x).filter(|&x| x < F::infinity());
    let powers = std::iter::successors(Some(neighbours(F::zero())[2]), double);
    powers.flat_map(neighbours).flat_map(|x| [x, -x]).chain(samples(1000)).collect()
}

#[test]
fn one_value_converts_as_on_the_general_path() {
    let narrow = with_edges(|x: f32| [x.next_down(), x, x.next_up()]);
    let mut wide = with_edges(|x: f64| [x.next_down(), x, x.next_up()]);
    // The rest of f64's range would take seconds in the decimal formats.
    wide.retain(|x| !x.is_normal() || !(1e80..1e300).contains(&x.abs().max(x.abs().recip())));
    macro_rules! check {
        ($type:ty) => {
            let own = samples::<$type>(1000);
            converts_as_the_general_path::<$type, f32>(&own);
            converts_as_the_general_path::<$type, f64>(&own);
            converts_as_the_general_path::<f32, $type>(&narrow);
            converts_as_the_general_path::<f64, $type>(&wide);
        };
    }
    all_types!(check);
    fixed_types!(check: floatcodec::f16, floatcodec::bf16, f32);
}

#[test]
#[allow(clippy::unnecessary_fallible_conversions)]
fn comparisons_and_predicates_agree_with_f64() {
    macro_rules! check {
        ($type:ty) => {
            let mut values = samples::<$type>(300);
            values.sort_by(<$type>::total_cmp);
            for pair in values.windows(2) {
                let (a, b) = (pair[0], pair[1]);
                assert!(a.total_cmp(&b).is_lt() || bytes(a) == bytes(b), "{a} {b}");
                assert!(a.is_nan() || b.is_nan() || a <= b && a.to_f64() <= b.to_f64(), "{a} {b}");
            }
            for x in values {
                let Rounded { value, status } = convert_with::<_, f64>(x, Options::new()).unwrap();
                assert_eq!(
                    (x.is_nan(), x.is_finite()),
                    (value.is_nan(), value.is_finite() || status == Status::Overflowed)
                );
                let narrow = convert_with::<_, f32>(x, Options::new()).unwrap();
                let same_digits = <$type>::SPEC.radix() == Radix::Decimal
                    && parse::<Compact>(&AnyFloat::from(narrow.value).to_string()) == convert(x);
                let is_kept = narrow.status == Status::Exact || same_digits;
                // Where `From` exists, it turns an invalid pattern into NaN.
                let is_invalid = x.unpack() == floatcodec::Value::Invalid;
                assert!(f32::try_from(x).is_ok() == is_kept || is_invalid, "{x}");
            }
        };
    }
    all_types!(check);
}
