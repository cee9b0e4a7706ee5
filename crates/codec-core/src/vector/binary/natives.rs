//! Between `f32` and `f64` themselves, which need no unpacking. They are what most DLIS files hold.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::bytes::{Decode, Encode};
use crate::vector::ieee::Ieee;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::mode::Mode;
use crate::vector::order::{Order, read_native, write_native};
use crate::vector::settings::Settings;
use crate::vector::tally::{CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, ROUNDED};
use crate::vector::word::Word;

/// Between like floats it is a copy that minds the absent value, and defers nothing. Otherwise it is
/// a quick kernel, which takes zero, plain NaNs, and normal numbers with normal results.
pub(in crate::vector) struct Natives<S, T, W, const DECODING: bool> {
    order: Order,
    mode: Mode<W>,
    /// A float is the absent value if these of its bits equal those: all, or all but a zero's sign.
    compared: W,
    wanted: W,
    /// The absent value, as it is written for any magnitude above this: a NaN.
    absent: W,
    replaced_above: W,
    formats: PhantomData<(S, T)>,
}

impl<S: Decode, T: Encode, W: Word, const DECODING: bool> Kernel for Natives<S, T, W, DECODING> {
    type Source = S;
    type Target = T;
    type Word = W;

    const MARKS: Marks = if DECODING { Marks::FirstSet } else { Marks::Any };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (none, all) = (W::of(0), !W::of(0));
        let mut kernel = Self {
            order: Order::new(settings.little_endian),
            mode: Mode::of(settings.options.rounding.unwrap_or(T::SPEC.rounding)),
            compared: none,
            wanted: all,
            absent: none,
            replaced_above: all,
            formats: PhantomData,
        };
        if let Some(x) = settings.absent.number() {
            let (bits, unsigned) = match DECODING {
                true => (Ieee::<S, W>::of(x), Ieee::<S, W>::magnitude(all)),
                false => (Ieee::<T, W>::of(x), Ieee::<T, W>::magnitude(all)),
            };
            kernel.compared = if x.is_zero() { unsigned } else { all };
            (kernel.absent, kernel.wanted) = (bits, bits & kernel.compared);
            kernel.replaced_above = Ieee::<S, W>::infinity();
        }
        (DECODING || settings.options.precision.is_none()).then_some(kernel)
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<W> {
        let float =
            if DECODING { self.order.read::<S, W>(slot) } else { read_native::<S, W>(slot) };
        let size = Ieee::<S, W>::magnitude(float);
        let is_absent = |float: W| float & self.compared == self.wanted;
        let lane = if Self::FROM == Self::TO {
            Lane::new(float, EXACT).mark_if(size > Ieee::<S, W>::infinity(), NON_NUMBER)
        } else {
            self.resize(float, size)
        };
        if DECODING {
            let lane =
                lane.replace_if(is_absent(float), Lane::new(Ieee::<T, W>::nan(), NON_NUMBER));
            return Lane { bytes: write_native::<T, W>(lane.bytes), ..lane };
        }
        let landed = if Self::FROM == Self::TO { CHANGED } else { DEFERRED };
        let marks =
            select(size == Ieee::<S, W>::nan(), W::of(NON_NUMBER), W::of(NON_NUMBER | CHANGED));
        let lane = lane
            .mark_if(is_absent(lane.bytes), landed)
            .replace_if(size > self.replaced_above, Lane { bytes: self.absent, marks });
        Lane { bytes: self.order.write::<T, W>(lane.bytes), ..lane }
    }
}

impl<S: Decode, T: Encode, W: Word, const DECODING: bool> Natives<S, T, W, DECODING> {
    const FROM: usize = Ieee::<S, W>::FRACTION_BITS;
    const TO: usize = Ieee::<T, W>::FRACTION_BITS;

    /// The other float: the same fields, moved and rounded as one integer, with another bias.
    #[inline(always)]
    fn resize(&self, float: W, size: W) -> Lane<W> {
        let (negative, zero) = (Ieee::<S, W>::is_negative(float), W::of(0));
        let (source_bias, target_bias) = (Ieee::<S, W>::BIAS, Ieee::<T, W>::BIAS);
        // With a binade to spare, no carry can overflow.
        let reach = source_bias.min(target_bias);
        let (least, most) =
            (Ieee::<S, W>::power_of_two(1 - reach), Ieee::<S, W>::power_of_two(reach));
        let places = Self::FROM.abs_diff(Self::TO);
        let dropped = if Self::FROM > Self::TO { size << (W::LEN - places) } else { zero };
        let moved = if Self::FROM > Self::TO {
            self.mode.round(negative, size >> places, dropped)
        } else {
            size << places
        };
        let rebiased = moved + W::of((target_bias - source_bias) << Self::TO);
        let lane = Lane::new(select(size == zero, zero, rebiased), EXACT)
            .mark_if(dropped != zero, ROUNDED)
            .mark_if((size - least >= most - least) & (size != zero), DEFERRED)
            .replace_if(size == Ieee::<S, W>::nan(), Lane::new(Ieee::<T, W>::nan(), NON_NUMBER));
        Lane { bytes: lane.bytes | Ieee::<T, W>::sign(negative), ..lane }
    }
}
