//! The current edition: least significant group first, and 0 to 3 with a padding byte are specials.

use codec_core::{Nan, Spec, Value};

use super::{ByteLayer, Edition, Fault, MORE, Read, first_nine, gather, spec, spread};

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
        if bits >= 63
            && let Some((word, ninth, len)) = first_nine(bytes)
            && bytes[len - 1] != 0
        {
            let groups = gather(u64::from_le_bytes(word)) | ninth << 56;
            return Ok(((groups & !(u64::MAX << (7 * len))).into(), &bytes[len..]));
        }
        let (mut integer, mut shift, mut rest) = (0, 0, bytes);
        while let [byte, after @ ..] = rest {
            // In the last group, the continuation bit is past the limit too.
            if shift + 7 >= bits && byte >> (bits - shift) != 0 {
                return Err(Fault::TooLong);
            }
            (integer, rest) = (integer | u128::from(byte & 0x7f) << shift, after);
            match byte {
                0 if shift > 0 => return Err(Fault::Padded),
                ..0x80 => return Ok((integer, rest)),
                _ => shift += 7,
            }
        }
        Err(Fault::CutOff)
    }

    #[inline(always)]
    fn write_integer(mut integer: u128, out: &mut [u8]) {
        if let len @ (8 | 9) = out.len() {
            out[..8].copy_from_slice(&(spread(integer as u64) | MORE).to_le_bytes());
            out[len - 1] = (integer as u64 >> (7 * len - 7)) as u8;
            return;
        }
        for byte in out {
            (*byte, integer) = (integer as u8 & 0x7f | u8::from(integer > 0x7f) << 7, integer >> 7);
        }
    }

    #[inline(always)]
    fn read_special(bytes: &[u8]) -> Option<Read<'_, Value>> {
        let [first @ 0x80..=0x83, 0, rest @ ..] = bytes else { return None };
        let value = match first & 3 {
            code @ (0 | 1) => Value::Nan(Nan::new(false, code == 1, 0)),
            code => Value::Infinity { negative: code == 3 },
        };
        Some(Ok((value, rest)))
    }

    #[inline]
    fn special_parts(value: Value) -> (u8, u128) {
        match value {
            Value::Nan(nan) => (0x80 | u8::from(nan.is_signalling()), 0),
            _ => (0x82 | u8::from(value.is_sign_negative()), 0),
        }
    }
}
