//! A reading as HL7 FHIR wants it.

use core::fmt;

use codec_core::Value;

use crate::Reading;

pub(crate) fn of(reading: Reading) -> Result<FhirDecimal, DataAbsentReason> {
    match reading {
        Reading::Number { .. } => Ok(FhirDecimal(reading.value())),
        Reading::Infinity => Err(DataAbsentReason::PositiveInfinity),
        Reading::NegInfinity => Err(DataAbsentReason::NegativeInfinity),
        Reading::Nan => Err(DataAbsentReason::NotANumber),
        Reading::NRes | Reading::Reserved => Err(DataAbsentReason::Error),
    }
}

/// A number that prints as valid JSON with its precision kept, whatever the format string asks.
///
/// ```
/// use medfloat::Medfloat16;
///
/// let value = Medfloat16::from_bits(0xe0c8).to_fhir().unwrap();
/// assert_eq!(format!(r#"{{"value":{value}}}"#), r#"{"value":2.00}"#);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FhirDecimal(Value);

impl fmt::Display for FhirDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

/// Why a FHIR observation has no value. It prints as its code.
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
    /// The code in FHIR's data-absent-reason code system.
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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

impl core::error::Error for DataAbsentReason {}
