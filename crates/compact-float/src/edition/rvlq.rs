//! The edition of 2019: most significant group first, and a leading 80 marks a special.

use codec_core::{Nan, Spec, Value};

use super::{ByteLayer, Edition, Fault, MORE, Read, first_nine, gather, spec, spread};

/// The RVLQ edition of 2019, whose NaNs have a sign and a payload of up to 125 bits.
///
/// ```
/// use compact_float::{CompactFloat, Rvlq, prelude::*};
///
/// let (x, _) = CompactFloat::<Rvlq>::decode::<BigEndian>(&[0x12, 0xa7, 0x5b])?;
/// assert_eq!(x.to_string(), "0.5083");
/// # Ok::<(), compact_float::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub enum Rvlq {}

impl Edition for Rvlq {}

impl ByteLayer for Rvlq {
    const SPEC: Spec = spec("compact").with_nan_payload(u128::MAX >> 3);

    #[inline(always)]
    fn read_integer(bytes: &[u8], bits: u32) -> Read<'_, u128> {
        if bits >= 63
            && let Some((word, ninth, len)) = first_nine(bytes)
            && word[0] != 0x80
        {
            let groups = gather(u64::from_be_bytes(word)) << 7 | ninth;
            return Ok(((groups >> (63 - 7 * len)).into(), &bytes[len..]));
        }
        let (mut integer, mut rest) = (0, bytes);
        while let [byte, after @ ..] = rest {
            (integer, rest) = (integer << 7 | u128::from(byte & 0x7f), after);
            match integer >> (bits - 7) {
                _ if *byte < 0x80 => return Ok((integer, rest)),
                _ if integer == 0 => return Err(Fault::Padded),
                0 => {}
                _ => return Err(Fault::TooLong),
            }
        }
        Err(Fault::CutOff)
    }

    #[inline(always)]
    fn write_integer(mut integer: u128, out: &mut [u8]) {
        if let len @ (8 | 9) = out.len() {
            out[0] = (integer >> 56) as u8 | 0x80;
            return out[len - 8..]
                .copy_from_slice(&(spread(integer as u64) | MORE << 8).to_be_bytes());
        }
        let mut more = 0;
        for byte in out.iter_mut().rev() {
            (*byte, integer, more) = (integer as u8 & 0x7f | more, integer >> 7, 0x80);
        }
    }

    #[inline(always)]
    fn read_special(bytes: &[u8]) -> Option<Read<'_, Value>> {
        Some(Self::read_integer(bytes.strip_prefix(&[0x80])?, 128).and_then(|(code, rest)| {
            let negative = code & 1 == 1;
            match code {
                2 | 3 => Ok((Value::Infinity { negative }, rest)),
                _ if code & 2 != 0 => Err(Fault::Padded),
                _ => Ok((Value::Nan(Nan::new(negative, code & 4 != 0, code >> 3)), rest)),
            }
        }))
    }

    #[inline]
    fn special_parts(value: Value) -> (u8, u128) {
        let code = match value {
            Value::Nan(nan) => nan.payload() << 3 | u128::from(nan.is_signalling()) << 2,
            _ => 2,
        };
        (0x80, code | u128::from(value.is_sign_negative()))
    }
}
