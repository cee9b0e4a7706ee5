//! One value, taken apart.

use std::num::FpCategory;

use crate::layer::paste::{Stored, hex, unpack};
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
        let (codec, Stored { value, bytes, slot }) = (format.codec(), *stored);
        let unpacked = unpacked(&codec, bytes, slot);
        let (single, own_bytes) =
            unpacked.as_ref().map_or((codec, bytes), |(single, bytes)| (*single, bytes));
        let raw = single.without_scale().decode(own_bytes).map_or(value, |(raw, _)| raw);

        let mut facts = vec![("value", value.to_string())];
        if !codec.has_scale() && value.value() != Value::Invalid {
            facts.push(("exact", value.value().to_string()));
        }
        match raw.value() {
            Value::Finite(_) if codec.has_scale() => facts.push(("raw", raw.to_string())),
            Value::Finite(x) => {
                let sign = if x.is_sign_negative() { "-" } else { "" };
                let radix = if x.radix() == Radix::Binary { 2 } else { 10 };
                facts.push((
                    "equals",
                    format!("{sign}{} * {radix}^{}", x.significand(), x.exponent()),
                ));
            }
            _ => {}
        }
        facts.push(("class", class(raw)));
        // A value in a packed group has no bytes of its own to show, so `encoded` gives none.
        let usual = encoded(&codec, value)
            .filter(|usual| *usual != hex::print(bytes) && value.value() != Value::Invalid);
        facts.extend(usual.map(|usual| ("form", format!("unnormalised; encoders write {usual}"))));
        for (side, neighbour) in [("below", value.next_down()), ("above", value.next_up())] {
            let shown = neighbour.and_then(|x| match unpacked {
                Some(_) => Some(x.to_string()),
                None => Some(format!("{x} ({})", encoded(&codec, x)?)),
            });
            facts.push((side, shown.unwrap_or("none".into())));
        }
        let mut fields = fields(&single, raw, own_bytes);
        fields.retain(|&(part, _)| part != Part::Unused || unpacked.is_none());
        Self { fields, facts }
    }
}

/// For a packed group, a codec of single values and the bytes that the value in `slot` has there.
fn unpacked(codec: &Codec, group: &[u8], slot: usize) -> Option<(Codec, Vec<u8>)> {
    let (single, values) = unpack(codec, group)?;
    Some((single, values.chunks(single.max_len()).nth(slot)?.to_vec()))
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
    } else if value.value() != Value::Invalid {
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
        (Value::Invalid, _) => "invalid: the format does not allow these bits",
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
