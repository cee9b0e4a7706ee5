//! `floatcodec encode` and `floatcodec decode`: between values and hex, a line for each value.

use floatcodec::{AnyFloat, Codec, Endian, Format, Special, Status};

use crate::args::{Decode, Encode, Rules};
use crate::failure::{Failure, Result, quoted, say};
use crate::hex;
use crate::packet::{self, Notation};
use crate::stream::{Input, Lines, Output, trim};
use crate::target::{Printer, Target, summarise};

/// How many values a note shows.
const SHOWN: usize = 4;

pub fn encode(args: &Encode) -> Result {
    let mut target = Target::new(args.format, &args.rules, true)?;
    let mut reversed = Vec::new();
    for_each_item(&args.values, args.rules.quiet, |text, out| {
        let bytes = target.encode_text(text)?;
        if reversed.len() <= SHOWN {
            reversed.push(hex::print(&bytes.iter().rev().copied().collect::<Vec<_>>()));
        }
        out.write(hex::print(bytes).as_bytes())?;
        out.write(b"\n")
    })?;
    if !args.rules.quiet {
        note_on_bare_medfloat(args.format, reversed.into_iter()).into_iter().for_each(say);
    }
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
    if args.integer && codec.width().is_none() {
        return Err(Failure::Usage("--integer needs a format of fixed width".into()));
    }
    // Bytes pasted with spaces and no quotes arrive as an argument each.
    let whole = [args.hex.join(" ")];
    let is_one_byte = |arg: &String| packet::parse(arg, args.bytes).is_ok_and(|b| b.len() == 1);
    let is_scattered = args.hex.len() > 1
        && (packet::is_list(&whole[0]) && !packet::is_list(&args.hex[0])
            || !args.integer && args.hex.iter().all(is_one_byte));

    let mut has_noted = args.quiet;
    for_each_item(if is_scattered { &whole } else { &args.hex }, args.quiet, |text, out| {
        let packet =
            if args.integer { integers(text, args.format)? } else { parse(text, args.bytes)? };
        let values = decode_field(&codec, &packet, args.offset, args.count);
        let values = values.map_err(|failure| failure.at(quoted(text)))?;
        values.iter().try_for_each(|&(value, _)| out.write(printer.print(value)?))?;
        if !has_noted {
            let words: Vec<_> = values.iter().map(|&(_, word)| word).collect();
            for note in notes(args, text, &words) {
                out.flush()?;
                say(note);
                has_noted = true;
            }
        }
        Ok(())
    })
}

pub fn parse(text: &str, notation: Option<Notation>) -> Result<Vec<u8>> {
    packet::parse(text, notation)
        .map_err(|error| Failure::Data(format!("{} {error}", quoted(text))))
}

/// The bytes in memory of the integers that the format's own machine shows as `text`.
fn integers(text: &str, format: Format) -> Result<Vec<u8>> {
    let mut integers = packet::integers(text, format.codec().max_len())
        .map_err(|error| Failure::Data(format!("{} {error}", quoted(text))))?;
    if format.order() == Some(Endian::Little) {
        integers.iter_mut().for_each(|bytes| bytes.reverse());
    }
    Ok(integers.concat())
}

/// The values in `bytes` from `offset` on, each with its own bytes.
pub fn decode_field<'a>(
    codec: &Codec,
    bytes: &'a [u8],
    offset: u64,
    count: Option<u64>,
) -> Result<Vec<(AnyFloat, &'a [u8])>> {
    let past_the_end =
        |flag| Failure::Data(format!("{flag} is past the end: there are {} bytes", bytes.len()));
    let rest = usize::try_from(offset).ok().and_then(|offset| bytes.get(offset..));
    let mut rest = rest
        .filter(|rest| !rest.is_empty())
        .ok_or_else(|| past_the_end(format!("--offset {offset}")))?;
    let mut values = Vec::new();
    while count.map_or(!rest.is_empty(), |count| (values.len() as u64) < count) {
        if rest.is_empty() {
            return Err(past_the_end(format!("--count {}", count.unwrap_or_default())));
        }
        let (value, after) = codec.decode(rest).map_err(|error| {
            let (index, offset) = (values.len(), bytes.len() - rest.len());
            let advice = if index > 0 {
                format!("; --count {index} would stop before it")
            } else {
                String::new()
            };
            Failure::Data(format!("index {index}, byte offset {offset}: {error}{advice}"))
        })?;
        values.push((value, &rest[..rest.len() - after.len()]));
        rest = after;
    }
    Ok(values)
}

/// The other things that the writer of `text`, whose values are `words`, may have meant.
fn notes(args: &Decode, text: &str, words: &[&[u8]]) -> impl Iterator<Item = String> {
    let format = args.format;
    let is_bytes = !args.integer && args.bytes.is_none();
    let items: Vec<_> = text.split([' ', ',', '\t']).filter(|item| !item.is_empty()).collect();

    let is_word = |item: &&str| {
        item.to_lowercase().starts_with("0x") && item.len() == 2 + 2 * format.codec().max_len()
    };
    let is_reversible = words.iter().any(|word| !word.iter().eq(word.iter().rev()));
    let may_be_integer = format.order() == Some(Endian::Little) && items.iter().all(is_word);
    let integer = (is_bytes && may_be_integer && is_reversible).then(|| {
        let other = listed(reversed(format, words));
        format!("the hex was read as bytes in wire order; as an integer from a debugger, with --integer, it is {other}")
    });

    let is_decimal =
        |item: &&str| item.len() == 2 && item.bytes().all(|byte| byte.is_ascii_digit());
    let decimal = (is_bytes && text.contains(',') && items.iter().all(is_decimal))
        .then(|| "the bytes were read as hex; if they are in decimal, add --bytes decimal".into());

    // An integer has no byte order.
    let order = note_on_bare_medfloat(format, reversed(format, words)).filter(|_| !args.integer);
    [integer, decimal, order].into_iter().flatten()
}

/// What each of `words` is with its bytes in the opposite order.
pub fn reversed(format: Format, words: &[&[u8]]) -> impl Iterator<Item = String> {
    words.iter().filter_map(move |word| {
        let bytes: Vec<_> = word.iter().rev().copied().collect();
        Some(format.codec().decode(&bytes).ok()?.0.to_string())
    })
}

/// A bare name is big-endian, and most medfloats come over Bluetooth, which is not.
pub fn note_on_bare_medfloat(
    format: Format,
    others: impl Iterator<Item = String>,
) -> Option<String> {
    let is_bare = format.order_is_assumed() && format.spec().has(Special::NRes);
    let others = is_bare.then(|| listed(others)).filter(|others| !others.is_empty())?;
    Some(format!(
        "{format} was taken as big-endian; little-endian {format}le, as Bluetooth sends it, gives {others}"
    ))
}

fn listed(mut values: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = values.by_ref().take(SHOWN).collect();
    shown.extend(values.next().map(|_| "...".into()));
    shown.join(", ")
}

/// Calls `each` on every argument or, with none, on every line of standard input.
fn for_each_item(
    args: &[String],
    is_quiet: bool,
    mut each: impl FnMut(&str, &mut Output) -> Result,
) -> Result {
    if !args.is_empty() {
        let mut out = Output::stdout();
        for (arg, number) in args.iter().zip(1..) {
            each(trim(arg), &mut out)
                .map_err(|failure| failure.at(format_args!("argument {number}")))?;
        }
        return out.finish();
    }
    let input = Input::stdin();
    let mut out = Output::create(None, &input)?;
    let mut lines = Lines::new(input)?;
    while let Some(line) = lines.next(&mut out)? {
        let number = lines.number;
        each(&line, &mut out).map_err(|failure| failure.at(format_args!("line {number}")))?;
    }
    out.finish()?;
    lines.note_on_blanks().filter(|_| !is_quiet).into_iter().for_each(say);
    Ok(())
}
