//! The number that stands for "no reading": the value of `nan` or of `absent`.

use std::fmt;

use super::{Given, tidy};
use crate::{AnyFloat, Codec, F128, Report, Status, parse};

/// A marker as the user gave it. It is rounded only once its format is known.
#[derive(Clone, Debug)]
pub(super) enum Marker {
    Float(AnyFloat),
    Text(String),
    /// The bits of a stored value, as in `0x8000`.
    Pattern(u128),
}

impl Marker {
    pub fn new(given: Given<'_>) -> Option<Self> {
        let text = match given {
            Given::Number(number) => return Some(Self::Float(number)),
            Given::Text(text) => tidy(text.trim()),
        };
        if parse::<f64>(&text).is_ok() {
            return Some(Self::Text(text.into()));
        }
        let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
        u128::from_str_radix(digits, 16).ok().map(Self::Pattern)
    }

    /// The nearest number in `format`, unless the marker is outside its range.
    pub fn nearest(&self, format: &Codec) -> Option<AnyFloat> {
        self.rounded(format).map(|(number, _)| number)
    }

    /// As [`nearest`](Self::nearest), and whether that is the marker itself.
    pub fn rounded(&self, format: &Codec) -> Option<(AnyFloat, bool)> {
        let format = &format.ungrouped().map_or(*format, |(single, _)| single);
        let mut bytes = vec![0; format.max_len()];
        let report = match self {
            Self::Float(number) => format.encode(*number, &mut bytes).ok()?,
            Self::Text(text) => format.encode_text(text, &mut bytes).ok()?,
            Self::Pattern(bits) => store_pattern(*bits, format, &mut bytes)?,
        };
        let is_in_range = report.is_exact() || report.count(Status::Rounded) == 1;
        is_in_range.then_some((format.decode(&bytes).ok()?.0, report.is_exact()))
    }

    /// The number to substitute in `format`. One that is out of range is an error only when a
    /// non-number turns up, because the fields of a record share their options.
    pub fn for_format(&self, format: &Codec) -> AnyFloat {
        match (self, self.nearest(format)) {
            (Self::Float(number), _) => *number,
            (_, Some(nearest)) => nearest,
            (Self::Text(text), None) => parse::<F128>(text).map_or(f64::NAN.into(), Into::into),
            (Self::Pattern(_), None) => f64::NAN.into(),
        }
    }
}

/// Puts the bytes of `bits` in the order that `format` stores them, if they fit.
fn store_pattern(bits: u128, format: &Codec, bytes: &mut [u8]) -> Option<Report> {
    // Reading numbered bytes shows where each one lands in the pattern.
    let numbered: Vec<u8> = (1..=u8::MAX).take(bytes.len()).collect();
    let places = format.bits(&numbered).ok()?.to_le_bytes();
    for (place, byte) in places.into_iter().zip(bits.to_le_bytes()) {
        if let Some(index) = place.checked_sub(1) {
            *bytes.get_mut(usize::from(index))? = byte;
        }
    }
    (format.bits(bytes) == Ok(bits)).then(Report::default)
}

impl fmt::Display for Marker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Float(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Pattern(bits) => write!(f, "{bits:#x}"),
        }
    }
}
