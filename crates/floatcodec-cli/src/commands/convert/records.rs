//! Converting between records and CSV.

use floatcodec::layer::Records;

use super::containers;
use crate::args::Convert;
use crate::failure::{Failure, Result, say};
use crate::names::Side;
use crate::records::{self, TableReader, TableWriter};
use crate::stream::{Input, Output, Window};

pub fn convert(args: &Convert, fields: &str) -> Result {
    let Convert { place, rules, .. } = args;
    let is_to_table = matches!(args.to, Side::Csv);
    let choices = if is_to_table { rules.choices_for(None)? } else { rules.choices()? };
    let records = records::described(fields, place.stride.map(u64::from), &choices, rules)?;
    let (mut input, mut out, container) = super::open(args)?;
    input.skip_offset(place.offset())?;

    let limit = place.count.unwrap_or(u64::MAX);
    let (count, report) = if is_to_table {
        let mut table = TableWriter::new(records, &choices);
        (to_table(&mut table, input, limit, &mut out)?, table.report())
    } else {
        from_table(args, records, input, limit, &mut out)?
    };
    if count < limit && place.count.is_some() {
        return Err(Failure::Data(format!(
            "--count {limit} is past the end: the input has {count} records"
        )));
    }
    // Neither form is sure to hold all of the other: skipped bytes, other columns, a title.
    out.finish_part(true)?;
    containers::warn_on_output(args, container);
    rules.summarise(report);
    Ok(())
}

fn to_table(
    table: &mut TableWriter,
    mut input: Input,
    limit: u64,
    out: &mut Output,
) -> Result<u64> {
    let (start, stride) = (input.position, table.records.list().byte_len() as u64);
    let (mut window, mut done) = (Window::at(start), 0);
    loop {
        let offset = start + done * stride;
        out.flush()?;
        window.move_to(&mut input, offset..offset + stride, |_, _| Ok(()))?;
        let len = window.bytes().len() as u64;
        let is_last = len < stride;
        let count = match is_last && done < limit {
            true => table.records.list().count_records(len, offset)?,
            false => (len / stride).min(limit - done),
        };
        table.write(window.bytes(), count as usize, (done, offset), out)?;
        done += count;
        if is_last || done == limit {
            return Ok(done);
        }
    }
}

fn from_table(
    args: &Convert,
    records: Records,
    input: Input,
    limit: u64,
    out: &mut Output,
) -> Result<(u64, floatcodec::Report)> {
    let mut table = TableReader::new(records, input.name.clone(), input, args.decimal)?;
    let written = table.write(limit, out);
    table.notes().for_each(say);
    Ok((written?, table.report))
}
