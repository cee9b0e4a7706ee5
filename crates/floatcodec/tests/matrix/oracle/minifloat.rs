//! The definitions of the machine-learning formats that do not follow IEEE 754.

use super::bits::{join, split};
use super::{Datum, Definition, Grid, Layout, Marker, Nan, Number, Payload, Signs, Specials};

/// Which patterns are NaN.
#[derive(Clone, Copy, PartialEq)]
pub enum Nans {
    None,
    /// The greatest magnitude, with either sign.
    Top,
    /// The pattern of minus zero.
    MinusZero,
}

/// A sign, an exponent and a fraction at the bottom of a byte.
#[derive(Clone, Copy)]
struct Minifloat {
    exponent_bits: u32,
    fraction_bits: u32,
    bias: i64,
    nans: Nans,
}

pub fn minifloat(exponent_bits: u32, fraction_bits: u32, bias: i64, nans: Nans) -> Definition {
    let layout = Minifloat { exponent_bits, fraction_bits, bias, nans };
    let [lowest, highest] = [1, (1 << exponent_bits) - 1].map(|field| layout.unit_exponent(field));
    let grid = Grid {
        normal_units: 1 << fraction_bits,
        reserved: (nans == Nans::Top).into(),
        ..Grid::new(2, (2 << fraction_bits) - 1, lowest, highest, Signs::Symmetric)
    };
    let specials = match nans {
        Nans::None => Specials::default(),
        Nans::Top => overflow_to_nan(Payload::Below(1)),
        Nans::MinusZero => overflow_to_nan(Payload::Absent),
    };
    Definition::new(layout, 1, grid, specials)
}

fn overflow_to_nan(payload: Payload) -> Specials {
    Specials { nan: Some(payload), overflow_is_nan: true, ..Specials::default() }
}

impl Minifloat {
    fn widths(self) -> [u32; 4] {
        [7 - self.exponent_bits - self.fraction_bits, 1, self.exponent_bits, self.fraction_bits]
    }

    /// The exponent of the last fraction bit, given the exponent field.
    fn unit_exponent(self, field: u128) -> i64 {
        field as i64 - self.bias - i64::from(self.fraction_bits)
    }
}

impl Layout for Minifloat {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [spare, sign, field, fraction] = split(bytes, self.widths());
        let (negative, hidden) = (sign == 1, 1 << self.fraction_bits);
        match (self.nans, bytes, field) {
            _ if spare != 0 => Datum::Marker(Marker::Invalid),
            (Nans::Top, [0x7f | 0xff], _) => Datum::Nan(Nan { negative, ..Nan::default() }),
            (Nans::MinusZero, [0x80], _) => Datum::Nan(Nan::default()),
            (_, _, 0) => Datum::Number(Number::new(negative, fraction, 2, self.unit_exponent(1))),
            _ => Datum::Number(Number::new(
                negative,
                hidden + fraction,
                2,
                self.unit_exponent(field),
            )),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        match (self.nans, datum) {
            (Nans::Top, Datum::Nan(nan)) => vec![if nan.negative { 0xff } else { 0x7f }],
            (Nans::MinusZero, Datum::Nan(_)) => vec![0x80],
            (Nans::MinusZero, Datum::Number(number)) if number.is_zero() => vec![0],
            _ => {
                let (number, hidden) = (datum.number(), 1 << self.fraction_bits);
                let field = match number.units() < hidden {
                    true => 0,
                    false => (number.exponent - self.unit_exponent(0)) as u128,
                };
                join([0, number.negative.into(), field, number.units() % hidden], self.widths())
            }
        }
    }
}

struct E8m0;

pub fn e8m0() -> Definition {
    let grid = Grid { gradual: false, ..Grid::new(2, 1, -127, 127, Signs::Positive) };
    Definition::new(E8m0, 1, grid, overflow_to_nan(Payload::Absent))
}

impl Layout for E8m0 {
    fn read(&self, bytes: &[u8]) -> Datum {
        match split(bytes, [8]) {
            [255] => Datum::Nan(Nan::default()),
            [field] => Datum::Number(Number::new(false, 1u8, 2, field as i64 - 127)),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let Datum::Number(number) = datum else { return vec![255] };
        assert_eq!(number.signed_units(), 1);
        join([(number.exponent + 127) as u128], [8])
    }
}
