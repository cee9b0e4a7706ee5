//! The layer under the front ends: the table of cases, and the tests that do not fit in a table.

mod fields;
mod names;
mod paste;
mod table;
mod walks;

use floatcodec::layer::paste::{Notation, Paste, values_in};
use floatcodec::layer::{Choices, Number, Origin, Setting, Syntax, resolve};
use floatcodec::{Codec, InputError, Report};
use table::{Case, hex, unhex};

/// The table's messages show options as the command spells them.
const SYNTAX: Syntax = Syntax::Command;

#[test]
fn every_case_holds() {
    table::check_all(|case| {
        let outcome = match case.operation {
            "paste" => paste(case),
            "read" => fields::read(case),
            "write" => fields::write(case),
            _ => convert(case),
        };
        outcome.map_err(|error| format!("index {}: {error}", error.position().unwrap_or(0)))
    });
}

fn codec(name: &str) -> Result<Codec, InputError> {
    Ok(resolve(name, SYNTAX)?.with_known_order()?.codec())
}

fn losses(report: Report) -> String {
    if report.is_exact() { String::new() } else { report.to_string() }
}

fn convert(case: &Case) -> Result<(String, String), InputError> {
    let (choices, mut out) = (Choices::parse(case.options, SYNTAX)?, [0; 256]);
    let report = if case.operation == "encode" {
        let numbers = case.input.split(' ').map(|text| Number::Text(text.into(), Setting::Item));
        let writer = choices.writer(codec(case.to)?, Origin::Numbers)?;
        writer.write_all(&numbers.collect::<Vec<_>>(), &mut out)?
    } else {
        let (source, bytes) = (choices.reader(codec(case.from)?)?, unhex(case.input));
        if case.operation == "decode" {
            let mut printer = choices.printer(Origin::Stored);
            return Ok((printer.print_all(&source, &bytes)?.join(" "), losses(printer.report)));
        }
        choices.writer(codec(case.to)?, Origin::Stored)?.convert(&source, &bytes, &mut out)?
    };
    Ok((hex(&out[..report.bytes_written()]), losses(report)))
}

fn paste(case: &Case) -> Result<(String, String), InputError> {
    let format = resolve(case.from, SYNTAX)?;
    let notation = case.options.strip_prefix("bytes=").map(Notation::named).transpose()?;
    let texts = |bytes: &[u8]| -> Result<Vec<_>, InputError> {
        let values = values_in(&format.codec(), bytes, 0, None, SYNTAX)?;
        Ok(values.iter().map(|stored| stored.value.to_string()).collect())
    };
    let paste = Paste::new(notation, Some(&format), SYNTAX)?;
    let (bytes, notes) = paste.bytes(case.input, |bytes| texts(bytes).ok())?;
    Ok((texts(&bytes)?.join(" "), notes.concat()))
}
