//! Converting numbers in text: one on each line, or the cells of a table.

use std::num::NonZeroU64;

use floatcodec::layer::Setting;

use super::Taken;
use super::sink::Sink;
use crate::args::Convert;
use crate::failure::{Result, say};
use crate::sheet::Sheet;
use crate::stream::{Input, Lines, Output};

pub fn from_lines(
    args: &Convert,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset)?;
    let is_file = input.len.is_some();
    sink.set_row_len(args.place.per_record());
    let (mut lines, mut values) = (Lines::new(input)?, 0);
    while Some(values) != args.place.count {
        let Some(line) = lines.next(out)? else { break };
        let place = format_args!("index {values}, line {}", lines.number);
        out.write(sink.text(&line, Setting::Line).map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    let note = lines.note_on_blanks();
    // Only a file can be replaced, and a pipe might keep us waiting.
    let has_more = is_file && !matches!(lines.next(out), Ok(None));
    drop(lines);
    note.into_iter().for_each(say);
    let leaves_some_out = args.place.offset > 0 || has_more;
    Ok(Taken { values, leaves_some_out, per_record: args.place.per_record().get() })
}

pub fn from_csv(
    args: &Convert,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset)?;
    let is_file = input.len.is_some();
    let mut sheet = Sheet::new(Lines::new(input)?.all(), args.column.as_deref(), args.decimal)?;
    sheet.notes().iter().for_each(say);
    let columns = NonZeroU64::new(sheet.columns() as u64).unwrap_or(NonZeroU64::MIN);
    sink.set_row_len(args.place.per_record.unwrap_or(columns));
    let setting = if columns.get() > 1 { Setting::Table } else { Setting::Column };
    let mut values = 0;
    while Some(values) != args.place.count {
        let Some(cell) = sheet.next_cell()? else { break };
        let place = format_args!("index {values}, line {}, column {}", cell.line, cell.column);
        let written = match &cell.text {
            Some(text) => sink.text(text, setting),
            None => sink.missing(),
        };
        out.write(written.map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    sheet.oddities.notes().for_each(say);
    let has_more = is_file && !matches!(sheet.next_cell(), Ok(None));
    let leaves_some_out = args.place.offset > 0 || sheet.leaves_some_out() || has_more;
    Ok(Taken { values, leaves_some_out, per_record: 1 })
}
