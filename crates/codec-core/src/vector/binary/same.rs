//! `f32` to `f32` and `f64` to `f64`: a copy in either byte order, which minds the absent value.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::bytes::{Decode, Encode};
use crate::number::value::Value;
use crate::vector::binary::encode::bits;
use crate::vector::ieee::Ieee;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::order::{Order, read_native, write_native};
use crate::vector::settings::Settings;
use crate::vector::tally::{CHANGED, EXACT, NON_NUMBER};
use crate::vector::word::Word;

/// `S` and `T` are the float that is as wide as `W`.
pub(in crate::vector) struct Same<S, T, W, const DECODING: bool> {
    order: Order<W>,
    absent: W,
    /// A float is the absent value if these of its bits equal those: all, or all but a zero's sign.
    compared: W,
    wanted: W,
    /// Any magnitude above this is a NaN that is written as the absent value.
    replaced_above: W,
    formats: PhantomData<(S, T)>,
}

impl<S: Decode, T: Encode, W: Word, const DECODING: bool> Kernel for Same<S, T, W, DECODING> {
    type Source = S;
    type Target = T;
    type Word = W;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (none, all, order) = (W::of(0), !W::of(0), Order::new(settings.little_endian));
        let mut kernel = Self {
            order,
            absent: none,
            compared: none,
            wanted: all,
            replaced_above: all,
            formats: PhantomData,
        };
        if let Some(x) = settings.absent.number() {
            kernel.absent = bits::<T, W>(Value::Finite(x));
            kernel.compared = if x.is_zero() { Ieee::<T, W>::magnitude(all) } else { all };
            kernel.wanted = kernel.absent & kernel.compared;
            kernel.replaced_above = Ieee::<T, W>::infinity();
        }
        (DECODING || settings.options.precision.is_none()).then_some(kernel)
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<W> {
        let float = if DECODING { self.order.read::<S>(slot) } else { read_native::<S, W>(slot) };
        let (size, is_absent) =
            (Ieee::<T, W>::magnitude(float), float & self.compared == self.wanted);
        let lane = Lane::new(float, EXACT).mark_if(size > Ieee::<T, W>::infinity(), NON_NUMBER);
        if DECODING {
            let lane = lane.replace_if(is_absent, Lane::new(Ieee::<T, W>::nan(), NON_NUMBER));
            return Lane { bytes: write_native::<T, W>(lane.bytes), ..lane };
        }
        let marks =
            select(size == Ieee::<T, W>::nan(), W::of(NON_NUMBER), W::of(NON_NUMBER | CHANGED));
        let lane = lane
            .mark_if(is_absent, CHANGED)
            .replace_if(size > self.replaced_above, Lane { bytes: self.absent, marks });
        Lane { bytes: self.order.write::<T>(lane.bytes), ..lane }
    }
}
