//! The bytes of integers, and of the formats that devices send.

use super::bits::{join, signed, split, twos_complement};
use super::{Datum, Layout, Marker, Mode, Nan, Number};

pub struct Integer {
    pub bits: u32,
    pub signed: bool,
}

impl Layout for Integer {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [field] = split(bytes, [self.bits]);
        let negative = self.signed && field >= 1 << (self.bits - 1);
        let magnitude = if negative { (1 << self.bits) - field } else { field };
        Datum::Number(Number::new(negative, magnitude, 2, 0))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let number = datum.number();
        let below_zero = number.negative && !number.is_zero();
        assert!(self.signed || !below_zero);
        let field = if below_zero { (1 << self.bits) - number.units() } else { number.units() };
        join([field], [self.bits])
    }
}

pub struct Knx9;

impl Layout for Knx9 {
    fn read(&self, bytes: &[u8]) -> Datum {
        if bytes == [0x7f, 0xff] {
            return Datum::Nan(Nan::default());
        }
        let [sign, exponent, low] = split(bytes, [1, 4, 11]);
        Datum::Number(Number::from_signed(signed(sign << 11 | low, 12) * (1 << exponent), 10, -2))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let Datum::Number(number) = datum else { return vec![0x7f, 0xff] };
        let hundredths = number.round_at(10, -2, Mode::TowardZero).signed_units();
        let fits = |exponent: &u128| (-2048 << exponent..2048 << exponent).contains(&hundredths);
        let exponent = (0..16).find(fits).unwrap();
        assert_eq!(hundredths % (1 << exponent), 0);
        let m = twos_complement(hundredths / (1 << exponent), 12);
        join([m / 2048, exponent, m % 2048], [1, 4, 11])
    }
}

pub struct Fp2;

impl Layout for Fp2 {
    fn read(&self, bytes: &[u8]) -> Datum {
        match (bytes, split(bytes, [1, 2, 13])) {
            ([0x1f, 0xff], _) => Datum::Infinity { negative: false },
            ([0x9f, 0xff], _) => Datum::Infinity { negative: true },
            ([0x9f, 0xfe], _) => Datum::Nan(Nan::default()),
            (_, [_, _, (8000..)]) => Datum::Marker(Marker::Invalid),
            (_, [sign, places, m]) => {
                Datum::Number(Number::new(sign == 1, m, 10, -(places as i64)))
            }
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        match datum {
            Datum::Number(number) => {
                join([number.negative.into(), -number.exponent as u128, number.units()], [1, 2, 13])
            }
            Datum::Infinity { negative: false } => vec![0x1f, 0xff],
            Datum::Infinity { negative: true } => vec![0x9f, 0xff],
            _ => vec![0x9f, 0xfe],
        }
    }
}

pub struct Linear11;

impl Layout for Linear11 {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [exponent, m] = split(bytes, [5, 11]);
        Datum::Number(Number::from_signed(signed(m, 11), 2, signed(exponent, 5)))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let number = datum.number();
        join(
            [twos_complement(number.exponent, 5), twos_complement(number.signed_units(), 11)],
            [5, 11],
        )
    }
}

pub struct Mil1750a {
    /// The bits of m that follow the exponent.
    pub low_bits: u32,
}

impl Mil1750a {
    pub fn fraction_bits(&self) -> u32 {
        23 + self.low_bits
    }
}

impl Layout for Mil1750a {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [high, exponent, low] = split(bytes, [24, 8, self.low_bits]);
        let m = signed(high << self.low_bits | low, 24 + self.low_bits);
        let exponent = signed(exponent, 8) - i64::from(self.fraction_bits());
        Datum::Number(Number::from_signed(m, 2, exponent))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let (number, widths) = (datum.number(), [24, 8, self.low_bits]);
        if number.is_zero() {
            return join([0; 3], widths);
        }
        let m = twos_complement(number.signed_units(), 24 + self.low_bits);
        assert!(matches!(m >> (self.fraction_bits() - 1), 0b01 | 0b10), "{number} is unnormalised");
        let exponent = twos_complement(number.exponent + i64::from(self.fraction_bits()), 8);
        join([m >> self.low_bits, exponent, m % (1 << self.low_bits)], widths)
    }
}
