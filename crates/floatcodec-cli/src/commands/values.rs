//! `floatcodec encode` and `floatcodec decode`: between values and hex, a line for each value.

use floatcodec::{AnyFloat, Codec, Status};

use crate::args::{Decode, Encode, Rules};
use crate::failure::{Failure, Result, quoted};
use crate::hex;
use crate::stream::{Input, Lines, Output, trim};
use crate::target::{Printer, Target, summarise};

pub fn encode(args: &Encode) -> Result {
    let (mut target, mut line) = (Target::new(args.format, &args.rules, true)?, String::new());
    for_each_item(&args.values, |text, out| {
        line.clear();
        hex::print(target.encode_text(text)?, &mut line);
        line.push('\n');
        out.write(line.as_bytes())
    })?;
    // Typed numbers are rounded as a matter of course, so only worse is worth a line.
    let report = target.report;
    if report.count(Status::Exact) + report.count(Status::Rounded) < report.values() {
        summarise(report, &args.rules);
    }
    Ok(())
}

pub fn decode(args: &Decode) -> Result {
    let mut printer = Printer::new(&Rules { exact_value: args.exact_value, ..Rules::default() })?;
    let codec = args.format.codec();
    // Bytes pasted with spaces and no quotes arrive as an argument each.
    let is_one_byte = |arg: &String| hex::parse(arg).is_ok_and(|bytes| bytes.len() == 1);
    let is_scattered = args.hex.len() > 1 && args.hex.iter().all(is_one_byte);
    let items = if is_scattered { &[args.hex.join(" ")][..] } else { &args.hex };
    for_each_item(items, |text, out| {
        let bytes = parse_hex(text)?;
        let values = decode_all(&codec, &bytes).map_err(|failure| failure.at(quoted(text)))?;
        values.into_iter().try_for_each(|(value, _)| out.write(printer.line(value)?))
    })
}

pub fn parse_hex(text: &str) -> Result<Vec<u8>> {
    hex::parse(text).map_err(|error| Failure::Data(format!("{} is not hex: {error}", quoted(text))))
}

/// Every value in `bytes`, each with its own bytes.
pub fn decode_all<'a>(codec: &Codec, bytes: &'a [u8]) -> Result<Vec<(AnyFloat, &'a [u8])>> {
    let (mut values, mut rest) = (Vec::new(), bytes);
    while !rest.is_empty() {
        let (value, after) = codec.decode(rest).map_err(|error| {
            let offset = bytes.len() - rest.len();
            Failure::Data(format!("index {}, byte offset {offset}: {error}", values.len()))
        })?;
        values.push((value, &rest[..rest.len() - after.len()]));
        rest = after;
    }
    Ok(values)
}

/// Calls `each` on every argument or, with none, on every line of standard input.
fn for_each_item(args: &[String], mut each: impl FnMut(&str, &mut Output) -> Result) -> Result {
    let mut out = Output::stdout();
    for (arg, number) in args.iter().zip(1..) {
        each(trim(arg), &mut out)
            .map_err(|failure| failure.at(format_args!("argument {number}")))?;
    }
    if args.is_empty() {
        let mut lines = Lines::new(Input::stdin())?;
        while let Some(line) = lines.next(&mut out)? {
            let number = lines.number;
            each(&line, &mut out).map_err(|failure| failure.at(format_args!("line {number}")))?;
        }
    }
    out.finish()
}
