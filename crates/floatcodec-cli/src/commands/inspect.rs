//! `floatcodec inspect`: one value taken apart, or some bytes in every format.

use std::num::FpCategory;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use floatcodec::layer::paste::{self, Notation, Paste, Stored, hex};
use floatcodec::layer::{Syntax, orders};
use floatcodec::{AnyFloat, Codec, Format, NamedFormat, Radix, Value};

use super::table::table;
use crate::args::Inspect;
use crate::failure::{Failure, Result, say};

const SIGN: (&str, Style) = ("sign", AnsiColor::Red.on_default());
const EXPONENT: (&str, Style) = ("exponent", AnsiColor::Green.on_default());
const FRACTION: (&str, Style) = ("fraction", AnsiColor::Cyan.on_default());
const UNUSED: (&str, Style) = ("unused", Style::new().dimmed());

/// How many values of a longer run the table of every format shows.
const SHOWN: usize = 6;

pub fn inspect(args: &Inspect) -> Result {
    let (format, notation) = match args.integer {
        true => (args.format.clone().map(Paste::on_own_machine), Some(Notation::Integer)),
        false => (args.format.clone(), args.bytes),
    };
    let format = format.as_ref();
    let shown = |bytes: &[u8]| match format {
        Some(format) => {
            let values = values(&format.codec(), bytes).ok()?;
            Some(values.iter().map(|stored| stored.value.to_string()).collect())
        }
        None => Some(vec![hex::print(bytes)]),
    };
    let paste = Paste::new(notation, format, Syntax::Command)?;
    let (bytes, mut notes) = paste.bytes(args.hex.join(" ").trim(), shown)?;
    let mut page = match format {
        Some(format) => {
            let values = values(&format.codec(), &bytes)?;
            notes.extend(format.note().map(String::from));
            let on_order = format.note_on_order(|| paste::in_other_order(&format.codec(), &values));
            notes.extend(on_order.filter(|_| !args.integer));
            let pages = values.iter().map(|stored| describe(format, stored.value, stored.bytes));
            pages.collect::<Vec<_>>().join("\n")
        }
        None => readings(&bytes)?,
    };
    if AutoStream::choice(&std::io::stdout()) == ColorChoice::Never {
        page = anstream::adapter::strip_str(&page).to_string();
    }
    super::print(page.as_bytes())?;
    notes.into_iter().for_each(say);
    Ok(())
}

fn values<'a>(codec: &Codec, bytes: &'a [u8]) -> Result<Vec<Stored<'a>>> {
    Ok(paste::values_in(codec, bytes, 0, None, Syntax::Command)?)
}

/// What the bytes mean in each format and order that they are whole values of, likeliest first.
fn readings(bytes: &[u8]) -> Result<String> {
    let fits = |format: Format| Some((format, values(&format.codec(), bytes).ok()?));
    let mut readings: Vec<_> = Format::all().flat_map(orders).filter_map(fits).collect();
    if readings.is_empty() {
        return Err(Failure::Data(format!("no format has whole values in {} bytes", bytes.len())));
    }
    let detection = floatcodec::detect(bytes);
    readings.sort_by_cached_key(|(format, values)| {
        let rank = detection.candidates().position(|candidate| candidate.format() == *format);
        (rank.unwrap_or(usize::MAX), values.len())
    });
    let row = |(format, values): (Format, Vec<Stored>)| {
        let shown = values.iter().take(SHOWN).map(|stored| stored.value.to_string());
        let shown: Vec<_> = shown.chain((values.len() > SHOWN).then(|| "...".into())).collect();
        vec![format.to_string(), shown.join("  ")]
    };
    Ok(table(&readings.into_iter().map(row).collect::<Vec<_>>(), &[Style::new().bold()]))
}

fn describe(format: &NamedFormat, value: AnyFloat, bytes: &[u8]) -> String {
    let codec = format.codec();
    let mut facts = vec![("value", value.to_string()), ("exact", value.value().to_string())];
    if let Value::Finite(x) = value.value() {
        let sign = if x.is_sign_negative() { "-" } else { "" };
        let radix = if x.radix() == Radix::Binary { 2 } else { 10 };
        facts.push(("equals", format!("{sign}{} * {radix}^{}", x.significand(), x.exponent())));
    }
    facts.push(("class", class(value)));
    let usual = encoded(&codec, value).filter(|usual| *usual != hex::print(bytes));
    facts.extend(usual.map(|usual| ("form", format!("unnormalised; encoders write {usual}"))));
    for (side, neighbour) in [("below", value.next_down()), ("above", value.next_up())] {
        let shown = neighbour.and_then(|x| Some(format!("{x} ({})", encoded(&codec, x)?)));
        facts.push((side, shown.unwrap_or("none".into())));
    }
    let facts: Vec<_> = facts.into_iter().map(|(name, fact)| vec![name.into(), fact]).collect();
    let bold = Style::new().bold();
    let fields = fields(&codec, value, bytes);
    format!("{bold}{format}{bold:#}  {}\n\n{fields}\n{}", hex::print(bytes), table(&facts, &[bold]))
}

/// The fields under their labels: a fixed width's bits from the top down, or else their values.
fn fields(codec: &Codec, value: AnyFloat, bytes: &[u8]) -> String {
    let mut runs: Vec<((&str, Style), String)> = Vec::new();
    if let (Some(layout), Ok(bits)) = (codec.layout(), codec.bits(bytes)) {
        let masks = [layout.sign_mask(), layout.exponent_mask(), layout.fraction_mask()];
        for bit in (0..8 * bytes.len()).rev() {
            let owner = masks.iter().position(|mask| mask >> bit & 1 == 1);
            let field = owner.map_or(UNUSED, |owner| [SIGN, EXPONENT, FRACTION][owner]);
            let digit = if bits >> bit & 1 == 1 { '1' } else { '0' };
            match runs.last_mut() {
                Some((last, digits)) if *last == field => digits.push(digit),
                _ => runs.push((field, digit.into())),
            }
        }
    } else {
        runs.push((SIGN, u8::from(value.value().is_sign_negative()).to_string()));
        if let Value::Finite(x) = value.value() {
            runs.push((EXPONENT, x.exponent().to_string()));
            runs.push((("significand", FRACTION.1), x.significand().to_string()));
        }
    }
    let labels = runs.iter().map(|((label, _), _)| label.to_string()).collect();
    let styles: Vec<_> = runs.iter().map(|((_, style), _)| *style).collect();
    table(&[labels, runs.into_iter().map(|(_, digits)| digits).collect()], &styles)
}

fn class(value: AnyFloat) -> String {
    match (value.value(), value.classify()) {
        (Value::Nan(nan), _) => {
            let kind = if nan.is_signalling() { "signalling" } else { "quiet" };
            return format!("{kind} NaN, payload {}", nan.payload());
        }
        (Value::NRes, _) => "not at this resolution",
        (Value::Reserved, _) => "reserved for future use",
        (Value::ReservedOperand, _) => "reserved operand",
        (Value::Missing(_), _) => "missing value",
        (_, FpCategory::Nan) => "not a number",
        (_, FpCategory::Infinite) => "infinite",
        (_, FpCategory::Zero) => "zero",
        (_, FpCategory::Subnormal) => "subnormal",
        (_, FpCategory::Normal) => "normal",
    }
    .into()
}

fn encoded(codec: &Codec, value: AnyFloat) -> Option<String> {
    let mut bytes = vec![0; codec.max_len()];
    let report = codec.encode(value, &mut bytes).ok()?;
    Some(hex::print(&bytes[..report.bytes_written()]))
}
