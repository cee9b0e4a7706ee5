//! What a format of this workspace tells the kernels beyond its `Spec`. This is not public API.

use core::hint::select_unpredictable as select;

/// Ways to convert a format in fewer steps than the kernels that are derived from its `Spec`.
#[derive(Clone, Copy, Debug)]
pub struct Shortcuts {
    pub(crate) to_f32: Option<fn(u32) -> Step>,
    pub(crate) from_f32: Option<fn(u32, RoundOff) -> Step>,
    pub(crate) has_fields: bool,
    #[cfg_attr(not(all(x86_dispatch, target_arch = "x86_64")), allow(dead_code))]
    pub(crate) is_half: bool,
}

impl Shortcuts {
    /// What most formats have.
    pub const NONE: Self = Self { to_f32: None, from_f32: None, has_fields: false, is_half: false };

    /// Converts the bits of a format of up to four bytes to those of an `f32`. The function never
    /// rounds, and defers every result that is not zero or normal.
    #[must_use]
    pub const fn with_decoder(self, convert: fn(u32) -> Step) -> Self {
        Self { to_f32: Some(convert), ..self }
    }

    /// Converts the bits of an `f32` to those of a four-byte format.
    #[must_use]
    pub const fn with_encoder(self, convert: fn(u32, RoundOff) -> Step) -> Self {
        Self { from_f32: Some(convert), ..self }
    }

    /// Says that the bits are a sign, an exponent and a fraction as in IEEE 754 or the VAX.
    #[must_use]
    pub const fn by_fields(self) -> Self {
        Self { has_fields: true, ..self }
    }
}

/// Gives a number's signed significand and its exponent, and `false`. For any other value, or one
/// that does not fit, it gives `true` or an exponent past ±7.
pub type SplitDecimal<F> = fn(F) -> (i32, i32, bool);

/// The bytes that a [`WriteShort`] may change.
pub const ROOM: usize = 16;

/// Writes a number at the start of the room and returns its length, unless it is long.
pub type WriteShort<F> = fn(F, &mut [u8; ROOM]) -> Option<usize>;

/// The result of a shortcut for one value.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The bits of the result.
    pub bits: u32,
    /// Whether the value was rounded.
    pub inexact: bool,
    /// Non-zero if the shortcut cannot convert this value. It is not a `bool`, because bits that
    /// have already been computed take fewer instructions to collect.
    pub deferred: u32,
}

/// A rounding mode, as the amounts to add before a significand's last three bits are dropped.
#[derive(Clone, Copy, Debug)]
pub struct RoundOff {
    pub(crate) positive: u32,
    pub(crate) negative: u32,
    /// 1 if a tie goes to the even neighbour.
    pub(crate) odd: u32,
}

impl RoundOff {
    /// How many bits are dropped.
    pub const BITS: u32 = 3;

    /// The rounded significand.
    #[inline(always)]
    pub fn apply(self, negative: bool, wide: u32) -> u32 {
        let increment = select(negative, self.negative, self.positive);
        (wide + increment + (wide >> Self::BITS & self.odd)) >> Self::BITS
    }
}
