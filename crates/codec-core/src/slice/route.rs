//! Which kernel serves each tier of a pair of formats. One of the pair is `f32` or `f64`.
//!
//! Each loop adds to the size of a program, so a pair has a tier only if it is much faster than the
//! next one.

use crate::format::fixed::FixedWidth;
use crate::format::float::FloatFormat;
use crate::number::options::{Precision, SimdLevel};
use crate::number::spec::{Quantum, Spec};
use crate::slice::loops::{Loop, run, slots};
use crate::slice::shortest;
use crate::slice::slots::through_slots;
use crate::vector::adapters::{ByShortcut, FromTop, TopOfF64};
use crate::vector::by_arithmetic::{ByArithmetic, widens};
use crate::vector::by_fields::{ByFields, goes_by_fields};
use crate::vector::by_shifting::ByShifting;
use crate::vector::encode::Encoder;
use crate::vector::encode_decimal::DecimalEncoder;
use crate::vector::kernel::{Any, Kernel, Ordinary, Tier, WithSpecials};
use crate::vector::rounding::{Hazards, has_range};
use crate::vector::settings::Settings;
use crate::vector::widening::Widening;
use crate::vector::word::{Narrow, Wide, Word, holds};

/// WebAssembly is downloaded before it runs, so its size counts for more than the last of its speed.
/// There a pair keeps one tier and its shortcut, which halves the compressed size of the loops.
pub(crate) const IS_DOWNLOADED: bool = cfg!(target_family = "wasm");

/// A pair's loop for each [`Tier`].
#[derive(Clone, Copy, Debug)]
pub struct Tiers {
    ordinary: Option<Loop>,
    with_specials: Option<Loop>,
    any: Option<Loop>,
    /// Whether even the ordinary kernel knows the absent value.
    all_take_absent: bool,
    /// A format of variable length has no kernels, but may have this.
    pub(super) shortest_digits: Option<shortest::Loop>,
}

/// The loop of kernel `K`, if it is wanted.
const fn kernel_if<K: Kernel>(is_wanted: bool) -> Option<Loop> {
    let (from, to) = slots::<K>();
    match (is_wanted, from == K::Source::WIDTH && to == K::Target::WIDTH) {
        (false, _) => None,
        (true, true) => Some(run::<K>),
        (true, false) => Some(|settings, source, target, count| {
            let widths = (K::Source::WIDTH, K::Target::WIDTH);
            through_slots(run::<K>, widths, settings, source, target, count)
        }),
    }
}

const fn kernel<K: Kernel>() -> Option<Loop> {
    kernel_if::<K>(true)
}

/// Whether a kernel between `F` and the float `N` can compute in `W`.
const fn fits<F: FixedWidth, N: FixedWidth, W: Word>() -> bool {
    F::WIDTH <= size_of::<W>() && N::WIDTH <= size_of::<W>() && holds::<W>(&F::SPEC)
}

/// Whether every number of a binary format is zero or normal as an `f32`.
const fn is_within_f32(format: &Spec) -> bool {
    let Hazards { small, large, .. } = Hazards::of(format, &f32::SPEC);
    !small && !large
}

impl Tiers {
    pub(crate) const NONE: Self = Self {
        ordinary: None,
        with_specials: None,
        any: None,
        all_take_absent: false,
        shortest_digits: None,
    };

    /// The first tier from `lowest` on that has a kernel and that the settings allow.
    #[inline(always)]
    pub(crate) fn first(&self, lowest: Tier, settings: &Settings) -> Option<(Tier, Loop)> {
        let knows_absent = self.all_take_absent || settings.absent.number().is_none();
        match (self.ordinary, self.with_specials) {
            _ if settings.options.simd == SimdLevel::Off => None,
            (Some(run), _) if lowest == Tier::Ordinary && knows_absent => {
                Some((Tier::Ordinary, run))
            }
            (_, Some(run)) if lowest <= Tier::WithSpecials => Some((Tier::WithSpecials, run)),
            _ => Some((Tier::Any, self.any?)),
        }
    }

    /// From the float `N` to a format `F` of variable length.
    pub(crate) const fn encoding_digits<F: FloatFormat, N: FixedWidth>() -> Self {
        if cfg!(small) || F::WRITE_SHORT.is_none() {
            return Self::NONE;
        }
        Self { shortest_digits: Some(shortest::encode::<N, F>), ..Self::NONE }
    }

    /// From the format `F` to the float `N`.
    pub(crate) const fn decoding<F: FixedWidth, N: FixedWidth>() -> Self {
        let mut tiers = match fits::<F, N, Narrow>() {
            _ if cfg!(small) => return Self::NONE,
            true => Self::decoders::<F, N, Narrow>(),
            false => Self::decoders::<F, N, Wide>(),
        };
        if IS_DOWNLOADED {
            tiers = Self { with_specials: tiers.with_specials, ..Self::NONE };
        } else if widens::<F, N>() {
            tiers.ordinary = kernel::<Widening<F, N>>();
            tiers.all_take_absent = F::SPEC.is_binary();
            if F::SPEC.is_binary() && F::SPEC.specials().is_empty() && is_within_f32(&F::SPEC) {
                tiers.with_specials = None;
            }
        }
        if N::WIDTH == size_of::<f32>() && F::SHORTCUTS.to_f32.is_some() {
            tiers.ordinary = kernel::<ByShortcut<F, N, true>>();
        }
        #[cfg(all(x86_dispatch, target_arch = "x86_64"))]
        if F::SHORTCUTS.is_half {
            // The instruction does not know the absent value, so the kernel that does moves down.
            if tiers.all_take_absent {
                tiers.with_specials = tiers.ordinary;
            }
            tiers.ordinary = Some(super::f16c::decode::<N>);
            tiers.all_take_absent = false;
        }
        tiers
    }

    /// From the float `N` to the format `F`.
    pub(crate) const fn encoding<F: FixedWidth, N: FixedWidth>() -> Self {
        let is_f32 = N::WIDTH == size_of::<f32>();
        let mut tiers = match (F::SPEC.is_binary(), is_f32) {
            _ if cfg!(small) || !F::SPEC.has_regular_grid() => return Self::NONE,
            (false, true) => Self::decimal_encoders::<N, F, Narrow>(),
            (false, false) => Self::decimal_encoders::<N, F, Wide>(),
            _ if fits::<F, N, Narrow>() => Self::encoders::<N, F, Narrow>(),
            (true, false) if fits::<F, f32, Narrow>() && TopOfF64::suits(&F::SPEC) => {
                Self::encoders_from_top::<F>(goes_by_fields::<N, F>())
            }
            _ if fits::<F, N, Wide>() => Self::encoders::<N, F, Wide>(),
            _ => Self::NONE,
        };
        if IS_DOWNLOADED && tiers.any.is_some() {
            tiers = Self { any: tiers.any, ..Self::NONE };
        }
        if is_f32 && F::SHORTCUTS.from_f32.is_some() {
            tiers.ordinary = kernel::<ByShortcut<N, F, false>>();
        }
        #[cfg(all(x86_dispatch, target_arch = "x86_64"))]
        if F::SHORTCUTS.is_half {
            tiers.ordinary = Some(super::f16c::encode::<N>);
        }
        tiers
    }

    const fn decoders<F: FixedWidth, N: FixedWidth, W: Word>() -> Self {
        if !fits::<F, N, W>() {
            return Self::by_arithmetic::<F, N, W>(None);
        }
        let any = kernel::<ByShifting<F, N, W>>();
        if goes_by_fields::<F, N>() {
            return Self::by_fields::<F, N, W, true>(any);
        }
        let Hazards { long, small, large } = Hazards::of(&F::SPEC, &N::SPEC);
        let has_payloads = matches!(F::SPEC.max_payload, Some(1..));
        Self::by_arithmetic::<F, N, W>(if long || small || large || has_payloads {
            any
        } else {
            None
        })
    }

    const fn by_arithmetic<F: FixedWidth, N: FixedWidth, W: Word>(any: Option<Loop>) -> Self {
        Self {
            ordinary: kernel::<ByArithmetic<F, N, W, Ordinary>>(),
            with_specials: kernel::<ByArithmetic<F, N, W, WithSpecials>>(),
            any,
            ..Self::NONE
        }
    }

    const fn by_fields<S: FixedWidth, T: FixedWidth, W: Word, const DECODING: bool>(
        any: Option<Loop>,
    ) -> Self {
        let is_copy = ByFields::<S, T, W, WithSpecials, DECODING>::IS_COPY;
        Self {
            ordinary: kernel_if::<ByFields<S, T, W, Ordinary, DECODING>>(!is_copy),
            with_specials: kernel::<ByFields<S, T, W, WithSpecials, DECODING>>(),
            any: if is_copy { None } else { any },
            ..Self::NONE
        }
    }

    const fn encoders<N: FixedWidth, F: FixedWidth, W: Word>() -> Self {
        let any = kernel::<Encoder<N, F, W, Any>>();
        if goes_by_fields::<N, F>() {
            return Self::by_fields::<N, F, W, false>(any);
        }
        let has_ordinary = has_range(&F::SPEC) && N::WIDTH == size_of::<W>();
        // An odd width spends much of its time copying, which hides all but the slowest steps.
        let shows_gain = F::WIDTH.is_power_of_two() || F::SPEC.normalised_twos_complement;
        Self {
            ordinary: kernel_if::<Encoder<N, F, W, Ordinary>>(has_ordinary),
            with_specials: kernel_if::<Encoder<N, F, W, WithSpecials>>(has_ordinary && shows_gain),
            any,
            ..Self::NONE
        }
    }

    const fn encoders_from_top<F: FixedWidth>(by_fields: bool) -> Self {
        type Fields<F> = ByFields<TopOfF64, F, Narrow, WithSpecials, false>;
        Self {
            with_specials: kernel_if::<FromTop<Fields<F>>>(by_fields),
            any: kernel::<FromTop<Encoder<TopOfF64, F, Narrow, Any>>>(),
            ..Self::NONE
        }
    }

    const fn decimal_encoders<N: FixedWidth, F: FixedWidth, W: Word>() -> Self {
        let is_short = F::WIDTH.is_power_of_two() && F::WIDTH <= size_of::<u32>();
        if !(is_short
            && matches!(F::SPEC.quantum, Quantum::Reading | Quantum::Free)
            && F::SPEC.signed)
        {
            return Self::NONE;
        }
        let any: Loop = |settings, source, target, count| match settings.options.precision {
            Some(Precision::Fixed(_)) => {
                run::<DecimalEncoder<N, F, W, true>>(settings, source, target, count)
            }
            _ => run::<DecimalEncoder<N, F, W, false>>(settings, source, target, count),
        };
        Self { any: Some(any), ..Self::NONE }
    }
}
