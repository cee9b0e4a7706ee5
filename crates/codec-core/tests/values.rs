//! What any value can do, held to what `f32` does for itself.

use codec_core::internal::num_traits::{FromPrimitive, ToPrimitive};
use codec_core::{
    AnyFloat, ErrorKind, F128, Fields, Fitted, FixedWidth, FloatFormat, Options, Precision, Spec,
    Value, parse_with,
};
use quickcheck::{Gen, QuickCheck, Testable};

const EDGES: [u32; 8] =
    [0, 1, 0x7f_ffff, 0x80_0000, 0x3f80_0000, 0x7f7f_ffff, 0x7f80_0000, 0x7fc0_0000];

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(1, 1)).tests(5000).quickcheck(property);
}

fn edges() -> impl Iterator<Item = u32> + Clone {
    EDGES.into_iter().chain([0x7f80_0001, 0x7fc0_0001]).flat_map(|bits| [bits, bits | 1 << 31])
}

#[test]
fn order_is_that_of_f32() {
    fn agrees(a: u32, b: u32) -> bool {
        let (a, b) = (f32::from_bits(a), f32::from_bits(b));
        let (x, y) = (F128::from(a), F128::from(b));
        x.partial_cmp(&y) == a.partial_cmp(&b)
            && x.total_cmp(&y) == a.total_cmp(&b)
            && (x == y) == (a == b)
    }
    edges().for_each(|a| edges().for_each(|b| assert!(agrees(a, b), "{a:x} {b:x}")));
    check(agrees as fn(_, _) -> _);
}

#[test]
fn class_and_neighbours_are_those_of_f32() {
    fn agrees(bits: u32) -> bool {
        let (x, any) = (f32::from_bits(bits), AnyFloat::from(f32::from_bits(bits)));
        let ours = [any.next_down(), any.next_up()];
        let ours = ours.map(|next| Some(next?.convert::<f32>(Options::new()).ok()?.value));
        let finite = |next: f32| (x.is_finite() && next.is_finite()).then_some(next);
        any.classify() == x.classify() && ours == [x.next_down(), x.next_up()].map(finite)
    }
    edges().for_each(|bits| assert!(agrees(bits), "{bits:x}"));
    check(agrees as fn(_) -> _);
}

#[test]
fn integers_go_in_and_out_as_for_f64() {
    fn out(x: f64) -> bool {
        let wide = F128::from(x);
        (wide.to_i64(), wide.to_u64(), wide.to_i128(), wide.to_u128(), wide.to_u8())
            == (x.to_i64(), x.to_u64(), x.to_i128(), x.to_u128(), x.to_u8())
    }
    for x in [0.0, 0.9, 255.9, 2f64.powi(63), 2f64.powi(64), 2f64.powi(127), 2f64.powi(128), 1e-300]
    {
        assert!(out(x) && out(-x) && out(x.next_down()), "{x}");
    }
    check(out as fn(_) -> _);
    check((|n| F128::from_i64(n).and_then(|x| x.to_i64()) == Some(n)) as fn(i64) -> bool);
}

#[test]
fn a_field_that_is_too_wide_is_refused() {
    let fault = |exponent, fraction| {
        f32::from_fields(Fields::new(false, exponent, fraction)).map_err(|error| error.kind())
    };
    assert_eq!(fault(254, (1 << 23) - 1), Ok(f32::MAX));
    assert_eq!(fault(256, 0), Err(ErrorKind::ExponentOutOfRange));
    assert_eq!(fault(0, 1 << 23), Err(ErrorKind::TooManyDigits));
}

/// A format that, unlike those of the workspace, stores whatever it is given.
#[derive(Clone, Copy)]
struct Byte(Value);

impl FloatFormat for Byte {
    const SPEC: Spec = Spec::decimal("byte", 255, -3..=3);

    fn unpack(self) -> Value {
        self.0
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        Self(fitted.value())
    }
}

#[test]
fn digits_are_rounded_once_where_the_largest_significand_is_not_all_nines() {
    let three = Options::new().precision(Precision::Digits(3));
    let rounded = |text| parse_with::<Byte>(text, three).unwrap().value.0.to_string();
    assert_eq!(["354.6", "345.4", "255.4"].map(rounded), ["35e1", "35e1", "255"]);
}

#[test]
fn a_format_with_no_negative_zero_is_never_given_one() {
    for text in ["-0", "-0.0001"] {
        assert!(!parse_with::<Byte>(text, Options::new()).unwrap().value.0.is_sign_negative());
    }
}
