//! Converting between formats that are laid out alike: a sign, a biased exponent, and a fraction
//! with a hidden bit. They need no unpacking, because the two fields move and round as one integer.
//! The target is an IEEE format, and the source is an IEEE or VAX format.

use core::hint::select_unpredictable as select;
use core::marker::PhantomData;

use crate::format::fixed::FixedWidth;
use crate::number::spec::Special;
use crate::vector::ieee::Ieee;
use crate::vector::kernel::{Accepts, Kernel, Lane};
use crate::vector::marks::{CHANGED, DEFERRED, EXACT, Marks, NON_NUMBER, ROUNDED, UNDERFLOWED};
use crate::vector::order::Order;
use crate::vector::rounding::{Hazards, Increments, Overflow, has_range};
use crate::vector::settings::Settings;
use crate::vector::word::{Integer, Word};

/// A source of little range is left out, because its subnormals are everyday numbers.
pub(crate) const fn goes_by_fields<S: FixedWidth, T: FixedWidth>() -> bool {
    let are_alike = S::SHORTCUTS.has_fields && T::SHORTCUTS.has_fields;
    are_alike && has_range(&S::SPEC) && T::SPEC.has(Special::Infinity)
}

/// With specials, it also accepts overflow, and between floats of one size it defers nothing.
pub(crate) struct ByFields<S, T, W, A, const DECODING: bool> {
    increments: Increments<W>,
    overflow: Overflow<T, W>,
    /// A float is the absent value if its `compared` bits are `wanted`. The sign of zero is ignored.
    compared: W,
    wanted: W,
    /// What a NaN becomes, with the marks for one that is not plain, and the bits that it keeps.
    nan: Lane<W>,
    kept_by_nan: W,
    source: PhantomData<(S, A)>,
}

impl<S: FixedWidth, T: FixedWidth, W: Word, A: Accepts, const DECODING: bool> Kernel
    for ByFields<S, T, W, A, DECODING>
{
    type Source = S;
    type Target = T;
    type Word = W;

    const MARKS: Marks = if !A::SPECIALS && Self::DROPPED == 0 {
        Marks::OnlyDeferred
    } else if !A::SPECIALS || DECODING && Self::FROM_IEEE && !Self::OVERFLOWS {
        Marks::FirstSet
    } else {
        Marks::BothSets
    };
    const DECODING: bool = DECODING;
    const IS_SHORT: bool = true;

    #[inline(always)]
    fn new(settings: &Settings) -> Option<Self> {
        let (none, all) = (W::of(0), !W::of(0));
        let options = if DECODING { settings.decoding() } else { settings.options };
        let rounding = options.rounding.unwrap_or(T::SPEC.rounding);
        let mut kernel = Self {
            increments: match Self::MOST_DROPPED {
                0 => Increments::default(),
                bits => Increments::of(rounding, bits),
            },
            overflow: Overflow::new(Self::OVERFLOWS, &options),
            compared: none,
            wanted: all,
            nan: match Self::KEEPS_PAYLOADS {
                true => Lane::new(none, NON_NUMBER),
                false => Lane::new(Ieee::<T, W>::nan(), DEFERRED),
            },
            kept_by_nan: if Self::KEEPS_PAYLOADS { all } else { Ieee::<T, W>::sign(true) },
            source: PhantomData,
        };
        if A::SPECIALS
            && let Some(x) = settings.absent.number()
        {
            let (bits, unsigned) = match DECODING {
                true => (Ieee::<S, W>::of(x), Ieee::<S, W>::magnitude(all)),
                false => (Ieee::<T, W>::of(x), Ieee::<T, W>::magnitude(all)),
            };
            kernel.compared = if x.is_zero() && Self::FROM_IEEE { unsigned } else { all };
            kernel.wanted = bits & kernel.compared;
            if !DECODING {
                (kernel.nan, kernel.kept_by_nan) = (Lane::new(bits, NON_NUMBER | CHANGED), none);
            }
        }
        options.precision.is_none().then_some(kernel)
    }

    #[inline(always)]
    fn convert<const WIDE_OPS: bool>(&self, slot: &[u8], order: Order) -> Lane<W> {
        let float = order.read_bits::<S, W>(slot);
        let size = Ieee::<S, W>::magnitude(float);
        let is_absent = |float: W| A::SPECIALS & (float & self.compared == self.wanted);
        let mut lane = if Self::IS_COPY { Lane::new(float, EXACT) } else { self.resize(float) };
        if !DECODING {
            // A number that lands on the absent value will read back as NaN.
            let may_defer = !Self::KEEPS_SUBNORMALS;
            let deferral = if may_defer { lane.marks & W::of(DEFERRED) } else { W::of(0) };
            lane.marks = select(is_absent(lane.bits), deferral | W::of(CHANGED), lane.marks);
        }
        let is_nan = A::SPECIALS & Self::FROM_IEEE & exceeds(size, Ieee::<S, W>::infinity());
        if !A::SPECIALS && Self::FROM_IEEE && Self::DROPPED > 0 {
            // This kernel counts anyway, so the commonest special costs it almost nothing.
            let sign = lane.bits & Ieee::<T, W>::sign(true);
            let nan = if Self::REBIAS == 0 { lane.bits } else { sign | Ieee::<T, W>::nan() };
            lane = lane.replace_if(size == Ieee::<S, W>::nan(), Lane::new(nan, NON_NUMBER));
        } else if Self::KEEPS_PAYLOADS && DECODING {
            lane = lane.mark_if(is_nan, NON_NUMBER);
        } else {
            let nan = Lane { bits: lane.bits & self.kept_by_nan | self.nan.bits, ..self.nan };
            lane = lane.replace_if(is_nan, nan.mark_if(size == Ieee::<S, W>::nan(), NON_NUMBER));
        }
        lane.replace_if(DECODING & is_absent(float), Lane::new(Ieee::<T, W>::nan(), NON_NUMBER))
    }
}

impl<S: FixedWidth, T: FixedWidth, W: Word, A: Accepts, const DECODING: bool>
    ByFields<S, T, W, A, DECODING>
{
    const FROM_IEEE: bool = S::SPEC.has(Special::Infinity);
    const FROM: usize = Ieee::<S, W>::FRACTION_BITS;
    const TO: usize = Ieee::<T, W>::FRACTION_BITS;
    /// What the exponent field gains.
    const REBIAS: i64 = Ieee::<T, W>::BIAS - Ieee::<S, W>::BIAS;
    pub const IS_COPY: bool = Self::FROM == Self::TO && Self::REBIAS == 0;
    const MAY_OVERFLOW: bool = Self::DROPPED > 0 && Hazards::of(&S::SPEC, &T::SPEC).large;
    const OVERFLOWS: bool = A::SPECIALS && Self::MAY_OVERFLOW;
    /// Subnormal results are everyday numbers in a format of little range. They lose a bit more for
    /// each binade, down to a quarter of the least, below which all numbers round alike.
    const SLIDE: usize = if A::SPECIALS && !has_range(&T::SPEC) { Self::TO + 2 } else { 0 };
    const DROPPED: usize = Self::FROM.saturating_sub(Self::TO);
    const MOST_DROPPED: usize = Self::DROPPED + Self::SLIDE;
    const KEEPS_PAYLOADS: bool = Self::DROPPED == 0;
    /// With one bias, subnormals move as all other numbers do.
    const KEEPS_SUBNORMALS: bool =
        Self::SLIDE > 0 || Self::REBIAS == 0 && (A::SPECIALS || Self::DROPPED == 0);
    /// The exponent field from which a normal number has a normal result.
    const LEAST_FIELD: i64 = if Self::REBIAS < 0 { 1 - Self::REBIAS } else { 1 };

    /// The value in the other format. A NaN that does not keep its payload is left as an infinity.
    #[inline(always)]
    fn resize(&self, float: W) -> Lane<W> {
        let (negative, size) = (Ieee::<S, W>::is_negative(float), Ieee::<S, W>::magnitude(float));
        let (bits, inexact) = self.round(negative, size);
        let is_tiny = exceeds(W::of(Self::LEAST_FIELD << Self::FROM), size);
        let loss = select(Self::KEEPS_SUBNORMALS & is_tiny, W::of(UNDERFLOWED), W::of(ROUNDED));
        let mut lane = Lane { bits, marks: select(inexact, loss, W::of(EXACT)) };

        let infinity = Ieee::<T, W>::infinity();
        let overflowed = Self::MAY_OVERFLOW & exceeds(bits, infinity - W::of(1));
        let is_special = Self::FROM_IEEE & exceeds(size, Ieee::<S, W>::infinity() - W::of(1));
        lane = if A::SPECIALS {
            let special = if Self::KEEPS_PAYLOADS { bits | infinity } else { infinity };
            lane.replace_if(overflowed, self.overflow.lane(negative))
                .replace_if(is_special, Lane::new(special, EXACT))
        } else {
            lane.mark_if(overflowed | is_special & !Self::MAY_OVERFLOW, DEFERRED)
        };
        // Where IEEE has minus zero, VAX has its reserved operand.
        let is_zero = if Self::FROM_IEEE { size } else { float } == W::of(0);
        let is_reserved = !Self::FROM_IEEE & (float == Ieee::<S, W>::sign(true));
        lane = lane.mark_if(!Self::KEEPS_SUBNORMALS & is_tiny & !is_zero, DEFERRED);
        lane.bits = lane.bits | Ieee::<T, W>::sign(negative);
        lane.replace_if(
            A::SPECIALS & is_reserved,
            Lane::new(Ieee::<T, W>::nan(), NON_NUMBER | CHANGED),
        )
    }

    /// The target's magnitude, at or past infinity's if it overflowed, and whether it is inexact.
    #[inline(always)]
    fn round(&self, negative: bool, size: W) -> (W, bool) {
        let (zero, int) = (W::of(0), |n: usize| W::Signed::of(n as i64));
        if Self::SLIDE > 0 {
            let lowest = W::Signed::of(Self::LEAST_FIELD) - int(Self::SLIDE);
            let raised = size.cast::<W::Signed>().max(lowest << Self::FROM);
            let field = (raised >> Self::FROM).min(Integer::of(Self::LEAST_FIELD));
            // Being the lesser, zero stays zero.
            let wide = (raised - ((field - int(1)) << Self::FROM)).cast::<W>().min(size);
            let fewer = field - lowest;
            let dropped = wide.shift_left(int(W::LEN - Self::MOST_DROPPED) + fewer);
            let rounded = self.increments.round(negative, wide, Self::MOST_DROPPED, fewer);
            return (rounded, dropped != zero);
        }
        let moved = match Self::DROPPED {
            0 => size << Self::TO.saturating_sub(Self::FROM),
            dropped => self.increments.round(negative, size, dropped, int(0)),
        };
        let is_zero = (Self::REBIAS != 0) & (size == zero);
        let dropped = size & !(!zero << Self::DROPPED);
        (select(is_zero, zero, moved + W::of(Self::REBIAS << Self::TO)), dropped != zero)
    }
}

/// Compares magnitudes as signed integers, which AVX2 does in one instruction.
#[inline(always)]
fn exceeds<W: Word>(size: W, other: W) -> bool {
    size.cast::<W::Signed>() > other.cast()
}
