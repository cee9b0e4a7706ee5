//! Text as a cell that a spreadsheet shows as text, and back.
//!
//! A spreadsheet runs a cell that starts like a formula, even in quotes. Such text gets an
//! apostrophe in front. So does text that already looks like that, so reading can always undo it.

use std::borrow::Cow;

use crate::stream::as_text;

fn needs_apostrophe(text: &str) -> bool {
    let text = text.trim_start_matches(['\'', ' ', '\n']);
    text.starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// Appends the cell that holds `text`.
pub fn push_cell(text: &str, out: &mut Vec<u8>) {
    // A spreadsheet may split at any of the usual delimiters.
    let is_special = |byte| matches!(byte, b',' | b';' | b'\t' | b'|' | b'"' | b'\n' | b'\r');
    let has_quotes = text.bytes().any(is_special) || text.starts_with([' ', '\u{feff}']);
    out.extend(has_quotes.then_some(b'"'));
    out.extend(needs_apostrophe(text).then_some(b'\''));
    if has_quotes {
        out.extend_from_slice(text.replace('"', "\"\"").as_bytes());
        out.push(b'"');
    } else {
        out.extend_from_slice(text.as_bytes());
    }
}

/// The text of a cell. Spaces outside any quotes count only if the table is not padded.
pub fn text_of(cell: &[u8], is_padded: bool) -> Cow<'_, str> {
    let mut text = match cell.trim_ascii() {
        [b'"', inside @ .., b'"'] if inside.contains(&b'"') => {
            as_text(inside).replace("\"\"", "\"").into()
        }
        [b'"', inside @ .., b'"'] => as_text(inside),
        trimmed => as_text(if is_padded { trimmed } else { cell }),
    };
    if text.starts_with('\'') && needs_apostrophe(&text) {
        text.to_mut().remove(0);
    }
    text
}
