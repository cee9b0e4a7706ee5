//! A row in the list of formats.

use crate::{Codec, Format, Radix, Value};

/// What each cell of a [`format_row`] holds.
pub const FORMAT_HEADINGS: [&str; 7] =
    ["format", "bytes", "digits", "least normal", "largest", "specials", "aliases"];

/// The facts of a format, in the order of [`FORMAT_HEADINGS`].
#[inline]
pub fn format_row(format: Format) -> [String; 7] {
    let (spec, codec) = (format.spec(), format.codec());
    let specials: Vec<_> = spec.specials().iter().map(ToString::to_string).collect();
    [
        format.name().into(),
        codec.group().map_or(format!("1-{}", codec.max_len()), |group| {
            (group.bytes as f64 / group.values as f64).to_string()
        }),
        format!("{:.1}", digits(&codec)),
        // Both are rounded inwards, so that the format holds what is printed.
        three_digits(spec.min_positive(), true),
        three_digits(spec.max(), false),
        if specials.is_empty() { "none".into() } else { specials.join(", ") },
        format.aliases().join(", "),
    ]
}

/// The precision in decimal digits.
fn digits(codec: &Codec) -> f64 {
    let spec = codec.spec();
    let (Radix::Decimal, Value::Finite(max)) = (spec.radix(), spec.max()) else {
        return f64::from(spec.digits()) * std::f64::consts::LOG10_2;
    };
    // The last digit of knx9 moves in steps of a power of two.
    let mut bytes = vec![0; codec.max_len()];
    let written = codec.encode_text(&spec.max().to_string(), &mut bytes);
    let below =
        written.and_then(|_| codec.decode(&bytes)).ok().and_then(|(max, _)| max.next_down());
    let step = match below.map(|below| below.value()) {
        Some(Value::Finite(below)) if below.exponent() == max.exponent() => {
            max.significand() - below.significand()
        }
        _ => 1,
    };
    (max.significand() as f64 / step as f64).log10()
}

/// A positive number to three digits, rounded up or down.
fn three_digits(value: Value, rounds_up: bool) -> String {
    let exact = format!("{value:e}");
    let (digits, exponent) = exact.split_once('e').unwrap_or((&exact, "0"));
    let digits = format!("{:0<3}", digits.replace('.', ""));
    let (kept, rest) = digits.split_at(3);
    let carry = u128::from(rounds_up && rest.bytes().any(|digit| digit != b'0'));
    match (kept.parse::<u128>(), exponent.parse::<i64>()) {
        (Ok(999), Ok(exponent)) if carry == 1 => format!("1.00e{}", exponent + 1),
        (Ok(kept), _) => format!("{}.{:02}e{exponent}", (kept + carry) / 100, (kept + carry) % 100),
        _ => exact.clone(),
    }
}
