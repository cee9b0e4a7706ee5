//! Kernels that wrap something else: a format's shortcut, or a kernel for the top of an `f64`.

use core::marker::PhantomData;
use core::num::Wrapping;

use crate::format::fields::Layout;
use crate::format::fixed::FixedWidth;
use crate::format::float::{Fitted, FloatFormat};
use crate::format::ieee::{pack_ieee, unpack_ieee};
use crate::format::shortcut::RoundOff;
use crate::number::spec::Spec;
use crate::number::value::Value;
use crate::vector::kernel::{Kernel, Lane};
use crate::vector::marks::{DEFERRED, EXACT, Marks, ROUNDED};
use crate::vector::order::Order;
use crate::vector::rounding::Increments;
use crate::vector::settings::Settings;
use crate::vector::word::Narrow;

/// A format's hand-written conversion to or from `f32`, in the ordinary tier.
pub(crate) struct ByShortcut<S, T, const DECODING: bool>(RoundOff, PhantomData<(S, T)>);

impl<S: FixedWidth, T: FixedWidth, const DECODING: bool> Kernel for ByShortcut<S, T, DECODING> {
    type Source = S;
    type Target = T;
    type Word = Narrow;

    const DECODING: bool = DECODING;
    const IS_SHORT: bool = true;
    const TAKES_FEW: bool = DECODING;
    const MARKS: Marks = if DECODING { Marks::OnlyDeferred } else { Marks::FirstSet };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let rounding = settings.options.rounding.unwrap_or(T::SPEC.rounding);
        let Increments::<Narrow> { positive, negative, odd } =
            Increments::of(rounding, RoundOff::BITS as usize);
        let round_off = RoundOff { positive: positive.0, negative: negative.0, odd: odd.0 };
        (DECODING || settings.options.precision.is_none()).then_some(Self(round_off, PhantomData))
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<Narrow> {
        let Wrapping(bits) = order.read_bits::<S, Narrow>(slot);
        match (S::SHORTCUTS.to_f32, T::SHORTCUTS.from_f32) {
            (Some(decode), _) if DECODING => {
                let step = decode(bits);
                Lane { bits: Wrapping(step.bits), marks: Wrapping(step.deferred) }
            }
            (_, Some(encode)) if !DECODING => {
                let step = encode(bits, self.0);
                Lane::new(Wrapping(step.bits), EXACT)
                    .mark_if(step.inexact, ROUNDED)
                    .mark_if(step.deferred != 0, DEFERRED)
            }
            _ => Lane::deferred(),
        }
    }
}

/// The high half of an `f64`, with its last bit set if any bit of the low half is. A format of few
/// digits can be encoded from this in 32-bit lanes, of which a vector holds twice as many.
#[derive(Clone, Copy)]
pub(crate) struct TopOfF64(u32);

impl TopOfF64 {
    const EXPONENT_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;
    const FRACTION_BITS: u32 = u32::BITS - 1 - Self::EXPONENT_BITS;

    /// Whether an `f64` and its top round alike in `target`. The last bit must be below the bit
    /// that decides the rounding, and below the payload of the target's NaN.
    pub const fn suits(target: &Spec) -> bool {
        let payload_is_shorter = match (target.max_payload, Self::SPEC.max_payload) {
            (Some(own), Some(most)) => own < most,
            _ => true,
        };
        target.digits + 2 <= Self::SPEC.digits
            && target.min_exponent >= Self::SPEC.min_exponent + 2
            && payload_is_shorter
    }
}

impl FloatFormat for TopOfF64 {
    const SPEC: Spec = Spec::ieee("f64", Self::EXPONENT_BITS, Self::FRACTION_BITS);

    fn unpack(self) -> Value {
        unpack_ieee(self)
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        pack_ieee(fitted)
    }
}

impl FixedWidth for TopOfF64 {
    type Bits = u32;

    const LAYOUT: Layout = Layout::new(Self::EXPONENT_BITS, Self::FRACTION_BITS);

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    #[inline(always)]
    fn to_bits(self) -> u32 {
        self.0
    }
}

/// Gives kernel `K` the top of each `f64`.
pub(crate) struct FromTop<K>(K);

impl<K: Kernel<Source = TopOfF64>> Kernel for FromTop<K> {
    type Source = f64;
    type Target = K::Target;
    type Word = K::Word;

    const DECODING: bool = false;
    const IS_SHORT: bool = false;
    const MARKS: Marks = K::MARKS;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        K::new(settings).map(Self)
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], native: Order) -> Lane<K::Word> {
        // There are two loads, because the widest load in a loop decides how many lanes it has.
        let (&[first, last], _) = slot.as_chunks() else { return Lane::deferred() };
        let (high, low) =
            if cfg!(target_endian = "little") { (last, first) } else { (first, last) };
        let top = u32::from_ne_bytes(high) | u32::from_ne_bytes(low).min(1);
        self.0.convert::<WIDE_OPS>(&top.to_ne_bytes(), native)
    }
}
