//! The default cases pass a correct converter, and catch each fault that is planted in it.

use floatcodec::testing::Class::{self, *};

use crate::kit;
use crate::reference::Fault::{self, *};
use crate::reference::{Converter, Format};

fn format(name: &str) -> Format {
    match name {
        "f16be" => Format::Ieee(5, 10),
        "f32be" => Format::Ieee(8, 23),
        "f64be" => Format::Ieee(11, 52),
        "f128be" => Format::Ieee(15, 112),
        "ibm32" => Format::Ibm(24),
        "sas8" => Format::Sas8,
        "vaxfbe" => Format::Vax(23),
        "vaxdbe" => Format::Vax(55),
        "f80be" => Format::X87,
        "i32be" => Format::Int32,
        _ => panic!("the reference has no {name}"),
    }
}

/// Each fault must be caught, in the class that goes with it.
#[track_caller]
fn catches(source: &str, target: &str, faults: &[(Fault, Class)]) {
    let kit = kit(source, target);
    let cases = kit.cases().unwrap();
    let verdict = |fault| {
        let answer = |input| Converter(fault).convert(format(source), format(target), input);
        let answers: Vec<_> = cases.iter().map(|case| answer(case.input())).collect();
        kit.judge(&cases, &answers).unwrap()
    };
    verdict(None).assert_passed();
    for &(fault, class) in faults {
        let verdict = verdict(Some(fault));
        assert!(verdict.failed(class) > 0, "{fault:?} is not caught as {class}:\n{verdict}");
    }
}

#[test]
fn faults_in_rounding() {
    let faults = [
        (Truncates, Inexact),
        (TiesGoAway, Tie),
        (TiesGoInward, Tie),
        (NegativeTiesGoUp, Tie),
        (LastBitIsNotSticky, Inexact),
        (OneBitIsNotSticky, Inexact),
        (RoundsFirstWithEightMoreBits, Inexact),
        (CarryIsLost, Tie),
    ];
    for (source, target) in [("f64be", "f32be"), ("f64be", "f16be"), ("f80be", "f32be")] {
        catches(source, target, &faults);
    }
}

#[test]
fn faults_at_the_ends_of_the_range() {
    let faults = [
        (OverflowIsJudgedBeforeRounding, Overflow),
        (LargestNumberOverflows, Normal),
        (OverflowSaturates, Overflow),
        (SubnormalIsRoundedTwice, Underflow),
        (SubnormalResultIsFlushed, Subnormal),
        (NothingRoundsUpFromZero, Underflow),
        (UnderflowLosesItsSign, Underflow),
        (ShiftWrapsAround, Underflow),
    ];
    catches("f64be", "f32be", &faults);
}

#[test]
fn faults_in_reading_ieee() {
    let faults = [
        (ZeroLosesItsSign, Zero),
        (SubnormalGetsHiddenBit, Subnormal),
        (SubnormalIsHalved, Subnormal),
        (NanIsJudgedByHighWord, NonNumber),
        (InfinityLosesItsSign, Infinity),
    ];
    catches("f64be", "f128be", &faults);
}

#[test]
fn faults_in_reading_ibm_and_sas() {
    let faults = [
        (OneExponentIsWrong, Normal),
        (IbmIsTakenAsNormalised, Unnormalised),
        (IbmIsNormalisedOnlyOnce, Unnormalised),
        (IbmZeroNeedsZeroExponent, Unnormalised),
    ];
    catches("ibm32", "f32be", &faults);
    let faults = [(SasUnderscoreIsANumber, NonNumber), (SasMissingIgnoresLastByte, Unnormalised)];
    catches("sas8", "f64be", &faults);
}

#[test]
fn faults_in_reading_vax() {
    let faults = [
        (VaxDirtyZeroIsANumber, Unnormalised),
        (VaxReservedOperandIsZero, NonNumber),
        (VaxTopExponentIsNan, Normal),
    ];
    catches("vaxfbe", "f32be", &faults);
    catches("vaxdbe", "f64be", &faults);
}

#[test]
fn faults_in_reading_x87() {
    let faults = [(X87IntegerBitIsIgnored, Invalid), (X87PseudoDenormalIsHalved, Unnormalised)];
    catches("f80be", "f128be", &faults);
}

#[test]
fn faults_in_writing_formats_that_hold_only_numbers() {
    catches("f32be", "ibm32", &[(NanIsWrittenAsZero, NonNumber), (TiesGoAway, Tie)]);
    catches("f64be", "i32be", &[(LeastIntegerIsRefused, Normal), (NegativeTiesGoUp, Tie)]);
}

/// Faults of converters that compute a medfloat's value in floating point.
#[test]
fn faults_in_reading_a_decimal_format() {
    fn read(
        input: &[u8],
        number: impl Fn(i32, i8) -> f32,
        has_specials: impl Fn(i8) -> bool,
    ) -> Option<[u8; 4]> {
        let word = i32::from_be_bytes(input.try_into().ok()?);
        let (mantissa, exponent) = (word << 8 >> 8, (word >> 24) as i8);
        let value = match mantissa.abs() {
            0x7f_fffe if has_specials(exponent) => f32::INFINITY.copysign(mantissa as f32),
            0x7f_ffff.. if has_specials(exponent) => f32::NAN,
            _ => number(mantissa, exponent),
        };
        Some(value.to_be_bytes())
    }
    let parsed = |mantissa, exponent| format!("{mantissa}e{exponent}").parse::<f32>().unwrap();
    let twice =
        |mantissa, exponent| format!("{mantissa}e{exponent}").parse::<f64>().unwrap() as f32;
    let kit = kit("medfloat32be", "f32be");

    kit.verify(|input| read(input, parsed, |exponent| exponent == 0)).unwrap().assert_passed();
    assert!(kit.verify(|input| read(input, parsed, |_| true)).unwrap().failed(Inexact) > 0);
    assert!(
        kit.verify(|input| read(input, twice, |exponent| exponent == 0)).unwrap().failed(Inexact)
            > 0
    );
}
