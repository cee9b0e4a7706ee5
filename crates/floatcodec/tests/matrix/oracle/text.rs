//! Decimal text, read exactly.

use std::fmt;

use num_bigint::BigUint;

use super::{Datum, Marker, Nan, Number};

impl Datum {
    /// Reads a text that is known to be well formed.
    pub fn parse(text: &str) -> Self {
        let negative = text.starts_with('-');
        let unsigned = text.trim_start_matches(['-', '+']).to_ascii_uppercase();
        match unsigned.as_bytes() {
            b"INF" => Self::Infinity { negative },
            b"NAN" => Self::Nan(Nan { negative, ..Nan::default() }),
            b"SNAN" => Self::Nan(Nan { negative, signalling: true, payload: 0 }),
            b"NRES" => Self::Marker(Marker::NRes),
            b"RFU" => Self::Marker(Marker::Rfu),
            &[code @ b'.'] | &[b'.', code @ (b'_' | b'A'..=b'Z')] => {
                Self::Marker(Marker::Missing(code))
            }
            _ => {
                let (digits, exponent) = unsigned.split_once('E').unwrap_or((&unsigned, "0"));
                let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
                let significand: BigUint = [whole, fraction].concat().parse().unwrap();
                let exponent = exponent.parse::<i64>().unwrap() - fraction.len() as i64;
                Self::Number(Number::new(negative, significand, 10, exponent))
            }
        }
    }
}

/// Every digit of the value, and for a decimal its trailing zeros too.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimal = if self.radix == 10 { self } else { &self.to_bare_decimal() };
        let sign = if self.negative { "-" } else { "" };
        write!(f, "{sign}{}e{}", decimal.significand, decimal.exponent)
    }
}
