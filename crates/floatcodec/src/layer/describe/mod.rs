//! Facts for a person to read: about a format, about one value, and about some unknown bytes.

mod format;
mod value;

pub use format::{FORMAT_HEADINGS, format_row};
pub use value::{Description, Part};

use super::paste::values_in;
use super::{InputError, Result, Syntax, spellings};
use crate::{AnyFloat, Format};

/// What `bytes` mean in each format and order that they are whole values of, likeliest first.
#[inline]
pub fn readings(bytes: &[u8]) -> Result<Vec<(Format, Vec<AnyFloat>)>> {
    let read = |format: Format| {
        let values = values_in(&format.codec(), bytes, 0, None, Syntax::Text).ok()?;
        Some((format, values.iter().map(|stored| stored.value).collect::<Vec<_>>()))
    };
    let mut readings: Vec<_> =
        spellings().filter_map(|name| name.parse().ok()).filter_map(read).collect();
    if readings.is_empty() {
        return Err(InputError::data(format!(
            "no format has whole values in {} bytes",
            bytes.len()
        )));
    }
    let detection = crate::detect(bytes);
    readings.sort_by_cached_key(|(format, values)| {
        let rank = detection.candidates().position(|candidate| candidate.format() == *format);
        (rank.unwrap_or(usize::MAX), values.len())
    });
    Ok(readings)
}
