//! The bytes of the binary and hexadecimal formats.

use super::bits::{join, signed, split, twos_complement};
use super::{Datum, Layout, Marker, Nan, Number};

#[derive(Clone, Copy)]
pub struct Ieee {
    pub exponent_bits: u32,
    pub fraction_bits: u32,
}

impl Ieee {
    pub fn width(self) -> usize {
        (1 + self.exponent_bits + self.fraction_bits) as usize / 8
    }

    /// The exponent of the last fraction bit, given the exponent field.
    pub fn unit_exponent(self, field: u128) -> i64 {
        let bias = (1 << (self.exponent_bits - 1)) - 1;
        field as i64 - bias - i64::from(self.fraction_bits)
    }
}

impl Layout for Ieee {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [sign, field, fraction] = split(bytes, [1, self.exponent_bits, self.fraction_bits]);
        let (negative, hidden) = (sign == 1, 1 << self.fraction_bits);
        let quiet = hidden / 2;
        if field == 0 {
            Datum::Number(Number::new(negative, fraction, 2, self.unit_exponent(1)))
        } else if field < (1 << self.exponent_bits) - 1 {
            Datum::Number(Number::new(negative, hidden + fraction, 2, self.unit_exponent(field)))
        } else if fraction == 0 {
            Datum::Infinity { negative }
        } else {
            Datum::Nan(Nan { negative, signalling: fraction < quiet, payload: fraction % quiet })
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let (top, hidden) = ((1 << self.exponent_bits) - 1, 1 << self.fraction_bits);
        let (negative, field, fraction) = match datum {
            Datum::Number(number) if number.units() < hidden => {
                (number.negative, 0, number.units())
            }
            Datum::Number(number) => {
                let field = number.exponent - self.unit_exponent(0);
                (number.negative, field as u128, number.units() - hidden)
            }
            Datum::Infinity { negative } => (*negative, top, 0),
            Datum::Nan(nan) if nan.signalling => (nan.negative, top, nan.payload),
            Datum::Nan(nan) => (nan.negative, top, hidden / 2 + nan.payload),
            Datum::Marker(_) => panic!("IEEE has no {datum:?}"),
        };
        join([negative.into(), field, fraction], [1, self.exponent_bits, self.fraction_bits])
    }
}

#[derive(Clone, Copy)]
pub struct Ibm {
    pub width: usize,
    pub sas: bool,
}

impl Ibm {
    pub fn hex_digits(self) -> i64 {
        if self.width == 16 { 28 } else { 2 * (self.width as i64 - 1) }
    }

    fn widths(self) -> [u32; 3] {
        [1, 7, 4 * self.hex_digits() as u32]
    }
}

impl Layout for Ibm {
    fn read(&self, bytes: &[u8]) -> Datum {
        let mut bytes = bytes.to_vec();
        if self.width == 16 {
            bytes.remove(8);
        }
        let [sign, field, fraction] = split(&bytes, self.widths());
        let missing = Marker::Missing(bytes[0]);
        if self.sas && fraction == 0 && Marker::all_missing().any(|known| known == missing) {
            return Datum::Marker(missing);
        }
        Datum::Number(Number::new(sign == 1, fraction, 16, field as i64 - 64 - self.hex_digits()))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        match datum {
            Datum::Number(number) if number.is_zero() => vec![0; self.width],
            Datum::Number(number) => {
                let (sign, field) = (number.negative, number.exponent + self.hex_digits() + 64);
                let mut bytes = join([sign.into(), field as u128, number.units()], self.widths());
                if self.width == 16 {
                    bytes.insert(8, u8::from(sign) * 128 + (field - 14).rem_euclid(128) as u8);
                }
                bytes
            }
            Datum::Marker(Marker::Missing(first)) => {
                [vec![*first], vec![0; self.width - 1]].concat()
            }
            _ => panic!("IBM has no {datum:?}"),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Vax {
    pub exponent_bits: u32,
    pub fraction_bits: u32,
}

impl Vax {
    pub fn width(self) -> usize {
        (1 + self.exponent_bits + self.fraction_bits) as usize / 8
    }

    /// The exponent of the last fraction bit, given the exponent field. The hidden bit is a half.
    pub fn unit_exponent(self, field: u128) -> i64 {
        field as i64 - (1 << (self.exponent_bits - 1)) - 1 - i64::from(self.fraction_bits)
    }
}

fn swap_within_words(bytes: &[u8]) -> Vec<u8> {
    bytes.chunks(2).flat_map(|word| [word[1], word[0]]).collect()
}

impl Layout for Vax {
    fn read(&self, bytes: &[u8]) -> Datum {
        match split(&swap_within_words(bytes), [1, self.exponent_bits, self.fraction_bits]) {
            [0, 0, _] => Datum::Number(Number::new(false, 0u8, 2, 0)),
            [_, 0, _] => Datum::Marker(Marker::ReservedOperand),
            [sign, field, fraction] => {
                let units = (1 << self.fraction_bits) + fraction;
                Datum::Number(Number::new(sign == 1, units, 2, self.unit_exponent(field)))
            }
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let fields = match datum {
            Datum::Number(number) if number.is_zero() => [0, 0, 0],
            Datum::Number(number) => [
                number.negative.into(),
                (number.exponent - self.unit_exponent(0)) as u128,
                number.units() - (1 << self.fraction_bits),
            ],
            Datum::Marker(Marker::ReservedOperand) => [1, 0, 0],
            _ => panic!("VAX has no {datum:?}"),
        };
        swap_within_words(&join(fields, [1, self.exponent_bits, self.fraction_bits]))
    }
}

/// Well-log formats hold numbers alone, and write zero as all zero bits.
fn write_well_log(datum: &Datum, width: usize, write: fn(i64, i64) -> Vec<u8>) -> Vec<u8> {
    match datum {
        Datum::Number(number) if number.is_zero() => vec![0; width],
        Datum::Number(number) => write(number.signed_units(), number.exponent),
        _ => panic!("well logs have no {datum:?}"),
    }
}

pub struct Fshort;

impl Layout for Fshort {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [units, field] = split(bytes, [12, 4]);
        Datum::Number(Number::from_signed(signed(units, 12), 2, field as i64 - 11))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        write_well_log(datum, 2, |units, exponent| {
            join([twos_complement(units, 12), (exponent + 11) as u128], [12, 4])
        })
    }
}

pub struct Lis50;

impl Layout for Lis50 {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [field, units] = split(bytes, [16, 16]).map(|half| signed(half, 16));
        Datum::Number(Number::from_signed(units, 2, field - 15))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        write_well_log(datum, 4, |units, exponent| {
            join([exponent + 15, units].map(|half| twos_complement(half, 16)), [16, 16])
        })
    }
}

pub struct Lis68;

impl Layout for Lis68 {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [sign, field, fraction] = split(bytes, [1, 8, 23]).map(|field| field as i64);
        let exponent = if sign == 0 { field - 128 } else { 127 - field };
        Datum::Number(Number::from_signed(fraction - (sign << 23), 2, exponent - 23))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        write_well_log(datum, 4, |units, exponent| {
            let fields = match units {
                0.. => [0, exponent + 23 + 128, units],
                _ => [1, 127 - (exponent + 23), units + (1 << 23)],
            };
            join(fields.map(|field| field as u128), [1, 8, 23])
        })
    }
}

pub struct Lis70;

impl Layout for Lis70 {
    fn read(&self, bytes: &[u8]) -> Datum {
        Datum::Number(Number::from_signed(signed(split(bytes, [32])[0], 32), 2, -16))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        write_well_log(datum, 4, |units, _| join([twos_complement(units, 32)], [32]))
    }
}
