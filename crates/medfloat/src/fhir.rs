//! Converts a reading for HL7 FHIR, following the tables in HL7's Personal Health Device guide.

use core::fmt;

use codec_core::Value;

use crate::Reading;

/// The most digits that FHIR's decimal type allows before the point, and after it.
pub(crate) const WHOLE_DIGITS: u32 = 18;
pub(crate) const PLACES: u32 = 17;

#[inline]
pub(crate) fn of(reading: Reading) -> Result<FhirDecimal, DataAbsentReason> {
    match reading {
        Reading::Number { mantissa, exponent } => {
            let as_sent =
                Value::decimal(mantissa < 0, mantissa.unsigned_abs().into(), exponent.into());
            Ok(FhirDecimal(written_out(mantissa, exponent).unwrap_or(as_sent)))
        }
        Reading::Infinity => Err(DataAbsentReason::PositiveInfinity),
        Reading::NegInfinity => Err(DataAbsentReason::NegativeInfinity),
        Reading::Nan => Err(DataAbsentReason::NotANumber),
        Reading::NRes | Reading::Reserved => Err(DataAbsentReason::Error),
    }
}

/// Writes out a whole number such as 2e1 as 20, if FHIR allows that many digits.
#[inline]
fn written_out(mantissa: i32, exponent: i8) -> Option<Value> {
    let zeros = u8::try_from(exponent).ok()?;
    let whole = (0..zeros).try_fold(i64::from(mantissa), |n, _| n.checked_mul(10))?;
    (whole.unsigned_abs() < 10u64.pow(WHOLE_DIGITS)).then(|| whole.into())
}

/// A value of FHIR's decimal type, in which 36.80 is not 36.8.
///
/// It prints as a JSON number with its own precision, and ignores any precision in the format
/// string. A reading is printed with an exponent only if it exceeds FHIR's limits of 18 digits
/// before the point and 17 after it. `TryFrom` converts it back to a medfloat exactly, and
/// [`from_value`](codec_core::FloatFormat::from_value) converts it with rounding.
///
/// ```
/// use medfloat::Medfloat16;
///
/// let value = Medfloat16::from_bits(0xe0c8).to_fhir().unwrap();
/// assert_eq!(value.to_string(), "2.00");
/// assert_eq!(Medfloat16::try_from(value)?.to_bits(), 0xe0c8);
/// assert_eq!(Medfloat16::new(12, 1)?.to_fhir().unwrap().to_string(), "120");
/// # Ok::<(), medfloat::Error>(())
/// ```
///
/// # JSON
///
/// With the `serde_json` feature, that crate writes and reads it as a JSON number with exactly the
/// same digits. Other serde formats do not support this.
///
/// **`serde_json::Value` loses the precision**, because it holds an `f64`. So `json!`, `to_value`
/// and `from_value` turn 36.80 into 36.8. Convert directly between your own types and text. Serde
/// also buffers numbers as `f64` when it reads a flattened field or an untagged or internally
/// tagged enum. Reading a `FhirDecimal` in one of those is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FhirDecimal(pub(crate) Value);

impl fmt::Display for FhirDecimal {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Value::Finite(x) if (-(PLACES as i32)..=0).contains(&x.exponent()) => {
                write!(f, "{:.*}", x.exponent().unsigned_abs() as usize, self.0)
            }
            _ => write!(f, "{:#}", self.0),
        }
    }
}

impl From<FhirDecimal> for Value {
    #[inline]
    fn from(decimal: FhirDecimal) -> Self {
        decimal.0
    }
}

/// The reason why a FHIR observation has no value. It prints as its code, and is serialised as its
/// code with the `serde` feature.
///
/// ```
/// use medfloat::Medfloat16;
///
/// assert_eq!(Medfloat16::NAN.to_fhir().unwrap_err().code(), "not-a-number");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DataAbsentReason {
    /// For positive infinity.
    PositiveInfinity,
    /// For negative infinity.
    NegativeInfinity,
    /// For NaN.
    NotANumber,
    /// For NRes and the reserved value.
    Error,
}

impl DataAbsentReason {
    /// The code system, for the `system` of a coding.
    pub const SYSTEM: &'static str = "http://terminology.hl7.org/CodeSystem/data-absent-reason";

    /// The code in [`SYSTEM`](Self::SYSTEM).
    #[inline]
    pub const fn code(self) -> &'static str {
        match self {
            Self::PositiveInfinity => "positive-infinity",
            Self::NegativeInfinity => "negative-infinity",
            Self::NotANumber => "not-a-number",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for DataAbsentReason {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

impl core::error::Error for DataAbsentReason {}

#[cfg(feature = "serde")]
impl serde::Serialize for DataAbsentReason {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}
