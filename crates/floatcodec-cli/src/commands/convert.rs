//! `floatcodec convert`: a stream of values from one format to another, in constant memory.

use std::io::Read;

use floatcodec::{Codec, ErrorKind};

use crate::args::{Convert, Place};
use crate::failure::{Failure, Result, say};
use crate::names::Side;
use crate::stream::{Chunk, Input, Lines, Output, Records};
use crate::target::{Printer, Target, summarise};

enum Sink {
    Raw(Box<Target>),
    Text(Printer),
}

pub fn convert(args: &Convert) -> Result {
    let Convert { place, rules, .. } = args;
    let source = if let Side::Raw(format) = args.from { Some(format.codec()) } else { None };
    let mut sink = match args.to {
        Side::Raw(format) => Sink::Raw(Target::new(format, rules, source.is_none())?.into()),
        Side::Text if source.is_some() => Sink::Text(Printer::new(rules)?),
        Side::Text => return Err(Failure::Usage("FROM and TO cannot both be text".into())),
    };
    let record = place.record(source.and_then(|codec| codec.width()))?;

    let mut input = Input::open(args.file.as_deref())?;
    let mut out = Output::create(args.output.as_deref(), args.file.as_deref())?;
    if out.is_terminal && matches!(sink, Sink::Raw(_)) {
        let advice =
            "raw bytes would garble the terminal; use -o OUT or a pipe, or convert to text";
        return Err(Failure::Usage(advice.into()));
    }
    if !rules.quiet && !out.is_terminal {
        input.show_progress();
    }
    place.skip_offset(&mut input)?;

    let limit = place.count.unwrap_or(u64::MAX);
    let count = match (source, &mut sink) {
        (Some(source), sink) => {
            let mut job = Job { source, place: *place, limit, index: 0, consumed: 0 };
            let name = input.name.clone();
            match record {
                Some((run, gap)) => {
                    job.run(Records::new(input, run, gap), &name, sink, &mut out)?
                }
                None => job.run(input, &name, sink, &mut out)?,
            }
        }
        (None, Sink::Raw(target)) => convert_lines(Lines::new(input)?, limit, target, &mut out)?,
        (None, Sink::Text(_)) => unreachable!("refused above"),
    };
    if place.count.is_some() && count < limit {
        let message = format!("--count {limit} is past the end: the input has {count} values");
        return Err(Failure::Data(message));
    }
    out.finish()?;

    let in_last_record = count % place.per_record;
    if in_last_record > 0 && place.count.is_none() && !rules.quiet {
        say(format_args!(
            "the last record has only {in_last_record} of its {} values",
            place.per_record
        ));
    }
    match sink {
        Sink::Raw(target) => summarise(target.report, rules),
        Sink::Text(Printer { payloads_lost: lost @ 1.., .. }) if !rules.quiet => {
            say(format_args!("{count} values: {lost} changed kind (text has no NaN payloads)"));
        }
        Sink::Text(_) => {}
    }
    Ok(())
}

fn convert_lines(
    mut lines: Lines,
    limit: u64,
    target: &mut Target,
    out: &mut Output,
) -> Result<u64> {
    for index in 0..limit {
        let Some(line) = lines.next(out)? else { return Ok(index) };
        let place = format_args!("index {index}, line {}", lines.number);
        out.write(target.encode_text(&line).map_err(|failure| failure.at(place))?)?;
    }
    Ok(limit)
}

/// A conversion from raw bytes, and how far it has come.
struct Job {
    source: Codec,
    place: Place,
    limit: u64,
    index: u64,
    /// The bytes of the values so far, without what lies between them.
    consumed: u64,
}

impl Job {
    /// Converts to the limit or the end of the input, and says how many values that was.
    fn run(
        &mut self,
        mut input: impl Read,
        name: &str,
        sink: &mut Sink,
        out: &mut Output,
    ) -> Result<u64> {
        let (buffer, mut len) = (&mut Chunk::new().0, 0);
        while self.index < self.limit {
            out.flush()?;
            let read = input.read(&mut buffer[len..]).map_err(|e| Failure::io("read", name, &e))?;
            len += read;
            let left = self.convert(&buffer[..len], read == 0, sink, out)?;
            buffer.copy_within(len - left..len, 0);
            len = left;
            if read == 0 {
                break;
            }
        }
        Ok(self.index)
    }

    /// Converts the whole values in `bytes`, and says how many bytes are left over.
    fn convert(
        &mut self,
        mut bytes: &[u8],
        is_last: bool,
        sink: &mut Sink,
        out: &mut Output,
    ) -> Result<usize> {
        if let (Some(width), Sink::Raw(target)) = (self.source.width(), &mut *sink) {
            let count = (self.limit - self.index).min((bytes.len() / width) as u64) as usize;
            let (converted, len) = target.convert(&self.source, &bytes[..count * width]);
            out.write(converted)?;
            self.advance(len / width, len);
            bytes = &bytes[len..];
        }
        // What cannot go in bulk goes one by one, and so does the value that stopped the bulk.
        while !bytes.is_empty() && self.index < self.limit {
            let (value, rest) = match self.source.decode(bytes) {
                Ok(decoded) => decoded,
                Err(error) if matches!(error.kind(), ErrorKind::Truncated { .. }) && !is_last => {
                    break;
                }
                Err(error) => {
                    let advice = format!("--count {} would stop before it", self.index);
                    return Err(self.here(Failure::Data(format!("{error}; {advice}"))));
                }
            };
            let written = match sink {
                Sink::Raw(target) => target.encode(value),
                Sink::Text(printer) => printer.line(value),
            };
            out.write(written.map_err(|failure| self.here(failure))?)?;
            self.advance(1, bytes.len() - rest.len());
            bytes = rest;
        }
        Ok(bytes.len())
    }

    fn advance(&mut self, values: usize, bytes: usize) {
        self.index += values as u64;
        self.consumed += bytes as u64;
    }

    fn here(&self, failure: Failure) -> Failure {
        let Place { offset, stride, per_record, .. } = self.place;
        let within = stride.map_or(self.consumed, |stride| {
            let width = self.source.max_len() as u64;
            self.index / per_record * stride.get() + self.index % per_record * width
        });
        failure.at(format_args!("index {}, byte offset {}", self.index, offset + within))
    }
}

impl Place {
    /// The bytes of values in a record and the bytes between, unless the values are back to back.
    fn record(&self, width: Option<usize>) -> Result<Option<(u64, u64)>> {
        let Some(stride) = self.stride else { return Ok(None) };
        let usage = |message: String| Err(Failure::Usage(message));
        let Some(width) = width else {
            return usage("--stride needs a source of fixed width".into());
        };
        let run = self.per_record.get().checked_mul(width as u64);
        match run.filter(|&run| run <= stride.get()) {
            Some(run) => Ok((run < stride.get()).then_some((run, stride.get() - run))),
            None => usage(format!(
                "--stride {stride} is too short for --per-record {} with values of {width} bytes",
                self.per_record
            )),
        }
    }

    fn skip_offset(&self, input: &mut Input) -> Result {
        let offset = self.offset;
        match input.skip(offset).map_err(|error| Failure::io("read", &input.name, &error))? {
            len if len < offset => Err(Failure::Data(format!(
                "--offset {offset} is past the end: {} has {len} bytes",
                input.name
            ))),
            _ => Ok(()),
        }
    }
}
