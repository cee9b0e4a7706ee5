//! The score of a sample read in one format: its description length, plus a prior.

use core::f64::consts::{LN_2, LOG2_10};
use core::fmt;

use super::math::{bits_in, log2};
use super::rarity::Rarity;
use super::sample::Sample;
use super::survey::{ENOUGH, Survey};
use crate::Format;

/// The lead in bits that is needed to name a format. It means odds of millions to one.
pub const DECISIVE: f64 = 24.0;

/// Parts of values repeat more than values do, which favours a narrow format by up to this many
/// bits per word.
const NARROW_BIAS: f64 = 0.5;

/// A series that is smoother than this is a ramp.
const RAMP: f64 = 0.9;
/// Numbers are round if that saves this many times what it does in another reading.
const FAR_ROUNDER: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    survey: Survey,
    /// The bits that were added because it may be parts of wider values.
    handicap: f64,
    sample_bits: f64,
}

impl Reading {
    #[inline]
    pub fn of(format: Format, sample: &Sample) -> Self {
        let (mut survey, rarity) = (Survey::of(&format.codec(), sample), Rarity::of(format));
        let (sample_bits, is_extreme) = (bits_in(sample.distinct_len()), is_extreme(&survey));
        let handicap =
            if is_extreme && survey.width == 2 { survey.words as f64 * NARROW_BIAS } else { 0.0 };
        let prior = rarity.bits() + magnitude_penalty(&survey) + handicap;
        // Halves of wider values, and extreme values of a rare format, get no credit
        // however short their description. A common format stays a rival even so.
        let is_void =
            survey.is_halved || is_extreme && survey.width > 2 && rarity >= Rarity::Uncommon;
        let least = if is_void { sample_bits + survey.roundness } else { f64::MIN };
        survey.bits = survey.bits.map(|bits| bits.max(least) + prior);
        Self { survey, handicap, sample_bits }
    }

    /// The score in bits. A lower score is more likely.
    #[inline]
    pub fn bits(&self) -> f64 {
        self.bits_in_any_order() - self.smoothness_bits()
    }

    #[inline]
    pub fn bits_in_any_order(&self) -> f64 {
        self.survey.bits[0].midpoint(self.survey.bits[1]) - self.survey.roundness
    }

    /// Similar neighbours earn up to one bit per eight bytes, so that no width is favoured.
    #[inline]
    fn smoothness_bits(&self) -> f64 {
        self.survey.smoothness * self.sample_bits / bits_in(8)
    }

    /// The share of the sample's bits that this reading explains.
    #[inline]
    pub fn saving(&self) -> f64 {
        1.0 - self.bits() / self.sample_bits
    }

    /// Whether this reading is better in both views, by more than the model's margin of error.
    #[inline]
    pub fn beats(&self, rival: &Self) -> bool {
        let (ours, theirs) = (&self.survey, &rival.survey);
        // Misread by a power of two, a decimal is still a decimal, and may even be a shorter one.
        // So between formats of one width, only far more roundness counts in full.
        let damped = |bits: f64| DECISIVE * LN_2 * log2(1.0 + bits / DECISIVE);
        let roundness = match (ours.roundness, theirs.roundness) {
            (a, b) if ours.width != theirs.width => a - b,
            (a, b) => (damped(a) - damped(b)).max(a - FAR_ROUNDER * b - ours.numbers as f64),
        };
        let lead = (theirs.bits[0] - ours.bits[0]).min(theirs.bits[1] - ours.bits[1]);
        let smoothness = self.smoothness_bits() - rival.smoothness_bits();
        // If both are equally narrow, they have the same bias.
        let unfair = if ours.width == theirs.width { rival.handicap } else { 0.0 };
        lead - unfair + roundness + smoothness > DECISIVE + error_margin(ours, theirs)
    }

    /// Takes the score of an equivalent reading, if that is better.
    #[inline]
    pub fn share_credit(&mut self, twin: &Self) {
        self.survey.bits = [0, 1].map(|view| self.survey.bits[view].min(twin.survey.bits[view]));
        self.survey.roundness = self.survey.roundness.max(twin.survey.roundness);
    }

    #[inline]
    pub fn percent_flawed(&self) -> usize {
        self.survey.percent(self.survey.flaws())
    }

    #[inline]
    pub fn has_range_of(&self, other: &Self) -> bool {
        const HALF_A_BINADE: f64 = 0.5;
        let mut ends = self.survey.range.iter().zip(other.survey.range);
        ends.all(|(ours, theirs)| (ours - theirs).abs() < HALF_A_BINADE)
    }

    #[inline]
    fn is_believable(&self) -> bool {
        const MOST_PERCENT_FLAWED: usize = 5;
        self.percent_flawed() <= MOST_PERCENT_FLAWED && !is_extreme(&self.survey)
    }

    /// Why these values cannot be named, however they compare with other readings.
    #[inline]
    pub fn doubt(&self) -> Option<&'static str> {
        /// Chance explains far less, and even noisy doubles explain more.
        const LEAST_SAVING: f64 = 1.0 / 32.0;
        if self.survey.numbers + self.survey.flaws() < ENOUGH {
            Some("there are too few different values")
        } else if self.saving() < LEAST_SAVING {
            Some("the bytes look random")
        } else if !self.is_believable() {
            Some("no format gives believable values")
        } else if is_large_integer(&self.survey) {
            Some("they are large integers at best, as the bytes of any format are")
        } else if is_like_a_clock(&self.survey) {
            Some("the values only creep one way, as a count of seconds does in any format")
        } else {
            None
        }
    }
}

/// Whether the numbers are too far apart, or too far from 1, to be taken for measurements.
#[inline]
fn is_extreme(survey: &Survey) -> bool {
    /// In binades: from atto to exa.
    const FAR: f64 = 18.0 * LOG2_10;
    /// Any two bytes are within a few decades, so their limits are much stricter.
    const WIDEST_OF_TWO_BYTES: f64 = 8.0;
    const HIGHEST_OF_TWO_BYTES: f64 = 13.0;
    let [low, high] = survey.range;
    let (widest, highest) = match survey.width {
        2 => (WIDEST_OF_TWO_BYTES, HIGHEST_OF_TWO_BYTES),
        _ => (FAR, FAR),
    };
    high - low > widest || !(-FAR..highest).contains(&high)
}

/// Whether they are integers with a fourth byte, which could equally be an exponent.
#[inline]
fn is_large_integer(survey: &Survey) -> bool {
    survey.is_fixed_point && survey.range[1] > bits_in(size_of::<f32>() - 1)
}

/// Whether they might be Unix times, which as floats are ordinary numbers that rise steadily.
#[inline]
fn is_like_a_clock(survey: &Survey) -> bool {
    const STEADY: f64 = 0.99;
    survey.smoothness > STEADY && survey.uses_every_bit && survey.width == size_of::<u32>()
}

/// How far a misreading can get ahead because the model is only approximate.
#[inline]
fn error_margin(ours: &Survey, theirs: &Survey) -> f64 {
    /// The possible error in bits for each number.
    const ANY_NUMBER: f64 = 1.0 / 128.0;
    /// A ramp has patterns in its low bits, which the model does not capture.
    const IN_A_RAMP: f64 = 0.5;
    /// Unusual magnitudes need this much more evidence for each bit of their penalty.
    const AGAINST_ORDINARY: f64 = 1.0 / 16.0;
    /// With only two bytes, the random steps between values can decide the result.
    const IN_TWO_BYTES: f64 = 1.0;
    let is_ramp = ours.smoothness > RAMP && ours.fills_its_grid;
    let odder = (magnitude_penalty(ours) - magnitude_penalty(theirs).max(DECISIVE / 2.0)).max(0.0);
    let per_number = ANY_NUMBER
        + if ours.width == 2 && theirs.width == 2 { IN_TWO_BYTES } else { 0.0 }
        + if is_ramp { IN_A_RAMP } else { 0.0 }
        + odder * if theirs.smoothness > RAMP { IN_A_RAMP } else { AGAINST_ORDINARY };
    let more_words = ours.words.saturating_sub(theirs.words) as f64;
    // Evenly spaced decimals repeat their low bytes, which can pass for exponents.
    let is_rounder = ours.width == theirs.width && theirs.roundness > FAR_ROUNDER * ours.roundness;
    let lost_roundness = if is_rounder { theirs.roundness - theirs.numbers as f64 } else { 0.0 };
    per_number * ours.numbers as f64 + more_words * NARROW_BIAS + lost_roundness.max(0.0)
}

/// The penalty in bits for unusual magnitudes. It is capped, because real data can have them.
#[inline]
fn magnitude_penalty(survey: &Survey) -> f64 {
    /// Few instruments span more binades than this.
    const WIDE: f64 = 16.0;
    /// A signal with both signs passes through zero. Even a sine wave spans more binades than this.
    const NARROW: f64 = 1.5;
    const GAP_AT_ZERO_BITS: f64 = 1.5 * DECISIVE;
    const MOST_BITS: f64 = 2.0 * DECISIVE;
    let [low, high] = survey.range;
    // Units are chosen to keep numbers near 1. Each binade away is half a bit.
    let remoteness = (low.abs().max(high.abs()) + (high - low - WIDE).max(0.0)) / 2.0;
    let is_hollow = survey.is_signed && survey.numbers >= ENOUGH && high - low < NARROW;
    (remoteness + if is_hollow { GAP_AT_ZERO_BITS } else { 0.0 }).min(MOST_BITS)
}

impl fmt::Display for Reading {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let survey = &self.survey;
        if survey.numbers == 0 {
            f.write_str("no ordinary numbers")?;
        } else {
            let floor = |x: f64| x as i32 - i32::from(x < f64::from(x as i32));
            let [low, high] = survey.range.map(|log| floor(log / LOG2_10));
            write!(f, "mostly 1e{low} to 1e{}", high + 1)?;
        }
        for (count, flaw) in
            [(survey.unwritten, "that no encoder writes"), (survey.extreme, "extreme")]
        {
            if count > 0 {
                write!(f, ", {}% {flaw}", survey.percent(count))?;
            }
        }
        if survey.numbers < ENOUGH {
            return Ok(());
        }
        let traits = [
            (survey.is_halved, "every other one noise or zero"),
            (survey.roundness > survey.numbers as f64 / 2.0, "round"),
            (survey.smoothness > 0.5, "smooth"),
        ];
        traits.iter().filter(|(has, _)| *has).try_for_each(|(_, name)| write!(f, ", {name}"))?;
        write!(f, "; explains {:.1}% of the bits", 100.0 * self.saving().max(0.0))
    }
}
