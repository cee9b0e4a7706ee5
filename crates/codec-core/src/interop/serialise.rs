//! Lossless serialisation with serde.

use core::fmt::{self, Write};
use core::marker::PhantomData;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserializer, Serializer, ser};

use byteorder::BigEndian;

use crate::bytes::traits::{Decode, Encode, with_bytes};
use crate::codec::storage::LONGEST;
use crate::format::any::AnyFloat;
use crate::format::float::FloatFormat;
use crate::number::error::{Error, ErrorKind};
use crate::number::options::Options;
use crate::number::status::Status;
use crate::number::value::Radix;
use crate::text::parse::parse_with;

/// Implements serde's `Serialize` and `Deserialize` losslessly for a format that is [`Decode`] and
/// [`Encode`]. It needs the `serde` feature.
///
/// In a readable format a value is a string: its text if that reads back as the same bytes, and
/// otherwise `0x` and its big-endian bytes in hex. In a binary format it is those bytes. Name the
/// type as for [`impl_float!`](crate::impl_float): `impl_serde!(Ffp)`, or
/// `impl_serde!([const N: usize] Sas<N>)`.
#[macro_export]
macro_rules! impl_serde {
    ([$($generics:tt)*] $type:ty) => {
        const _: () = {
            use ::core::result::Result;
            use $crate::internal::{self, serde};

            /// Writes a string in human-readable formats, and big-endian bytes in binary ones. Both
            /// are lossless.
            impl<$($generics)*> serde::Serialize for $type {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    internal::serialize(*self, serializer)
                }
            }

            impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    internal::deserialize(deserializer)
                }
            }
        };
    };
    ($($type:ty),+) => {
        $($crate::impl_serde!([] $type);)+
    };
}

/// Implements `Serialize`.
#[doc(hidden)]
pub fn serialize<F: Encode, S: Serializer>(value: F, serializer: S) -> Result<S::Ok, S::Error> {
    let result = with_bytes::<BigEndian, _, _>(value, |bytes| {
        if !serializer.is_human_readable() {
            return serializer.serialize_bytes(bytes);
        }
        let mut text = Text([0; 2 + 2 * LONGEST], 0);
        let reads_back = write!(text, "{}", AnyFloat::from(value)).is_ok()
            && (from_text::<F>(text.as_str()))
                .and_then(|back| with_bytes::<BigEndian, _, _>(back, |back| back == bytes))
                == Ok(true);
        if !reads_back {
            text.1 = 0;
            (text.write_str("0x"))
                .and_then(|()| bytes.iter().try_for_each(|byte| write!(text, "{byte:02x}")))
                .map_err(ser::Error::custom)?;
        }
        serializer.serialize_str(text.as_str())
    });
    result.map_err(ser::Error::custom)?
}

/// Implements `Deserialize`.
#[doc(hidden)]
pub fn deserialize<'de, F: Decode, D: Deserializer<'de>>(deserializer: D) -> Result<F, D::Error> {
    if deserializer.is_human_readable() {
        deserializer.deserialize_str(FloatVisitor(PhantomData))
    } else {
        deserializer.deserialize_bytes(FloatVisitor(PhantomData))
    }
}

/// Text may be rounded into a binary format, because shortest digits are not exact. Any other loss
/// is an error.
fn from_text<F: FloatFormat>(text: &str) -> Result<F, Error> {
    let rounded = parse_with(text, Options::new())?;
    match rounded.status {
        Status::Exact => Ok(rounded.value),
        Status::Rounded if F::SPEC.radix() == Radix::Binary => Ok(rounded.value),
        lost => Err(Error::new(ErrorKind::Inexact(lost), &F::SPEC)),
    }
}

struct FloatVisitor<F>(PhantomData<F>);

impl<F: Decode> Visitor<'_> for FloatVisitor<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one {} value, as a string or as bytes", F::SPEC.name())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<F, E> {
        match F::decode::<BigEndian>(bytes).map_err(E::custom)? {
            (value, []) => Ok(value),
            _ => Err(E::invalid_length(bytes.len(), &self)),
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<F, E> {
        let Some(hex) = text.strip_prefix("0x") else { return from_text(text).map_err(E::custom) };
        let mut bytes = [0; LONGEST];
        let digit = |digit: u8| char::from(digit).to_digit(16);
        let parsed = match hex.as_bytes().as_chunks() {
            (pairs, []) if pairs.len() <= LONGEST => {
                pairs.iter().zip(&mut bytes).try_for_each(|(&[high, low], byte)| {
                    *byte = (digit(high)? << 4 | digit(low)?) as u8;
                    Some(())
                })
            }
            _ => None,
        };
        parsed.ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))?;
        self.visit_bytes(&bytes[..hex.len() / 2])
    }
}

/// A string on the stack, and its length.
struct Text([u8; 2 + 2 * LONGEST], usize);

impl Text {
    fn as_str(&self) -> &str {
        str::from_utf8(&self.0[..self.1]).unwrap_or_default()
    }
}

impl Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.0.get_mut(self.1..self.1 + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.1 += text.len();
        Ok(())
    }
}
