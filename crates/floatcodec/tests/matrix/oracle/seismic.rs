//! The definitions of the SEG-D and SEED samples.

use super::bits::{join, signed, split, twos_complement};
use super::{Datum, Definition, Grid, Layout, Marker, Number, Signs, Specials};

/// A sign, an exponent field and a fraction.
struct Segd {
    fraction_bits: u32,
    /// The exponent of the last fraction bit, for each value of the exponent field.
    exponents: &'static [i64],
    inverts_negatives: bool,
}

/// 0.f × 4^E, with f inverted in a negative number.
pub fn quaternary(fraction_bits: u32) -> Definition {
    segd(3, 2, fraction_bits, true)
}

/// ±0.f × 16^E.
pub fn hexadecimal(fraction_bits: u32) -> Definition {
    segd(2, 4, fraction_bits, false)
}

fn segd(exponent_bits: u32, step: i64, fraction_bits: u32, inverts_negatives: bool) -> Definition {
    let exponents = (0..1 << exponent_bits).map(|field| step * field - i64::from(fraction_bits));
    let exponents = Vec::from_iter(exponents).leak();
    let grid = grid((1 << fraction_bits) - 1, exponents, Signs::Symmetric);
    let width = (1 + exponent_bits + fraction_bits) as usize / 8;
    let layout = Segd { fraction_bits, exponents, inverts_negatives };
    Definition::new(layout, width, grid, Specials::default())
}

fn grid(most_units: u128, exponents: &'static [i64], signs: Signs) -> Grid {
    let [lowest, highest] = [exponents.iter().min(), exponents.iter().max()].map(|it| *it.unwrap());
    Grid { only: Some(exponents), ..Grid::new(2, most_units, lowest, highest, signs) }
}

/// The exponent field of a number, which is 0 for zero.
fn field(number: &Number, exponents: &[i64]) -> u128 {
    let matches = |&exponent: &i64| number.is_zero() || exponent == number.exponent;
    exponents.iter().position(matches).unwrap() as u128
}

impl Segd {
    fn widths(&self) -> [u32; 3] {
        [1, self.exponents.len().ilog2(), self.fraction_bits]
    }

    /// Turns a stored fraction into a magnitude, or the reverse.
    fn complement(&self, negative: bool, fraction: u128) -> u128 {
        let ones = (1 << self.fraction_bits) - 1;
        if negative && self.inverts_negatives { ones - fraction } else { fraction }
    }
}

impl Layout for Segd {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [sign, field, fraction] = split(bytes, self.widths());
        let units = self.complement(sign == 1, fraction);
        let negative = sign == 1 && (units > 0 || !self.inverts_negatives);
        Datum::Number(Number::new(negative, units, 2, self.exponents[field as usize]))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let number = datum.number();
        let negative = number.signed_units() < 0;
        let fraction = self.complement(negative, number.units());
        join([negative.into(), field(number, self.exponents), fraction], self.widths())
    }
}

/// One 20-bit sample, in a layout of the oracle's own: a byte for E, and then the one's-complement m.
struct TwentyBit(&'static [i64]);

/// m × 2^(E - `bias`).
pub fn twenty_bit(bias: i64) -> Definition {
    let exponents = Vec::from_iter((0..16).map(|field| field - bias)).leak();
    let grid = grid(32767, exponents, Signs::Symmetric);
    Definition::new(TwentyBit(exponents), 3, grid, Specials::default())
}

impl Layout for TwentyBit {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [_, field, m] = split(bytes, [4, 4, 16]);
        let units = if m < 32768 { m as i64 } else { m as i64 - 65535 };
        Datum::Number(Number::from_signed(units, 2, self.0[field as usize]))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let number = datum.number();
        join([field(number, self.0), number.signed_units().rem_euclid(65535) as u128], [8, 16])
    }
}

/// Spare bits, a gain and u.
struct Seed {
    widths: [u32; 3],
    /// The exponent for each valid gain.
    exponents: &'static [i64],
    /// What is subtracted from u, unless it is two's complement.
    offset: Option<i64>,
}

pub fn geoscope(gain_bits: u32) -> Definition {
    let exponents = Vec::from_iter((0..1 << gain_bits).map(|gain| -gain)).leak();
    let layout = Seed { widths: [4 - gain_bits, gain_bits, 12], exponents, offset: Some(2048) };
    Definition::new(layout, 2, grid(2047, exponents, Signs::SignedUnits), Specials::default())
}

pub fn cdsn() -> Definition {
    let exponents = &[0, 2, 4, 7];
    let layout = Seed { widths: [0, 2, 14], exponents, offset: Some(8191) };
    Definition::new(layout, 2, grid(8192, exponents, Signs::ShortNegative), Specials::default())
}

pub fn sro() -> Definition {
    let exponents = &[10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0];
    let layout = Seed { widths: [0, 4, 12], exponents, offset: None };
    Definition::new(layout, 2, grid(2047, exponents, Signs::SignedUnits), Specials::default())
}

impl Layout for Seed {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [_, gain, u] = split(bytes, self.widths);
        let units = self.offset.map_or_else(|| signed(u, 12), |offset| u as i64 - offset);
        match self.exponents.get(gain as usize) {
            Some(&exponent) => Datum::Number(Number::from_signed(units, 2, exponent)),
            None => Datum::Marker(Marker::Invalid),
        }
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let (number, units) = (datum.number(), datum.number().signed_units());
        let u = self.offset.map_or_else(|| twos_complement(units, 12), |it| (units + it) as u128);
        join([0, field(number, self.exponents), u], self.widths)
    }
}
