//! The bytes of the decimal formats.

use super::bits::{join, signed, split, twos_complement};
use super::{Datum, Layout, Marker, Nan, Number};

#[derive(Clone, Copy)]
pub struct Medfloat {
    pub exponent_bits: u32,
    pub mantissa_bits: u32,
}

impl Medfloat {
    pub fn width(self) -> usize {
        (self.exponent_bits + self.mantissa_bits) as usize / 8
    }

    /// Each special, with its mantissa field at exponent 0.
    fn specials(self) -> impl Iterator<Item = (u128, Datum)> {
        ((1 << (self.mantissa_bits - 1)) - 2..).zip([
            Datum::Infinity { negative: false },
            Datum::Nan(Nan::default()),
            Datum::Marker(Marker::NRes),
            Datum::Marker(Marker::Rfu),
            Datum::Infinity { negative: true },
        ])
    }
}

impl Layout for Medfloat {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [exponent, mantissa] = split(bytes, [self.exponent_bits, self.mantissa_bits]);
        match self.specials().find(|(field, _)| exponent == 0 && *field == mantissa) {
            Some((_, special)) => special,
            None => Datum::Number(Number::from_signed(
                signed(mantissa, self.mantissa_bits),
                10,
                signed(exponent, self.exponent_bits),
            )),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let fields = match datum {
            Datum::Number(number) => [
                twos_complement(number.exponent, self.exponent_bits),
                twos_complement(number.signed_units(), self.mantissa_bits),
            ],
            _ => [0, self.specials().find(|(_, special)| special == datum).unwrap().0],
        };
        join(fields, [self.exponent_bits, self.mantissa_bits])
    }
}

/// One of the three sizes of IEEE 754 decimal.
#[derive(Clone, Copy)]
pub struct IeeeDecimal {
    pub width: usize,
    pub digits: u32,
    pub exponent_bits: u32,
    pub bias: i64,
}

/// IEEE 754 decimal, with a binary integer for its significand.
#[derive(Clone, Copy)]
pub struct Bid(pub IeeeDecimal);

impl Bid {
    fn significand_bits(self) -> u32 {
        8 * self.0.width as u32 - 1 - self.0.exponent_bits
    }

    /// Sign, exponent, significand.
    fn small_form(self) -> [u32; 3] {
        [1, self.0.exponent_bits, self.significand_bits()]
    }

    /// Sign, `11`, exponent, and what follows the `100` that the significand starts with.
    fn large_form(self) -> [u32; 4] {
        [1, 2, self.0.exponent_bits, self.significand_bits() - 2]
    }

    /// Sign, `1111` and whether it is a NaN, whether it signals, unused bits, payload.
    fn special_form(self) -> [u32; 5] {
        [1, 5, 1, self.0.exponent_bits - 3, self.significand_bits() - 3]
    }
}

impl Layout for Bid {
    fn read(&self, bytes: &[u8]) -> Datum {
        let canonical = |value, digits| if value < 10u128.pow(digits) { value } else { 0 };
        let [sign, form, signals, _, payload] = split(bytes, self.special_form());
        let negative = sign == 1;
        let (field, units) = match form {
            0b11111 => {
                let payload = canonical(payload, self.0.digits - 1);
                return Datum::Nan(Nan { negative, signalling: signals == 1, payload });
            }
            0b11110 => return Datum::Infinity { negative },
            0b11000.. => {
                let [_, _, field, rest] = split(bytes, self.large_form());
                (field, (1 << self.significand_bits()) + rest)
            }
            _ => {
                let [_, field, units] = split(bytes, self.small_form());
                (field, units)
            }
        };
        let exponent = field as i64 - self.0.bias;
        Datum::Number(Number::new(negative, canonical(units, self.0.digits), 10, exponent))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        match *datum {
            Datum::Number(ref number) => {
                let (sign, field) =
                    (number.negative.into(), (number.exponent + self.0.bias) as u128);
                match number.units().checked_sub(1 << self.significand_bits()) {
                    None => join([sign, field, number.units()], self.small_form()),
                    Some(rest) => join([sign, 0b11, field, rest], self.large_form()),
                }
            }
            Datum::Infinity { negative } => {
                join([negative.into(), 0b11110, 0, 0, 0], self.special_form())
            }
            Datum::Nan(Nan { negative, signalling, payload }) => {
                join([negative.into(), 0b11111, signalling.into(), 0, payload], self.special_form())
            }
            Datum::Marker(_) => panic!("IEEE has no {datum:?}"),
        }
    }
}

/// Compact float. It writes a number as given: the search for the fewest bytes is the caller's.
#[derive(Clone, Copy, PartialEq)]
pub enum Compact {
    Rvlq,
    Uleb,
}

impl Compact {
    fn read_integer(self, bytes: &[u8]) -> u128 {
        let mut groups = Vec::from_iter(bytes.iter().map(|byte| u128::from(byte % 128)));
        if self == Self::Uleb {
            groups.reverse();
        }
        groups.iter().fold(0, |integer, group| integer * 128 + group)
    }

    fn write_integer(self, integer: u128) -> Vec<u8> {
        let count = integer.max(1).ilog2() / 7 + 1;
        let mut bytes =
            Vec::from_iter((0..count).map(|group| (integer >> (7 * group)) as u8 | 128));
        if self == Self::Rvlq {
            bytes.reverse();
        }
        *bytes.last_mut().unwrap() -= 128;
        bytes
    }
}

impl Layout for Compact {
    fn read(&self, bytes: &[u8]) -> Datum {
        match (self, bytes) {
            (_, &[zero @ (2 | 3)]) => Datum::Number(Number::new(zero == 3, 0u8, 10, 0)),
            (Self::Rvlq, &[0x80, code @ (2 | 3)]) | (Self::Uleb, &[code @ (0x82 | 0x83), 0]) => {
                Datum::Infinity { negative: code % 2 == 1 }
            }
            (Self::Rvlq, [0x80, rest @ ..]) => {
                let code = self.read_integer(rest);
                let (negative, signalling) = (code & 1 != 0, code & 4 != 0);
                Datum::Nan(Nan { negative, signalling, payload: code >> 3 })
            }
            (Self::Uleb, &[code @ (0x80 | 0x81), 0]) => {
                Datum::Nan(Nan { signalling: code == 0x81, ..Nan::default() })
            }
            _ => {
                let field_len = bytes.iter().position(|&byte| byte < 128).unwrap() + 1;
                let field = self.read_integer(&bytes[..field_len]) as i64;
                let exponent = if field & 2 == 0 { field >> 2 } else { -(field >> 2) };
                let units = self.read_integer(&bytes[field_len..]);
                Datum::Number(Number::new(field & 1 != 0, units, 10, exponent))
            }
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        match (self, datum) {
            (_, Datum::Number(number)) if number.is_zero() && number.exponent == 0 => {
                vec![2 + u8::from(number.negative)]
            }
            (_, Datum::Number(number)) => {
                let signs = 2 * u128::from(number.exponent < 0) + u128::from(number.negative);
                let field = 4 * u128::from(number.exponent.unsigned_abs()) + signs;
                [self.write_integer(field), self.write_integer(number.units())].concat()
            }
            (Self::Rvlq, &Datum::Infinity { negative }) => vec![0x80, 2 + u8::from(negative)],
            (Self::Uleb, &Datum::Infinity { negative }) => vec![0x82 + u8::from(negative), 0],
            (Self::Rvlq, Datum::Nan(nan)) => {
                let flags = 4 * u128::from(nan.signalling) + u128::from(nan.negative);
                [vec![0x80], self.write_integer(8 * nan.payload + flags)].concat()
            }
            (Self::Uleb, Datum::Nan(nan)) => vec![0x80 + u8::from(nan.signalling), 0],
            (_, Datum::Marker(_)) => panic!("compact float has no {datum:?}"),
        }
    }
}
