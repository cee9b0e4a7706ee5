//! `f64` into a format of few digits, in words of 32 bits, of which twice as many fit in a vector.

use crate::format::fields::Layout;
use crate::format::fixed::FixedWidth;
use crate::format::float::{Fitted, FloatFormat};
use crate::format::ieee::{pack_ieee, unpack_ieee};
use crate::number::spec::Spec;
use crate::number::value::Value;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::settings::Settings;
use crate::vector::tally::Marks;

const EXPONENT_BITS: u32 = u64::BITS - f64::MANTISSA_DIGITS;
const FRACTION_BITS: u32 = u32::BITS - 1 - EXPONENT_BITS;

/// The high word of an `f64`, whose last bit is set if any in the low word is.
#[derive(Clone, Copy)]
pub(in crate::vector) struct TopOfF64(u32);

impl FloatFormat for TopOfF64 {
    const SPEC: Spec = Spec::ieee("f64", EXPONENT_BITS, FRACTION_BITS);

    fn unpack(self) -> Value {
        unpack_ieee(self)
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        pack_ieee(fitted)
    }
}

impl FixedWidth for TopOfF64 {
    type Bits = u32;

    const LAYOUT: Layout = Layout::new(EXPONENT_BITS, FRACTION_BITS);

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    #[inline(always)]
    fn to_bits(self) -> u32 {
        self.0
    }
}

/// Whether an `f64` and its [top](TopOfF64) round alike: the last bit must be under the halves of
/// the target's units, and under its NaN's payload.
pub(in crate::vector) const fn is_short(target: &Spec) -> bool {
    let top = &TopOfF64::SPEC;
    let payload_is_shorter = match (target.max_payload, top.max_payload) {
        (Some(own), Some(most)) => own < most,
        _ => true,
    };
    target.digits + 2 <= top.digits
        && target.min_exponent >= top.min_exponent + 2
        && payload_is_shorter
}

/// Kernel `K` takes the top of each `f64`.
pub(in crate::vector) struct Shortened<K>(K);

impl<K: Kernel<Source = TopOfF64>> Kernel for Shortened<K> {
    type Source = f64;
    type Target = K::Target;
    type Word = K::Word;

    const MARKS: Marks = K::MARKS;
    const HAS_OWN_DISPATCH: bool = false;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        K::new(settings).map(Self)
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<K::Word> {
        // In two loads, since the widest in a loop decides how many lanes it has.
        let (&[first, last], _) = slot.as_chunks() else { return Lane::deferred() };
        let (high, low) =
            if cfg!(target_endian = "little") { (last, first) } else { (first, last) };
        let top = u32::from_ne_bytes(high) | u32::from_ne_bytes(low).min(1);
        self.0.convert::<AVX512>(&top.to_ne_bytes())
    }
}
