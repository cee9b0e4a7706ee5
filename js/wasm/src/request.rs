//! Reading a request, which is a list of items that each start with a tag.

use floatcodec::NamedFormat;
use floatcodec::layer::{Choices, Given, Number, Setting, resolve};

use crate::SYNTAX;
use crate::failure::{Failure, Result};

const NULL: u8 = 0;
/// Eight little-endian bytes follow.
const FLOAT: u8 = 1;
/// A little-endian `u32` follows, and then so many bytes. Text is UTF-8.
const BYTES: u8 = 2;

/// The items that have not been read yet.
pub struct Request<'a>(pub &'a [u8]);

impl<'a> Request<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` if the next item is null, or else what `read` makes of it.
    pub fn optional<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.take_tag(NULL) { Ok(None) } else { read(self).map(Some) }
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let len = u32::from_le_bytes(self.tagged(BYTES)?);
        self.0.split_off(..len as usize).ok_or_else(Failure::malformed)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| Failure::malformed())
    }

    pub fn size(&mut self) -> Result<u64> {
        Ok(f64::from_le_bytes(self.tagged(FLOAT)?) as u64)
    }

    /// A size that counts something in memory. One that is too large is as large as can be.
    pub fn index(&mut self) -> Result<usize> {
        Ok(usize::try_from(self.size()?).unwrap_or(usize::MAX))
    }

    /// A format whose name leaves no doubt about the byte order.
    pub fn format(&mut self) -> Result<NamedFormat> {
        Ok(named(self.text()?)?.with_known_order()?)
    }

    /// A float, a number in text, or null for a missing value.
    pub fn number(&mut self) -> Result<Number<'a>> {
        Ok(match self.optional(Self::given)? {
            Some(Given::Number(value)) => Number::Value(value),
            Some(Given::Text(text)) => Number::Text(text.into(), Setting::Item),
            None => Number::Missing,
        })
    }

    /// The value of an option.
    pub fn given(&mut self) -> Result<Given<'a>> {
        match self.0 {
            [FLOAT, ..] => Ok(Given::Number(f64::from_le_bytes(self.tagged(FLOAT)?).into())),
            _ => self.text().map(Given::Text),
        }
    }

    /// The rest of the request, which is the names and values of options.
    pub fn choices(&mut self) -> Result<Choices> {
        let mut choices = Choices::new(SYNTAX);
        while !self.is_empty() {
            choices.set(self.text()?, self.given()?)?;
        }
        Ok(choices)
    }

    fn take_tag(&mut self, tag: u8) -> bool {
        self.0.strip_prefix(&[tag]).map(|rest| self.0 = rest).is_some()
    }

    fn tagged<const LEN: usize>(&mut self, tag: u8) -> Result<[u8; LEN]> {
        let bytes = self.take_tag(tag).then(|| self.0.split_off(..LEN)).flatten();
        bytes.and_then(|bytes| bytes.try_into().ok()).ok_or_else(Failure::malformed)
    }
}

#[inline(never)]
pub fn named(name: &str) -> Result<NamedFormat> {
    Ok(resolve(name, SYNTAX)?)
}
