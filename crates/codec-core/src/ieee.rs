//! IEEE 754 binary: `f32`, `f64`, a storage-only `F128`, and what the narrower ones share.

use crate::kernel::{Cast, Kernels, identity, narrow, widen};
use crate::{Fitted, FixedWidth, FloatFormat, Layout, Nan, Spec, Special, Value};

/// The facts of the IEEE binary format with fields of these widths.
pub(crate) const fn ieee_spec(name: &'static str, exponent_bits: u32, fraction_bits: u32) -> Spec {
    use Special::*;
    let bias = (1 << (exponent_bits - 1)) - 1;
    let exponents = 1 - bias - fraction_bits as i32..=bias - fraction_bits as i32;
    Spec::binary(name, fraction_bits + 1, exponents)
        .with_subnormals()
        .with_specials(&[NegativeZero, Infinity, Nan, SignallingNan])
        .with_nan_payload((1 << (fraction_bits - 1)) - 1)
}

/// The value of an IEEE binary format's bits.
#[inline(always)]
pub(crate) fn unpack_ieee<F: FixedWidth<Bits: Into<u128>>>(value: F) -> Value {
    let (bits, layout) = (value.to_bits().into(), F::LAYOUT);
    let (negative, fraction) = (bits & layout.sign_mask() != 0, bits & layout.fraction_mask());
    let fraction_bits = F::SPEC.digits - 1;
    if bits & layout.exponent_mask() != layout.exponent_mask() {
        let biased = ((bits & layout.exponent_mask()) >> fraction_bits) as i32;
        let significand = fraction | u128::from(biased != 0) << fraction_bits;
        Value::binary(negative, significand, F::SPEC.min_exponent + biased.max(1) - 1)
    } else if fraction == 0 {
        Value::Infinity { negative }
    } else {
        let quiet = 1 << (fraction_bits - 1);
        Value::Nan(Nan::new(negative, fraction < quiet, fraction & !quiet))
    }
}

/// The bits of a value in an IEEE binary format.
#[inline(always)]
pub(crate) fn pack_ieee<F: FixedWidth>(fitted: Fitted<F>) -> F {
    let (value, layout) = (fitted.value(), F::LAYOUT);
    let fraction_bits = F::SPEC.digits - 1;
    let magnitude = match value {
        // The hidden bit carries into the exponent, which makes up for its starting at 1.
        Value::Finite(x) => {
            (u128::from(x.exponent.abs_diff(F::SPEC.min_exponent)) << fraction_bits) + x.significand
        }
        Value::Nan(nan) => {
            layout.exponent_mask()
                | u128::from(!nan.signalling) << (fraction_bits - 1)
                | nan.payload
        }
        _ => layout.exponent_mask(),
    };
    let sign = u128::from(value.is_sign_negative()) * layout.sign_mask();
    F::from_bits(crate::Bits::from_wide(sign | magnitude))
}

/// `f32` or `f64`: what slices are decoded into and encoded from. It is sealed.
///
/// ```
/// use codec_core::{BigEndian, Decode, Error, Native};
///
/// fn read_trace<N: Native>(bytes: &[u8]) -> Result<Vec<N>, Error> {
///     let mut samples = vec![N::default(); bytes.len() / 4];
///     f32::decode_slice::<BigEndian>(bytes, &mut samples)?;
///     Ok(samples)
/// }
/// assert_eq!(read_trace::<f64>(&[0x40, 0, 0, 0])?, [2.0]);
/// # Ok::<(), Error>(())
/// ```
pub trait Native: FixedWidth + Default + sealed::Sealed {}

mod sealed {
    pub trait Sealed: bytemuck::Pod {
        #[doc(hidden)]
        const NOT_A_NUMBER: Self;
    }
}

macro_rules! impl_ieee {
    ($type:ty, $name:literal, $bits:ty, $exponent:literal + $fraction:literal, $kernels:expr) => {
        impl FloatFormat for $type {
            const SPEC: Spec = crate::ieee::ieee_spec($name, $exponent, $fraction);
            const KERNELS: Kernels<Self> = $kernels;

            #[inline(always)]
            fn unpack(self) -> Value {
                crate::ieee::unpack_ieee(self)
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                crate::ieee::pack_ieee(fitted)
            }
        }

        crate::impl_fixed_width!($type, $bits, Layout::new($exponent, $fraction));
    };
}

#[cfg(feature = "half")]
pub(crate) use impl_ieee;

impl_ieee!(f32, "f32", u32, 8 + 23, Kernels::native(Cast::F32(|x| x, |x| x), identity, widen));
impl_ieee!(f64, "f64", u64, 11 + 52, Kernels::native(Cast::F64(|x| x, |x| x), narrow, identity));
impl_ieee!(F128, "f128", u128, 15 + 112, Kernels::NONE);

impl Native for f32 {}
impl Native for f64 {}

impl sealed::Sealed for f32 {
    const NOT_A_NUMBER: Self = Self::NAN;
}

impl sealed::Sealed for f64 {
    const NOT_A_NUMBER: Self = Self::NAN;
}

/// IEEE 754 quadruple precision, for storage only: the IEEE home for VAX H and IBM extended.
///
/// ```
/// use codec_core::F128;
///
/// let tenth: F128 = "0.1".parse()?;
/// assert_eq!(tenth.to_bits(), 0x3ffb_9999_9999_9999_9999_9999_9999_999a);
/// assert!(tenth < F128::from(0.1f64));
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct F128(u128);

impl F128 {
    /// Positive infinity.
    pub const INFINITY: Self = Self(0x7fff << 112);
    /// Negative infinity.
    pub const NEG_INFINITY: Self = Self(0xffff << 112);
    /// The quiet NaN with no payload.
    pub const NAN: Self = Self(0x7fff8 << 108);
}

crate::impl_bits!(F128, u128, max: (0x7fff << 112) - 1, min: !(1 << 112), min_positive: 1 << 112);
crate::impl_float!(F128);
crate::impl_from!(f32 => F128, f64 => F128);
crate::impl_try_from!(F128 => f32, F128 => f64);
#[cfg(feature = "serde")]
crate::impl_serde!(F128);
