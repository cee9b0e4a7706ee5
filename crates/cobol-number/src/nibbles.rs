//! Digits and signs of four bits each, which is what every usage but binary comes down to.

use core::hint::select_unpredictable as select;

use codec_core::internal::with_best_instructions;
use codec_core::{Spec, Value};

use crate::picture::is_signed;

pub(crate) const BITS: u32 = 4;
pub(crate) const MASK: u8 = 0xf;

pub(crate) const PLUS: u8 = 0xc;
pub(crate) const MINUS: u8 = 0xd;
/// The sign of a field whose picture has no `s`.
pub(crate) const UNSIGNED: u8 = 0xf;
pub(crate) const NO_SIGN: u8 = 0;
/// A bit for each nibble that is a sign. A, B and E are read, and never written.
const PLUSES: u32 = 1 << 0xa | 1 << PLUS | 1 << 0xe | 1 << UNSIGNED;
const MINUSES: u32 = 1 << 0xb | 1 << MINUS;

/// How many digits a word holds beside its sign.
pub(crate) const WORD_DIGITS: usize = (u64::BITS / BITS) as usize - 1;

/// The signs that a field may have.
fn signs(spec: &Spec) -> u32 {
    if is_signed(spec) { PLUSES | MINUSES } else { PLUSES }
}

/// The number that has these digits, the most significant first, and this sign.
pub(crate) fn number(spec: &Spec, mut digits: impl Iterator<Item = u8>, sign: u8) -> Value {
    let append =
        |n: u128, digit| n.checked_mul(10)?.checked_add(u128::from(digit)).filter(|_| digit <= 9);
    // A number has too many digits if its spare first nibble is not zero.
    match digits.try_fold(0, append).filter(|&n| n < 10u128.pow(spec.digits())) {
        Some(n) if signs(spec) >> sign & 1 == 1 => Value::decimal(MINUSES >> sign & 1 == 1, n, 0),
        _ => Value::Invalid,
    }
}

/// The sign that encoders write.
pub(crate) fn sign(spec: &Spec, negative: bool) -> u8 {
    match negative {
        true => MINUS,
        false if is_signed(spec) => PLUS,
        false => UNSIGNED,
    }
}

/// The digits of `n`, the least significant first, and then zeros.
pub(crate) fn digits(mut n: u128) -> impl FnMut() -> u8 {
    move || {
        // Dividing one register is several times faster than dividing two.
        let tenth = u64::try_from(n).map_or_else(|_| n / 10, |n| (n / 10).into());
        (core::mem::replace(&mut n, tenth) - tenth * 10) as u8
    }
}

/// Fills `out` with the numbers of the fields at the start of `bytes`, or with NaN for a field that
/// must be read on its own. Returns whether there was no such field.
///
/// `pack` is given `N` bytes that start with a field. It returns up to 15 digits and a sign, as
/// `comp-3` has them, or else zero. Reading those words is then one loop over vectors.
#[inline(always)]
pub(crate) fn read_many<const N: usize>(
    spec: &Spec,
    (bytes, width): (&[u8], usize),
    out: &mut [f64],
    pack: impl Fn(&[u8; N]) -> u64,
) -> bool {
    let (signs, spare) = (signs(spec), u64::MAX.unbounded_shl(BITS * spec.digits()));
    with_best_instructions(
        #[inline(always)]
        || {
            let mut rest = bytes;
            for slot in &mut *out {
                *slot = f64::from_bits(rest.first_chunk().map_or(0, &pack));
                rest = rest.get(width..).unwrap_or_default();
            }
            let mut failures = 0;
            for slot in out {
                let (sign, digits) =
                    (slot.to_bits() as u32 & u32::from(MASK), slot.to_bits() >> BITS);
                // A nibble is over 9 if it has its top bit and either of the two below.
                let over_nine = (digits << 1 | digits << 2) & digits & 0x8888_8888_8888_8888;
                let failed = over_nine | digits & spare | u64::from(!signs >> sign & 1);
                let [high, low] =
                    [digits >> u32::BITS, digits].map(|half| eight_digits(half as u32));
                let size = f64::from(high) * 1e8 + f64::from(low);
                let signed = size.to_bits() | u64::from(MINUSES >> sign) << (u64::BITS - 1);
                *slot = select(failed == 0, f64::from_bits(signed), f64::NAN);
                failures |= failed;
            }
            failures == 0
        },
    )
}

/// Each step joins neighbours, by taking away what binary overcounts the higher one.
#[inline(always)]
fn eight_digits(nibbles: u32) -> i32 {
    let pairs = nibbles - (nibbles >> 4 & 0x0f0f_0f0f) * (0x10 - 10);
    let fours = pairs - (pairs >> 8 & 0x00ff_00ff) * (0x100 - 100);
    (fours - (fours >> 16) * (0x1_0000 - 10_000)) as i32
}
