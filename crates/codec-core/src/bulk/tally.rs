//! The count of what a kernel saw in a block.

use core::ops::AddAssign;

use crate::Report;
use crate::kernel::Flags;

/// How many lanes raised each of the [`Flags`], in the order of their fields.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally<C = u64>(pub [C; 6]);

impl<C: From<bool>> From<Flags> for Tally<C> {
    #[inline(always)]
    fn from(flags: Flags) -> Self {
        Self([
            flags.inexact.into(),
            flags.underflowed.into(),
            flags.overflowed.into(),
            flags.changed.into(),
            flags.non_number.into(),
            flags.defer.into(),
        ])
    }
}

impl<C: AddAssign + Copy> AddAssign for Tally<C> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        for index in 0..self.0.len() {
            self.0[index] += other.0[index];
        }
    }
}

impl Tally {
    /// The flags that any lane raised.
    #[inline]
    pub fn flags(self) -> Flags {
        let [inexact, underflowed, overflowed, changed, non_number, defer] = self.0.map(|n| n > 0);
        Flags { inexact, underflowed, overflowed, changed, non_number, defer }
    }

    #[inline]
    pub fn report(self, values: usize, bytes: usize) -> Report {
        let [inexact, underflowed, overflowed, changed, non_numbers, _] =
            self.0.map(|n| n as usize);
        let rounded = inexact - underflowed - overflowed;
        Report { values, bytes, rounded, overflowed, underflowed, changed, non_numbers }
    }
}
