//! Checks that the `Spec`, `pack` and `unpack` of a user's format agree with each other.

use crate::exact::fit::fit;
use crate::exact::order::partial_order;
use crate::format::bits::Bits;
use crate::format::fixed::FixedWidth;
use crate::format::float::{pack, spec_of};
use crate::number::options::{Options, Precision};
use crate::number::spec::{Spec, Special, Tiny};
use crate::number::status::{Rounded, Status};
use crate::number::value::{Missing, Nan, Value};

/// Formats of up to this many bits are checked on every pattern, and wider ones on a sample.
const EXHAUSTIVE_BITS: u32 = 16;

/// The most exponents that are tried between a format's lowest and highest.
const EXPONENTS: u32 = 1024;

/// The error of [`check_format`], which shows where a format disagrees with its [`Spec`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    /// A value that the spec describes is changed by packing and unpacking it.
    #[error("{packed} is packed as {bits:#x}, which unpacks as {unpacked}")]
    Changed {
        /// What `pack` was given.
        packed: Value,
        /// The bits that it made.
        bits: u128,
        /// What `unpack` made of them.
        unpacked: Value,
    },
    /// A pattern unpacks to a value that the spec does not describe.
    #[error("{bits:#x} unpacks as {unpacked}, which the format's Spec does not have")]
    OutsideSpec {
        /// The pattern.
        bits: u128,
        /// What `unpack` made of it.
        unpacked: Value,
    },
}

/// Checks a format of your own, for use in a test. Every value that its [`Spec`] describes must be
/// unchanged by packing and unpacking, and every bit pattern must unpack to such a value.
///
/// It tries each special value, and the extreme significands at exponents across the range. It also
/// tries every pattern of a format of up to 16 bits, and every value of the top 16 bits of a wider
/// one. It cannot know what the bits should mean, so test a few known values too.
///
/// ```
/// codec_core::check_format::<f32>()?;
/// # Ok::<(), codec_core::Mismatch>(())
/// ```
///
/// # Errors
/// The first mismatch that it finds.
pub fn check_format<F: FixedWidth>() -> Result<(), Mismatch> {
    let spec = spec_of::<F>();
    for value in specials(spec).chain(landmarks(spec)) {
        let fixed = match value {
            Value::Finite(x) => Options::new().precision(Precision::Fixed(x.exponent)),
            _ => Options::new(),
        };
        for options in [Options::new(), fixed] {
            fit(value, Some(spec), spec, &options)
                .map_or(Ok(()), |it| comes_back::<F>(it.value))?;
        }
    }
    patterns(8 * F::WIDTH as u32).try_for_each(|bits| {
        let unpacked = F::from_bits(Bits::from_wide(bits)).unpack();
        match fit(unpacked, Some(spec), spec, &Options::new()) {
            // An invalid pattern is never written, and the format may have no non-number to become.
            _ if unpacked == Value::Invalid && spec.has(Special::Invalid) => Ok(()),
            Ok(fitted) if is_in_spec(unpacked, fitted, spec) => comes_back::<F>(fitted.value),
            _ => Err(Mismatch::OutsideSpec { bits, unpacked }),
        }
    })
}

fn comes_back<F: FixedWidth>(packed: Value) -> Result<(), Mismatch> {
    let bits = pack::<F>(packed).to_bits();
    let unpacked = F::from_bits(bits).unpack();
    let is_equal = partial_order(packed, unpacked).is_some_and(|order| order.is_eq());
    if packed == unpacked || is_equal && packed.is_sign_negative() == unpacked.is_sign_negative() {
        return Ok(());
    }
    Err(Mismatch::Changed { packed, bits: bits.to_wide(), unpacked })
}

fn is_in_spec(value: Value, fitted: Rounded<Value>, spec: &Spec) -> bool {
    match value {
        // An unnormalised number may lie between zero and the smallest number that encoders write.
        Value::Finite(x) => {
            let is_in_gap = fitted.status == Status::Underflowed && spec.tiny == Tiny::Gap;
            x.radix == spec.radix && (fitted.status == Status::Exact || is_in_gap)
        }
        _ => fitted.status == Status::Exact,
    }
}

/// One of each special that a format may have, and NaNs with its largest payload.
fn specials(spec: &Spec) -> impl Iterator<Item = Value> {
    let largest = spec.max_payload.unwrap_or(0);
    let payloads = [0, largest.min(1), largest];
    let signed = [false, true].into_iter().flat_map(move |negative| {
        let nans =
            move |payload| [false, true].map(|it| Value::Nan(Nan::new(negative, it, payload)));
        payloads.into_iter().flat_map(nans).chain([Value::Infinity { negative }])
    });
    let missing = (0..=u8::MAX).filter_map(Missing::from_code).map(Value::Missing);
    signed.chain(missing).chain([Value::NRes, Value::Reserved, Value::ReservedOperand])
}

/// The ends and the middle of the significand, of both signs, across the exponents.
fn landmarks(spec: &Spec) -> impl Iterator<Item = Value> {
    let stride = spec.max_exponent.abs_diff(spec.min_exponent) / EXPONENTS + 1;
    let exponents = spec.exponents().step_by(stride as usize).chain([0, spec.max_exponent]);
    exponents.flat_map(|exponent| [(false, exponent), (true, exponent)]).flat_map(
        move |(negative, exponent)| {
            let largest = spec.max_significand_at(negative, exponent);
            [0, 1, largest / 2, largest / 2 + 1, largest.saturating_sub(1), largest]
                .map(|significand| spec.number(negative, significand, exponent))
        },
    )
}

/// Every pattern of a narrow format. For a wide one, every value of the top bits, followed by
/// zeros, by ones and by pseudo-random bits.
fn patterns(bits: u32) -> impl Iterator<Item = u128> {
    /// 2^128 over the golden ratio, whose multiples spread evenly.
    const NOISE: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
    let rest = bits.saturating_sub(EXHAUSTIVE_BITS);
    (0..1u128 << (bits - rest)).flat_map(move |top| {
        let fills = [0, u128::MAX, top.wrapping_mul(NOISE)].into_iter();
        let fills = fills.take(if rest == 0 { 1 } else { usize::MAX });
        fills.map(move |fill| top << rest | fill.unbounded_shr(u128::BITS - rest))
    })
}
