//! The Rust crates, at the versions in `Cargo.lock`.

use anyhow::{Context, Result};
use half::{bf16, f16};
use ibm_hfp::{IbmFloat32, IbmFloat64};
use vax_floating::{DFloating, FFloating, GFloating};

use super::Choice::*;
use super::Subject;

pub fn rows() -> Result<String> {
    Ok([ibmfloat()?, ibm_hfp()?, vax_floating()?, half()?].concat().concat())
}

fn ibmfloat() -> Result<Vec<String>> {
    use ibmfloat::{F32, F64};
    let subject = |source, target| Subject::new("ibmfloat", "From", source, target);
    Ok(vec![
        row(subject("ibm32", "f32"), |b| Some(f32::from(F32::from_be_bytes(b)).to_be_bytes()))?,
        row(subject("ibm64", "f64"), |b| Some(f64::from(F64::from_be_bytes(b)).to_be_bytes()))?,
    ])
}

fn ibm_hfp() -> Result<Vec<String>> {
    let subject = |call, source, target| Subject::new("ibm_hfp", call, source, target);
    Ok(vec![
        row(subject("From", "ibm32", "f64"), |b| {
            Some(f64::from(IbmFloat32::from_be_bytes(b)).to_be_bytes())
        })?,
        row(subject("From", "ibm64", "f64").choosing(&[Truncates]), |b| {
            Some(f64::from(IbmFloat64::from_be_bytes(b)).to_be_bytes())
        })?,
        row(subject("try_from_f32_lossy", "f32", "ibm32").choosing(&[Truncates]), |b| {
            IbmFloat32::try_from_f32_lossy(f32::from_be_bytes(b)).ok().map(IbmFloat32::to_be_bytes)
        })?,
        row(subject("TryFrom", "f64", "ibm64").choosing(&[RefusesUnderflow]), |b| {
            IbmFloat64::try_from(f64::from_be_bytes(b)).ok().map(IbmFloat64::to_be_bytes)
        })?,
    ])
}

fn vax_floating() -> Result<Vec<String>> {
    let subject = |call, source, target| {
        Subject::new("vax-floating", call, source, target)
            .choosing(&[RoundsTiesAway, EncodesErrors])
    };
    Ok(vec![
        row(subject("to_f32", "vaxf", "f32"), |b| {
            Some(FFloating::from_le_bytes(b).to_f32().to_be_bytes())
        })?,
        row(subject("to_f64", "vaxd", "f64"), |b| {
            Some(DFloating::from_le_bytes(b).to_f64().to_be_bytes())
        })?,
        row(subject("to_f64", "vaxg", "f64"), |b| {
            Some(GFloating::from_le_bytes(b).to_f64().to_be_bytes())
        })?,
    ])
}

/// The `const` functions are what the others call on a CPU without F16C, so the rows are the same
/// on every machine.
fn half() -> Result<Vec<String>> {
    let subject = |call, source, target| Subject::new("half", call, source, target);
    Ok(vec![
        row(subject("from_f32_const", "f32", "f16"), |b| {
            Some(f16::from_f32_const(f32::from_be_bytes(b)).to_be_bytes())
        })?,
        row(subject("from_f64_const", "f64", "f16"), |b| {
            Some(f16::from_f64_const(f64::from_be_bytes(b)).to_be_bytes())
        })?,
        row(subject("from_f64", "f64", "bf16"), |b| {
            Some(bf16::from_f64(f64::from_be_bytes(b)).to_be_bytes())
        })?,
    ])
}

fn row<const FROM: usize, const TO: usize>(
    subject: Subject,
    convert: impl Fn([u8; FROM]) -> Option<[u8; TO]>,
) -> Result<String> {
    let verdict = subject.kit()?.verify(|bytes| convert(bytes.try_into().ok()?))?;
    Ok(subject.row(locked_version(subject.library)?, &verdict))
}

fn locked_version(name: &str) -> Result<&'static str> {
    let entry = format!("name = \"{name}\"");
    let mut lines = include_str!("../../../Cargo.lock").lines().skip_while(|&line| line != entry);
    let version = lines.nth(1).and_then(|line| line.split('"').nth(1));
    version.with_context(|| format!("Cargo.lock has no {name}"))
}
