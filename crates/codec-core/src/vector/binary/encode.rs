//! `f32` or `f64` into a binary format.

use core::hint::select_unpredictable as select;

use crate::exact::round::overflow;
use crate::exact::special::{fit_special, plain_non_number};
use crate::format::bytes::{Decode, Encode};
use crate::format::float::{pack, spec_of};
use crate::number::options::Options;
use crate::number::spec::{Spec, Special};
use crate::number::value::{Finite, Missing, Nan, Value};
use crate::vector::binary::from_native::FromNative;
use crate::vector::binary::hazards::Hazards;
use crate::vector::binary::nan::fit_nan;
use crate::vector::ieee::Ieee;
use crate::vector::lanes::{Kernel, Lane};
use crate::vector::order::{Order, read_native};
use crate::vector::settings::Settings;
use crate::vector::tally::{
    CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, OVERFLOWED, ROUNDED, UNDERFLOWED,
};
use crate::vector::word::Word;

/// If `QUICK`, it defers as [`FromNative`] does. Only with `SPECIALS` does it take what is too large
/// or not a number, or serve a codec that has an absent value.
pub(in crate::vector) struct Encoder<N, T, W, const QUICK: bool, const SPECIALS: bool> {
    order: Order,
    numbers: FromNative<N, T, W, QUICK>,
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
    landed_marks: W,
    absent: W,
    /// Minus zero, if the absent value is zero.
    absent_twin: W,
}

impl<N: Decode, T: Encode, W: Word, const QUICK: bool, const SPECIALS: bool> Kernel
    for Encoder<N, T, W, QUICK, SPECIALS>
{
    type Source = N;
    type Target = T;
    type Word = W;

    const MARKS: Marks = match Hazards::of(&N::SPEC, &T::SPEC).long {
        _ if SPECIALS => Marks::Any,
        _ if Self::QUICKLY_MISSING => Marks::FirstSetAllChanged,
        true => Marks::FirstSet,
        false => Marks::OnlyDeferred,
    };
    const HAS_OWN_DISPATCH: bool = false;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let options = &settings.options;
        let mut kernel = Self {
            order: Order::new(settings.little_endian),
            numbers: FromNative::new(options.rounding.unwrap_or(T::SPEC.rounding)),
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
        if SPECIALS {
            match settings.absent.number() {
                Some(absent) => kernel.settle_absent(absent),
                None => kernel.settle_non_number(options),
            }
            kernel.settle_overflow(options);
        }
        options.precision.is_none().then_some(kernel)
    }

    #[inline(always)]
    fn convert<const AVX512: bool>(&self, slot: &[u8]) -> Lane<W> {
        let float = read_native::<N, W>(slot);
        let fit = if QUICK {
            self.numbers.fit_normal::<AVX512>(float)
        } else {
            self.numbers.fit::<AVX512>(float)
        };
        let mut lane = Lane::new(bits::<T, W>(fit.value), EXACT)
            .mark_if(fit.inexact, ROUNDED)
            .mark_if(fit.underflowed, UNDERFLOWED);
        if QUICK {
            let zero = bits::<T, W>(
                T::SPEC
                    .signed_zero(self.numbers.is_negative::<AVX512>(float), T::SPEC.zero_exponent),
            );
            lane.bytes = select(Ieee::<N, W>::magnitude(float) == W::of(0), zero, lane.bytes);
        }
        lane = lane.mark_if(fit.deferred, DEFERRED);
        if SPECIALS {
            lane = self.with_specials::<AVX512>(lane, float, fit.is_beyond);
        }
        if Self::QUICKLY_MISSING {
            let missing = Lane::new(bits::<T, W>(Value::Missing(Missing::DOT)), NON_NUMBER);
            lane =
                lane.replace_if(Ieee::<N, W>::magnitude(float) > Ieee::<N, W>::infinity(), missing);
        }
        Lane { bytes: self.order.write::<T, W>(lane.bytes), ..lane }
    }
}

impl<N: Decode, T: Encode, W: Word, const QUICK: bool, const SPECIALS: bool>
    Encoder<N, T, W, QUICK, SPECIALS>
{
    /// Missing values are ordinary data, so even the quick kernel has them.
    const QUICKLY_MISSING: bool =
        !SPECIALS && matches!(plain_non_number(&T::SPEC), Some(Value::Missing(_)));

    #[inline(always)]
    fn settle_absent(&mut self, absent: Finite) {
        let has_twin = absent.is_zero() && T::SPEC.has(Special::NegativeZero);
        (self.no_absent, self.landed_marks) = (W::of(0), W::of(CHANGED));
        self.absent = bits::<T, W>(Value::Finite(absent));
        self.absent_twin =
            bits::<T, W>(Value::Finite(Finite { negative: absent.negative ^ has_twin, ..absent }));
        self.non_number = Lane::new(self.absent, NON_NUMBER | CHANGED);
        self.negative_non_number = self.absent;
        self.plain_nan_marks = W::of(NON_NUMBER);
    }

    #[inline(always)]
    fn settle_non_number(&mut self, options: &Options) {
        if T::SPEC.has(Special::Nan) {
            let plain = |negative| bits::<T, W>(Value::Nan(Nan::new(negative, false, 0)));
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
            self.non_number = Lane::new(bits::<T, W>(value), NON_NUMBER | CHANGED);
            self.plain_nan_marks = self.non_number.marks;
        }
    }

    #[inline(always)]
    fn settle_overflow(&mut self, options: &Options) {
        let result = |negative| overflow(negative, T::SPEC.max_exponent, spec_of::<T>(), options);
        // NRes is for numbers alone, and not for infinities.
        if let (Ok(positive), Ok(negative)) = (result(false), result(true))
            && positive != Value::NRes
        {
            self.positive_overflow = Lane::new(bits::<T, W>(positive), OVERFLOWED);
            self.negative_overflow = bits::<T, W>(negative);
        }
    }

    #[inline(always)]
    fn with_specials<const AVX512: bool>(
        &self,
        mut lane: Lane<W>,
        float: W,
        is_beyond: bool,
    ) -> Lane<W> {
        let (negative, size) =
            (self.numbers.is_negative::<AVX512>(float), Ieee::<N, W>::magnitude(float));
        let bytes = select(negative, self.negative_overflow, self.positive_overflow.bytes);
        lane = lane.replace_if(is_beyond, Lane { bytes, ..self.positive_overflow });
        if T::SPEC.has(Special::Infinity) {
            let infinity = Lane::new(
                bits::<T, W>(Value::Infinity { negative: negative & T::SPEC.signed }),
                EXACT,
            );
            lane = lane.replace_if(
                (size == Ieee::<N, W>::infinity()) & (T::SPEC.signed | !negative),
                infinity,
            );
        }
        // A number that lands on the absent value will read back as NaN.
        let has_landed = (lane.bytes == self.absent)
            | (T::SPEC.has(Special::NegativeZero) & (lane.bytes == self.absent_twin));
        let if_landed = lane.marks & (self.no_absent | W::of(DEFERRED)) | self.landed_marks;
        lane.marks = select(has_landed, if_landed, lane.marks);

        let is_nan = size > Ieee::<N, W>::infinity();
        let has_sign = T::SPEC.has(Special::Nan) & negative;
        let bytes = select(has_sign, self.negative_non_number, self.non_number.bytes);
        let marks =
            select(size == Ieee::<N, W>::nan(), self.plain_nan_marks, self.non_number.marks);
        lane = lane.replace_if(is_nan, Lane { bytes, marks });
        if T::SPEC.has(Special::Nan) && !QUICK {
            let quiet = Ieee::<N, W>::quiet_bit();
            let (nan, marks) =
                fit_nan::<N, T, W>(negative, size & quiet == W::of(0), size & (quiet - W::of(1)));
            let is_kept = size & self.no_absent > Ieee::<N, W>::infinity();
            lane = lane.replace_if(is_kept, Lane { bytes: bits::<T, W>(Value::Nan(nan)), marks });
        }
        lane
    }
}

/// The bits of a value that has been fitted to `T`.
#[inline(always)]
pub(in crate::vector) fn bits<T: Encode, W: Word>(fitted: Value) -> W {
    W::of(pack::<T>(fitted).as_bits() as i64)
}

/// The caller's substitute for a non-number, fitted to a format that has none.
#[inline(never)]
fn substitute(target: &Spec, options: &Options) -> Option<Value> {
    fit_special(Value::NAN, None, target, options).ok().map(|fitted| fitted.value)
}
