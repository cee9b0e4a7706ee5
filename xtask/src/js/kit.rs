//! The conformance kit's cases for `floatcodec/medfloat`, as JSON for its tests.

use std::path::Path;

use anyhow::{Context, Result};
use floatcodec::NamedFormat;
use floatcodec::layer::paste::hex;
use floatcodec::testing::Kit;

const MEDFLOATS: [&str; 2] = ["medfloat16le", "medfloat32be"];
/// Each source of an encoding, with an option.
const ENCODINGS: [(&str, &str, &str); 7] = [
    ("f64le", "rounding", "nearest-away"),
    ("f64le", "rounding", "nearest-even"),
    ("f64le", "rounding", "toward-zero"),
    ("f64le", "rounding", "up"),
    ("f64le", "exponent", "keep"),
    ("f64le", "exponent", "-1"),
    ("f32le", "rounding", "nearest-away"),
];

pub fn write_cases(path: &Path) -> Result<()> {
    let mut jobs = Vec::new();
    for medfloat in MEDFLOATS {
        jobs.push(job(medfloat, "f64le", ("rounding", "nearest-even"))?);
        for (source, option, value) in ENCODINGS {
            jobs.push(job(source, medfloat, (option, value))?);
        }
    }
    Ok(std::fs::write(path, format!("[{}]", jobs.join(",\n")))?)
}

fn job(from: &str, to: &str, (option, value): (&str, &str)) -> Result<String> {
    let codec = |name: &str| name.parse::<NamedFormat>().map(|format| format.codec());
    let kit = Kit::new(codec(from)?, codec(to)?).options(&format!("{option}={value}"));
    let (mut inputs, mut expected) = (String::new(), String::new());
    for case in kit.cases()? {
        inputs += &hex::print(case.input());
        expected += &hex::print(case.expected().context("a medfloat refuses no float")?);
    }
    let value = if value.parse::<i32>().is_ok() { value.into() } else { format!("{value:?}") };
    Ok(format!(
        r#"{{"from": "{from}", "to": "{to}", "options": {{"{option}": {value}}},
  "inputs": "{inputs}", "expected": "{expected}"}}"#
    ))
}
