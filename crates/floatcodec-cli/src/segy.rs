//! A SEG-Y file as a source: its layout, and the checks that its header tells the truth.

use std::io::{self, Read};

use floatcodec::{Detection, Endian, Format, SegyLayout};

use crate::failure::{Failure, Result};
use crate::names::Samples;
use crate::stream::{Input, Skip};

/// How much of the file is looked at to judge its samples.
const JUDGED: usize = 1 << 20;

pub fn layout(input: &mut Input, samples: Option<Samples>) -> Result<SegyLayout> {
    let (len, name) = (input.len, input.name.clone());
    let needed = SegyLayout::needs(input.peek(SegyLayout::needs(&[]))?);
    let layout = SegyLayout::read(input.peek(needed)?, len, samples.map(|samples| samples.format));
    let mut layout = layout.map_err(|error| {
        let is_code = matches!(error, floatcodec::SegyError::Code(_));
        let advice = if is_code { "; --samples FORMAT would say what it holds" } else { "" };
        Failure::Data(format!("cannot read {name} as SEG-Y: {error}{advice}"))
    })?;
    if samples.is_some_and(|samples| !samples.has_order)
        && SegyLayout::code_of(layout.format).is_some()
    {
        layout.format = layout.format.with_order(layout.order);
    }
    Ok(layout)
}

/// The format code that `target` has, or a usage error.
pub fn code_of(target: Format) -> Result<u16> {
    SegyLayout::code_of(target).ok_or_else(|| {
        let known = Format::all().filter(|&format| SegyLayout::code_of(format).is_some());
        let known = known.map(Format::name).collect::<Vec<_>>().join(", ");
        Failure::Usage(format!(
            "SEG-Y has no format code for {}, so its headers cannot be kept; it has codes for {known}",
            target.name()
        ))
    })
}

/// Makes the header that is about to be copied say that the samples are in `target`.
pub fn relabel(input: &mut Input, layout: &SegyLayout, target: Format) -> Result {
    let (code, is_big) = (code_of(target)?, layout.order == Endian::Big);
    if target.order().is_some_and(|order| order != layout.order) {
        return Err(Failure::Usage(format!(
            "the headers of {} are {}-endian, and its samples must be in the same byte order; say '{}'",
            input.name,
            if is_big { "big" } else { "little" },
            target.with_order(layout.order)
        )));
    }
    let code = if is_big { code.to_be_bytes() } else { code.to_le_bytes() };
    input.peek(SegyLayout::CODE + 2)?[SegyLayout::CODE..][..2].copy_from_slice(&code);
    Ok(())
}

/// Fails unless a file of `len` bytes ends where a trace does.
pub fn check_len(layout: &SegyLayout, name: &str, len: u64) -> Result {
    let (trace_len, SegyLayout { samples, format, .. }) = (layout.trace_len(), layout);
    let cause = match len.checked_sub(layout.first_trace) {
        _ if layout.is_whole(len) => return Ok(()),
        None => "is cut short: it ends in its extended text headers".into(),
        Some(rest) => format!(
            "is cut short, or its traces vary in length, or its header is wrong: after {} whole \
             traces of {samples} {format} samples, it has {} bytes of the next {trace_len}",
            rest / trace_len,
            rest % trace_len
        ),
    };
    Err(Failure::Data(format!("{name} {cause}")))
}

/// The samples of the first traces, back to back.
pub fn first_samples(input: &mut Input, layout: &SegyLayout) -> Result<Vec<u8>> {
    let first = layout.first_trace as usize;
    let traces = input.peek(first + JUDGED)?.get(first..).unwrap_or_default();
    let traces = traces.chunks(usize::try_from(layout.trace_len()).unwrap_or(usize::MAX));
    let runs = traces.filter_map(|trace| trace.get(SegyLayout::TRACE_HEADER as usize..));
    let mut samples = runs.collect::<Vec<_>>().concat();
    samples.truncate(samples.len() - samples.len() % layout.format.codec().max_len());
    Ok(samples)
}

/// What to tell the user if `samples` do not look like the format that the header claims.
pub fn misgiving(claimed: Format, found: &Detection, samples: &[u8]) -> Option<String> {
    let codec = claimed.codec();
    let own = found.candidates().find(|candidate| candidate.format() == claimed)?;
    let is_other = |format: &Format| *format != own.same_as().unwrap_or(claimed);
    if let Some(other) = found.format().filter(is_other) {
        return Some(format!(
            "the header says {claimed}, but the samples look like {other} (as {claimed}: {own}); \
             --samples {other} reads them so"
        ));
    }
    let is_unwritten = |word: &&[u8]| {
        let mut again = vec![0; word.len()];
        let is_written = codec.convert_from(&codec, word, &mut again).is_ok();
        // A zero with an exponent is common enough, and harmless.
        is_written
            && again != *word
            && codec.decode(word).is_ok_and(|(x, _)| x.to_f64().is_normal())
    };
    let words = samples.chunks(codec.max_len()).step_by(samples.len().div_ceil(1 << 16).max(1));
    let (count, odd) = (words.len(), words.filter(is_unwritten).count());
    (odd * 50 > count).then(|| {
        format!(
            "the header says {claimed}, but {}% of the samples are patterns that no encoder of it \
             writes; if they are in another format, --samples FORMAT reads them so",
            100 * odd / count
        )
    })
}

/// Passes the file on, and follows the lengths that its traces claim. Those are often stale, but
/// if they lead exactly to the end of the file, they are true.
pub struct Traces<'a> {
    input: &'a mut Input,
    layout: SegyLayout,
    /// Where the next trace would start, until one claims no length.
    next: Option<u64>,
    count: [u8; 2],
    /// The place and the count of the first trace that differs from the binary header.
    odd: Option<(u64, u64)>,
    has_ended: bool,
}

impl<'a> Traces<'a> {
    pub fn new(input: &'a mut Input, layout: SegyLayout) -> Self {
        let next = Some(layout.first_trace);
        Self { input, layout, next, count: [0; 2], odd: None, has_ended: false }
    }

    /// If the whole file has been read, fails unless its traces were as the header said.
    pub fn check(&self) -> Result {
        let Input { name, position, .. } = &*self.input;
        match self.odd {
            _ if !self.has_ended => Ok(()),
            Some((at, count)) if self.next == Some(*position) => Err(Failure::Data(format!(
                "{name} has traces of varying length, a layout that is not supported: the one at \
                 byte {at} has {count} samples, and not {}",
                self.layout.samples
            ))),
            _ => check_len(&self.layout, name, *position),
        }
    }

    /// Looks at the `bytes` that the file has from `start` on.
    fn follow(&mut self, start: u64, bytes: &[u8]) -> Option<()> {
        let width = self.layout.format.codec().max_len() as u64;
        loop {
            let trace = self.next?;
            // A count may be split between two reads.
            for (byte, at) in self.count.iter_mut().zip(trace + SegyLayout::TRACE_SAMPLES..) {
                if let Some(index) = at.checked_sub(start) {
                    *byte = *bytes.get(usize::try_from(index).ok()?)?;
                }
            }
            let is_big = self.layout.order == Endian::Big;
            let count = if is_big { u16::from_be_bytes } else { u16::from_le_bytes }(self.count);
            let count = u64::from(count);
            if count != self.layout.samples {
                self.odd.get_or_insert((trace, count));
            }
            self.next = (count > 0).then_some(trace + SegyLayout::TRACE_HEADER + count * width);
        }
    }
}

impl Read for Traces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.input.position;
        let len = self.input.read(buffer)?;
        self.has_ended |= len == 0 && !buffer.is_empty();
        self.follow(start, &buffer[..len]);
        Ok(len)
    }
}

impl Skip for Traces<'_> {}
