//! The type in a program that holds every value of a format.

use crate::{Codec, Decode, FloatFormat, NativeEndian, Radix, Spec, Value};

/// The narrowest common type from which every number of a format can be written back unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the primitive types explain themselves")]
pub enum Natural {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
    /// No primitive type holds the numbers, so they go through text into a decimal type.
    Decimal,
    /// The field is text.
    Text,
}

const INTEGERS: [(Natural, &Spec); 8] = [
    (Natural::U8, &u8::SPEC),
    (Natural::I8, &i8::SPEC),
    (Natural::U16, &u16::SPEC),
    (Natural::I16, &i16::SPEC),
    (Natural::U32, &u32::SPEC),
    (Natural::I32, &i32::SPEC),
    (Natural::U64, &u64::SPEC),
    (Natural::I64, &i64::SPEC),
];
const FLOATS: [(Natural, &Spec); 2] = [(Natural::F32, &f32::SPEC), (Natural::F64, &f64::SPEC)];

/// Up to this many bits, the nearest `f64` to a scaled number is near enough to write it back.
const MOST_SCALED_BITS: u32 = 48;

impl Natural {
    /// The type for `format`. With an absent value it must hold NaN, so it is not an integer.
    pub fn of(format: &Codec, has_absent: bool) -> Self {
        let spec = format.spec();
        if format.has_scale() {
            let is_short = spec.radix() == Radix::Binary && spec.digits() <= MOST_SCALED_BITS;
            return if is_short { Self::F64 } else { Self::Decimal };
        }
        let takes_integers = !has_absent && spec.specials().is_empty();
        let mut types = INTEGERS.iter().filter(|_| takes_integers).chain(&FLOATS);
        types.find(|(_, wide)| holds(wide, spec)).map_or(Self::Decimal, |&(natural, _)| natural)
    }

    /// The name of the type as a format, such as `i32`, or else `decimal` or `text`.
    pub fn name(self) -> &'static str {
        match INTEGERS.iter().chain(&FLOATS).find(|(natural, _)| *natural == self) {
            Some((_, spec)) => spec.name(),
            None if self == Self::Text => "text",
            None => "decimal",
        }
    }

    /// The codec of a primitive type, in the host's byte order.
    #[inline]
    pub fn codec(self) -> Option<Codec> {
        Some(match self {
            Self::I8 => i8::codec::<NativeEndian>(),
            Self::U8 => u8::codec::<NativeEndian>(),
            Self::I16 => i16::codec::<NativeEndian>(),
            Self::U16 => u16::codec::<NativeEndian>(),
            Self::I32 => i32::codec::<NativeEndian>(),
            Self::U32 => u32::codec::<NativeEndian>(),
            Self::I64 => i64::codec::<NativeEndian>(),
            Self::U64 => u64::codec::<NativeEndian>(),
            Self::F32 => f32::codec::<NativeEndian>(),
            Self::F64 => f64::codec::<NativeEndian>(),
            Self::Decimal | Self::Text => return None,
        })
    }
}

/// Whether a format has only whole numbers, one apart.
pub fn is_integer(format: &Spec) -> bool {
    format.exponents() == (0..=0)
}

/// Whether the binary format `wide` has every number of `narrow`.
fn holds(wide: &Spec, narrow: &Spec) -> bool {
    narrow.radix() == Radix::Binary
        && narrow.digits() <= wide.digits()
        && narrow.exponents().start() >= wide.exponents().start()
        && (is_integer(narrow) || !is_integer(wide))
        && (wide.min().is_sign_negative() || !narrow.min().is_sign_negative())
        && bit_length(narrow.max()).max(bit_length(narrow.min()))
            <= bit_length(wide.max()).max(bit_length(wide.min()))
}

/// The power of two just above the magnitude of a binary number.
fn bit_length(value: Value) -> Option<i64> {
    let Value::Finite(x) = value else { return None };
    Some(i64::from(x.significand().checked_ilog2()?) + 1 + i64::from(x.exponent()))
}
