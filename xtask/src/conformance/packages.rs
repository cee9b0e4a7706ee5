//! The Python packages, each called through `xtask/conformance/adapter.py`.

use std::io::{Seek, Write};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use floatcodec::layer::paste::hex;

use super::Choice::*;
use super::Subject;
use crate::python::Environment;

const SUBJECTS: [Subject; 10] = [
    Subject::new("segyio", "tools.native", "ibm32", "f32"),
    Subject::new("segy", "ibm.ibm2ieee", "ibm32", "f32"),
    Subject::new("segy", "ibm.ieee2ibm", "f32", "ibm32").choosing(&[Truncates]),
    Subject::new("pandas", "read_sas", "sas8", "f64").choosing(&[Truncates]),
    Subject::new("rms-vax", "from_vax32", "vaxf", "f32"),
    Subject::new("rms-vax", "from_vax64", "vaxd", "f64").choosing(&[RoundsTiesAway]),
    Subject::new("rms-vax", "to_vax32", "f32", "vaxf"),
    Subject::new("numpy", "astype(float16)", "f64", "f16"),
    Subject::new("ml_dtypes", "astype(bfloat16)", "f64", "bf16"),
    Subject::new("ml_dtypes", "astype(float8_e4m3fn)", "f32", "e4m3fn"),
];

pub fn rows() -> Result<String> {
    let environment = Environment::at("conformance")?;
    environment.install(["-r", "../xtask/conformance/requirements.txt"])?;
    SUBJECTS.iter().map(|subject| row(&environment, subject)).collect()
}

fn row(environment: &Environment, subject: &Subject) -> Result<String> {
    let kit = subject.kit()?;
    let cases = kit.cases()?;
    let mut inputs = tempfile::tempfile()?;
    inputs.write_all(
        String::from_iter(cases.iter().map(|case| hex::print(case.input()) + "\n")).as_bytes(),
    )?;
    inputs.rewind()?;

    let mut adapter = environment.command(environment.python());
    adapter.args(["../xtask/conformance/adapter.py", subject.call, subject.library]);
    let output = adapter.stdin(inputs).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the adapter failed on {}", subject.call);
    let mut lines = str::from_utf8(&output.stdout)?.lines();
    let version = lines.next().context("the adapter printed nothing")?;
    let answers: Vec<_> = lines.map(|line| hex::parse(line).map(Some)).collect::<Result<_, _>>()?;
    Ok(subject.row(version, &kit.judge(&cases, &answers)?))
}
