//! SEG-Y and Seismic Unix files as a source.

use std::num::NonZeroU64;

use floatcodec::layer::Syntax;
use floatcodec::segy::{Kind, Layout, LiveSamples, Rewriting, Scan};

use super::Taken;
use super::job::Job;
use super::sink::Sink;
use crate::args::Convert;
use crate::failure::{Failure, Result, say};
use crate::names::Side;
use crate::stream::{Input, Output, Window};

pub fn from_traces(
    args: &Convert,
    kind: Kind,
    mut input: Input,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<Taken> {
    let mut scan = Scan::new(kind, input.len).sequential();
    if let Some(format) = &args.samples {
        scan = scan.samples_named(format)?;
    }
    let (mut window, mut live) = (Window::at(0), LiveSamples::default());
    let (mut rest, mut values) = (Rest::default(), 0);
    let limit = args.place.count.unwrap_or(u64::MAX);
    while let Some(range) = scan.wanted().filter(|_| values < limit) {
        out.flush()?;
        window.move_to(&mut input, range, |offset, bytes| rest.copy(offset, bytes, out))?;
        let fed = scan.feed(window.offset, window.bytes());
        let fed =
            fed.map_err(|error| Failure::from(error.worded(kind, &input.name, Syntax::Command)));
        // With --count, the traces before a fault may be enough.
        if let Some(layout) = scan.layout().filter(|_| fed.is_ok() || args.place.count.is_some()) {
            if let (true, None, Side::Raw(target, _)) = (args.keep_rest, &rest.rewriting, &args.to)
            {
                let rewriting = rest.rewriting.insert(layout.rewriting(target)?);
                *sink = Sink::raw(args, rewriting.codec)?;
                super::reserve_output(args, &layout.codec(), &input, out);
            }
            live.add(layout, window.offset, window.bytes());
            let converted = convert_runs(args, layout, &window, &mut rest, values, sink, out);
            // Samples in another format would explain a value that cannot be converted.
            values = converted.inspect_err(|_| _ = warn(&live, layout))?;
        }
        if values < limit {
            fed?;
        }
    }
    if args.keep_rest {
        window.move_to(&mut input, u64::MAX..u64::MAX, |offset, bytes| {
            rest.copy(offset, bytes, out)
        })?;
    }
    let may_be_misread = scan.layout().is_some_and(|layout| {
        args.rules.note(layout.notes().iter().filter(|_| args.place.count.is_none()));
        warn(&live, layout)
    });
    // If the samples were misread, the output does not hold their true values.
    Ok(Taken { values, leaves_some_out: !args.keep_rest || may_be_misread, per_record: 1 })
}

/// Converts the traces that were last found. Returns the count of values, with those `done` before.
fn convert_runs(
    args: &Convert,
    layout: &Layout,
    window: &Window,
    rest: &mut Rest,
    done: u64,
    sink: &mut Sink,
    out: &mut Output,
) -> Result<u64> {
    let mut job = Job::new(args.rules.choices()?.reader(layout.codec())?, args.place, sink, out);
    job.index = done;
    for run in layout.runs() {
        job.sink.set_row_len(NonZeroU64::new(run.samples).unwrap_or(NonZeroU64::MIN));
        for trace in run.range().step_by(run.stride() as usize) {
            let [start, end] =
                [run.header_len, run.stride()].map(|at| (trace + at - window.offset) as usize);
            rest.copy(window.offset, &window.bytes()[..start], job.out)?;
            job.convert_at(trace + run.header_len, &window.bytes()[start..end])?;
            rest.done = trace + run.stride();
        }
    }
    Ok(job.index)
}

/// Shows the warning on mislabelled samples, and says whether there was one.
fn warn(live: &LiveSamples, layout: &Layout) -> bool {
    live.warning(layout, Syntax::Command)
        .inspect(|warning| say(format_args!("warning: {warning}")))
        .is_some()
}

/// Copies the bytes that are not samples, for `--keep-rest`.
#[derive(Default)]
struct Rest {
    rewriting: Option<Rewriting>,
    /// How much of the input has been copied or converted.
    done: u64,
}

impl Rest {
    /// Copies what is new of the `bytes` that the input has from `offset` on.
    fn copy(&mut self, offset: u64, bytes: &[u8], out: &mut Output) -> Result {
        let Some(rewriting) = &self.rewriting else { return Ok(()) };
        let new = bytes.get(self.done.saturating_sub(offset) as usize..).unwrap_or_default();
        out.write(&rewriting.relabelled(self.done, new))?;
        self.done += new.len() as u64;
        Ok(())
    }
}
