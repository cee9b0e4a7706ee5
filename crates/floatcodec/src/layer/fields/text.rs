//! Text fields.

use std::borrow::Cow;

use crate::layer::{InputError, Result, quoted};

/// The Latin-1 character for each byte of EBCDIC code page 037, which has the same 256 characters.
const FROM_EBCDIC: &[u8; 256] = b"\
    \x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\
    \x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f\
    \x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\
    \x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a\
    \x20\xa0\xe2\xe4\xe0\xe1\xe3\xe5\xe7\xf1\xa2\x2e\x3c\x28\x2b\x7c\
    \x26\xe9\xea\xeb\xe8\xed\xee\xef\xec\xdf\x21\x24\x2a\x29\x3b\xac\
    \x2d\x2f\xc2\xc4\xc0\xc1\xc3\xc5\xc7\xd1\xa6\x2c\x25\x5f\x3e\x3f\
    \xf8\xc9\xca\xcb\xc8\xcd\xce\xcf\xcc\x60\x3a\x23\x40\x27\x3d\x22\
    \xd8\x61\x62\x63\x64\x65\x66\x67\x68\x69\xab\xbb\xf0\xfd\xfe\xb1\
    \xb0\x6a\x6b\x6c\x6d\x6e\x6f\x70\x71\x72\xaa\xba\xe6\xb8\xc6\xa4\
    \xb5\x7e\x73\x74\x75\x76\x77\x78\x79\x7a\xa1\xbf\xd0\xdd\xde\xae\
    \x5e\xa3\xa5\xb7\xa9\xa7\xb6\xbc\xbd\xbe\x5b\x5d\xaf\xa8\xb4\xd7\
    \x7b\x41\x42\x43\x44\x45\x46\x47\x48\x49\xad\xf4\xf6\xf2\xf3\xf5\
    \x7d\x4a\x4b\x4c\x4d\x4e\x4f\x50\x51\x52\xb9\xfb\xfc\xf9\xfa\xff\
    \x5c\xf7\x53\x54\x55\x56\x57\x58\x59\x5a\xb2\xd4\xd6\xd2\xd3\xd5\
    \x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\xb3\xdb\xdc\xd9\xda\x9f";

const TO_EBCDIC: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[FROM_EBCDIC[byte] as usize] = byte as u8;
        byte += 1;
    }
    table
};

/// How the characters of a text field are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, which includes ASCII.
    Utf8,
    /// EBCDIC code page 037.
    Ebcdic,
}

impl Encoding {
    /// The types that a field list has besides formats.
    pub(super) const NAMES: [&str; 2] = ["text", "ebcdic"];

    pub(super) fn named(name: &str) -> Option<Self> {
        let mut known = [Self::Utf8, Self::Ebcdic].into_iter();
        known.find(|encoding| encoding.name().eq_ignore_ascii_case(name))
    }

    /// Its type in a field list.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    /// The text in a field's bytes, without trailing spaces and NULs.
    pub fn read(self, bytes: &[u8]) -> Result<Cow<'_, str>> {
        let last = bytes.iter().rposition(|&byte| byte != 0 && byte != self.space());
        let bytes = &bytes[..last.map_or(0, |last| last + 1)];
        match self {
            Self::Ebcdic => {
                Ok(bytes.iter().map(|&byte| char::from(FROM_EBCDIC[usize::from(byte)])).collect())
            }
            Self::Utf8 => str::from_utf8(bytes).map(Cow::from).map_err(|error| {
                let at = error.valid_up_to();
                InputError::data(format!(
                    "the text is not ASCII or UTF-8: its byte {} is {:#04x}; \
                     for EBCDIC, the type is 'ebcdic'",
                    at + 1,
                    bytes[at]
                ))
            }),
        }
    }

    /// Fills a field's bytes with `text` and then spaces. After an error they are unchanged.
    pub fn write(self, text: &str, field: &mut [u8]) -> Result {
        let refuse = |why: String| InputError::data(format!("{} {why}", quoted(text)));
        // Spaces at the end are padding, so they never make the text too long.
        let unpadded = text.trim_end_matches(' ');
        let bytes: Cow<'_, [u8]> = match self {
            Self::Utf8 => unpadded.as_bytes().into(),
            Self::Ebcdic => (unpadded.chars())
                .map(|c| TO_EBCDIC.get(c as usize).copied().ok_or(c))
                .collect::<std::result::Result<_, _>>()
                .map_err(|c| refuse(format!("has {c:?}, which is not in EBCDIC code page 037")))?,
        };
        let (len, room) = (bytes.len(), field.len());
        let (start, padding) = field.split_at_mut_checked(len).ok_or_else(|| {
            refuse(format!("is too long: it takes {len} bytes, and the field has {room}"))
        })?;
        start.copy_from_slice(&bytes);
        padding.fill(self.space());
        Ok(())
    }

    fn space(self) -> u8 {
        if self == Self::Ebcdic { TO_EBCDIC[usize::from(b' ')] } else { b' ' }
    }
}
