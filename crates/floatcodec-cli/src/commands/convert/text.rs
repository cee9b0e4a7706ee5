//! Converting numbers in text: one on each line, or the cells of a table.

use super::Taken;
use crate::args::Convert;
use crate::failure::{Result, say};
use crate::sheet::Sheet;
use crate::stream::{Input, Lines, Output};
use crate::target::Target;

pub fn from_lines(
    args: &Convert,
    mut input: Input,
    target: &mut Target,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset)?;
    let is_file = input.len.is_some();
    let (mut lines, mut values) = (Lines::new(input)?, 0);
    while Some(values) != args.place.count {
        let Some(line) = lines.next(out)? else { break };
        let place = format_args!("index {values}, line {}", lines.number);
        out.write(target.encode_text(&line).map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    let note = lines.note_on_blanks().filter(|_| !args.rules.quiet);
    // Only a file can be replaced, and a pipe might keep us waiting.
    let has_more = is_file && !matches!(lines.next(out), Ok(None));
    drop(lines);
    note.into_iter().for_each(say);
    Ok(Taken { values, leaves_some_out: args.place.offset > 0 || has_more, per_record: 1 })
}

pub fn from_csv(
    args: &Convert,
    mut input: Input,
    target: &mut Target,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset)?;
    let is_file = input.len.is_some();
    let mut sheet = Sheet::new(Lines::new(input)?.all(), args.column.as_deref(), args.decimal)?;
    if !args.rules.quiet {
        sheet.notes().iter().for_each(say);
    }
    let mut values = 0;
    while Some(values) != args.place.count {
        let Some(cell) = sheet.next_cell()? else { break };
        let place = format_args!("index {values}, line {}, column {}", cell.line, cell.column);
        let written = match &cell.text {
            Some(text) => target.encode_cell(text, sheet.is_many_columns()),
            None => target.encode_missing(),
        };
        out.write(written.map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    sheet.note_on_end().filter(|_| !args.rules.quiet).into_iter().for_each(say);
    let has_more = is_file && !matches!(sheet.next_cell(), Ok(None));
    let leaves_some_out = args.place.offset > 0 || sheet.leaves_some_out() || has_more;
    Ok(Taken { values, leaves_some_out, per_record: 1 })
}
