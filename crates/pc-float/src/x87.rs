//! x87 extended precision has a sign, a 15-bit exponent E and a 64-bit significand m. The value is
//! m × 2^(E-16446).
//!
//! It follows IEEE 754, except that the top bit of m, called J, is stored and so can be wrong. If J
//! is set when E is 0, the pattern is read as the hardware reads it. If J is clear at any other E,
//! the pattern is invalid.

use codec_core::{F128, Fitted, FloatFormat, Layout, Nan, Spec, Special, Value};

const SIGN: u16 = 0x8000;
/// The E of infinities and NaNs.
const TOP: u16 = 0x7fff;
/// The difference between E and the exponent of m's last bit.
const OFFSET: i32 = 16383 + 63;
const J: u64 = 1 << 63;
const QUIET: u64 = 1 << 62;

#[inline]
const fn spec(name: &'static str) -> Spec {
    use Special::*;
    Spec::binary(name, u64::BITS, 1 - OFFSET..=TOP as i32 - 1 - OFFSET)
        .with_subnormals()
        .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan, Invalid])
        .with_nan_payload(QUIET as u128 - 1)
}

/// The value of a pattern, given its sign and E, and its m.
#[inline(always)]
fn unpack(head: u64, m: u64) -> Value {
    let (negative, biased) = (head & u64::from(SIGN) != 0, head & u64::from(TOP));
    if (biased != 0) & (m & J == 0) {
        Value::Invalid
    } else if biased != TOP.into() {
        Value::binary(negative, m.into(), biased.max(1) as i32 - OFFSET)
    } else if m == J {
        Value::Infinity { negative }
    } else {
        Value::Nan(Nan::new(negative, m & QUIET == 0, (m & (QUIET - 1)).into()))
    }
}

#[inline(always)]
fn pack(value: Value) -> (u16, u64) {
    let (biased, m) = match value {
        Value::Finite(x) => {
            let m = x.significand() as u64;
            (if m & J == 0 { 0 } else { (x.exponent() + OFFSET) as u16 }, m)
        }
        Value::Nan(nan) => {
            (TOP, J | if nan.is_signalling() { 0 } else { QUIET } | nan.payload() as u64)
        }
        _ => (TOP, J),
    };
    (if value.is_sign_negative() { SIGN | biased } else { biased }, m)
}

/// Reads the sign and E, and m, from the end of big-endian bytes.
#[inline(always)]
const fn split<const N: usize>(bytes: [u8; N]) -> (u64, u64) {
    let mut wide = [0; 16];
    wide.split_at_mut(16 - N).1.copy_from_slice(&bytes);
    let wide = u128::from_be_bytes(wide);
    ((wide >> u64::BITS) as u64, wide as u64)
}

/// The inverse of [`split`], with zeros for padding.
#[inline(always)]
const fn join<const N: usize>(head: u16, m: u64) -> [u8; N] {
    let wide = (head as u128) << u64::BITS | m as u128;
    let mut bytes = [0; N];
    bytes.copy_from_slice(wide.to_be_bytes().split_at(16 - N).1);
    bytes
}

macro_rules! x87_format {
    ($(#[$doc:meta])* $type:ident, name: $name:literal, bytes: $bytes:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $type([u8; $bytes]);

        impl $type {
            /// Positive infinity.
            pub const INFINITY: Self = Self(join(TOP, J));
            /// Negative infinity.
            pub const NEG_INFINITY: Self = Self(join(SIGN | TOP, J));
            /// The quiet NaN with no payload.
            pub const NAN: Self = Self(join(TOP, J | QUIET));
        }

        impl FloatFormat for $type {
            const SPEC: Spec = spec($name);

            #[inline(always)]
            fn unpack(self) -> Value {
                let (head, m) = split(self.0);
                unpack(head, m)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let (head, m) = pack(fitted.value());
                Self(join(head, m))
            }
        }

        codec_core::impl_newtype!(
            $type, bits: [u8; $bytes],
            max: join(TOP - 1, u64::MAX),
            min: join(SIGN | (TOP - 1), u64::MAX),
            min_positive: join(1, J)
        );
        codec_core::impl_fixed_width!($type, bits: [u8; $bytes], layout: Layout::new(TOP.count_ones(), u64::BITS));
        codec_core::impl_float!($type);
        codec_core::impl_from!(f32 => $type, f64 => $type, $type => F128);
        codec_core::impl_try_from!($type => f32, $type => f64, F128 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

x87_format! {
    /// The x87's double extended precision, as Intel's manuals define it, in ten bytes: a sign, a
    /// 15-bit exponent and a 64-bit significand whose top bit is stored.
    ///
    /// In `LittleEndian` order it is Delphi's `Extended`, and in `BigEndian` order it is the sample
    /// rate of an AIFF file. A pattern that the hardware rejects is [invalid](Value::Invalid).
    ///
    /// ```
    /// use pc_float::F80;
    ///
    /// assert_eq!(F80::from(1.0).to_bits(), [0x3f, 0xff, 0x80, 0, 0, 0, 0, 0, 0, 0]);
    /// assert!(F80::from_bits([0x3f, 0xff, 0x40, 0, 0, 0, 0, 0, 0, 0]).is_nan());
    /// ```
    F80, name: "f80", bytes: 10
}

x87_format! {
    /// C's `long double` on 32-bit x86: a `LittleEndian` [`F80`] and then two bytes of padding, which
    /// are ignored, and written as zeros.
    ///
    /// ```
    /// use pc_float::{F80x12, prelude::*};
    ///
    /// let bytes = [0, 0, 0, 0, 0, 0, 0, 0x80, 0xff, 0x3f, 0xa5, 0xa5];
    /// assert_eq!(F80x12::from_bytes::<LittleEndian>(bytes).to_f64(), 1.0);
    /// ```
    F80x12, name: "f80x12", bytes: 12
}

x87_format! {
    /// C's `long double` and NumPy's `longdouble` on x86-64: as [`F80x12`], with six bytes of padding.
    /// NumPy also calls it `float128`, but it is not [`F128`].
    ///
    /// ```
    /// use pc_float::F80x16;
    ///
    /// assert_eq!("1e4000".parse::<F80x16>()?.to_f64(), f64::INFINITY);
    /// # Ok::<(), pc_float::Error>(())
    /// ```
    F80x16, name: "f80x16", bytes: 16
}

codec_core::impl_from!(F80x12 => F80, F80x16 => F80, F80 => F80x12, F80 => F80x16);
