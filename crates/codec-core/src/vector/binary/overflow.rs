//! What too large a number becomes in an IEEE format.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::exact::round::overflow;
use crate::format::float::{FloatFormat, spec_of};
use crate::number::options::Options;
use crate::number::value::Value;
use crate::vector::ieee::Ieee;
use crate::vector::lanes::Lane;
use crate::vector::tally::OVERFLOWED;
use crate::vector::word::Word;

/// For each sign a magnitude: infinity's, or the largest number's.
pub(super) struct Overflow<T, W> {
    positive: W,
    negative: W,
    target: PhantomData<T>,
}

impl<T: FloatFormat, W: Word> Overflow<T, W> {
    /// For a kernel that has no use for it.
    #[inline(always)]
    pub fn none() -> Self {
        Self { positive: W::of(0), negative: W::of(0), target: PhantomData }
    }

    #[inline(always)]
    pub fn new(options: &Options) -> Self {
        let limit =
            |negative| match overflow(negative, T::SPEC.max_exponent, spec_of::<T>(), options) {
                Ok(Value::Finite(x)) => Ieee::<T, W>::magnitude(Ieee::<T, W>::of(x)),
                _ => Ieee::<T, W>::infinity(),
            };
        Self { positive: limit(false), negative: limit(true), target: PhantomData }
    }

    #[inline(always)]
    pub fn lane(&self, negative: bool) -> Lane<W> {
        Lane::new(select(negative, self.negative, self.positive), OVERFLOWED)
    }
}
