//! The bytes of IEEE 754 decimal in densely packed decimal.

use super::bits::{join, split};
use super::decimal::IeeeDecimal;
use super::{Datum, Layout, Nan, Number};

pub struct Dpd(pub IeeeDecimal);

impl Dpd {
    fn declets(&self) -> u32 {
        (self.0.digits - 1) / 3
    }

    /// Sign, G, the low bits of the exponent, declets.
    fn widths(&self) -> [u32; 4] {
        [1, 5, self.0.exponent_bits - 2, 10 * self.declets()]
    }
}

/// A declet's three digits, with its bits named `p` to `y` from the top.
fn digits_of(declet: u128) -> [u128; 3] {
    let [_, pq, r, st, u, v, wx, y] =
        split(&(declet as u16).to_be_bytes(), [6, 2, 1, 2, 1, 1, 2, 1]);
    let (small, large) = (|two_bits, last| 2 * two_bits + last, |last| 8 + last);
    match (v, wx, st) {
        (0, _, _) => [small(pq, r), small(st, u), small(wx, y)],
        (_, 0, _) => [small(pq, r), small(st, u), large(y)],
        (_, 1, _) => [small(pq, r), large(u), small(st, y)],
        (_, 2, _) => [large(r), small(st, u), small(pq, y)],
        (_, _, 0) => [large(r), large(u), small(pq, y)],
        (_, _, 1) => [large(r), small(pq, u), large(y)],
        (_, _, 2) => [small(pq, r), large(u), large(y)],
        _ => [large(r), large(u), large(y)],
    }
}

/// The declet of three digits, by which of them are 8 or 9.
fn declet_of(digits: [u128; 3]) -> u128 {
    let ([a, b, c], [r, u, y]) = (digits.map(|digit| digit / 2), digits.map(|digit| digit % 2));
    let [pq, st, v, wx] = match [a, b, c].map(|half| half == 4) {
        [false, false, false] => [a, b, 0, c],
        [false, false, true] => [a, b, 1, 0],
        [false, true, false] => [a, c, 1, 1],
        [true, false, false] => [c, b, 1, 2],
        [true, true, false] => [c, 0, 1, 3],
        [true, false, true] => [b, 1, 1, 3],
        [false, true, true] => [a, 2, 1, 3],
        [true, true, true] => [0, 3, 1, 3],
    };
    pq << 8 | r << 7 | st << 5 | u << 4 | v << 3 | wx << 1 | y
}

impl Layout for Dpd {
    fn read(&self, bytes: &[u8]) -> Datum {
        let [sign, g, low, declets] = split(bytes, self.widths());
        let (negative, low_bits) = (sign == 1, self.widths()[2]);
        let digits =
            (0..self.declets()).rev().flat_map(|at| digits_of((declets >> (10 * at)) % 1024));
        let after = |first: u128| digits.fold(first, |number, digit| 10 * number + digit);
        let (top, first) = match g {
            0b11111 => {
                let signalling = low >> (low_bits - 1) == 1;
                return Datum::Nan(Nan { negative, signalling, payload: after(0) });
            }
            0b11110 => return Datum::Infinity { negative },
            0b11000.. => (g / 2 % 4, 8 + g % 2),
            _ => (g / 8, g % 8),
        };
        let exponent = (top << low_bits | low) as i64 - self.0.bias;
        Datum::Number(Number::new(negative, after(first), 10, exponent))
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let low_bits = self.widths()[2];
        let (negative, g, low, units) = match *datum {
            Datum::Infinity { negative } => (negative, 0b11110, 0, 0),
            Datum::Nan(Nan { negative, signalling, payload }) => {
                (negative, 0b11111, u128::from(signalling) << (low_bits - 1), payload)
            }
            _ => {
                let number = datum.number();
                let field = (number.exponent + self.0.bias) as u128;
                let (top, first) =
                    (field >> low_bits, number.units() / 1000u128.pow(self.declets()));
                let g = if first < 8 { 8 * top + first } else { 0b11000 + 2 * top + first - 8 };
                (number.negative, g, field % (1 << low_bits), number.units())
            }
        };
        let declet = |at| declet_of([2, 1, 0].map(|place| units / 10u128.pow(3 * at + place) % 10));
        let declets = (0..self.declets()).map(|at| declet(at) << (10 * at)).sum();
        join([negative.into(), g, low, declets], self.widths())
    }
}
