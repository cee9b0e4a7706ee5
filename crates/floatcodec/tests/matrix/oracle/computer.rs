//! The big-endian bytes of the personal computers' formats, and of Cray's.

use super::bits::{join, split};
use super::{Datum, Layout, Marker, Nan, Number};

pub struct X87;

impl Layout for X87 {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [sign, field, m] = split(bytes, [1, 15, 64]);
        let [j, quiet, payload] = split(&bytes[2..], [1, 1, 62]);
        let negative = sign == 1;
        match (field, j) {
            (0, _) => Datum::Number(Number::new(negative, m, 2, 1 - 16446)),
            (_, 0) => Datum::Marker(Marker::Invalid),
            (32767, _) if quiet == 0 && payload == 0 => Datum::Infinity { negative },
            (32767, _) => Datum::Nan(Nan { negative, signalling: quiet == 0, payload }),
            _ => Datum::Number(Number::new(negative, m, 2, field as i64 - 16446)),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let special = |negative: bool, quiet: bool, payload| {
            join([negative.into(), 32767, 1, quiet.into(), payload], [1, 15, 1, 1, 62])
        };
        match *datum {
            Datum::Infinity { negative } => special(negative, false, 0),
            Datum::Nan(nan) => special(nan.negative, !nan.signalling, nan.payload),
            _ => {
                let number = datum.number();
                let field = if number.units() < 1 << 63 { 0 } else { number.exponent + 16446 };
                join([number.negative.into(), field as u128, number.units()], [1, 15, 64])
            }
        }
    }
}

/// Microsoft Binary Format, or Turbo Pascal's, which has its exponent last.
#[derive(Clone, Copy)]
pub struct Excess129 {
    pub fraction_bits: u32,
    pub exponent_is_last: bool,
}

impl Excess129 {
    /// The exponent of the last fraction bit, given the exponent field.
    pub fn unit_exponent(self, field: u128) -> i64 {
        field as i64 - 129 - i64::from(self.fraction_bits)
    }
}

impl Layout for Excess129 {
    fn read(&self, bytes: &[u8]) -> Datum {
        let mut bytes = bytes.to_vec();
        bytes.rotate_right(self.exponent_is_last.into());
        Datum::Number(match split(&bytes, [8, 1, self.fraction_bits]) {
            [0, _, _] => Number::new(false, 0u8, 2, 0),
            [field, sign, fraction] => {
                let units = (1 << self.fraction_bits) + fraction;
                Number::new(sign == 1, units, 2, self.unit_exponent(field))
            }
        })
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let fields = match datum.number() {
            number if number.is_zero() => [0; 3],
            number => [
                (number.exponent - self.unit_exponent(0)) as u128,
                number.negative.into(),
                number.units() - (1 << self.fraction_bits),
            ],
        };
        let mut bytes = join(fields, [8, 1, self.fraction_bits]);
        bytes.rotate_left(self.exponent_is_last.into());
        bytes
    }
}

pub struct Cray;

impl Layout for Cray {
    fn read(&self, bytes: &[u8]) -> Datum {
        match split(bytes, [1, 15, 48]) {
            [sign, ..0x6000, 0] => Datum::Number(Number::new(sign == 1, 0u8, 2, 0)),
            [sign, field @ 0x2000..0x6000, fraction] => {
                Datum::Number(Number::new(sign == 1, fraction, 2, field as i64 - 16384 - 48))
            }
            _ => Datum::Marker(Marker::Invalid),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let number = datum.number();
        assert!(number.is_zero() || number.units() >= 1 << 47, "{number} is unnormalised");
        let field = if number.is_zero() { 0 } else { number.exponent + 16384 + 48 };
        join([number.negative.into(), field as u128, number.units()], [1, 15, 48])
    }
}
