//! The arithmetic on [`Big`] that only a [`Fraction`](super::fraction::Fraction) needs.

use crate::exact::radix::big::{Big, LIMB_BITS, factors_of_five};

impl<'a> Big<'a> {
    pub(super) fn zero(limbs: &'a mut [u64]) -> Self {
        Self { limbs, len: 0 }
    }

    pub fn set(&mut self, n: u128) {
        (self.limbs[0], self.limbs[1], self.len) = (n as u64, (n >> LIMB_BITS) as u64, 2);
        self.trim();
    }

    /// Multiplies by `base`, and adds `digit`.
    pub fn append(&mut self, base: u64, digit: u64) {
        self.multiply(base);
        self.add(&Big { limbs: &mut [digit], len: 1 });
    }

    pub fn bits(&self) -> u32 {
        let top = self.limbs[..self.len].last();
        top.map_or(0, |top| self.len as u32 * LIMB_BITS - top.leading_zeros())
    }

    pub(super) fn to_u128(&self) -> Option<u128> {
        (self.len <= 2).then(|| u128::from(self.limb(1)) << LIMB_BITS | u128::from(self.limb(0)))
    }

    fn limb(&self, index: usize) -> u64 {
        if index < self.len { self.limbs[index] } else { 0 }
    }

    pub(super) fn is_multiple_of(&self, divisor: u64) -> bool {
        let step = |rest: u128, &limb| (rest << LIMB_BITS | u128::from(limb)) % u128::from(divisor);
        self.limbs[..self.len].iter().rev().fold(0, step) == 0
    }

    pub(super) fn add(&mut self, other: &Big<'_>) {
        let (len, mut carry) = (self.len.max(other.len) + 1, 0);
        for index in 0..len {
            let sum = u128::from(self.limb(index)) + u128::from(other.limb(index)) + carry;
            (self.limbs[index], carry) = (sum as u64, sum >> LIMB_BITS);
        }
        self.len = len;
        self.trim();
    }

    /// Becomes its distance from `other`, and returns whether `other` was the larger.
    pub(super) fn take_difference(&mut self, other: &Big<'_>) -> bool {
        let (len, mut borrow) = (self.len.max(other.len), 0);
        let pairs = (0..len).rev().map(|index| (self.limb(index), other.limb(index)));
        let is_less = pairs.into_iter().find(|(a, b)| a != b).is_some_and(|(a, b)| a < b);
        for index in 0..len {
            let difference = i128::from(self.limb(index)) - i128::from(other.limb(index));
            let difference = if is_less { -difference } else { difference } + borrow;
            (self.limbs[index], borrow) = (difference as u64, difference >> LIMB_BITS);
        }
        self.len = len;
        self.trim();
        is_less
    }

    /// Multiplies by 2^`twos` × 5^`fives` and rounds down. Returns whether that cut anything off.
    pub(super) fn scale(&mut self, twos: i32, fives: i32) -> bool {
        let up = |power: i32| power.max(0).unsigned_abs();
        factors_of_five(up(fives)).for_each(|factor| self.multiply(factor));
        if twos > 0 {
            let places = (up(twos) / LIMB_BITS) as usize;
            self.limbs.copy_within(..self.len, places);
            self.limbs[..places].fill(0);
            self.len += places;
            self.multiply(1 << (up(twos) % LIMB_BITS));
        }
        let mut inexact = false;
        if twos < 0 {
            let places = ((up(-twos) / LIMB_BITS) as usize).min(self.len);
            inexact = self.limbs[..places].iter().any(|&limb| limb != 0);
            self.limbs.copy_within(places..self.len, 0);
            self.len -= places;
            inexact |= self.divide(1 << (up(-twos) % LIMB_BITS)) != 0;
        }
        factors_of_five(up(-fives)).fold(inexact, |cut, factor| cut | (self.divide(factor) != 0))
    }
}
