//! Turns Bluetooth health packets into the value parts of HL7 FHIR observations.

use std::error::Error;

use floatcodec::prelude::*;
use floatcodec::{Medfloat16, Medfloat32};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TEMPERATURE: &[u8] = &[0x06, 0x70, 0x01, 0x00, 0xff];
const BLOOD_PRESSURE: &[u8] = &[0xde, 0xf6, 0xf4, 0x16, 0xf3, 0xff, 0x07];

fn quantity(reading: Medfloat32, unit: &str) -> String {
    match reading.to_fhir() {
        Ok(value) => format!(r#"{{"valueQuantity":{{"value":{value},"code":"{unit}"}}}}"#),
        Err(reason) => format!(r#"{{"dataAbsentReason":{{"coding":[{{"code":"{reason}"}}]}}}}"#),
    }
}

/// Flags, then a FLOAT.
fn temperature(packet: &[u8]) -> Result<String> {
    let (flags, rest) = packet.split_first().ok_or("the packet is empty")?;
    let (reading, _) = Medfloat32::decode::<LittleEndian>(rest)?;
    Ok(quantity(reading, if flags & 1 == 0 { "Cel" } else { "[degF]" }))
}

/// Flags, then three SFLOATs: systolic, diastolic and mean.
fn blood_pressure(packet: &[u8]) -> Result<[String; 3]> {
    let (flags, mut rest) = packet.split_first().ok_or("the packet is empty")?;
    let mut next = || -> Result<String> {
        let reading;
        (reading, rest) = Medfloat16::decode::<LittleEndian>(rest)?;
        Ok(quantity(reading.into(), if flags & 1 == 0 { "mm[Hg]" } else { "kPa" }))
    };
    Ok([next()?, next()?, next()?])
}

fn main() -> Result<()> {
    println!("{}", temperature(TEMPERATURE)?);
    println!("{}", blood_pressure(BLOOD_PRESSURE)?.join("\n"));
    Ok(())
}

#[test]
fn readings_keep_their_precision_and_a_missing_one_has_a_reason() {
    assert_eq!(
        temperature(TEMPERATURE).unwrap(),
        r#"{"valueQuantity":{"value":36.8,"code":"Cel"}}"#
    );
    assert_eq!(
        blood_pressure(BLOOD_PRESSURE).unwrap(),
        [
            r#"{"valueQuantity":{"value":127.0,"code":"mm[Hg]"}}"#,
            r#"{"valueQuantity":{"value":79.0,"code":"mm[Hg]"}}"#,
            r#"{"dataAbsentReason":{"coding":[{"code":"not-a-number"}]}}"#,
        ]
    );
    assert!(blood_pressure(&BLOOD_PRESSURE[..6]).is_err());
}
