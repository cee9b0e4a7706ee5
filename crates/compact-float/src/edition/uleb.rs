//! The current edition. The least significant group comes first, and the integers 0 to 3 with a
//! padding byte are special values.

use codec_core::{Nan, Spec, Value};

use super::{
    ByteLayer, EIGHT_GROUPS, Edition, Fault, GROUP, GROUP_BITS, MORE, MORE_IN_EACH_BYTE,
    NINE_GROUPS, Read, first_nine, gather, spec, spread,
};

// The first byte of each special. A zero byte follows it.
const QUIET_NAN: u8 = MORE;
const SIGNALLING_NAN: u8 = MORE | 1;
const INFINITY: u8 = MORE | 2;
const NEG_INFINITY: u8 = MORE | 3;

/// The current, ULEB128 edition, whose NaNs have neither sign nor payload.
///
/// ```
/// use compact_float::{CompactFloat, Uleb, prelude::*};
///
/// let (x, _) = CompactFloat::<Uleb>::decode::<BigEndian>(&[0x12, 0xdb, 0x27])?;
/// assert_eq!(x.to_string(), "0.5083");
/// # Ok::<(), compact_float::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Uleb {}

impl Edition for Uleb {}

impl ByteLayer for Uleb {
    const SPEC: Spec = spec("compact-uleb");

    #[inline(always)]
    fn read_integer(bytes: &[u8], bits: u32) -> Read<'_, u128> {
        if bits >= NINE_GROUPS
            && let Some((word, ninth, len)) = first_nine(bytes)
            && bytes[len - 1] != 0
        {
            let groups = gather(u64::from_le_bytes(word)) | ninth << EIGHT_GROUPS;
            return Ok(((groups & !(u64::MAX << (GROUP_BITS * len as u32))).into(), &bytes[len..]));
        }
        let (mut integer, mut shift, mut rest) = (0, 0, bytes);
        while let [byte, after @ ..] = rest {
            // In the last group, the continuation bit is past the limit too.
            if shift + GROUP_BITS >= bits && byte >> (bits - shift) != 0 {
                return Err(Fault::TooLong);
            }
            (integer, rest) = (integer | u128::from(byte & GROUP) << shift, after);
            match byte {
                0 if shift > 0 => return Err(Fault::Padded),
                ..MORE => return Ok((integer, rest)),
                _ => shift += GROUP_BITS,
            }
        }
        Err(Fault::CutOff)
    }

    #[inline(always)]
    fn write_integer(mut integer: u128, out: &mut [u8]) {
        for byte in out {
            let more = u8::from(integer > GROUP.into()) * MORE;
            (*byte, integer) = (integer as u8 & GROUP | more, integer >> GROUP_BITS);
        }
    }

    #[inline(always)]
    fn write_word(integer: u64, len: usize, out: &mut [u8; 9]) {
        out[..8].copy_from_slice(&(spread(integer) | MORE_IN_EACH_BYTE).to_le_bytes());
        out[len - 1] = (integer >> (GROUP_BITS * (len as u32 - 1))) as u8;
    }

    #[inline(always)]
    fn read_special(bytes: &[u8]) -> Option<Read<'_, Value>> {
        let [first @ QUIET_NAN..=NEG_INFINITY, 0, ref rest @ ..] = *bytes else { return None };
        let value = match first {
            QUIET_NAN | SIGNALLING_NAN => Value::Nan(Nan::new(false, first == SIGNALLING_NAN, 0)),
            _ => Value::Infinity { negative: first == NEG_INFINITY },
        };
        Some(Ok((value, rest)))
    }

    #[inline]
    fn special_parts(value: Value) -> (u8, u128) {
        match value {
            Value::Nan(nan) => (if nan.is_signalling() { SIGNALLING_NAN } else { QUIET_NAN }, 0),
            _ => (if value.is_sign_negative() { NEG_INFINITY } else { INFINITY }, 0),
        }
    }
}
