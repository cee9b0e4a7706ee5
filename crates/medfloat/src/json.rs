//! Serialises [`FhirDecimal`] as a JSON number. Serde's own numbers are binary, so it is passed as
//! raw text.

extern crate alloc;

use alloc::boxed::Box;
use alloc::string::ToString;

use codec_core::{Fitted, FloatFormat, Options, Spec, Value, parse_with};
use serde::de::{self, Unexpected};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::value::RawValue;

use crate::fhir::{FhirDecimal, PLACES, WHOLE_DIGITS};

/// FHIR allows up to nine digits in an exponent.
const MAX_EXPONENT: i32 = 999_999_999;

/// A format that can hold every FHIR decimal, which is the target for parsing.
#[derive(Clone, Copy)]
struct Written(Value);

impl FloatFormat for Written {
    const SPEC: Spec = Spec::decimal(
        "FHIR decimal",
        10u128.pow(WHOLE_DIGITS + PLACES) - 1,
        -MAX_EXPONENT..=MAX_EXPONENT,
    );

    #[inline]
    fn unpack(self) -> Value {
        self.0
    }

    #[inline]
    fn pack(fitted: Fitted<Self>) -> Self {
        Self(fitted.value())
    }
}

impl Serialize for FhirDecimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// A number of more than 35 significant digits is an error, never rounded.
impl<'de> Deserialize<'de> for FhirDecimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let json = Box::<RawValue>::deserialize(deserializer)?;
        let found = match json.get().as_bytes() {
            [b'"', ..] => "string",
            [b'[', ..] => "array",
            [b'{', ..] => "object",
            b"null" | b"true" | b"false" => json.get(),
            _ => {
                let exact = parse_with::<Written>(json.get(), Options::new().strict(true));
                return exact.map(|exact| Self(exact.value.0)).map_err(de::Error::custom);
            }
        };
        Err(de::Error::invalid_type(Unexpected::Other(found), &"a JSON number"))
    }
}
