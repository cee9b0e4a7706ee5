//! SFLOAT and FLOAT of ISO/IEEE 11073-20601. The value is mantissa × 10^exponent, where both are
//! two's complement and the exponent is in the top bits. At exponent 0, the five mantissas furthest
//! from zero are special values.

use codec_core::{
    Error, ErrorKind, Fitted, FloatFormat, Layout, Options, Precision, Rounding, Spec, Special,
    Value, convert_with, internal,
};

use crate::{DataAbsentReason, FhirDecimal, Reading, fhir};

const fn spec(name: &'static str, exponent_bits: u32, top: i32) -> Spec {
    use Special::*;
    let reach = 1 << (exponent_bits - 1);
    // Infinity and NaN take the two largest mantissas.
    let top_at_exponent_zero = top - 2;
    Spec::decimal(name, top as u128, -reach..=reach - 1)
        .with_twos_complement()
        .with_specials(&[Infinity, Nan, NRes, Reserved])
        .with_default_rounding(Rounding::NearestAway)
        .of_sensor_readings(top_at_exponent_zero as u128)
}

macro_rules! medfloat {
    (
        $(#[$doc:meta])*
        struct $type:ident($bits:ty);
        name: $name:literal,
        signed: $signed:ty,
        exponent_bits: $exponent_bits:literal,
        mantissa_bits: $mantissa_bits:literal,
    ) => {
        $(#[$doc])*
        ///
        /// Bluetooth GATT is `LittleEndian`, and IEEE 11073's own MDER encoding is `BigEndian`.
        ///
        /// The exponent shows the sensor's precision, so 2, 2.0 and 2.00 are equal but are not the
        /// [same reading](Self::same_reading). `Display` and `FromStr` keep the precision, and
        /// `{:#}` prints the mantissa and the exponent, as in `200e-2`.
        #[derive(Clone, Copy)]
        pub struct $type($bits);

        impl $type {
            /// Positive infinity.
            pub const INFINITY: Self = Self::join(Self::TOP - 1, 0);
            /// Negative infinity.
            pub const NEG_INFINITY: Self = Self::join(1 - Self::TOP, 0);
            /// Not a number: the sensor has no reading.
            pub const NAN: Self = Self::join(Self::TOP, 0);
            /// Not at this resolution: the reading does not fit.
            pub const NRES: Self = Self::join(!Self::TOP, 0);
            /// Reserved for future use, printed `RFU`.
            pub const RESERVED: Self = Self::join(-Self::TOP, 0);

            /// The largest mantissa.
            const TOP: i32 = (1 << ($mantissa_bits - 1)) - 1;

            /// The number `mantissa` × 10^`exponent`.
            ///
            /// # Errors
            /// [`ErrorKind::ExponentOutOfRange`] if the exponent does not fit, and
            /// [`ErrorKind::Overflow`] if the mantissa does not, or would make a special.
            #[inline]
            pub const fn new(mantissa: i32, exponent: i8) -> Result<Self, Error> {
                let joined = Self::join(mantissa, exponent as i32);
                let kind = match joined.reading() {
                    _ if joined.split().1 != exponent as i32 => ErrorKind::ExponentOutOfRange,
                    Reading::Number { mantissa: kept, .. } if kept == mantissa => return Ok(joined),
                    _ => ErrorKind::Overflow,
                };
                Err(Error::new(kind, &Self::SPEC))
            }

            /// The nearest value to an `f32` at this exponent, or NRes if that does not fit.
            ///
            /// # Errors
            /// If the format lacks the exponent.
            #[inline]
            pub fn from_f32_fixed(value: f32, exponent: i8) -> Result<Self, Error> {
                Ok(convert_with(value, fixed(exponent))?.value)
            }

            /// The nearest value to an `f64` at this exponent, or NRes if that does not fit.
            ///
            /// # Errors
            /// If the format lacks the exponent.
            #[inline]
            pub fn from_f64_fixed(value: f64, exponent: i8) -> Result<Self, Error> {
                Ok(convert_with(value, fixed(exponent))?.value)
            }

            /// The nearest value to `count` × 10^`exponent`, or NRes if that is out of range. The
            /// exponent is kept if the mantissa has room.
            #[inline]
            pub fn from_fixed_point(count: i32, exponent: i8) -> Self {
                internal::from_fixed_point(count, exponent)
            }

            /// The value as a count of 10^`exponent`, rounded to nearest with ties away from zero.
            ///
            /// # Errors
            /// If this is a special value, or the count does not fit in an `i32`.
            #[inline]
            pub fn to_fixed_point(self, exponent: i8) -> Result<i32, Error> {
                internal::to_fixed_point(self, exponent)
            }

            /// The number, or which special this is.
            #[inline]
            pub const fn reading(self) -> Reading {
                Reading::of(self.value())
            }

            /// The mantissa, unless this is a special.
            #[inline]
            pub const fn mantissa(self) -> Option<i32> {
                if let Reading::Number { mantissa, .. } = self.reading() { Some(mantissa) } else { None }
            }

            /// The exponent, unless this is a special.
            #[inline]
            pub const fn exponent(self) -> Option<i8> {
                if let Reading::Number { exponent, .. } = self.reading() { Some(exponent) } else { None }
            }

            /// Whether this is [`INFINITY`](Self::INFINITY).
            #[inline]
            pub const fn is_positive_infinity(self) -> bool {
                self.same_reading(Self::INFINITY)
            }

            /// Whether this is [`NEG_INFINITY`](Self::NEG_INFINITY).
            #[inline]
            pub const fn is_negative_infinity(self) -> bool {
                self.same_reading(Self::NEG_INFINITY)
            }

            /// Whether this is [`NAN`](Self::NAN) itself. [`is_nan`](Self::is_nan) is also true of
            /// NRes and the reserved value.
            #[inline]
            pub const fn is_plain_nan(self) -> bool {
                self.same_reading(Self::NAN)
            }

            /// Whether this is [`NRES`](Self::NRES).
            #[inline]
            pub const fn is_nres(self) -> bool {
                self.same_reading(Self::NRES)
            }

            /// Whether this is [`RESERVED`](Self::RESERVED).
            #[inline]
            pub const fn is_reserved(self) -> bool {
                self.same_reading(Self::RESERVED)
            }

            /// Whether both are the same number at the same precision, or the same special.
            #[inline]
            pub const fn same_reading(self, other: Self) -> bool {
                self.0 == other.0
            }

            /// Multiplies the value by 10^`power`, exactly. For example, 5 converts kg/L to mg/dL,
            /// and 3 converts mol/L to mmol/L. The mantissa is kept if the new exponent is in
            /// range. A special value is unchanged.
            ///
            /// # Errors
            /// [`ErrorKind::Inexact`] if the format does not hold the product.
            #[inline]
            pub fn scale_by_power_of_ten(self, power: i32) -> Result<Self, Error> {
                let Value::Finite(x) = self.unpack() else { return Ok(self) };
                let exponent = x.exponent().saturating_add(power);
                let scaled = Value::decimal(x.is_sign_negative(), x.significand(), exponent);
                Ok(Self::from_value(scaled, Options::new().strict(true))?.value)
            }

            /// The value of an HL7 FHIR quantity, with its precision kept.
            ///
            /// # Errors
            /// For a special, the `dataAbsentReason` to send in place of a value.
            #[inline]
            pub fn to_fhir(self) -> Result<FhirDecimal, DataAbsentReason> {
                fhir::of(self.reading())
            }

            #[inline(always)]
            const fn join(mantissa: i32, exponent: i32) -> Self {
                Self((exponent << $mantissa_bits | mantissa & ((1 << $mantissa_bits) - 1)) as $bits)
            }

            #[inline(always)]
            const fn split(self) -> (i32, i32) {
                let bits = self.0 as $signed;
                ((bits << $exponent_bits >> $exponent_bits) as i32, (bits >> $mantissa_bits) as i32)
            }

            /// Uses only comparisons of 32-bit integers, so that the compiler can vectorise a loop
            /// over it.
            #[inline(always)]
            const fn value(self) -> Value {
                let (mantissa, exponent) = self.split();
                // The five special patterns are consecutive.
                if self.0 < Self::INFINITY.0 || self.0 > Self::NEG_INFINITY.0 {
                    Value::decimal(mantissa < 0, mantissa.unsigned_abs() as u128, exponent)
                } else if mantissa.abs() == Self::TOP - 1 {
                    Value::Infinity { negative: mantissa < 0 }
                } else if self.is_plain_nan() {
                    Value::NAN
                } else if self.is_nres() {
                    Value::NRes
                } else {
                    Value::Reserved
                }
            }
        }

        impl FloatFormat for $type {
            const SPEC: Spec = spec($name, $exponent_bits, Self::TOP);
            const MANTISSA: Option<fn(Self) -> i32> = Some(|x| x.split().0);
            const SHORT_DECIMAL: Option<codec_core::internal::SplitDecimal<Self>> = Some(|x| {
                (x.split().0, x.split().1, (Self::INFINITY.0..=Self::NEG_INFINITY.0).contains(&x.0))
            });

            #[inline(always)]
            fn unpack(self) -> Value {
                self.value()
            }

            #[inline(always)]
            fn pack(fitted: Fitted<Self>) -> Self {
                match fitted.value() {
                    Value::Finite(x) => {
                        let sign = if x.is_sign_negative() { -1 } else { 1 };
                        Self::join(sign * x.significand() as i32, x.exponent())
                    }
                    Value::Infinity { negative: false } => Self::INFINITY,
                    Value::Infinity { negative: true } => Self::NEG_INFINITY,
                    Value::NRes => Self::NRES,
                    Value::Reserved => Self::RESERVED,
                    _ => Self::NAN,
                }
            }
        }

        codec_core::impl_newtype!(
            $type, bits: $bits,
            max: Self::join(Self::TOP, *Self::SPEC.exponents().end()).0,
            min: Self::join(!Self::TOP, *Self::SPEC.exponents().end()).0,
            min_positive: Self::join(1, *Self::SPEC.exponents().start()).0
        );
        codec_core::impl_fixed_width!($type, bits: $bits, layout: {
            let sign = 1 << ($mantissa_bits - 1);
            let exponent = ((1 << $exponent_bits) - 1) << $mantissa_bits;
            Layout::from_masks(sign, exponent, sign - 1)
        });
        codec_core::impl_float!($type);

        /// Fails if the value would change. The precision is kept where the mantissa has room.
        impl TryFrom<FhirDecimal> for $type {
            type Error = Error;

            #[inline]
            fn try_from(decimal: FhirDecimal) -> Result<Self, Error> {
                Ok(Self::from_value(decimal, Options::new().strict(true))?.value)
            }
        }

        codec_core::impl_try_from!($type => f32, $type => f64, f32 => $type, f64 => $type);
        #[cfg(feature = "serde")]
        codec_core::impl_serde!($type);
    };
}

#[inline]
fn fixed(exponent: i8) -> Options {
    Options::new().precision(Precision::Fixed(exponent.into()))
}

medfloat! {
    /// SFLOAT of ISO/IEEE 11073-20601, Bluetooth's medfloat16: a 4-bit exponent and a 12-bit
    /// mantissa. Blood pressure, glucose and pulse oximetry use it.
    ///
    /// ```
    /// use medfloat::Medfloat16;
    ///
    /// let glucose = Medfloat16::new(119, -5)?; // kg/L
    /// assert_eq!(glucose.scale_by_power_of_ten(5)?.to_string(), "119"); // mg/dL
    /// assert_eq!(Medfloat16::from_f32_fixed(36.6, -1)?.to_bits(), 0xf16e);
    /// assert!(Medfloat16::from_f32_fixed(36.6, -2)?.is_nres());
    ///
    /// let reading = Medfloat16::from_fixed_point(36_649, -3); // thousandths of a degree
    /// assert_eq!((reading.to_string(), reading.to_fixed_point(-2)?), ("36.6".into(), 3660));
    /// # Ok::<(), medfloat::Error>(())
    /// ```
    struct Medfloat16(u16);
    name: "medfloat16",
    signed: i16,
    exponent_bits: 4,
    mantissa_bits: 12,
}

medfloat! {
    /// FLOAT of ISO/IEEE 11073-20601, Bluetooth's medfloat32: an 8-bit exponent and a 24-bit
    /// mantissa. Thermometers use it, and it holds every SFLOAT.
    ///
    /// ```
    /// use medfloat::Medfloat32;
    ///
    /// let (fine, coarse): (Medfloat32, Medfloat32) = ("2.00".parse()?, "2".parse()?);
    /// assert!(fine == coarse && !fine.same_reading(coarse));
    /// assert_eq!(format!("{fine} is {fine:#}"), "2.00 is 200e-2");
    /// # Ok::<(), medfloat::Error>(())
    /// ```
    struct Medfloat32(u32);
    name: "medfloat32",
    signed: i32,
    exponent_bits: 8,
    mantissa_bits: 24,
}

codec_core::impl_from!(Medfloat16 => Medfloat32);
codec_core::impl_try_from!(Medfloat32 => Medfloat16);
