//! A hand-written quick kernel, for a pair on which the one from `Spec` is well short of the speed
//! of memory. It serves no codec with an absent value.

use core::marker::PhantomData;
use core::num::Wrapping;

use crate::format::bytes::{Decode, Encode};
use crate::format::float::FloatFormat;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::mode::Increments;
use crate::vector::route::Tier;
use crate::vector::settings::Settings;
use crate::vector::tally::{DEFERRED, EXACT, Marks, ROUNDED};
use crate::vector::word::{Narrow, Word};

/// A format's own quick kernels.
#[derive(Clone, Copy, Debug)]
pub struct Shortcuts {
    /// Out of the format.
    pub to_f32: Option<Shortcut>,
    /// Into it.
    pub from_f32: Option<Shortcut>,
    pub(crate) from_f64: Option<Shortcut>,
    pub(crate) has_fields: bool,
}

impl Shortcuts {
    /// What most formats have.
    pub const NONE: Self = Self::new(None, None);

    /// The ways to and from `f32`.
    pub const fn new(to_f32: Option<Shortcut>, from_f32: Option<Shortcut>) -> Self {
        Self { to_f32, from_f32, from_f64: None, has_fields: false }
    }

    /// Says that the bits are IEEE's or VAX's sign, exponent and fraction, which no `Spec` tells.
    #[must_use]
    pub const fn by_fields(self) -> Self {
        Self { has_fields: true, ..self }
    }

    pub(in crate::vector) const fn between<S: FloatFormat, T: FloatFormat>(
        is_decoding: bool,
    ) -> Option<Shortcut> {
        let is_f32 =
            if is_decoding { T::SPEC.digits } else { S::SPEC.digits } == f32::MANTISSA_DIGITS;
        match (is_decoding, is_f32) {
            (true, true) => S::SHORTCUTS.to_f32,
            (true, false) => None,
            (false, true) => T::SHORTCUTS.from_f32,
            (false, false) => T::SHORTCUTS.from_f64,
        }
    }
}

/// One way between the bits of two formats of up to 32 bits.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// It never rounds.
    Exact(fn(u32) -> Step),
    /// It rounds off a number's last three bits, by the function that it is given.
    Rounding(fn(u32, RoundOff) -> Step),
    /// A whole loop, in the CPU's own instructions.
    Loop(Tier),
}

/// What a [`Shortcut`] made of one value.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The result's.
    pub bits: u32,
    /// Whether it was rounded.
    pub inexact: bool,
    /// Unless this is zero, the rest means nothing: the value needs the full kernel. Bits that are
    /// at hand take fewer steps to gather than a `bool`.
    pub deferred: u32,
}

/// A rounding mode, for a number's last three bits.
#[derive(Clone, Copy, Debug)]
pub struct RoundOff(Increments<Narrow>);

impl RoundOff {
    /// How many bits go.
    pub const BITS: u32 = 3;

    /// The rounded significand.
    #[inline(always)]
    pub fn apply(self, negative: bool, wide: u32) -> u32 {
        self.0.round(negative, Wrapping(wide), Self::BITS as usize, Wrapping(0)).0
    }
}

/// The pair's shortcut as a kernel.
pub(in crate::vector) struct ByShortcut<S, T, const DECODING: bool> {
    /// Here a copy of the loop for each order is worth its bytes.
    little_endian: bool,
    round_off: RoundOff,
    formats: PhantomData<(S, T)>,
}

impl<S: Decode, T: Encode, const DECODING: bool> Kernel for ByShortcut<S, T, DECODING> {
    type Source = S;
    type Target = T;
    type Word = Narrow;

    const MARKS: Marks = match Shortcuts::between::<S, T>(DECODING) {
        Some(Shortcut::Exact(_)) => Marks::OnlyDeferred,
        _ => Marks::FirstSet,
    };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let rounding = settings.options.rounding.unwrap_or(T::SPEC.rounding);
        (DECODING || settings.options.precision.is_none()).then_some(Self {
            little_endian: settings.little_endian,
            round_off: RoundOff(Increments::of(rounding, RoundOff::BITS as usize)),
            formats: PhantomData,
        })
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<Narrow> {
        let native = Settings::NATIVE.little_endian;
        let (from, to) =
            if DECODING { (self.little_endian, native) } else { (native, self.little_endian) };
        let bits = S::read_bits(slot, from) as u32;
        let step = match const { Shortcuts::between::<S, T>(DECODING) } {
            Some(Shortcut::Exact(convert)) => convert(bits),
            Some(Shortcut::Rounding(convert)) => convert(bits, self.round_off),
            _ => return Lane::deferred(),
        };
        let lane = Lane::new(Narrow::load(&T::write_bits(step.bits.into(), to)), EXACT);
        if Self::MARKS == Marks::OnlyDeferred {
            return Lane { marks: Wrapping(step.deferred), ..lane };
        }
        lane.mark_if(step.inexact, ROUNDED).mark_if(step.deferred != 0, DEFERRED)
    }
}
