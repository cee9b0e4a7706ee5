//! FHIR decimals through `serde_json`.

use medfloat::prelude::*;
use medfloat::{DataAbsentReason, FhirDecimal, Medfloat16, Medfloat32, Options};
use serde::{Deserialize, Serialize};
use serde_json::{from_str, json, to_string};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Quantity {
    value: FhirDecimal,
}

fn decimal(json: &str) -> FhirDecimal {
    from_str(json).unwrap()
}

#[test]
fn every_sfloat_is_a_plain_number_and_comes_back() {
    for x in (0..=u16::MAX).map(Medfloat16::from_bits).filter(|x| x.is_finite()) {
        let value = x.to_fhir().unwrap();
        let json = to_string(&value).unwrap();
        assert!(!json.contains('e') && json.parse() == Ok(x.to_f64()), "{json}");
        assert_eq!(decimal(&json), value);
        let back = Medfloat16::try_from(value).unwrap();
        assert!(back == x && (back.same_reading(x) || x.exponent() > Some(0)), "{json}");
    }
}

#[test]
fn precision_survives_every_way_between_text_and_types() {
    let json = "{\n  \"value\": 36.80\n}";
    let quantity: Quantity = from_str(json).unwrap();
    assert_eq!(serde_json::to_string_pretty(&quantity).unwrap(), json);
    assert_eq!(serde_json::from_reader::<_, Quantity>(json.as_bytes()).unwrap(), quantity);
    assert_ne!(quantity.value, decimal("36.8"));
    assert_eq!(Medfloat32::try_from(quantity.value).unwrap().to_bits(), 0xfe00_0e60);
    assert_eq!(from_str::<Option<FhirDecimal>>("null").unwrap(), None);

    let longest = "-123456789012345678.12345678901234567";
    let rewritten = ["3.680E+1", "2e1", "-0.0", "1e-400", longest].map(|x| decimal(x).to_string());
    assert_eq!(rewritten, ["36.80", "2e1", "0.0", "1e-400", longest]);
}

#[test]
fn a_decimal_is_rounded_into_a_medfloat_only_on_request() {
    assert!(Medfloat16::try_from(decimal("36.85")).is_err());
    assert!(Medfloat32::try_from(decimal("1e400")).is_err());
    let rounded = Medfloat16::from_value(decimal("36.85"), Options::new()).unwrap();
    assert_eq!(rounded.value.to_string(), "36.9");
}

#[test]
fn anything_but_a_number_that_fits_is_refused() {
    let too_long = "1".repeat(36);
    for (json, cause) in [
        (r#""36.80""#, "invalid type: string, expected a JSON number"),
        ("null", "invalid type: null"),
        ("[1]", "invalid type: array"),
        ("{}", "invalid type: object"),
        (&too_long, "not exact (rounded)"),
        ("1e9999999999", "too large"),
    ] {
        let message = from_str::<FhirDecimal>(json).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn what_buffers_numbers_as_f64_behaves_as_documented() {
    #[derive(Debug, Serialize, Deserialize)]
    #[serde(tag = "type")]
    enum Tagged {
        Quantity(Quantity),
    }

    let value = decimal("36.80");
    assert_eq!(json!(value).to_string(), "36.8");
    assert_eq!(serde_json::from_value::<FhirDecimal>(json!(36.80)).unwrap(), decimal("36.8"));
    let json = to_string(&Tagged::Quantity(Quantity { value })).unwrap();
    assert_eq!(json, r#"{"type":"Quantity","value":36.80}"#);
    assert!(from_str::<Tagged>(&json).is_err());
}

#[test]
fn a_reason_is_its_code() {
    assert_eq!(to_string(&DataAbsentReason::NotANumber).unwrap(), r#""not-a-number""#);
}
