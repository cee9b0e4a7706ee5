//! The 2019 edition. The most significant group comes first, and a leading `0x80` marks a special
//! value.

use codec_core::{Nan, Spec, Value};

use super::{
    ByteLayer, EIGHT_GROUPS, Edition, Fault, GROUP, GROUP_BITS, MORE, MORE_IN_EACH_BYTE,
    NINE_GROUPS, Read, first_nine, gather, spec, spread,
};

/// The first byte of a special value. It is a group of zeros, which no valid integer starts with.
const SPECIAL: u8 = MORE;

// The integer after that byte holds these flags, and a NaN's payload above them.
const NEGATIVE: u128 = 0b001;
const INFINITE: u128 = 0b010;
const SIGNALLING: u128 = 0b100;
const FLAG_BITS: u32 = 3;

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
    const SPEC: Spec = spec("compact").with_nan_payload(u128::MAX >> FLAG_BITS);

    #[inline(always)]
    fn read_integer(bytes: &[u8], bits: u32) -> Read<'_, u128> {
        if bits >= NINE_GROUPS
            && let Some((word, ninth, len)) = first_nine(bytes)
            && word[0] != MORE
        {
            let groups = gather(u64::from_be_bytes(word)) << GROUP_BITS | ninth;
            return Ok(((groups >> (NINE_GROUPS - GROUP_BITS * len as u32)).into(), &bytes[len..]));
        }
        let (mut integer, mut rest) = (0, bytes);
        while let [byte, after @ ..] = rest {
            (integer, rest) = (integer << GROUP_BITS | u128::from(byte & GROUP), after);
            match integer >> (bits - GROUP_BITS) {
                _ if *byte < MORE => return Ok((integer, rest)),
                _ if integer == 0 => return Err(Fault::Padded),
                0 => {}
                _ => return Err(Fault::TooLong),
            }
        }
        Err(Fault::CutOff)
    }

    #[inline(always)]
    fn write_integer(mut integer: u128, out: &mut [u8]) {
        let mut more = 0;
        for byte in out.iter_mut().rev() {
            (*byte, integer, more) = (integer as u8 & GROUP | more, integer >> GROUP_BITS, MORE);
        }
    }

    #[inline(always)]
    fn write_word(integer: u64, len: usize, out: &mut [u8; 9]) {
        let groups = integer << (NINE_GROUPS - GROUP_BITS * len as u32);
        out[0] = (groups >> EIGHT_GROUPS) as u8 | MORE;
        out[1..].copy_from_slice(&(spread(groups) | MORE_IN_EACH_BYTE).to_be_bytes());
        out[len - 1] = integer as u8 & GROUP;
    }

    #[inline(always)]
    fn read_special(bytes: &[u8]) -> Option<Read<'_, Value>> {
        Some(Self::read_integer(bytes.strip_prefix(&[SPECIAL])?, u128::BITS).and_then(
            |(code, rest)| {
                let (negative, signalling) = (code & NEGATIVE != 0, code & SIGNALLING != 0);
                match code & !NEGATIVE {
                    INFINITE => Ok((Value::Infinity { negative }, rest)),
                    _ if code & INFINITE != 0 => Err(Fault::Padded),
                    _ => Ok((Value::Nan(Nan::new(negative, signalling, code >> FLAG_BITS)), rest)),
                }
            },
        ))
    }

    #[inline]
    fn special_parts(value: Value) -> (u8, u128) {
        let code = match value {
            Value::Nan(nan) => {
                nan.payload() << FLAG_BITS | (u128::from(nan.is_signalling()) * SIGNALLING)
            }
            _ => INFINITE,
        };
        (SPECIAL, code | u128::from(value.is_sign_negative()))
    }
}
