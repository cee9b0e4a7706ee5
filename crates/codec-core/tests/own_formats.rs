//! What a user can describe with a `Spec`, and how `check_format` tells them of a mistake.

use codec_core::{
    AnyFloat, ErrorKind, Fitted, FixedWidth, FloatFormat, Layout, Mismatch, Options, Rounding,
    Spec, Special, Status, Value, check_format, parse_with,
};

/// A format of one byte, from its spec and two closures.
macro_rules! byte_format {
    ($type:ident, spec: $spec:expr, unpack: $unpack:expr, pack: $pack:expr) => {
        #[derive(Clone, Copy)]
        struct $type(u8);

        impl FloatFormat for $type {
            const SPEC: Spec = $spec;

            fn unpack(self) -> Value {
                $unpack(self.0)
            }

            fn pack(fitted: Fitted<Self>) -> Self {
                Self($pack(fitted.value()))
            }
        }

        impl FixedWidth for $type {
            type Bits = u8;
            const LAYOUT: Layout = Layout::from_masks(0, 0, 0xff);

            fn from_bits(bits: u8) -> Self {
                Self(bits)
            }

            fn to_bits(self) -> u8 {
                self.0
            }
        }
    };
}

/// Four bits of exponent and four of fraction, with no sign. The top pattern is NaN, and the one
/// before it infinity.
const UNSIGNED: Spec = Spec::binary("ue4m4", 5, -4..=10)
    .with_subnormals()
    .with_specials(&[Special::Infinity, Special::Nan]);

fn unpack_unsigned(bits: u8) -> Value {
    match (bits >> 4, u128::from(bits & 0xf)) {
        (15, 15) => Value::NAN,
        (15, 14) => Value::Infinity { negative: false },
        (0, fraction) => Value::binary(false, fraction, -4),
        (biased, fraction) => Value::binary(false, 16 + fraction, i32::from(biased) - 5),
    }
}

fn pack_unsigned(value: Value) -> u8 {
    match value {
        Value::Finite(x) => 16 * (x.exponent() + 4) as u8 + x.significand() as u8,
        Value::Infinity { .. } => 0xfe,
        _ => 0xff,
    }
}

byte_format!(
    Unsigned, spec: UNSIGNED.without_sign().with_reserved_top(2),
    unpack: unpack_unsigned, pack: pack_unsigned
);
byte_format!(
    ClaimsASign, spec: UNSIGNED.with_reserved_top(2), unpack: unpack_unsigned, pack: pack_unsigned
);
byte_format!(
    ClaimsItsTop, spec: UNSIGNED.without_sign(), unpack: unpack_unsigned, pack: pack_unsigned
);
byte_format!(
    HidesANumber, spec: UNSIGNED.without_sign().with_reserved_top(3),
    unpack: unpack_unsigned, pack: pack_unsigned
);

// Tenths, as five bits of m times 2 to a 3-bit E.
byte_format!(
    Tenths, spec: Spec::binary("tenths", 5, 0..=7).without_sign().with_decimal_scale(-1),
    unpack: |bits: u8| Value::decimal(false, u128::from(bits % 32) << (bits / 32), -1),
    pack: |value| {
        let Value::Finite(x) = value else { unreachable!() };
        let exponent = (0..8).find(|exponent| x.significand() >> exponent < 32).unwrap();
        32 * exponent + (x.significand() >> exponent) as u8
    }
);

// Unsigned, with nothing between zero and 128.
byte_format!(
    Gapped, spec: Spec::binary("gapped", 7, 1..=2).without_sign(),
    unpack: |bits: u8| Value::binary(false, (bits % 128).into(), 1 + i32::from(bits / 128)),
    pack: |value| {
        let Value::Finite(x) = value else { unreachable!() };
        128 * (x.exponent() - 1) as u8 + x.significand() as u8
    }
);

fn read<F: FloatFormat>(text: &str, options: Options) -> Result<(String, Status), ErrorKind> {
    let rounded = parse_with::<F>(text, options).map_err(|error| error.kind())?;
    Ok((AnyFloat::from(rounded.value).to_string(), rounded.status))
}

fn gives(text: &str, status: Status) -> Result<(String, Status), ErrorKind> {
    Ok((text.into(), status))
}

const PLAIN: Options = Options::new();

#[test]
fn a_negative_overflows_an_unsigned_format_unless_it_rounds_to_zero() {
    fn check<F: FloatFormat>() {
        assert_eq!(read::<F>("-300", PLAIN), Err(ErrorKind::Overflow));
        assert_eq!(read::<F>("-inf", PLAIN), Err(ErrorKind::Infinity));
        assert_eq!(read::<F>("-300", PLAIN.saturate(true)), gives("0", Status::Overflowed));
        assert_eq!(read::<F>("-0", PLAIN), gives("0", Status::Exact));
        assert_eq!(read::<F>("-0.01", PLAIN), gives("0", Status::Underflowed));
        assert_eq!(read::<F>("-0.01", PLAIN.rounding(Rounding::Down)), Err(ErrorKind::Overflow));
        assert_eq!(F::SPEC.min().to_string().parse(), Ok(0.0));
    }
    check::<Unsigned>();
    check::<Tenths>();
    check::<Gapped>();
    assert_eq!(read::<Unsigned>("-3", PLAIN), Err(ErrorKind::Overflow));
}

#[test]
fn no_number_rounds_to_a_reserved_significand() {
    assert_eq!(read::<Unsigned>("29696", PLAIN), gives("29696", Status::Exact));
    assert_eq!(read::<Unsigned>("30720", PLAIN), gives("inf", Status::Overflowed));
    assert_eq!(read::<Unsigned>("31744", PLAIN), gives("inf", Status::Overflowed));
}

#[test]
fn a_decimal_scale_rounds_the_count_once() {
    assert_eq!(read::<Tenths>("3.1", PLAIN), gives("3.1", Status::Exact));
    assert_eq!(read::<Tenths>("3.49", PLAIN), gives("3.4", Status::Rounded));
    assert_eq!(
        read::<Tenths>("1e999999", PLAIN.saturate(true)),
        gives("396.8", Status::Overflowed)
    );
    assert_eq!(AnyFloat::from(Tenths(32 + 16)).next_up().unwrap().to_string(), "3.4");
}

#[test]
fn check_format_passes_a_true_spec_and_names_the_fault_in_a_false_one() {
    assert_eq!([check_format::<Unsigned>(), check_format::<Tenths>()], [Ok(()); 2]);
    assert_eq!(check_format::<Gapped>(), Ok(()));

    let message = |result: Result<(), Mismatch>| result.unwrap_err().to_string();
    assert_eq!(
        message(check_format::<ClaimsASign>()),
        "-inf is packed as 0xfe, which unpacks as inf"
    );
    assert_eq!(
        message(check_format::<ClaimsItsTop>()),
        "30720 is packed as 0xfe, which unpacks as inf"
    );
    assert_eq!(
        message(check_format::<HidesANumber>()),
        "0xfd unpacks as 29696, which the format's Spec does not have"
    );
}
