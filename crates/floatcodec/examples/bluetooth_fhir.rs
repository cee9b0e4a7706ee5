//! Turns Bluetooth health packets into HL7 FHIR Observations. It needs the feature `serde_json`.

use std::error::Error;

use floatcodec::prelude::*;
use floatcodec::{DataAbsentReason, FhirDecimal, Medfloat16, Medfloat32};
use serde::Serialize;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TEMPERATURE: &[u8] = &[0x00, 0x60, 0x0e, 0x00, 0xfe];
const BLOOD_PRESSURE: &[u8] = &[0x00, 0xf6, 0xf4, 0x16, 0xf3, 0xff, 0x07];

/// The flag of both packets that chooses their second unit.
const OTHER_UNIT: u8 = 1;

const LOINC: &str = "http://loinc.org";
const UCUM: &str = "http://unitsofmeasure.org";
const CATEGORIES: &str = "http://terminology.hl7.org/CodeSystem/observation-category";

// These are types of our own because `serde_json::json!` would turn 36.80 into 36.8.
#[derive(Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
struct Observation {
    status: &'static str,
    category: [Concept; 1],
    code: Concept,
    subject: Reference,
    effective_date_time: &'static str,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Outcome {
    ValueQuantity {
        value: FhirDecimal,
        unit: &'static str,
        system: &'static str,
        code: &'static str,
    },
    DataAbsentReason(Concept),
    Component(Vec<Component>),
}

#[derive(Serialize)]
struct Component {
    code: Concept,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
struct Concept {
    coding: [Coding; 1],
}

#[derive(Serialize)]
struct Coding {
    system: &'static str,
    code: &'static str,
}

#[derive(Serialize)]
struct Reference {
    reference: &'static str,
}

fn concept(system: &'static str, code: &'static str) -> Concept {
    Concept { coding: [Coding { system, code }] }
}

fn outcome(reading: Medfloat32, unit: &'static str) -> Outcome {
    match reading.to_fhir() {
        Ok(value) => Outcome::ValueQuantity { value, unit, system: UCUM, code: unit },
        Err(reason) => Outcome::DataAbsentReason(concept(DataAbsentReason::SYSTEM, reason.code())),
    }
}

/// A real gateway knows the patient, and the time that the packet came.
fn observation(loinc: &'static str, outcome: Outcome) -> Observation {
    Observation {
        status: "final",
        category: [concept(CATEGORIES, "vital-signs")],
        code: concept(LOINC, loinc),
        subject: Reference { reference: "Patient/example" },
        effective_date_time: "2025-01-01T08:00:00Z",
        outcome,
    }
}

/// Flags, then a FLOAT.
fn temperature(packet: &[u8]) -> Result<Observation> {
    const BODY_TEMPERATURE: &str = "8310-5";

    let (flags, rest) = packet.split_first().ok_or("the packet is empty")?;
    let unit = if flags & OTHER_UNIT == 0 { "Cel" } else { "[degF]" };
    let (reading, _) = Medfloat32::decode::<LittleEndian>(rest)?;
    Ok(observation(BODY_TEMPERATURE, outcome(reading, unit)))
}

/// Flags, then three SFLOATs.
fn blood_pressure(packet: &[u8]) -> Result<Observation> {
    const PANEL: &str = "85354-9";
    const SYSTOLIC: &str = "8480-6";
    const DIASTOLIC: &str = "8462-4";
    const MEAN: &str = "8478-0";

    let (flags, mut rest) = packet.split_first().ok_or("the packet is empty")?;
    let unit = if flags & OTHER_UNIT == 0 { "mm[Hg]" } else { "kPa" };
    let mut components = Vec::new();
    for loinc in [SYSTOLIC, DIASTOLIC, MEAN] {
        let reading;
        (reading, rest) = Medfloat16::decode::<LittleEndian>(rest)?;
        let outcome = outcome(reading.into(), unit);
        components.push(Component { code: concept(LOINC, loinc), outcome });
    }
    Ok(observation(PANEL, Outcome::Component(components)))
}

fn main() -> Result<()> {
    for observation in [temperature(TEMPERATURE)?, blood_pressure(BLOOD_PRESSURE)?] {
        println!("{}", serde_json::to_string_pretty(&observation)?);
    }
    Ok(())
}

#[test]
fn a_reading_keeps_its_precision() {
    let json = serde_json::to_string(&temperature(TEMPERATURE).unwrap()).unwrap();
    assert!(json.starts_with(r#"{"resourceType":"Observation","status":"final","#), "{json}");
    assert!(json.contains(r#"Z","valueQuantity":{"value":36.80,"unit":"Cel","#), "{json}");
}

#[test]
fn a_missing_reading_has_a_reason_and_no_value() {
    let json = serde_json::to_value(blood_pressure(BLOOD_PRESSURE).unwrap()).unwrap();
    let [systolic, diastolic, mean] = [0, 1, 2].map(|index| &json["component"][index]);
    assert_eq!(systolic["valueQuantity"]["value"], 127.0);
    assert_eq!(diastolic["valueQuantity"]["value"], 79.0);
    assert_eq!(mean["dataAbsentReason"]["coding"][0]["code"], "not-a-number");
    assert_eq!(mean.get("valueQuantity"), None);
    assert!(blood_pressure(&BLOOD_PRESSURE[..6]).is_err());
}
