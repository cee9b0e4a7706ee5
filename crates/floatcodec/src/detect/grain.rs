//! How round the numbers are.
//!
//! A number that lies on a coarse grid takes fewer bits to describe. Real data uses a few grids:
//! whole numbers, two decimal places, the 24 bits of the `f32` that it once was. The grids in use
//! are learnt from the numbers in turn. Unused bits distinguish a wide value from two narrow ones, and
//! short decimals distinguish the right exponent from a wrong one.

use core::f64::consts::{LOG2_E, LOG10_2};

use super::math::{log2, power_of_ten, power_of_two};
use super::word::unit;
use crate::{Finite, Radix};

/// The grids of each kind. Those further apart than this share a count.
const GRIDS: usize = 128;

/// The ways to name a grid.
#[derive(Clone, Copy)]
enum By {
    UnusedBits,
    DecimalPlace,
    DecimalDigits,
}

/// The bits needed to describe some numbers, once their binades are known.
pub struct Grain {
    /// The cost with only the grids of the format's own radix.
    stored: Grids,
    /// The cost with decimal grids too.
    any: Grids,
}

impl Grain {
    #[inline]
    pub fn new() -> Self {
        Self { stored: Grids::new(), any: Grids::new() }
    }

    /// Adds the number `x`, whose magnitude is `size`.
    #[inline]
    pub fn push(&mut self, size: f64, x: Finite) {
        let (significand, unit) = (x.significand(), unit(x));
        if x.radix() == Radix::Decimal {
            let digits = significand.ilog10() as i32;
            let grids = [(By::DecimalPlace, x.exponent(), unit), (By::DecimalDigits, digits, unit)];
            self.stored.push(size, grids);
            return self.any.push(size, grids);
        }
        let zeros = significand.trailing_zeros() as i32;
        // It is an odd multiple of its last set bit, and those are two such bits apart.
        let binary = (By::UnusedBits, zeros, unit * power_of_two(zeros + 1));
        // An `f64` cannot check the low bits of a much longer number.
        let can_check = significand >> zeros < 1 << (f64::MANTISSA_DIGITS + 3);
        let (place, step) = decimal_grid(size, unit).filter(|_| can_check).unwrap_or((0, 0.0));
        self.stored.push(size, [binary, (By::DecimalPlace, 0, 0.0)]);
        self.any.push(size, [binary, (By::DecimalPlace, place, step)]);
    }

    #[inline]
    pub fn bits(&self) -> f64 {
        self.stored.bits
    }

    /// The bits saved because binary numbers are short in decimal.
    #[inline]
    pub fn roundness(&self) -> f64 {
        (self.stored.bits - self.any.bits).max(0.0)
    }
}

struct Grids {
    /// How many numbers each grid has explained, plus a small prior weight.
    uses: [[f64; GRIDS]; 3],
    total: f64,
    bits: f64,
}

impl Grids {
    #[inline]
    fn new() -> Self {
        let mut uses = [[1.0 / GRIDS as f64; GRIDS]; 3];
        // At full precision, half of all numbers end in a one, a quarter in one zero, and so on.
        for (zeros, uses) in (0..).zip(&mut uses[By::UnusedBits as usize]) {
            *uses += power_of_two(1 - zeros);
        }
        // People count in units, tenths, hundredths and thousandths.
        for place in -3..=0 {
            uses[By::DecimalPlace as usize][slot(place)] += 0.5;
        }
        Self { uses, total: uses.as_flattened().iter().sum(), bits: 0.0 }
    }

    /// Adds a number that is on these grids, each given with the distance between its points.
    #[inline]
    fn push(&mut self, size: f64, grids: [(By, i32, f64); 2]) {
        let shares = grids.map(|(by, grid, step)| self.uses[by as usize][slot(grid)] * step);
        let sum = shares[0] + shares[1];
        for ((by, grid, _), share) in grids.into_iter().zip(shares) {
            self.uses[by as usize][slot(grid)] += share / sum;
        }
        let step_in_binades = sum / self.total / size * LOG2_E;
        self.bits -= log2(step_in_binades);
        self.total += 1.0;
    }
}

#[inline]
fn slot(grid: i32) -> usize {
    grid.rem_euclid(GRIDS as i32) as usize
}

/// The place of the last digit of the shortest decimal that rounds to `size`, and the distance
/// between such decimals, if there is one that is shorter than the format's precision.
#[inline]
fn decimal_grid(size: f64, unit: f64) -> Option<(i32, f64)> {
    // The arithmetic here is itself rounded, so it stops at twelve digits.
    const OWN_ERROR: f64 = 8.0 * f64::EPSILON;
    const FINEST: f64 = 1e-12;
    /// One in ten of a grid's points belongs to the next coarser grid.
    const OWN_POINTS: f64 = 0.9;
    let tolerance = (unit / 2.0).max(size * OWN_ERROR);
    let mut place = (log2(size) * LOG10_2) as i32;
    let mut step = power_of_ten(place);
    while step >= 2.0 * tolerance.max(size * FINEST) {
        let nearest = (size / step + 0.5) as u64 as f64 * step;
        if (size - nearest).abs() <= tolerance {
            return Some((place, step / OWN_POINTS));
        }
        (place, step) = (place - 1, step / 10.0);
    }
    None
}
