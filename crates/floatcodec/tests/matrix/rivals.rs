//! The oracle against independent libraries, where they apply.

use rustc_apfloat::ieee::{BFloat, Double, Half, Quad, Single};
use rustc_apfloat::{Float, FloatConvert, Round, Status as Flags, StatusAnd};

use crate::inputs;
use crate::oracle::{Datum, Definition, Mode, Source, Status};

fn named(name: &str) -> Definition {
    Definition::named(name).unwrap()
}

fn word(bytes: &[u8]) -> u128 {
    bytes.iter().fold(0, |word, &byte| word << 8 | u128::from(byte))
}

fn samples(source: &Definition, target: &Definition) -> impl Iterator<Item = Vec<u8>> {
    let random = inputs::random_patterns(source, 300, &mut inputs::seeded(&[target]));
    inputs::edges(source).into_iter().chain(inputs::aimed(source, target)).chain(random)
}

fn assert_agrees<T: Float>(
    target: &Definition,
    source: &Source,
    rival: impl Fn(Round) -> StatusAnd<T>,
) {
    for mode in Mode::ALL {
        let StatusAnd { status: flags, value } = rival(match mode {
            Mode::NearestEven => Round::NearestTiesToEven,
            Mode::NearestAway => Round::NearestTiesToAway,
            Mode::TowardZero => Round::TowardZero,
            Mode::Up => Round::TowardPositive,
            Mode::Down => Round::TowardNegative,
        });
        let (bytes, status) = target.convert(source, mode.into()).unwrap();
        // apfloat judges underflow after rounding, and flags no overflow that ends up finite.
        let same_status = match status {
            Status::Exact => flags == Flags::OK,
            Status::Overflowed if value.is_infinite() => flags.contains(Flags::OVERFLOW),
            Status::Overflowed => flags.contains(Flags::INEXACT) && value.is_largest(),
            Status::Underflowed if !value.is_smallest_normalized() => {
                flags.contains(Flags::UNDERFLOW)
            }
            _ => flags == Flags::INEXACT,
        };
        assert!(
            word(&bytes) == value.to_bits() && same_status,
            "{:?} to {}, {mode:?}: {bytes:02x?} {status:?}, but apfloat has {:x} {flags:?}",
            source.datum,
            target.name,
            value.to_bits(),
        );
    }
}

fn check_conversions<S: FloatConvert<T>, T: Float>(source: &str, target: &str) {
    let (source, target) = (named(source), named(target));
    for bytes in samples(&source, &target) {
        let value = S::from_bits(word(&bytes));
        // apfloat quiets NaNs.
        if !value.is_nan() {
            assert_agrees(&target, &source.read(&bytes), |round| {
                value.convert_r(round, &mut false)
            });
        }
    }
}

fn check_conversions_into<T: Float>(target: &str)
where
    Half: FloatConvert<T>,
    BFloat: FloatConvert<T>,
    Single: FloatConvert<T>,
    Double: FloatConvert<T>,
    Quad: FloatConvert<T>,
{
    check_conversions::<Half, T>("f16", target);
    check_conversions::<BFloat, T>("bf16", target);
    check_conversions::<Single, T>("f32", target);
    check_conversions::<Double, T>("f64", target);
    check_conversions::<Quad, T>("f128", target);

    let (decimal, target) = (named("decimal128"), named(target));
    for bytes in inputs::aimed(&decimal, &target) {
        let source = decimal.read(&bytes);
        let text = source.decimal(false).to_string();
        assert_agrees(&target, &source, |round| T::from_str_r(&text, round).unwrap());
    }
}

#[test]
fn oracle_rounds_as_apfloat_does() {
    check_conversions_into::<Half>("f16");
    check_conversions_into::<BFloat>("bf16");
    check_conversions_into::<Single>("f32");
    check_conversions_into::<Double>("f64");
    check_conversions_into::<Quad>("f128");
}

#[test]
fn oracle_reads_ibm_as_ibmfloat_does() {
    type Rival = fn(u128) -> u64;
    let rivals: [(&str, &str, Rival); 4] = [
        ("ibm32", "f32", |bits| f32::from(ibmfloat::F32::from_bits(bits as u32)).to_bits().into()),
        ("ibm32", "f64", |bits| f64::from(ibmfloat::F32::from_bits(bits as u32)).to_bits()),
        ("ibm64", "f32", |bits| f32::from(ibmfloat::F64::from_bits(bits as u64)).to_bits().into()),
        ("ibm64", "f64", |bits| f64::from(ibmfloat::F64::from_bits(bits as u64)).to_bits()),
    ];
    for (source, target, rival) in rivals {
        let (source, target) = (named(source), named(target));
        for bytes in samples(&source, &target) {
            let (ours, _) = target.convert(&source.read(&bytes), Mode::NearestEven.into()).unwrap();
            assert_eq!(word(&ours), rival(word(&bytes)).into(), "{bytes:02x?} to {}", target.name);
        }
    }
}

#[test]
fn oracle_finds_digits_as_short_as_those_of_std() {
    let double = named("f64");
    for bytes in samples(&double, &named("decimal64")) {
        let value = f64::from_bits(word(&bytes) as u64);
        if let Datum::Number(theirs) = Datum::parse(&format!("{value:e}")) {
            let ours = double.read(&bytes).decimal(false).to_bare_decimal();
            // Of two that are as close, std takes the larger where we take the even one.
            let exact = double.read(&bytes).decimal(true).to_bare_decimal();
            let tie = exact.exponent + 1 == ours.exponent && exact.units() % 10 == 5;
            let mode = if tie { Mode::NearestEven } else { Mode::TowardZero };
            let expected = if tie { &exact } else { &theirs }.round_at(10, theirs.exponent, mode);
            assert_eq!(ours, expected, "{value:e}");
        }
    }
}
