//! Writes `docs/matrix.md`: what each conversion may lose.
//!
//! The losses are found by converting probes. The facade's matrix suite reads the page, and holds
//! every cell to its oracle on inputs of its own.

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use floatcodec::{
    AnyFloat, Compact, ErrorKind, FloatFormat, Format, Nan, Options, Radix, Rounding, Special,
    Status, Value,
};

const INTRODUCTION: &str = "\
# The conversion matrix

What each conversion may lose, in any rounding mode and with the other options at their defaults.
Rows are sources and columns are targets. [Rounding and loss](rounding.md) has the rules.

| cell | meaning |
|---|---|
| `=` | exact for every value |
| `R` | may round |
| `O` | may overflow |
| `U` | may underflow |
| `S` | loses specials: an infinity, a kind of non-number, or a NaN's payload or signalling state |

- A binary value stands for its shortest digits, so `=` into a decimal format means that those fit.
- Trailing zeros, and the sign of a zero or a NaN, do not count as losses.
- IBM and SAS formats underflow even into themselves, but only for unnormalised numbers below
  16^-65, which no encoder writes.

`cargo xtask matrix` writes this page. `cargo test -p floatcodec --test matrix` finds an example of
every letter with an independent oracle, and takes every `=` there and back.
";

const FAMILIES: [&str; 4] =
    ["IEEE binary", "IBM and SAS", "VAX, well-log and other binary formats", "decimal formats"];

/// Between them, these reach every loss that any mode can.
const MODES: [Rounding; 2] = [Rounding::Up, Rounding::Down];

/// Writes the page, or with `check` fails if it is stale.
pub fn run(check: bool) -> Result<()> {
    let (path, page) = (crate::root().join("docs/matrix.md"), page()?);
    if check {
        let current = fs::read_to_string(&path).is_ok_and(|text| text.lines().eq(page.lines()));
        ensure!(current, "docs/matrix.md is stale: run `cargo xtask matrix`");
        return Ok(());
    }
    fs::write(&path, page).with_context(|| format!("cannot write {}", path.display()))
}

fn page() -> Result<String> {
    let mut formats = Vec::from_iter(Format::all());
    formats.sort_by_key(|&format| family(format));
    let mut rows = Vec::new();
    for &source in &formats {
        let probes = probes(source)?;
        let cells = formats.iter().map(|&target| cell(source, target, &probes));
        rows.push(cells.collect::<Result<Vec<_>>>()?);
    }

    let mut page =
        format!("{INTRODUCTION}\n## Exact conversions\n\n| from | exact into |\n|---|---|\n");
    for (source, row) in formats.iter().zip(&rows) {
        let exact =
            formats.iter().zip(row).filter(|&(target, cell)| target != source && cell == "=");
        let names = Vec::from_iter(exact.map(|(target, _)| target.name()));
        if !names.is_empty() {
            page += &format!("| {} | {} |\n", source.name(), names.join(", "));
        }
    }
    for (index, title) in FAMILIES.iter().enumerate() {
        let columns = || (0..formats.len()).filter(|&column| family(formats[column]) == index);
        page += &format!("\n## Into {title}\n\n");
        page += &line("from \\ to", columns().map(|column| formats[column].name()));
        page += &format!("|---|{}\n", ":-:|".repeat(columns().count()));
        for (source, row) in formats.iter().zip(&rows) {
            page += &line(source.name(), columns().map(|column| row[column].as_str()));
        }
    }
    Ok(page)
}

fn line<'a>(first: &str, cells: impl Iterator<Item = &'a str>) -> String {
    format!(
        "| {first:12} | {} |\n",
        Vec::from_iter(cells.map(|cell| format!("{cell:6}"))).join(" | ")
    )
}

/// The index in [`FAMILIES`] of the table that has the format's column.
fn family(format: Format) -> usize {
    match format.spec() {
        spec if spec.radix() == Radix::Decimal => 3,
        spec if spec.has(Special::Infinity) => 0,
        spec if spec.has(Special::Missing) || spec.name().starts_with("ibm") => 1,
        _ => 2,
    }
}

fn cell(source: Format, target: Format, probes: &[AnyFloat]) -> Result<String> {
    // Just above its smallest number, a decimal target has few digits to offer.
    let smallest = decade(target.spec().min_positive());
    let near_smallest = long_numbers(source, smallest..smallest + 3);
    let mut out = vec![0; target.codec().max_len()];
    let mut seen = BTreeSet::new();
    for mode in MODES {
        let codec = target.codec().with_options(Options::new().rounding(mode));
        for &probe in probes.iter().chain(&near_smallest) {
            seen.extend(match codec.encode(probe, &mut out) {
                Ok(report) if report.count(Status::Rounded) > 0 => Some('R'),
                Ok(report) if report.count(Status::Overflowed) > 0 => Some('O'),
                Ok(report) if report.count(Status::Underflowed) > 0 => Some('U'),
                Ok(report) => (!report.is_exact()).then_some('S'),
                Err(error) => match error.kind() {
                    ErrorKind::Overflow => Some('O'),
                    ErrorKind::Infinity | ErrorKind::NotANumber => Some('S'),
                    _ => return Err(error).with_context(|| format!("converting {source} {probe}")),
                },
            });
        }
    }
    let letters = String::from_iter("ROUS".chars().filter(|letter| seen.contains(letter)));
    Ok(if letters.is_empty() { "=".into() } else { letters })
}

/// The format's extremes and specials, and numbers that use all of its digits.
fn probes(format: Format) -> Result<Vec<AnyFloat>> {
    let (spec, codec) = (format.spec(), format.codec());
    let mut probes = long_numbers(format, -10..10);

    let extremes = [spec.max(), spec.min(), spec.min_positive()].map(|value| value.to_string());
    let others = ["0", "inf", "NaN", "sNaN", "NRes", "RFU", ".A"];
    for text in extremes.iter().map(String::as_str).chain(others) {
        let value = nearest(format, text);
        probes.extend(value.into_iter().chain(value.and_then(AnyFloat::next_up)));
    }

    let mut bytes = vec![0; codec.max_len()];
    for bits in 1..=125 {
        let nan = Value::Nan(Nan::new(false, false, (1 << bits) - 1));
        if codec.encode(Compact::from_value(nan, Options::new())?.value, &mut bytes).is_ok() {
            probes.push(codec.decode(&bytes)?.0);
        }
    }

    // The smallest unnormalised number, which only its bytes can give.
    if let Some(width) = codec.width() {
        probes.push(codec.decode(&[vec![0; width - 1], vec![1]].concat())?.0);
    }
    Ok(probes)
}

/// The format's nearest values to 38-digit numbers of both signs, spread over each decade.
fn long_numbers(format: Format, decades: Range<i64>) -> Vec<AnyFloat> {
    let texts = decades.flat_map(|decade| {
        (100..1000).step_by(7).map(move |lead| {
            let sign = if lead % 2 == 0 { "" } else { "-" };
            format!("{sign}0.{lead}31415926535897932384626433832795029e{}", decade + 1)
        })
    });
    texts.filter_map(|text| nearest(format, &text)).collect()
}

fn nearest(format: Format, text: &str) -> Option<AnyFloat> {
    let codec = format.codec();
    let mut bytes = vec![0; codec.max_len()];
    codec.encode_text(text, &mut bytes).ok()?;
    codec.decode(&bytes).ok().map(|(value, _)| value)
}

/// The exponent of a positive number's leading decimal digit, give or take one.
fn decade(value: Value) -> i64 {
    let Value::Finite(number) = value else { return 0 };
    let log_radix = if number.radix() == Radix::Binary { 2f64.log10() } else { 1.0 };
    ((number.significand() as f64).log10() + f64::from(number.exponent()) * log_radix) as i64
}
