//! Copying a file with its samples in another format.

#![allow(clippy::missing_errors_doc, reason = "an `InputError` explains itself")]

use std::borrow::Cow;

use super::header::{CODE, FORMATS, code_of};
use super::window::Order;
use super::{Error, Kind, Layout};
use crate::{Codec, Endian, Format, InputError, InputErrorKind, NamedFormat};

/// What differs in the copy.
#[derive(Clone, Debug)]
pub struct Rewriting {
    /// What writes the samples.
    pub codec: Codec,
    /// The offset and the bytes of the new format code, if this kind of file has one.
    code: Option<(u64, [u8; 2])>,
}

impl Rewriting {
    /// The bytes to write for some of the file's that are not samples. They start at `offset`.
    pub fn relabelled<'a>(&self, offset: u64, bytes: &'a [u8]) -> Cow<'a, [u8]> {
        let mut bytes = Cow::from(bytes);
        for (place, byte) in self.code.into_iter().flat_map(|(place, code)| (place..).zip(code)) {
            if let Some(index) =
                place.checked_sub(offset).filter(|&index| index < bytes.len() as u64)
            {
                bytes.to_mut()[index as usize] = byte;
            }
        }
        bytes
    }
}

#[doc(hidden)]
impl Layout {
    /// How to copy the file with its samples in `target`.
    #[inline]
    pub fn rewriting(&self, target: &NamedFormat) -> Result<Rewriting, InputError> {
        let (format, code) = self.kind().code_of(target)?;
        if format.order().is_some_and(|order| order != self.order()) {
            let order = if self.order() == Endian::Big { "big" } else { "little" };
            return Err(bad_target(format!(
                "the file's headers are {order}-endian, and its samples must be in the same byte \
                 order; say '{}'",
                format.with_order(self.order())
            )));
        }
        if self.has_swapped_pairs() && format.max_len() == 3 {
            return Err(bad_target(format!("this file cannot hold {target}: {}", Error::OddWidth)));
        }
        let code =
            if self.header.order == Order::Big { code.to_be_bytes() } else { code.to_le_bytes() };
        let code = (self.kind() == Kind::Segy)
            .then_some((self.header.label_len + CODE.start as u64, code));
        Ok(Rewriting { codec: self.as_stored(target.codec()), code })
    }
}

#[doc(hidden)]
impl Kind {
    /// The format and its code, if this kind of file can hold samples of `target`.
    pub fn code_of(self, target: &NamedFormat) -> Result<(Format, u16), InputError> {
        let format = target.format().filter(|format| self == Self::Segy || format.name() == "f32");
        format.and_then(|format| Some((format, code_of(format)?))).ok_or_else(|| {
            let known = FORMATS.map(|(_, name)| name).join(", ");
            bad_target(match self {
                Self::Segy => format!(
                    "SEG-Y has no format code for {target}, so its headers cannot be kept; it has \
                     codes for {known}"
                ),
                Self::Su => format!(
                    "Seismic Unix holds only f32, so its headers cannot be kept with {target}"
                ),
            })
        })
    }
}

fn bad_target(message: String) -> InputError {
    InputError::new(InputErrorKind::Format, message)
}
