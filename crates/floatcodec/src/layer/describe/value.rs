//! One value, taken apart.

use std::num::FpCategory;

use crate::layer::paste::{Stored, hex};
use crate::{AnyFloat, Codec, NamedFormat, Radix, Value};

/// What there is to say about one stored value.
#[derive(Clone, Debug)]
pub struct Description {
    /// Its fields from the top down, each with its bits, or else with its value.
    pub fields: Vec<(Part, String)>,
    /// Labels and facts: its value, its class and its neighbours.
    pub facts: Vec<(&'static str, String)>,
}

/// A field of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`label` says what each is")]
pub enum Part {
    Sign,
    Exponent,
    Fraction,
    Significand,
    Unused,
}

impl Part {
    /// Its name, in lower case.
    pub fn label(self) -> &'static str {
        ["sign", "exponent", "fraction", "significand", "unused"][self as usize]
    }
}

impl Description {
    /// Describes a value that [`values_in`](crate::layer::paste::values_in) found.
    pub fn of(format: &NamedFormat, stored: &Stored<'_>) -> Self {
        let (codec, Stored { value, bytes }) = (format.codec(), *stored);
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
        Self { fields: fields(&codec, value, bytes), facts }
    }
}

fn fields(codec: &Codec, value: AnyFloat, bytes: &[u8]) -> Vec<(Part, String)> {
    let mut runs: Vec<(Part, String)> = Vec::new();
    if let (Some(layout), Ok(bits)) = (codec.layout(), codec.bits(bytes)) {
        let masks = [layout.sign_mask(), layout.exponent_mask(), layout.fraction_mask()];
        for bit in (0..8 * bytes.len()).rev() {
            let owner = masks.iter().position(|mask| mask >> bit & 1 == 1);
            let part = owner
                .map_or(Part::Unused, |owner| [Part::Sign, Part::Exponent, Part::Fraction][owner]);
            let digit = if bits >> bit & 1 == 1 { '1' } else { '0' };
            match runs.last_mut() {
                Some((last, digits)) if *last == part => digits.push(digit),
                _ => runs.push((part, digit.into())),
            }
        }
    } else {
        runs.push((Part::Sign, u8::from(value.value().is_sign_negative()).to_string()));
        if let Value::Finite(x) = value.value() {
            runs.push((Part::Exponent, x.exponent().to_string()));
            runs.push((Part::Significand, x.significand().to_string()));
        }
    }
    runs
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
