//! Which kernels serve a pair of formats, of which one is `f32` or `f64`.

use crate::format::bytes::{Decode, Encode};
use crate::number::spec::{Quantum, Spec, Special};
use crate::vector::binary::decode::Decoder;
use crate::vector::binary::encode::Encoder;
use crate::vector::binary::hazards::Hazards;
use crate::vector::binary::natives::Natives;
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
            Some(
                Self::binary::<S, T, Narrow, DECODING>(format, width)
                    .with_shortcut::<S, T, DECODING>(),
            )
        } else if widest <= size_of::<Wide>() && fits_word(format, Wide::LEN) {
            Some(
                Self::binary::<S, T, Wide, DECODING>(format, width)
                    .with_shortcut::<S, T, DECODING>(),
            )
        } else {
            None
        }
    }

    const fn binary<S: Decode, T: Encode, W: Word, const DECODING: bool>(
        format: &Spec,
        width: usize,
    ) -> Self {
        if S::IS_NATIVE && T::IS_NATIVE {
            let natives: Tier = run::<Natives<S, T, W, DECODING>>;
            let full: Tier = match DECODING {
                _ if S::SPEC.digits == T::SPEC.digits => return Self::only(natives),
                true => run::<Decoder<S, T, W, false, true>>,
                false => run::<Encoder<S, T, W, false, true>>,
            };
            return Self { quick: None, with_options: Some(natives), full };
        }
        // Another loop earns its bytes for a float format of some range, with the native float that
        // suits it. That is the common job, and one that can go at the speed of memory.
        let has_range = has_range(format);
        let native_width = if DECODING { T::MAX_LEN } else { width_of::<S>() };
        if !DECODING {
            let full = Self::only(run::<Encoder<S, T, W, false, true>>);
            let has_shortcut = Shortcuts::between::<S, T>(DECODING).is_some();
            // Moving odd widths in and out of slots takes longer than any kernel.
            if !(has_range || has_shortcut)
                || native_width != size_of::<W>()
                || !width.is_power_of_two()
            {
                return full;
            }
            return Self {
                quick: Some(run::<Encoder<S, T, W, true, false>>),
                with_options: Some(run::<Encoder<S, T, W, true, true>>),
                ..full
            };
        }
        let hazards = Hazards::of(&S::SPEC, &T::SPEC);
        // Without a hazard, all that a quick kernel could leave out is the options.
        let gains = (has_range || hazards.long && ToNative::<S, T, W>::CAN_MULTIPLY)
            && (hazards.small || !format.has(Special::Nan));
        Self {
            quick: if gains { Some(run::<Decoder<S, T, W, true, false>>) } else { None },
            with_options: if has_range
                && native_width == size_of::<W>()
                && hazards.small
                && !hazards.long
            {
                Some(run::<Decoder<S, T, W, true, true>>)
            } else {
                None
            },
            full: run::<Decoder<S, T, W, false, true>>,
        }
    }

    const fn with_shortcut<S: Decode, T: Encode, const DECODING: bool>(self) -> Self {
        match Shortcuts::between::<S, T>(DECODING) {
            Some(Shortcut::Loop(tier)) => Self { quick: Some(tier), ..self },
            Some(_) => Self { quick: Some(run::<ByShortcut<S, T, DECODING>>), ..self },
            None => self,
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
