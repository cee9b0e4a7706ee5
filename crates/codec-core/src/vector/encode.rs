//! Encoding `f32` or `f64` in a binary format.

use core::hint::select_unpredictable as select;

use crate::exact::round::overflow;
use crate::exact::special::{fit_special, plain_non_number};
use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::format::float::{pack, spec_of};
use crate::number::options::Options;
use crate::number::spec::{Spec, Special};
use crate::number::value::{Finite, Missing, Nan, Value};
use crate::vector::fit::Fitter;
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Accepts, Kernel, Lane};
use crate::vector::marks::{
    CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, OVERFLOWED, ROUNDED, UNDERFLOWED,
};
use crate::vector::order::Order;
use crate::vector::rounding::has_range;
use crate::vector::rounding::{Hazards, fit_nan};
use crate::vector::settings::Settings;
use crate::vector::word::Word;

/// Encodes the float `N` as `T`. The result for each special case is worked out before the loop, so
/// that the case costs a comparison and a select.
pub(crate) struct Encoder<N, T, W, A> {
    numbers: Fitter<N, T, W, A>,
    /// What too large a number becomes, and an infinity in a format that has none.
    positive_overflow: Lane<W>,
    negative_overflow: W,
    /// What a NaN becomes, unless the target keeps its payload.
    non_number: Lane<W>,
    negative_non_number: W,
    /// The marks for a plain NaN, which is no loss if it becomes the absent value.
    plain_nan_marks: W,
    /// All ones if there is no absent value.
    no_absent: W,
    /// The marks for a number that is rounded to the absent value.
    landed_marks: W,
    absent: W,
    /// Minus zero, if the absent value is zero.
    absent_twin: W,
}

impl<N: FixedWidth, T: FixedWidth, W: Word, A: Accepts> Kernel for Encoder<N, T, W, A> {
    type Source = N;
    type Target = T;
    type Word = W;

    const DECODING: bool = false;
    const IS_SHORT: bool = false;
    const IS_RARE: bool = A::ANY && has_range(&T::SPEC) && N::WIDTH == size_of::<W>();
    const MARKS: Marks = match Hazards::of(&N::SPEC, &T::SPEC).long {
        _ if A::SPECIALS || Self::WRITES_MISSING => Marks::BothSets,
        true => Marks::FirstSet,
        false => Marks::OnlyDeferred,
    };

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let options = &settings.options;
        let mut kernel = Self {
            numbers: Fitter::new(options.rounding.unwrap_or(T::SPEC.rounding)),
            positive_overflow: Lane::deferred(),
            negative_overflow: W::of(0),
            non_number: Lane::deferred(),
            negative_non_number: W::of(0),
            plain_nan_marks: W::of(DEFERRED),
            no_absent: !W::of(0),
            landed_marks: W::of(0),
            absent: W::of(0),
            absent_twin: W::of(0),
        };
        if A::SPECIALS {
            match settings.absent.number() {
                Some(absent) => kernel.prepare_absent(absent),
                None => kernel.prepare_non_number(options),
            }
            kernel.prepare_overflow(options);
        }
        options.precision.is_none().then_some(kernel)
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<W> {
        let float = order.read_bits::<N, W>(slot);
        let fit = if A::ANY { self.numbers.fit_any(float) } else { self.numbers.fit_normal(float) };
        let mut lane = Lane::new(pack_bits::<T, W>(fit.value), EXACT)
            .mark_if(fit.inexact, ROUNDED)
            .mark_if(fit.underflowed, UNDERFLOWED);
        if !A::ANY {
            let negative = Ieee::<N, W>::is_negative(float);
            let zero = pack_bits::<T, W>(T::SPEC.signed_zero(negative, T::SPEC.zero_exponent));
            lane.bits = select(Ieee::<N, W>::magnitude(float) == W::of(0), zero, lane.bits);
        }
        lane = lane.mark_if(fit.deferred, DEFERRED);
        if A::SPECIALS {
            lane = self.with_specials(lane, float, fit.is_beyond);
        }
        if Self::WRITES_MISSING {
            let missing =
                Lane::new(pack_bits::<T, W>(Value::Missing(Missing::DOT)), NON_NUMBER | CHANGED);
            lane =
                lane.replace_if(Ieee::<N, W>::magnitude(float) > Ieee::<N, W>::infinity(), missing);
        }
        lane
    }
}

impl<N: FixedWidth, T: FixedWidth, W: Word, A: Accepts> Encoder<N, T, W, A> {
    /// Missing values are ordinary data, so even the ordinary tier writes them.
    const WRITES_MISSING: bool =
        !A::SPECIALS && matches!(plain_non_number(&T::SPEC), Some(Value::Missing(_)));

    #[inline(always)]
    fn prepare_absent(&mut self, absent: Finite) {
        let has_twin = absent.is_zero() && T::SPEC.has(Special::NegativeZero);
        (self.no_absent, self.landed_marks) = (W::of(0), W::of(CHANGED));
        self.absent = pack_bits::<T, W>(Value::Finite(absent));
        self.absent_twin = pack_bits::<T, W>(Value::Finite(Finite {
            negative: absent.negative ^ has_twin,
            ..absent
        }));
        self.non_number = Lane::new(self.absent, NON_NUMBER | CHANGED);
        self.negative_non_number = self.absent;
        self.plain_nan_marks = W::of(NON_NUMBER);
    }

    #[inline(always)]
    fn prepare_non_number(&mut self, options: &Options) {
        if T::SPEC.has(Special::Nan) {
            let plain = |negative| pack_bits::<T, W>(Value::Nan(Nan::new(negative, false, 0)));
            self.non_number = Lane::new(plain(false), DEFERRED);
            self.negative_non_number = plain(T::SPEC.nan_has_sign());
            self.plain_nan_marks = W::of(NON_NUMBER);
            return;
        }
        let stand_in = match plain_non_number(spec_of::<T>()) {
            None if options.substitute.is_some() => substitute(spec_of::<T>(), options),
            plain => plain,
        };
        if let Some(value) = stand_in {
            self.non_number = Lane::new(pack_bits::<T, W>(value), NON_NUMBER | CHANGED);
            self.plain_nan_marks = self.non_number.marks;
        }
    }

    #[inline(always)]
    fn prepare_overflow(&mut self, options: &Options) {
        let result = |negative| overflow(negative, T::SPEC.max_exponent, spec_of::<T>(), options);
        // NRes stands for a number, never for an infinity.
        if let (Ok(positive), Ok(negative)) = (result(false), result(true))
            && positive != Value::NRes
        {
            self.positive_overflow = Lane::new(pack_bits::<T, W>(positive), OVERFLOWED);
            self.negative_overflow = pack_bits::<T, W>(negative);
        }
    }

    #[inline(always)]
    fn with_specials(&self, mut lane: Lane<W>, float: W, is_beyond: bool) -> Lane<W> {
        let (negative, size) = (Ieee::<N, W>::is_negative(float), Ieee::<N, W>::magnitude(float));
        let bits = select(negative, self.negative_overflow, self.positive_overflow.bits);
        lane = lane.replace_if(is_beyond, Lane { bits, ..self.positive_overflow });
        if T::SPEC.has(Special::Infinity) {
            let infinity = Lane::new(
                pack_bits::<T, W>(Value::Infinity { negative: negative & T::SPEC.signed }),
                EXACT,
            );
            lane = lane.replace_if(
                (size == Ieee::<N, W>::infinity()) & (T::SPEC.signed | !negative),
                infinity,
            );
        }
        // A number that lands on the absent value will read back as NaN.
        let has_landed = (lane.bits == self.absent)
            | (T::SPEC.has(Special::NegativeZero) & (lane.bits == self.absent_twin));
        let if_landed = lane.marks & (self.no_absent | W::of(DEFERRED)) | self.landed_marks;
        lane.marks = select(has_landed, if_landed, lane.marks);

        let is_nan = size > Ieee::<N, W>::infinity();
        let has_sign = T::SPEC.has(Special::Nan) & negative;
        let bits = select(has_sign, self.negative_non_number, self.non_number.bits);
        let marks =
            select(size == Ieee::<N, W>::nan(), self.plain_nan_marks, self.non_number.marks);
        lane = lane.replace_if(is_nan, Lane { bits, marks });
        if T::SPEC.has(Special::Nan) && A::ANY {
            let quiet = Ieee::<N, W>::quiet_bit();
            let (nan, marks) =
                fit_nan::<N, T, W>(negative, size & quiet == W::of(0), size & (quiet - W::of(1)));
            let is_kept = size & self.no_absent > Ieee::<N, W>::infinity();
            lane =
                lane.replace_if(is_kept, Lane { bits: pack_bits::<T, W>(Value::Nan(nan)), marks });
        }
        lane
    }
}

/// The bits of a value that has been fitted to `T`.
#[inline(always)]
pub(super) fn pack_bits<T: FixedWidth, W: Word>(fitted: Value) -> W {
    W::of(pack::<T>(fitted).to_bits().to_wide() as i64)
}

/// The caller's substitute for a non-number, fitted to a format that has none.
#[inline(never)]
fn substitute(target: &Spec, options: &Options) -> Option<Value> {
    fit_special(Value::NAN, None, target, options).ok().map(|fitted| fitted.value)
}
