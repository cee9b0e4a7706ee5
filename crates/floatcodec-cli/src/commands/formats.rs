//! `floatcodec formats`.

use floatcodec::Format;
use floatcodec::layer::describe::{FORMAT_HEADINGS, format_row};

use super::table::table;
use crate::failure::Result;

pub fn formats() -> Result {
    let rows = [FORMAT_HEADINGS.map(String::from)]
        .into_iter()
        .chain(Format::all_with_groups().map(format_row));
    super::print(table(&rows.collect::<Vec<_>>(), &[]).as_bytes())
}
