//! The definitions of COBOL's numeric fields.

use super::bits::{join, split};
use super::{Datum, Definition, Family, Grid, Layout, Marker, Mode, Number, Signs, Specials};

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Packed,
    Bcd,
    Ebcdic,
    Overpunch,
    Ascii,
    Binary,
}

#[derive(Clone, Copy)]
struct Field {
    signed: bool,
    digits: usize,
    /// The power of ten of the last digit.
    exponent: i64,
    usage: Usage,
}

/// A field of this many digits, whose last digit stands for 10^`exponent`.
pub fn picture(signed: bool, digits: usize, exponent: i64, usage: Usage) -> Definition {
    let field = Field { signed, digits, exponent, usage };
    let signs = if signed { Signs::Symmetric } else { Signs::Unsigned };
    let grid = Grid::new(10, 10u128.pow(digits as u32) - 1, exponent, exponent, signs);
    Definition {
        family: Family::Fp2,
        ..Definition::new(field, field.width(), grid, Specials::default())
    }
}

/// The last character of an ASCII field, for each last digit.
const PLAIN: &[u8] = b"0123456789";
const OVERPUNCHED_PLUS: &[u8] = b"{ABCDEFGHI";
const OVERPUNCHED_MINUS: &[u8] = b"}JKLMNOPQR";
const ASCII_MINUS: &[u8] = b"pqrstuvwxy";

/// Whether a sign nibble means minus, unless it is invalid.
fn is_minus(nibble: u8) -> Option<bool> {
    (nibble > 9).then_some(matches!(nibble, 0xb | 0xd))
}

fn find(table: &[u8], byte: u8) -> Option<u8> {
    table.iter().position(|&it| it == byte).map(|digit| digit as u8)
}

impl Field {
    fn width(self) -> usize {
        match (self.usage, self.digits) {
            (Usage::Packed, digits) => digits / 2 + 1,
            (Usage::Bcd, digits) => digits.div_ceil(2),
            (Usage::Binary, ..=4) => 2,
            (Usage::Binary, 5..=9) => 4,
            (Usage::Binary, _) => 8,
            (_, digits) => digits,
        }
    }

    /// The sign and the magnitude, unless the bytes are invalid.
    fn parse(self, bytes: &[u8]) -> Option<(bool, u128)> {
        let nibbles = Vec::from_iter(bytes.iter().flat_map(|byte| [byte / 16, byte % 16]));
        let (negative, digits) = match self.usage {
            Usage::Binary => {
                let bits = 8 * bytes.len() as u32;
                let [field] = split(bytes, [bits]);
                let negative = self.signed && bytes[0] >= 0x80;
                return Some((negative, if negative { (1 << bits) - field } else { field }));
            }
            Usage::Packed => {
                let (&sign, digits) = nibbles.split_last()?;
                (is_minus(sign)?, digits.to_vec())
            }
            Usage::Bcd => (false, nibbles),
            _ => self.parse_display(bytes)?,
        };
        let spare = &digits[..digits.len().saturating_sub(self.digits)];
        let is_valid = digits.iter().all(|&digit| digit <= 9)
            && spare.iter().all(|&digit| digit == 0)
            && (self.signed || !negative);
        is_valid.then(|| (negative, digits.iter().fold(0, |n, &it| 10 * n + u128::from(it))))
    }

    fn parse_display(self, bytes: &[u8]) -> Option<(bool, Vec<u8>)> {
        let (space, zero) = if self.usage == Usage::Ebcdic { (0x40, 0xf0) } else { (b' ', b'0') };
        let (&last, rest) = bytes.split_last()?;
        let (negative, last) = match self.usage {
            Usage::Ebcdic => (is_minus(last / 16)?, last % 16),
            Usage::Overpunch => {
                [(false, PLAIN), (false, OVERPUNCHED_PLUS), (true, OVERPUNCHED_MINUS)]
                    .into_iter()
                    .find_map(|(negative, table)| Some((negative, find(table, last)?)))?
            }
            _ => [(false, PLAIN), (true, ASCII_MINUS)]
                .into_iter()
                .find_map(|(negative, table)| Some((negative, find(table, last)?)))?,
        };
        let leading = rest.iter().skip_while(|&&byte| byte == space);
        Some((negative, leading.map(|byte| byte.wrapping_sub(zero)).chain([last]).collect()))
    }
}

impl Layout for Field {
    fn read(&self, bytes: &[u8]) -> Datum {
        let Some((negative, units)) = self.parse(bytes) else {
            return Datum::Marker(Marker::Invalid);
        };
        // Implied zeros at the end are digits of a whole number, as they are in its text.
        let number = Number::new(negative, units, 10, self.exponent);
        Datum::Number(number.round_at(10, self.exponent.min(0), Mode::TowardZero))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let (number, width) = (datum.number(), self.width());
        let (negative, units) = (number.negative && self.signed, number.units());
        let sign = if negative {
            0xd
        } else if self.signed {
            0xc
        } else {
            0xf
        };
        let digits = |count: usize| format!("{units:0count$}").into_bytes();
        let nibbles = |count| digits(count).into_iter().map(|digit| digit - b'0');
        let paired = |nibbles: Vec<u8>| nibbles.chunks(2).map(|it| 16 * it[0] + it[1]).collect();
        let with_last =
            |table: &[u8]| [&digits(width)[..width - 1], &[table[(units % 10) as usize]]].concat();
        match self.usage {
            Usage::Binary => {
                let modulus = 1 << (8 * width);
                join(
                    [if negative { (modulus - units) % modulus } else { units }],
                    [8 * width as u32],
                )
            }
            Usage::Packed => paired(nibbles(2 * width - 1).chain([sign]).collect()),
            Usage::Bcd => paired(nibbles(2 * width).collect()),
            Usage::Ebcdic => {
                let zones = vec![0xf; width - 1].into_iter().chain([sign]);
                zones.zip(nibbles(width)).map(|(zone, digit)| 16 * zone + digit).collect()
            }
            Usage::Overpunch if negative => with_last(OVERPUNCHED_MINUS),
            Usage::Overpunch if self.signed => with_last(OVERPUNCHED_PLUS),
            Usage::Ascii if negative => with_last(ASCII_MINUS),
            Usage::Overpunch | Usage::Ascii => digits(width),
        }
    }
}
