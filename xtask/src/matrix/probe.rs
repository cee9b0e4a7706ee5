//! Finds what a conversion may lose, by converting the source's hardest values.

use std::collections::BTreeSet;
use std::ops::Range;

use anyhow::{Context, Result};
use floatcodec::{
    AnyFloat, Compact, ErrorKind, FloatFormat, Format, Nan, Options, Radix, Rounding, Status, Value,
};

/// Between them, these reach every loss that any mode can.
const MODES: [Rounding; 2] = [Rounding::Up, Rounding::Down];

/// The letters of what converting the source's `probes` to `target` loses, or `=`.
pub fn losses(source: Format, target: Format, probes: &[AnyFloat]) -> Result<String> {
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
pub fn probes(format: Format) -> Result<Vec<AnyFloat>> {
    let (spec, codec) = (format.spec(), format.codec());
    let mut probes = long_numbers(format, -10..10);

    let extremes = [spec.max(), spec.min(), spec.min_positive()].map(|value| value.to_string());
    let others = ["0", "inf", "NaN", "sNaN", "NRes", "RFU", ".A"];
    for text in extremes.iter().map(String::as_str).chain(others) {
        let value = nearest(format, text);
        let neighbours = [AnyFloat::next_up, AnyFloat::next_down].map(|next| value.and_then(next));
        probes.extend(value.into_iter().chain(neighbours.into_iter().flatten()));
    }

    let mut bytes = vec![0; codec.max_len()];
    for bits in 1..=125 {
        let nan = Value::Nan(Nan::new(false, false, (1 << bits) - 1));
        if codec.encode(Compact::from_value(nan, Options::new())?.value, &mut bytes).is_ok() {
            probes.push(codec.decode(&bytes)?.0);
        }
    }

    for pattern in codec.width().into_iter().flat_map(odd_patterns) {
        probes.push(codec.decode(&pattern)?.0);
    }
    Ok(probes)
}

/// Zeros with two bits set, and their complements. Among them are the unnormalised numbers and the
/// invalid patterns, which only their bytes can give.
fn odd_patterns(width: usize) -> impl Iterator<Item = Vec<u8>> {
    (0..width).flat_map(move |top| (0..width).map(move |low| (top, low))).flat_map(
        move |(top, low)| {
            [0x00, 0xff].map(|fill| {
                let mut pattern = vec![fill; width];
                pattern[top] ^= 0x80;
                pattern[low] ^= 0x01;
                pattern
            })
        },
    )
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
