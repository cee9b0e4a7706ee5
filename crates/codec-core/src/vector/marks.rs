//! Counting what happened to the values.
//!
//! Each lane gives one word of *marks*, in which each status has a field of its own. Choosing a
//! status is then one select, and counting all of them is one or two additions.

use core::ops::AddAssign;

use crate::number::status::Report;
use crate::vector::word::Word;

/// The bits of a field. Six fields do not fit in 32 bits, so they are summed in two sets of three.
const FIELD: usize = 10;
/// The most that a field can count.
pub(crate) const MOST_MARKS: usize = (1 << FIELD) - 1;

pub(super) const EXACT: i64 = 0;
/// No mark is 1, because the compiler turns a select of 1 into two slower instructions.
pub(super) const ROUNDED: i64 = 2;
/// The source was a non-number or the absent value. Only this mark may be combined with another.
pub(super) const NON_NUMBER: i64 = ROUNDED << FIELD;
/// The value needs a slower path, and the lane's bits mean nothing.
pub(super) const DEFERRED: i64 = ROUNDED << (2 * FIELD);
// The second set is one bit above the first.
pub(super) const UNDERFLOWED: i64 = ROUNDED << 1;
pub(super) const OVERFLOWED: i64 = NON_NUMBER << 1;
pub(super) const CHANGED: i64 = DEFERRED << 1;

const FIRST_SET: i64 = ROUNDED | NON_NUMBER | DEFERRED;

/// Which marks a kernel makes. Fewer marks are cheaper to count.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Marks {
    /// Nothing is counted, and any bit in the marks defers the value.
    OnlyDeferred,
    FirstSet,
    BothSets,
}

/// The sums of the marks in one loop. They are as wide as the lanes, so adding needs no shuffle.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sums<W> {
    both_sets: W,
    first_set: W,
}

impl<W: Word> Sums<W> {
    #[inline(always)]
    pub fn add(&mut self, marks: W, kind: Marks) {
        if kind == Marks::OnlyDeferred {
            self.both_sets = self.both_sets | marks;
        } else {
            self.both_sets = self.both_sets + marks;
            self.first_set = self.first_set + (marks & W::of(FIRST_SET));
        }
    }

    #[inline(always)]
    pub fn tally(self, kind: Marks) -> Tally {
        let first = match kind {
            Marks::OnlyDeferred if self.both_sets == W::of(0) => return Tally::default(),
            Marks::OnlyDeferred => return Tally::DEFERRED,
            Marks::FirstSet => self.both_sets,
            Marks::BothSets => self.first_set,
        };
        let widen = |sums: W, lowest_mark: i64| {
            let sums = sums.get() as usize >> lowest_mark.ilog2();
            Tally::join([sums, sums >> FIELD, sums >> (2 * FIELD)].map(|sum| sum & MOST_MARKS))
        };
        Tally { first: widen(first, ROUNDED), second: widen(self.both_sets - first, UNDERFLOWED) }
    }
}

/// The counts for a block: the same two sets in wider fields, so that they fit in two registers.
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
    pub(crate) const DEFERRED: Self = Self { first: Self::join([0, 0, 1]), second: 0 };

    #[inline(always)]
    const fn join([low, middle, high]: [usize; 3]) -> u64 {
        low as u64 | (middle as u64) << Self::FIELD | (high as u64) << (2 * Self::FIELD)
    }

    #[inline(always)]
    fn split(set: u64) -> [usize; 3] {
        let field = |index| (set >> (Self::FIELD * index) & ((1 << Self::FIELD) - 1)) as usize;
        [field(0), field(1), field(2)]
    }

    /// The counts of a loop that keeps its own.
    #[inline(always)]
    pub(crate) const fn of(counts: Report) -> Self {
        Self {
            first: Self::join([counts.rounded, counts.non_numbers, 0]),
            second: Self::join([counts.underflowed, counts.overflowed, counts.changed]),
        }
    }

    /// Whether the kernel converted every value. In a strict call, a loss is left to the general
    /// path, which makes the error.
    #[inline(always)]
    pub(crate) fn is_complete(self, strict: bool) -> bool {
        let [rounded, _, deferred] = Self::split(self.first);
        deferred == 0 && !(strict && (rounded > 0 || self.second > 0))
    }

    #[inline(always)]
    pub(crate) fn report(self, values: usize, bytes: usize) -> Report {
        let [rounded, non_numbers, _] = Self::split(self.first);
        let [underflowed, overflowed, changed] = Self::split(self.second);
        Report { values, bytes, rounded, overflowed, underflowed, changed, non_numbers }
    }
}
