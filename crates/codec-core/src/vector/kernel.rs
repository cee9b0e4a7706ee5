//! What every kernel has in common.

use core::hint::select_unpredictable as select;

use crate::format::fixed::FixedWidth;
use crate::vector::marks::{DEFERRED, EXACT, Marks};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::word::Word;

/// Which values a kernel accepts. Each tier accepts more than the one before, and is slower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// Zero, and numbers whose results are normal.
    Ordinary,
    /// Also infinities, non-numbers and a codec's absent value.
    WithSpecials,
    /// Also underflow, overflow and NaN payloads: nearly everything that is not an error.
    Any,
}

impl Tier {
    #[inline(always)]
    pub(crate) fn next(self) -> Option<Self> {
        match self {
            Self::Ordinary => Some(Self::WithSpecials),
            Self::WithSpecials => Some(Self::Any),
            Self::Any => None,
        }
    }
}

/// A [`Tier`] as a type, since an enum cannot be a const parameter.
pub(crate) trait Accepts {
    const TIER: Tier;
    const SPECIALS: bool = !matches!(Self::TIER, Tier::Ordinary);
    const ANY: bool = matches!(Self::TIER, Tier::Any);
}

macro_rules! tier_types {
    ($($tier:ident),*) => {$(
        pub(crate) struct $tier;

        impl Accepts for $tier {
            const TIER: Tier = Tier::$tier;
        }
    )*};
}

tier_types!(Ordinary, WithSpecials, Any);

/// Converts one value without a branch. It gives the general path's bits and status, or defers.
pub(crate) trait Kernel: Sized {
    type Source: FixedWidth;
    type Target: FixedWidth;
    type Word: Word;

    /// Whether the codec's format is the source. The other side is `f32` or `f64` in native order.
    const DECODING: bool;
    /// Whether it takes so few steps that a loop for each byte order is worth its size.
    const IS_SHORT: bool;
    const MARKS: Marks;
    /// Whether it is the first kernel for values that are often read a few at a time. It then has a
    /// loop for that.
    #[cfg_attr(not(x86_dispatch), allow(dead_code))]
    const TAKES_FEW: bool = false;
    /// Whether real data seldom needs it, so that it is not worth a loop for the widest vectors.
    const IS_RARE: bool = false;
    /// Whether `convert` is [`first_step`](Self::first_step), in 32 bits, and then
    /// [`second_step`](Self::second_step), in 64.
    const HAS_TWO_STEPS: bool = false;

    /// Works out what is the same for every value. Returns `None` if it cannot serve the settings.
    fn new(settings: &Settings) -> Option<Self>;

    /// Converts the value in `slot`, whose bytes are in this order.
    ///
    /// `WIDE_OPS` says that one instruction counts an integer's leading zeros, and one converts a
    /// 64-bit integer to a float. It changes the speed, and never the result.
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<Self::Word>;

    #[inline(always)]
    fn has_absent(&self) -> bool {
        false
    }

    /// `HAS_ABSENT` may be false if [`has_absent`](Self::has_absent) is.
    fn first_step<const HAS_ABSENT: bool>(&self, _slot: &[u8], _order: Order) -> Halfway {
        Halfway::DEFERRED
    }

    /// `multiplies` is whether the exponent from the first step is positive.
    fn second_step(&self, _digits: u32, _scale: f32, _multiplies: bool) -> Lane<Self::Word> {
        Lane::deferred()
    }
}

/// A number between the two steps of a kernel. It is aligned for the same reason as a [`Lane`].
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Halfway {
    pub digits: u32,
    pub is_absent: bool,
    pub exponent: i32,
    /// Ten to the magnitude of the exponent.
    pub scale: f32,
    /// Non-zero if the value is deferred.
    pub deferred: u32,
}

impl Halfway {
    pub const DEFERRED: Self = Self::binary(0, DEFERRED as u32);

    #[inline(always)]
    pub const fn binary(float: u32, deferred: u32) -> Self {
        Self { digits: float, is_absent: false, exponent: 0, scale: 0.0, deferred }
    }
}

/// A kernel's result for one value.
///
/// The alignment makes functions return it through memory. If it were returned in registers, the
/// compiler would merge the arms of a `match` as whole structs, which it cannot vectorise.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Lane<W> {
    pub bits: W,
    pub marks: W,
}

impl<W: Word> Lane<W> {
    #[inline(always)]
    pub fn new(bits: W, marks: i64) -> Self {
        Self { bits, marks: W::of(marks) }
    }

    #[inline(always)]
    pub fn deferred() -> Self {
        Self::new(W::of(0), DEFERRED)
    }

    #[inline(always)]
    pub fn replace_if(self, condition: bool, other: Self) -> Self {
        Self {
            bits: select(condition, other.bits, self.bits),
            marks: select(condition, other.marks, self.marks),
        }
    }

    #[inline(always)]
    pub fn defer_if(self, condition: bool) -> Self {
        Self { marks: self.marks | select(condition, W::of(DEFERRED), W::of(0)), ..self }
    }

    #[inline(always)]
    pub fn is_deferred(self) -> bool {
        self.marks & W::of(DEFERRED) != W::of(0)
    }

    #[inline(always)]
    pub fn is_exact(self) -> bool {
        self.marks == W::of(EXACT)
    }

    /// Replaces the marks and keeps the bits.
    #[inline(always)]
    pub fn mark_if(self, condition: bool, marks: i64) -> Self {
        Self { marks: select(condition, W::of(marks), self.marks), ..self }
    }
}
