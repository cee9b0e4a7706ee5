//! The well-log formats. Each is a two's-complement mantissa times a power of two.
//!
//! Encoders use the smallest exponent at which the magnitude fits, so a number and its negative
//! have the same exponent. They write zero as all zero bits.

use codec_core::{F128, Fitted, FloatFormat, Layout, Spec, Value};

/// Implements a format whose `split` and `join` convert between its bits and a mantissa with the
/// exponent of its last bit.
macro_rules! log_format {
    (
        $type:ident($bits:ty), name: $name:literal, digits: $digits:literal,
        exponents: $low:literal..=$high:literal, layout: $layout:expr
    ) => {
        impl $type {
            #[inline(always)]
            const fn of((mantissa, exponent): (i32, i32)) -> Self {
                Self(if mantissa == 0 { 0 } else { Self::join(mantissa, exponent) })
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = Spec::binary($name, $digits, $low..=$high).with_twos_complement();
            const MANTISSA: Option<fn(Self) -> i32> = Some(|x| x.split().0);

            #[inline(always)]
            fn unpack(self) -> Value {
                let (mantissa, exponent) = self.split();
                Value::binary(mantissa < 0, mantissa.unsigned_abs().into(), exponent)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                let Value::Finite(x) = fitted.value() else { return Self(0) };
                let sign = if x.is_sign_negative() { -1 } else { 1 };
                Self::of(((x.significand() as i32).wrapping_mul(sign), x.exponent()))
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::join(!(-1 << $digits), $high),
            min: Self::join(-1 << $digits, $high),
            min_positive: Self::join(1, $low)
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: $layout);
        codec_core::impl_float!($type);
        codec_core::impl_try_from!(f32 => $type, f64 => $type, F128 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

/// FSHORT of API RP66 version 1, which is also code 49 of Schlumberger's LIS79. It has a 12-bit
/// mantissa m and then a 4-bit unsigned exponent E. Its value is m × 2^(E-11). It is not IEEE half.
///
/// ```
/// use well_log::Fshort;
///
/// assert_eq!(f32::from(Fshort::from_bits(0x4c88)), 153.0);
/// ```
#[derive(Clone, Copy)]
pub struct Fshort(u16);

impl Fshort {
    #[inline(always)]
    const fn split(self) -> (i32, i32) {
        (self.0 as i16 as i32 >> 4, (self.0 & 0xf) as i32 - 11)
    }

    #[inline(always)]
    const fn join(mantissa: i32, exponent: i32) -> u16 {
        (mantissa << 4 | (exponent + 11)) as u16
    }
}

log_format!(
    Fshort(u16), name: "fshort", digits: 11, exponents: -11..=4,
    layout: Layout::from_masks(0x8000, 0x000f, 0x7ff0)
);

/// LIS79 code 50, which has a 16-bit signed exponent E and then a 16-bit mantissa m. Its value is
/// m × 2^(E-15), so its range exceeds that of `f64`.
///
/// ```
/// use well_log::Lis50;
///
/// assert_eq!(Lis50::from_f64(-153.0)?.to_bits(), 0x0008_b380);
/// assert_eq!(Lis50::MAX.to_f64(), f64::INFINITY);
/// # Ok::<(), well_log::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Lis50(u32);

impl Lis50 {
    #[inline(always)]
    const fn split(self) -> (i32, i32) {
        (self.0 as i16 as i32, (self.0 as i32 >> 16) - 15)
    }

    #[inline(always)]
    const fn join(mantissa: i32, exponent: i32) -> u32 {
        ((exponent + 15) << 16 | mantissa & 0xffff) as u32
    }
}

log_format!(
    Lis50(u32), name: "lis50", digits: 15, exponents: -32783..=32752,
    layout: Layout::from_masks(0x8000, 0xffff_0000, 0x7fff)
);

/// LIS79 code 68, which has a sign S, an 8-bit exponent E and a 23-bit fraction F. With M = F/2^23
/// - S, its value is M × 2^(E-128) if S is 0, and M × 2^(127-E) if S is 1.
///
/// ```
/// use well_log::Lis68;
///
/// assert_eq!(Lis68::from_bits(0xba83_1800).to_f32(), -999.25);
/// assert_eq!(Lis68::from_bits(0xbf80_0000).to_f32(), -1.0);
/// ```
#[derive(Clone, Copy)]
pub struct Lis68(u32);

impl Lis68 {
    /// The difference between the exponent field and the exponent of the fraction's last bit. It is
    /// the bias plus the length of the fraction.
    const OFFSET: i32 = 128 + 23;

    #[inline(always)]
    const fn split(self) -> (i32, i32) {
        let (bits, sign) = (self.0 as i32, self.0 as i32 >> 31);
        // The sign and the fraction are one signed number, with the exponent in the middle.
        let mantissa = (bits & i32::MIN | bits << 8 & i32::MAX) >> 8;
        (mantissa, ((bits ^ sign) >> 23 & 0xff) - Self::OFFSET)
    }

    #[inline(always)]
    const fn join(mantissa: i32, exponent: i32) -> u32 {
        // A negative mantissa's sign bits overlap the exponent field, and so complement it.
        (mantissa ^ (exponent + Self::OFFSET) << 23) as u32
    }
}

log_format!(
    Lis68(u32), name: "lis68", digits: 23, exponents: -151..=104,
    layout: Layout::new(8, 23)
);

/// LIS79 code 70, a fixed-point number whose value is a 32-bit integer divided by 65,536.
///
/// ```
/// use well_log::Lis70;
///
/// assert_eq!(f64::from(Lis70::from_bits(0xff66_c000)), -153.25);
/// ```
#[derive(Clone, Copy)]
pub struct Lis70(u32);

impl Lis70 {
    #[inline(always)]
    const fn split(self) -> (i32, i32) {
        (self.0 as i32, -16)
    }

    #[inline(always)]
    const fn join(mantissa: i32, _: i32) -> u32 {
        mantissa as u32
    }
}

log_format!(
    Lis70(u32), name: "lis70", digits: 31, exponents: -16..=-16,
    layout: Layout::new(0, 31)
);

codec_core::impl_from!(
    Fshort => f32, Fshort => f64, Lis68 => f64, Lis70 => f64,
    Fshort => F128, Lis68 => F128, Lis70 => F128,
    Fshort => Lis50, Fshort => Lis68, Fshort => Lis70
);
codec_core::impl_try_from!(
    Lis50 => f32, Lis68 => f32, Lis70 => f32, Lis50 => f64, Lis50 => F128,
    Lis50 => Fshort, Lis68 => Fshort, Lis70 => Fshort, Lis68 => Lis50, Lis70 => Lis50,
    Lis50 => Lis68, Lis70 => Lis68, Lis50 => Lis70, Lis68 => Lis70
);
