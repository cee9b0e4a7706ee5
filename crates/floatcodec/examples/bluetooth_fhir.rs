//! Turns Bluetooth health packets into HL7 FHIR Observations. It needs the feature `serde_json`.

use std::error::Error;

use floatcodec::prelude::*;
use floatcodec::{DataAbsentReason, FhirDecimal, Medfloat16, Medfloat32};
use serde::Serialize;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// 36.80 °C.
const TEMPERATURE: &[u8] = &[0x00, 0x60, 0x0e, 0x00, 0xfe];
/// 16.9 over 10.5 kPa, with no mean pressure, measured on 31 December 2024 at 23:59:05.
const BLOOD_PRESSURE: &[u8] =
    &[0x03, 0xa9, 0xf0, 0x69, 0xf0, 0xff, 0x07, 0xe8, 0x07, 12, 31, 23, 59, 5];

/// Both packets start with these flags. The other unit is °F or kPa.
const OTHER_UNIT: u8 = 1;
const HAS_TIMESTAMP: u8 = 2;

/// A real gateway knows the patient, when the packet arrived, and the time zone of the device's clock.
const PATIENT: &str = "Patient/example";
const ARRIVAL: &str = "2025-01-01T08:00:00+01:00";
const DEVICE_ZONE: &str = "+01:00";

const LOINC: &str = "http://loinc.org";
const UCUM: &str = "http://unitsofmeasure.org";
const CATEGORIES: &str = "http://terminology.hl7.org/CodeSystem/observation-category";

// The example defines its own types, because `serde_json::json!` would turn 36.80 into 36.8.
#[derive(Serialize)]
#[serde(tag = "resourceType", rename_all = "camelCase")]
struct Observation {
    status: &'static str,
    category: [Concept; 1],
    code: Concept,
    subject: Reference,
    effective_date_time: String,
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

fn observation(loinc: &'static str, time: String, outcome: Outcome) -> Observation {
    Observation {
        status: "final",
        category: [concept(CATEGORIES, "vital-signs")],
        code: concept(LOINC, loinc),
        subject: Reference { reference: PATIENT },
        effective_date_time: time,
        outcome,
    }
}

/// The time of the measurement, given the bytes that follow the readings. A device may send a stored
/// measurement long after it was taken, so the time of arrival is used only if there is no other.
fn time(flags: u8, rest: &[u8]) -> Result<String> {
    if flags & HAS_TIMESTAMP == 0 {
        return Ok(ARRIVAL.into());
    }
    let (year, rest) = u16::decode::<LittleEndian>(rest)?;
    let &[month, day, hour, minute, second] =
        rest.first_chunk().ok_or("the timestamp is cut short")?;
    // Zero means that the device does not know the date.
    if year == 0 || month == 0 || day == 0 {
        return Ok(ARRIVAL.into());
    }
    let is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match month {
        2 => 28 + u8::from(is_leap_year),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    if year > 9999 || month > 12 || day > days || hour > 23 || minute > 59 || second > 59 {
        return Err("the timestamp is not a valid date and time".into());
    }
    Ok(format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}{DEVICE_ZONE}"))
}

/// Converts a pressure from kPa to mmHg, with the same number of decimal places.
fn to_mmhg(kpa: Medfloat16) -> Result<Medfloat32> {
    const KPA_PER_MMHG: f64 = 0.133_322;

    Ok(match kpa.exponent() {
        Some(exponent) => Medfloat32::from_f64_fixed(kpa.to_f64() / KPA_PER_MMHG, exponent)?,
        None => kpa.into(),
    })
}

/// The packet has flags, a FLOAT, and perhaps a timestamp.
fn temperature(packet: &[u8]) -> Result<Observation> {
    const BODY_TEMPERATURE: &str = "8310-5";

    let (&flags, rest) = packet.split_first().ok_or("the packet is empty")?;
    let unit = if flags & OTHER_UNIT == 0 { "Cel" } else { "[degF]" };
    let (reading, rest) = Medfloat32::decode::<LittleEndian>(rest)?;
    Ok(observation(BODY_TEMPERATURE, time(flags, rest)?, outcome(reading, unit)))
}

/// The packet has flags, three SFLOATs, and perhaps a timestamp.
fn blood_pressure(packet: &[u8]) -> Result<Observation> {
    const PANEL: &str = "85354-9";
    const SYSTOLIC: &str = "8480-6";
    const DIASTOLIC: &str = "8462-4";
    const MEAN: &str = "8478-0";

    let (&flags, mut rest) = packet.split_first().ok_or("the packet is empty")?;
    let mut components = Vec::new();
    for loinc in [SYSTOLIC, DIASTOLIC, MEAN] {
        let reading;
        (reading, rest) = Medfloat16::decode::<LittleEndian>(rest)?;
        // FHIR's blood pressure profile allows no other unit.
        let mmhg = if flags & OTHER_UNIT == 0 { reading.into() } else { to_mmhg(reading)? };
        let outcome = outcome(mmhg, "mm[Hg]");
        components.push(Component { code: concept(LOINC, loinc), outcome });
    }
    Ok(observation(PANEL, time(flags, rest)?, Outcome::Component(components)))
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
    assert!(json.contains(r#"00","valueQuantity":{"value":36.80,"unit":"Cel","#), "{json}");
}

#[test]
fn pressures_are_in_mmhg_and_a_missing_one_has_a_reason() {
    let in_mmhg = [0x00, 0xf4, 0xf4, 0x14, 0xf3, 0xff, 0x07];
    for packet in [BLOOD_PRESSURE, &in_mmhg] {
        let json = serde_json::to_value(blood_pressure(packet).unwrap()).unwrap();
        let [systolic, diastolic, mean] = [0, 1, 2].map(|index| &json["component"][index]);
        assert_eq!(systolic["valueQuantity"]["value"], 126.8);
        assert_eq!(systolic["valueQuantity"]["code"], "mm[Hg]");
        assert_eq!(diastolic["valueQuantity"]["value"], 78.8);
        assert_eq!(mean["dataAbsentReason"]["coding"][0]["code"], "not-a-number");
        assert_eq!(mean.get("valueQuantity"), None);
    }
}

#[test]
fn a_timestamp_is_used_if_the_device_knows_the_date() {
    let time = |packet: &[u8]| blood_pressure(packet).map(|it| it.effective_date_time).ok();
    assert_eq!(time(BLOOD_PRESSURE).unwrap(), "2024-12-31T23:59:05+01:00");
    let in_month = |month| [&BLOOD_PRESSURE[..9], &[month], &BLOOD_PRESSURE[10..]].concat();
    assert_eq!(time(&in_month(0)).unwrap(), ARRIVAL);
    assert_eq!(time(&in_month(11)), None);
    assert!((0..BLOOD_PRESSURE.len()).all(|len| time(&BLOOD_PRESSURE[..len]).is_none()));

    let stamped = [&[HAS_TIMESTAMP], &TEMPERATURE[1..], &BLOOD_PRESSURE[7..]].concat();
    assert_eq!(temperature(&stamped).unwrap().effective_date_time, "2024-12-31T23:59:05+01:00");
    assert_eq!(temperature(TEMPERATURE).unwrap().effective_date_time, ARRIVAL);
}
