//! What the cases cover, and how they are classed.

use std::collections::HashSet;

use floatcodec::layer::paste::hex;
use floatcodec::testing::Class::{self, *};
use floatcodec::testing::{Case, Kit};
use floatcodec::{
    BigEndian, Decode, Fitted, FixedWidth, FloatFormat, Format, Layout, Spec, Status, Value,
};

use crate::{codec, double, kit};

fn inputs(cases: &[Case]) -> HashSet<&[u8]> {
    cases.iter().map(Case::input).collect()
}

fn classes(cases: &[Case]) -> Vec<Class> {
    let mut classes: Vec<_> = cases.iter().map(Case::class).collect();
    classes.dedup();
    classes
}

#[track_caller]
fn has(kit: Kit, wanted: &[(&str, &str, Class)]) {
    let cases = kit.cases().unwrap();
    for &(input, expected, class) in wanted {
        let case = cases.iter().find(|case| hex::print(case.input()) == input);
        let found =
            case.map(|case| (case.expected().map_or("error".into(), hex::print), case.class()));
        assert_eq!(found, Some((expected.into(), class)), "{input}");
    }
}

#[test]
fn a_narrow_format_gets_every_pattern() {
    assert_eq!(inputs(&kit("e4m3fn", "f32be").cases().unwrap()).len(), 256);
    assert_eq!(inputs(&kit("e4m3fn", "f32be").count(1000).cases().unwrap()).len(), 256);
    assert_eq!(inputs(&kit("bf16le", "f32be").cases().unwrap()).len(), 65536);
}

#[test]
fn a_count_is_exact_and_is_shared_among_the_classes() {
    for source in ["f64be", "e5m2"] {
        let all = classes(&kit(source, "e4m3fn").cases().unwrap());
        let [first, second] =
            [0, 1].map(|seed| kit(source, "e4m3fn").count(40).seed(seed).cases().unwrap());
        assert_eq!((first.len(), inputs(&first).len(), classes(&first)), (40, 40, all));
        assert_ne!(first, second);
    }
}

#[test]
fn the_edges_of_both_formats_are_there() {
    let ibm = [
        ("80000000", "80000000", Zero),
        ("41000000", "00000000", Unnormalised),
        ("41000001", "35800000", Unnormalised),
        ("00100000", "00000000", Underflow),
        ("1b400000", "00000000", Underflow),
        ("1b400001", "00000001", Underflow),
        ("1b800000", "00000001", Subnormal),
        ("60ffffff", "7f7fffff", Normal),
        ("61100000", "7f800000", Overflow),
        ("ffffffff", "ff800000", Overflow),
    ];
    has(kit("ibm32", "f32be"), &ibm);
    let integer = [
        ("3fe0000000000000", "0000", Underflow),
        ("3ff8000000000000", "0002", Tie),
        ("4004000000000000", "0002", Tie),
        ("4004000000000001", "0003", Inexact),
        ("40dfffdfffffffff", "7fff", Inexact),
        ("40dfffe000000000", "error", Overflow),
        ("c0e0001000000000", "8000", Tie),
        ("c0e0001000000001", "error", Overflow),
        ("fff0000000000000", "error", Infinity),
        ("7ff0000000000001", "error", NonNumber),
    ];
    has(kit("f64be", "i16be"), &integer);
}

#[test]
fn every_kind_of_non_number_is_there() {
    let non_numbers = |source| {
        let kit = kit(source, "f64be").count(2000);
        let cases = kit.cases().unwrap();
        let kept = cases.iter().filter(|case| case.class() == NonNumber);
        kept.map(|case| kit.value(case)).collect::<HashSet<_>>()
    };
    assert_eq!(non_numbers("sas5").len(), 28);
    assert_eq!(non_numbers("medfloat32le"), ["NaN", "NRes", "RFU"].map(String::from).into());
    assert_eq!(non_numbers("dpd32be"), ["NaN", "sNaN"].map(String::from).into());
}

#[test]
fn options_move_the_edges() {
    has(kit("lis68", "f32be").options("absent=-999.25"), &[("ba831800", "7fc00000", NonNumber)]);
    has(kit("f32be", "ibm32").options("strict"), &[("3f800001", "error", Inexact)]);
    // The `f32` that prints as 0.15 is a tie in tenths, but its exact value is not.
    let tenths = |options| kit("f32be", "medfloat16be").options(options);
    has(tenths("exponent=-1"), &[("3e19999a", "f002", Tie)]);
    has(tenths("exponent=-1,exact_value"), &[("3e19999a", "f002", Inexact)]);
}

#[test]
fn scales_and_pictures_get_their_own_edges() {
    // 0.015 and 0.025 are ties, although the raw number runs the other way.
    has(kit("f32be", "i16be*-0.01"), &[("3c75c28f", "fffe", Tie), ("3ccccccd", "fffe", Tie)]);
    has(
        kit("f32be", "u8*0.5-40").count(2000),
        &[("00000000", "50", Zero), ("42af8000", "error", Overflow)],
    );
    let packed = [
        ("00001c", "3f800000", Normal),
        ("00001f", "3f800000", Unnormalised),
        ("000011", "7fc00000", Invalid),
    ];
    has(kit("s9(5) comp-3", "f32be"), &packed);
}

#[test]
fn a_case_is_whole_groups_on_both_sides() {
    has(kit("e2m1x2", "i8"), &[("72", "0106", Normal), ("23", "0201", Tie)]);
    let cases = kit("f32be", "segd8015").count(3000).cases().unwrap();
    assert!(cases.iter().all(|case| case.input().len() == 16 && case.expected().is_none_or(|it| it.len() == 10)));
    let has_nan_at = |place: usize| {
        let is_nan = |value: &[u8]| f32::from_be_bytes(value.try_into().unwrap()).is_nan();
        cases.iter().any(|case| case.input().chunks(4).position(is_nan) == Some(place))
    };
    assert!((0..4).all(has_nan_at));
}

#[test]
fn the_classes_agree_with_the_hardware() {
    for case in kit("f64be", "f32be").cases().unwrap() {
        let x = double(case.input()).abs();
        let nearest = x as f32;
        let other = if f64::from(nearest) < x { nearest.next_up() } else { nearest.next_down() };
        let class = match () {
            () if x.is_nan() => NonNumber,
            () if x.is_infinite() => Infinity,
            () if x == 0.0 => Zero,
            () if nearest.is_infinite() => Overflow,
            () if f64::from(nearest) == x && nearest.is_subnormal() => Subnormal,
            () if f64::from(nearest) == x => Normal,
            () if x < f32::MIN_POSITIVE.into() => Underflow,
            () if f64::from(nearest) + f64::from(other) == 2.0 * x => Tie,
            () => Inexact,
        };
        assert_eq!(case.class(), class, "{x:e}");
    }
}

/// A 24-bit fraction with no hidden bit, a sign and a 7-bit exponent: Motorola's Fast Floating Point.
#[derive(Clone, Copy)]
struct Own(u32);

impl FloatFormat for Own {
    const SPEC: Spec = Spec::binary("own", 24, -88..=39);

    fn unpack(self) -> Value {
        Value::binary(self.0 & 0x80 != 0, (self.0 >> 8).into(), (self.0 & 0x7f) as i32 - 88)
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        let Value::Finite(x) = fitted.value() else { return Self(0) };
        Self(
            (x.significand() as u32) << 8
                | u32::from(x.is_sign_negative()) << 7
                | (x.exponent() + 88) as u32,
        )
    }
}

impl FixedWidth for Own {
    type Bits = u32;
    const LAYOUT: Layout = Layout::from_masks(0x80, 0x7f, 0xffff_ff00);

    fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    fn to_bits(self) -> u32 {
        self.0
    }
}

#[test]
fn a_format_of_ones_own_gets_cases() {
    let own = Own::codec::<BigEndian>();
    let largest = ("ffffff7f", "43dfffffe0000000", Normal);
    has(Kit::new(own, codec("f64be")), &[largest, ("00000141", "3e80000000000000", Unnormalised)]);
    has(Kit::new(codec("f64be"), own), &[("43dffffff0000000", "error", Overflow)]);
}

/// Names that the table of formats does not list.
const DERIVED: [&str; 12] = [
    "i16le*0.01",
    "u8*0.5-40",
    "i32be*-2^-9",
    "i24be*10/663-20480/663",
    "f32le*1e-3+273.15",
    "u32cdab",
    "f64ghefcdab",
    "s9(7)v99 comp-3",
    "9(5) comp-6",
    "s9(38) display",
    "s9(3)v9 display-overpunch",
    "s9(9)pp comp",
];

#[test]
fn every_format_gets_sensible_cases_in_both_directions() {
    let names =
        Format::all_with_groups().map(|format| format.to_string()).chain(DERIVED.map(String::from));
    for name in names {
        for (source, target) in [(&name[..], "f32be"), ("f32be", &name[..])] {
            let cases = kit(source, target).count(200).cases().unwrap();
            assert!(classes(&cases).contains(&Normal), "{source} to {target}");
            for case in &cases {
                let is_sensible = match (case.class(), case.status()) {
                    (Normal, status) => status == Some(Status::Exact),
                    (Tie | Inexact, status) => matches!(status, Some(Status::Rounded) | None),
                    (Overflow, status) => matches!(status, Some(Status::Overflowed) | None),
                    (Underflow, status) => status == Some(Status::Underflowed),
                    _ => true,
                };
                assert!(is_sensible, "{source} to {target}: {case:?}");
            }
        }
    }
}
