//! Which kernels serve a pair of formats, of which one is `f32` or `f64`.

use crate::format::bytes::{Decode, Encode};
use crate::number::spec::{Quantum, Spec, Special};
use crate::vector::binary::by_fields::{ByFields, goes_by_fields};
use crate::vector::binary::decode::Decoder;
use crate::vector::binary::encode::Encoder;
use crate::vector::binary::hazards::Hazards;
use crate::vector::binary::short::{Shortened, TopOfF64, is_short};
use crate::vector::binary::shortcut::{ByShortcut, Shortcut, Shortcuts};
use crate::vector::binary::to_native::ToNative;
use crate::vector::decimal::decode::FromDecimal;
use crate::vector::decimal::encode::ToDecimal;
use crate::vector::dispatch::run;
use crate::vector::lanes::width_of;
use crate::vector::settings::Settings;
use crate::vector::tally::Tally;
use crate::vector::word::{Narrow, Wide, Word};

/// A kernel's loop over a block, of which this many values are tallied.
pub type Tier = fn(&Settings, &[u8], &mut [u8], counted: usize) -> Tally;

#[derive(Clone, Copy)]
pub(super) struct Tiers {
    /// For ordinary numbers, and a codec with no absent value.
    quick: Option<Tier>,
    /// For ordinary numbers, and whatever the options say becomes of the rest.
    with_options: Option<Tier>,
    /// For a binary format, it defers little but errors.
    pub full: Tier,
}

/// Firmware has no vectors, and wants one path in its flash and not two.
pub(super) const HAS_KERNELS: bool = !cfg!(target_os = "none");

/// Whether the binary kernel's words, which have `bits`, hold the format's numbers and NaNs.
pub(super) const fn fits_word(spec: &Spec, bits: usize) -> bool {
    let payload_fits = match spec.max_payload {
        Some(max) => max >> bits == 0,
        None => true,
    };
    // Two's complement reaches one number further, which takes a bit more.
    let most_negative = spec.max_significand_at(true, spec.max_exponent);
    spec.is_binary() && spec.digits as usize <= bits && most_negative >> bits == 0 && payload_fits
}

/// Whether everyday numbers are normal in the format, so that a quick kernel defers few of them.
pub(super) const fn has_range(spec: &Spec) -> bool {
    spec.max_exponent.abs_diff(spec.min_exponent) >= f32::MAX_EXP as u32
}

impl Tiers {
    /// Those to try before the full kernel, which take fewer steps by deferring more.
    #[inline(always)]
    pub fn quick(&self, settings: &Settings) -> [Option<Tier>; 2] {
        [self.quick.filter(|_| settings.absent.number().is_none()), self.with_options]
    }

    const fn only(full: Tier) -> Self {
        Self { quick: None, with_options: None, full }
    }

    pub const fn of<S: Decode, T: Encode, const DECODING: bool>() -> Option<Self> {
        let (format, width) =
            if DECODING { (&S::SPEC, width_of::<S>()) } else { (&T::SPEC, T::MAX_LEN) };
        let widest = if width_of::<S>() > T::MAX_LEN { width_of::<S>() } else { T::MAX_LEN };
        if !HAS_KERNELS || S::SHAPE.is_none() || !T::IS_FIXED_WIDTH {
            None
        } else if !format.is_binary() {
            Self::decimal::<S, T, DECODING>(width)
        } else if widest <= size_of::<Narrow>() && fits_word(format, Narrow::LEN) {
            Some(Self::binary::<S, T, Narrow, DECODING>())
        } else if widest <= size_of::<Wide>() && fits_word(format, Wide::LEN) {
            Some(Self::binary::<S, T, Wide, DECODING>())
        } else {
            None
        }
    }

    const fn binary<S: Decode, T: Encode, W: Word, const DECODING: bool>() -> Self {
        let tiers = if !DECODING && width_of::<S>() == size_of::<f64>() && is_short(&T::SPEC) {
            Self::shortened::<T>(goes_by_fields::<S, T>())
        } else if goes_by_fields::<S, T>() {
            Self::by_fields::<S, T, W, DECODING>()
        } else if DECODING {
            Self::decoders::<S, T, W>()
        } else {
            Self::encoders::<S, T, W>()
        };
        match Shortcuts::between::<S, T>(DECODING) {
            Some(Shortcut::Loop(tier)) => Self { quick: Some(tier), ..tiers },
            Some(_) => Self { quick: Some(run::<ByShortcut<S, T, DECODING>>), ..tiers },
            None => tiers,
        }
    }

    const fn shortened<T: Encode>(by_fields: bool) -> Self {
        let with_options: Tier = run::<Shortened<ByFields<TopOfF64, T, Narrow, false, true>>>;
        Self {
            with_options: if by_fields { Some(with_options) } else { None },
            ..Self::only(run::<Shortened<Encoder<TopOfF64, T, Narrow, false, true>>>)
        }
    }

    const fn by_fields<S: Decode, T: Encode, W: Word, const DECODING: bool>() -> Self {
        let with_options: Tier = run::<ByFields<S, T, W, DECODING, true>>;
        let full: Tier = match DECODING {
            _ if ByFields::<S, T, W, DECODING, true>::IS_COPY => return Self::only(with_options),
            true => run::<Decoder<S, T, W, false, true>>,
            false => run::<Encoder<S, T, W, false, true>>,
        };
        Self {
            quick: Some(run::<ByFields<S, T, W, DECODING, false>>),
            with_options: Some(with_options),
            full,
        }
    }

    /// Each further loop must earn its bytes, by leaving out many of the full kernel's steps.
    const fn decoders<S: Decode, N: Encode, W: Word>() -> Self {
        let (hazards, has_range) = (Hazards::of(&S::SPEC, &N::SPEC), has_range(&S::SPEC));
        let cpu_could_round = hazards.long && ToNative::<S, N, W>::CAN_MULTIPLY;
        // NaNs are ordinary data, and leaving out them alone would only make a cliff.
        let gains = (has_range || cpu_could_round) && (hazards.small || !S::SPEC.has(Special::Nan));
        let gains_with_options =
            has_range && N::MAX_LEN == size_of::<W>() && hazards.small && !hazards.long;
        Self {
            quick: if gains { Some(run::<Decoder<S, N, W, true, false>>) } else { None },
            with_options: match gains_with_options {
                true => Some(run::<Decoder<S, N, W, true, true>>),
                false => None,
            },
            full: run::<Decoder<S, N, W, false, true>>,
        }
    }

    const fn encoders<N: Decode, T: Encode, W: Word>() -> Self {
        let gains = has_range(&T::SPEC) && width_of::<N>() == size_of::<W>();
        // An odd width spends much of its time in copying, which hides all but the dearest steps.
        let gains_with_options =
            gains && (T::MAX_LEN.is_power_of_two() || T::SPEC.normalised_twos_complement);
        Self {
            quick: if gains { Some(run::<Encoder<N, T, W, true, false>>) } else { None },
            with_options: match gains_with_options {
                true => Some(run::<Encoder<N, T, W, true, true>>),
                false => None,
            },
            full: run::<Encoder<N, T, W, false, true>>,
        }
    }

    const fn decimal<S: Decode, T: Encode, const DECODING: bool>(width: usize) -> Option<Self> {
        if width > size_of::<u32>() {
            None
        } else if DECODING {
            Some(Self {
                quick: Some(run::<FromDecimal<S, T, true>>),
                ..Self::only(run::<FromDecimal<S, T, false>>)
            })
        } else if matches!(T::SPEC.quantum, Quantum::Reading | Quantum::Free) && T::SPEC.signed {
            Some(if width_of::<S>() == size_of::<f32>() {
                Self::to_decimal::<S, T, Narrow>()
            } else {
                Self::to_decimal::<S, T, Wide>()
            })
        } else {
            None
        }
    }

    const fn to_decimal<S: Decode, T: Encode, W: Word>() -> Self {
        Self {
            quick: Some(run::<ToDecimal<S, T, W, true>>),
            ..Self::only(run::<ToDecimal<S, T, W, false>>)
        }
    }
}
