//! What a kernel saw. Each lane gives one word of *marks*, and these are summed as they are, each
//! count in a field of its own. So a whole status costs one select, and counting it little more.

use core::ops::AddAssign;

use crate::number::status::Report;
use crate::vector::word::{MOST_LANES, Word};

/// The bits of a field. Six do not fit in a word, so they are summed in two sets of three.
const FIELD: usize = 10;
const FIELD_MAX: i64 = (1 << FIELD) - 1;
const _: () = assert!(MOST_LANES <= FIELD_MAX as usize);

pub(super) const EXACT: i64 = 0;
/// No mark is 1, since the compiler would make a select of that into two slower steps.
pub(super) const ROUNDED: i64 = 2;
/// The source was a non-number, or absent. This alone may go with another mark.
pub(super) const NON_NUMBER: i64 = ROUNDED << FIELD;
/// The lane means nothing: this value needs a slower path.
pub(super) const DEFERRED: i64 = ROUNDED << (2 * FIELD);
// The second set, which quick kernels do without, is one bit up.
pub(super) const UNDERFLOWED: i64 = ROUNDED << 1;
pub(super) const OVERFLOWED: i64 = NON_NUMBER << 1;
pub(super) const CHANGED: i64 = DEFERRED << 1;

const FIRST_SET: i64 = ROUNDED | NON_NUMBER | DEFERRED;

/// Which marks a kernel makes. The fewer, the less it takes to count them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Marks {
    /// Any mark at all defers.
    OnlyDeferred,
    FirstSet,
    /// Every non-number has changed kind, though it is not marked so.
    FirstSetAllChanged,
    Any,
}

/// The sums of the marks. Being as wide as the lanes, they take them with no shuffling.
#[derive(Clone, Copy, Default)]
pub(super) struct Sums<W> {
    both_sets: W,
    first_set: W,
}

impl<W: Word> Sums<W> {
    #[inline(always)]
    pub fn add(&mut self, marks: W, kind: Marks) {
        if kind == Marks::OnlyDeferred {
            // With no count, there is no limit on the lanes.
            self.both_sets = self.both_sets | marks;
        } else {
            self.both_sets = self.both_sets + marks;
            self.first_set = self.first_set + (marks & W::of(FIRST_SET));
        }
    }

    #[inline(always)]
    pub fn tally(self, kind: Marks) -> Tally {
        if kind == Marks::OnlyDeferred {
            return if self.both_sets == W::of(0) { Tally::default() } else { Tally::DEFERRED };
        }
        let first = if kind == Marks::Any { self.first_set } else { self.both_sets };
        let second = match kind {
            Marks::FirstSetAllChanged => {
                (first & W::of(NON_NUMBER * FIELD_MAX)) * W::of(CHANGED / NON_NUMBER)
            }
            _ => self.both_sets - first,
        };
        let spread = |sums: W, lowest_mark: i64| {
            let sums = sums >> lowest_mark.ilog2() as usize;
            let field = |index| {
                (((sums >> (FIELD * index)).get() & FIELD_MAX) as u64) << (Tally::FIELD * index)
            };
            field(0) | field(1) | field(2)
        };
        Tally { first: spread(first, ROUNDED), second: spread(second, UNDERFLOWED) }
    }
}

/// The counts for a block: the same two sets with wider fields, which are returned in registers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    first: u64,
    second: u64,
}

impl AddAssign for Tally {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = Self { first: self.first + other.first, second: self.second + other.second };
    }
}

impl Tally {
    const FIELD: usize = 21;
    pub(crate) const DEFERRED: Self = Self { first: 1 << (2 * Self::FIELD), second: 0 };

    /// For a loop that counts for itself. What underflowed is among the inexact.
    #[cfg(all(feature = "half", feature = "std", target_arch = "x86_64"))]
    #[inline(always)]
    pub(crate) fn of_losses(inexact: usize, underflowed: usize) -> Self {
        Self { first: (inexact - underflowed) as u64, second: underflowed as u64 }
    }

    /// The same, for one that loses nothing.
    #[cfg(all(feature = "half", feature = "std", target_arch = "x86_64"))]
    #[inline(always)]
    pub(crate) fn of_non_numbers(count: usize) -> Self {
        Self { first: (count as u64) << Self::FIELD, second: 0 }
    }

    #[inline(always)]
    fn fields(set: u64) -> [usize; 3] {
        let field = |index| (set >> (Self::FIELD * index) & ((1 << Self::FIELD) - 1)) as usize;
        [field(0), field(1), field(2)]
    }

    /// Whether the kernel's results stand. If not, a strict call has an error in the block.
    #[inline(always)]
    pub(crate) fn stands(self, strict: bool) -> bool {
        let [rounded, _, deferred] = Self::fields(self.first);
        deferred == 0 && !(strict && (rounded > 0 || self.second > 0))
    }

    #[inline(always)]
    pub(crate) fn report(self, values: usize, bytes: usize) -> Report {
        let [rounded, non_numbers, _] = Self::fields(self.first);
        let [underflowed, overflowed, changed] = Self::fields(self.second);
        Report { values, bytes, rounded, overflowed, underflowed, changed, non_numbers }
    }
}
