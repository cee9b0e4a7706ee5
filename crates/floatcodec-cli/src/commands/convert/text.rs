//! Converting numbers in text: one on each line, or the cells of a table.

use std::num::NonZeroU64;

use floatcodec::layer::Setting;

use super::Taken;
use super::sink::Sink;
use crate::args::Convert;
use crate::failure::{Result, say};
use crate::sheet::{Block, Sheet};
use crate::stream::{Input, Lines, Output};

pub fn from_lines(
    args: &Convert,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset())?;
    let is_file = input.len.is_some();
    sink.set_row_len(args.place.per_record());
    let (mut lines, mut values) = (Lines::new(input.name.clone(), input)?, 0);
    let (limit, mut bulk) = (args.place.count.unwrap_or(u64::MAX), Bulk::new(sink));
    while values < limit {
        if bulk.is_usable {
            bulk.block.scan_lines(lines.buffered(), limit - values);
            if bulk.block.lines > 0 && bulk.write(sink, out)? {
                lines.skip_buffered(bulk.block.bytes, bulk.block.lines);
                values += bulk.block.values();
                continue;
            }
        }
        let Some(line) = lines.next(|| out.flush())? else { break };
        let place = format_args!("index {values}, line {}", lines.number);
        out.write_values(sink.text(&line, Setting::Line).map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    let note = lines.note_on_blanks();
    // Only a file can be replaced, and a pipe might keep us waiting.
    let has_more = is_file && !matches!(lines.next(|| Ok(())), Ok(None));
    drop(lines);
    note.into_iter().for_each(say);
    let leaves_some_out = args.place.offset() > 0 || has_more;
    Ok(Taken { values, leaves_some_out, per_record: args.place.per_record().get() })
}

pub fn from_csv(
    args: &Convert,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    input.skip_offset(args.place.offset())?;
    let is_file = input.len.is_some();
    let lines = Lines::new(input.name.clone(), input)?;
    let mut sheet = Sheet::new(lines, args.column.as_deref(), args.decimal)?;
    sheet.notes().iter().for_each(say);
    let columns = NonZeroU64::new(sheet.columns() as u64).unwrap_or(NonZeroU64::MIN);
    sink.set_row_len(args.place.per_record.unwrap_or(columns));
    let setting = if columns.get() > 1 { Setting::Table } else { Setting::Column };
    let (limit, mut bulk) = (args.place.count.unwrap_or(u64::MAX), Bulk::new(sink));
    let mut values = 0;
    while values < limit {
        if bulk.is_usable
            && sheet.peek_block(&mut bulk.block, limit - values)?
            && bulk.write(sink, out)?
        {
            sheet.skip_block(&bulk.block);
            values += bulk.block.values();
            continue;
        }
        let Some(cell) = sheet.next_cell()? else { break };
        let place = format_args!("index {values}, line {}, column {}", cell.line, cell.column);
        let written = match &cell.text {
            Some(text) => sink.text(text, setting),
            None => sink.missing(),
        };
        out.write_values(written.map_err(|failure| failure.at(place))?)?;
        values += 1;
    }
    sheet.oddities.notes().for_each(say);
    let has_more = is_file && !matches!(sheet.next_cell(), Ok(None));
    let leaves_some_out = args.place.offset() > 0 || sheet.leaves_some_out() || has_more;
    Ok(Taken { values, leaves_some_out, per_record: 1 })
}

/// Converts whole blocks of lines, for as long as none has a value that fails.
struct Bulk {
    block: Block,
    bytes: Vec<u8>,
    is_usable: bool,
}

impl Bulk {
    fn new(sink: &Sink) -> Self {
        Self { block: Block::default(), bytes: Vec::new(), is_usable: matches!(sink, Sink::Raw(_)) }
    }

    /// Writes all of the block, or else none of it and returns false. The caller then reads those
    /// lines one value at a time, which finds the place and the text for the message.
    fn write(&mut self, sink: &mut Sink, out: &mut Output) -> Result<bool> {
        let before = sink.report();
        self.is_usable = self.encode(sink).is_some();
        if self.is_usable {
            out.write_values(&self.bytes)?;
        } else if let Sink::Raw(target) = sink {
            target.report = before;
        }
        Ok(self.is_usable)
    }

    fn encode(&mut self, sink: &mut Sink) -> Option<()> {
        let (Sink::Raw(target), Block { numbers, others, .. }) = (sink, &self.block) else {
            return None;
        };
        self.bytes.clear();
        let mut done = 0;
        for (before, text) in others {
            self.bytes.extend_from_slice(target.encode_decimals(&numbers[done..*before])?);
            let written = match text {
                Some(text) => target.encode_text(text, Setting::Column),
                None => target.encode_missing(),
            };
            self.bytes.extend_from_slice(written.ok()?);
            done = *before;
        }
        self.bytes.extend_from_slice(target.encode_decimals(&numbers[done..])?);
        Some(())
    }
}
