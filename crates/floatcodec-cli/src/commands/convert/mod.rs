//! `floatcodec convert`: a stream of values from one format to another, in constant memory.

mod containers;
mod job;
mod records;
mod seismic;
mod sink;
mod text;
mod usage;

use floatcodec::{Codec, Container};
use job::Job;
use sink::Sink;

use crate::args::Convert;
use crate::failure::{Failure, Result, say};
use crate::names::Side;
use crate::place::Place;
use crate::stream::{Input, Output, Packer};

/// What a conversion took from its input.
struct Taken {
    values: u64,
    /// Whether some of the input is not represented in the output.
    leaves_some_out: bool,
    /// The values that a whole record has.
    per_record: u64,
}

pub fn convert(args: &Convert) -> Result {
    let Convert { place, rules, .. } = args;
    usage::check(args)?;
    if let Some(fields) = &args.fields {
        return records::convert(args, fields);
    }
    let mut sink = Sink::new(args)?;
    note_on_names(args)?;
    let (input, mut out, container) = open(args)?;
    if let Side::Raw(format, _) = &args.to {
        out.packer = Packer::of(&format.codec());
    }
    let starts_late = input.start > 0;
    let taken = match &args.from {
        Side::Raw(format, _) => from_raw(args, format.codec(), input, &mut sink, &mut out)?,
        Side::Traces(kind) => seismic::from_traces(args, *kind, input, &mut sink, &mut out)?,
        Side::Csv | Side::Records => text::from_csv(args, input, &mut sink, &mut out)?,
        Side::Text => text::from_lines(args, input, &mut sink, &mut out)?,
    };
    let Taken { values, per_record, .. } = taken;
    if let Sink::Csv(printer) = &sink {
        out.write(printer.end())?;
    }
    if let Some(count) = place.count.filter(|&count| values < count) {
        let message = format!("--count {count} is past the end: the input has {values} values");
        return Err(Failure::Data(message));
    }
    out.end_group()?;
    rules.note(out.packer.as_ref().and_then(Packer::note_on_padding));
    out.finish_part(taken.leaves_some_out || starts_late)?;
    containers::warn_on_output(args, container);

    let in_last_record = values % per_record;
    if in_last_record > 0 && place.count.is_none() && !rules.quiet {
        say(format_args!("the last record has only {in_last_record} of its {per_record} values"));
    }
    rules.summarise(sink.report());
    Ok(())
}

/// The input, the output, and the container that the input is, if it may be read all the same.
fn open(args: &Convert) -> Result<(Input, Output, Option<&'static Container>)> {
    let mut input = Input::open(args.file.as_deref())?;
    let out = Output::create(args.output.as_deref(), &input)?;
    if out.is_terminal && !matches!(args.to, Side::Text | Side::Csv) {
        let advice =
            "raw bytes would garble the terminal; use -o OUT or a pipe, or convert to text";
        return Err(Failure::Usage(advice.into()));
    }
    let container = containers::check_input(args, &mut input)?;
    if !args.rules.quiet && !out.is_terminal {
        input.show_progress();
    }
    Ok((input, out, container))
}

/// Cautions about the names, and about digits that other tools would show differently.
fn note_on_names(args: &Convert) -> Result {
    for (side, other) in [(&args.from, &args.to), (&args.to, &args.from)] {
        let Side::Raw(format, _) = side else { continue };
        args.rules.note(format.note());
        if matches!(other, Side::Text | Side::Csv) {
            args.rules.note(args.rules.choices()?.note_on_digits(format));
        }
    }
    Ok(())
}

fn from_raw(
    args: &Convert,
    source: Codec,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    reserve_output(args, &source, &input, out);
    let source = args.rules.choices()?.reader(source)?;
    let (name, mut job) = (input.name.clone(), Job::new(source, args.place, sink, out));
    job.run(&mut input, &name, args.keep_rest)?;
    input.check_offset(args.place.offset())?;
    let leaves_some_out = !args.keep_rest && input.len != Some(job.consumed);
    Ok(Taken { values: job.index, leaves_some_out, per_record: args.place.per_record().get() })
}

/// Reserves room for the output, if it is known to be at least as long as the input.
fn reserve_output(args: &Convert, source: &Codec, input: &Input, out: &Output) {
    let (Side::Raw(target, _), Some(len)) = (&args.to, input.len) else { return };
    let Place { count, stride, .. } = args.place;
    let is_all_values = matches!(args.from, Side::Raw(_, _))
        && (args.place.offset(), count, stride) == (0, None, None);
    let is_no_narrower = target.codec().width() >= Some(source.max_len());
    if is_no_narrower && (args.keep_rest || is_all_values) {
        out.expect(len);
    }
}
