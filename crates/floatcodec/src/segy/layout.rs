//! The description of a file's traces.

use std::ops::Range;

use super::header::{Header, Shape, TRACE_HEADER};
use super::window::Order;
use super::{Error, Kind, Scan};
use crate::layer::{Spacing, Syntax, Writer};
use crate::{Codec, Endian, Format, InputError, Native, Report};

/// Consecutive traces of one size. A trace is its headers and then its samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Where in the file the first trace starts.
    pub offset: u64,
    /// The number of traces, at least 1.
    pub traces: u64,
    /// The bytes of headers in each trace, a multiple of 240.
    pub header_len: u64,
    /// The number of samples in each trace, at least 1.
    pub samples: u64,
    width: u64,
}

impl Run {
    /// The length of a trace with its headers.
    pub fn stride(&self) -> u64 {
        self.header_len + self.samples * self.width
    }

    /// The bytes of the file that the traces take.
    pub fn range(&self) -> Range<u64> {
        self.offset..self.offset + self.traces * self.stride()
    }

    /// The part of the run that is in `bytes`, which the file has from `offset` on.
    #[doc(hidden)]
    pub fn within<'a>(&self, offset: u64, bytes: &'a [u8]) -> &'a [u8] {
        let index = |place: u64| place.saturating_sub(offset).min(bytes.len() as u64) as usize;
        &bytes[index(self.offset)..index(self.range().end)]
    }
}

/// The format of a file's samples, and where its traces are.
#[derive(Clone, Debug)]
pub struct Layout {
    kind: Kind,
    pub(super) header: Header,
    pub(super) format_was_given: bool,
    /// Whether each trace has the shape that it claims.
    pub(super) follows_claims: bool,
    /// The shapes that traces have claimed falsely.
    pub(super) stale: Vec<Shape>,
    runs: Vec<Run>,
    traces: u64,
    samples: u64,
    /// The fewest and the most samples in a trace.
    lengths: Option<(u64, u64)>,
    end: u64,
}

impl Layout {
    /// Finds the traces of a whole file in memory. It looks at the header of every trace.
    ///
    /// # Errors
    /// If the file is cut short, or its headers are impossible or ambiguous.
    pub fn of(kind: Kind, file: &[u8]) -> Result<Self, Error> {
        Scan::new(kind, Some(file.len() as u64)).read(file)
    }

    /// The kind of file.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The format of the samples. In a file with [swapped pairs](Self::has_swapped_pairs) it is
    /// the format that they have once the pairs are put back.
    pub fn format(&self) -> Format {
        self.header.format
    }

    /// The byte order of the headers.
    pub fn order(&self) -> Endian {
        self.header.order.endian()
    }

    /// Whether the file is big-endian with the two bytes of each pair swapped.
    pub fn has_swapped_pairs(&self) -> bool {
        self.header.order == Order::SwappedPairs
    }

    /// What reads and writes the samples as they are stored. See [`Format::codec`] for its cost.
    #[inline]
    pub fn codec(&self) -> Codec {
        self.as_stored(self.format().codec())
    }

    /// The traces, in order. A file whose traces are all of one size has a single run.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The number of traces.
    pub fn trace_count(&self) -> u64 {
        self.traces
    }

    /// The number of samples in all traces.
    pub fn sample_count(&self) -> u64 {
        self.samples
    }

    /// The number of samples in each trace, unless it varies.
    pub fn samples_per_trace(&self) -> Option<u64> {
        let (fewest, most) =
            self.lengths.unwrap_or((self.header.shape.samples, self.header.shape.samples));
        (fewest == most).then_some(most)
    }

    /// Decodes the samples of every trace in `file` into the start of `out`, back to back.
    ///
    /// # Errors
    /// If `out` has room for fewer than [`sample_count`](Self::sample_count), or `file` is shorter
    /// than the one that was scanned. The index in an error counts from the start of its run.
    #[inline]
    pub fn decode<N: Native>(&self, file: &[u8], out: &mut [N]) -> Result<Report, crate::Error> {
        let (codec, mut report) = (self.codec(), Report::default());
        for run in &self.runs {
            let out = &mut out[report.values()..];
            let count = (run.traces * run.samples).min(out.len() as u64) as usize;
            let (offset, stride) = (run.header_len as usize, run.stride() as usize);
            let codec = codec.repeated(run.samples as usize);
            report +=
                codec.decode_strided(run.within(0, file), offset, stride, &mut out[..count])?;
        }
        Ok(report)
    }

    /// Checks the headers of the traces that start in `bytes`, which the file has from `offset`
    /// on. This is needed only after a [spot check](Scan::spot_check).
    ///
    /// # Errors
    /// If a trace claims a length that the scan did not meet. A full scan will then read the file.
    pub fn check(&self, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        let ([run], end) = (&self.runs[..], offset.saturating_add(bytes.len() as u64)) else {
            return Ok(());
        };
        let first = offset.saturating_sub(run.offset).div_ceil(run.stride());
        let starts = (first..run.traces).map(|index| run.offset + index * run.stride());
        let mut starts = starts.take_while(|&start| start + run.header_len <= end);
        // If the scan gave up on the counts, they say nothing here either.
        match starts.find(|start| !self.agrees(run, &bytes[(start - offset) as usize..])) {
            Some(start) if self.stale.len() < super::scan::MOST_STALE => {
                Err(Error::UnevenTrace(start))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn new(kind: Kind, header: Header, format_was_given: bool) -> Self {
        Self {
            kind,
            header,
            format_was_given,
            follows_claims: kind == Kind::Su,
            stale: Vec::new(),
            runs: Vec::new(),
            traces: 0,
            samples: 0,
            lengths: None,
            end: header.first_trace,
        }
    }

    /// Where the traces that have been found end.
    pub(super) fn end(&self) -> u64 {
        self.end
    }

    pub(super) fn push(&mut self, Shape { headers, samples }: Shape, traces: u64) {
        let (header_len, width) = (headers * TRACE_HEADER, self.header.width());
        let run = Run { offset: self.end, traces, header_len, samples, width };
        match self.runs.last_mut() {
            Some(last) if (last.header_len, last.samples) == (header_len, samples) => {
                last.traces += traces;
            }
            _ => self.runs.push(run),
        }
        let (fewest, most) = self.lengths.unwrap_or((samples, samples));
        self.lengths = Some((fewest.min(samples), most.max(samples)));
        self.traces += traces;
        self.samples += traces * samples;
        self.end = run.range().end;
    }

    pub(super) fn forget_runs(&mut self) {
        self.runs.clear();
    }

    /// Whether the header at the start of `trace` suits a trace of `run`.
    pub(super) fn agrees(&self, run: &Run, trace: &[u8]) -> bool {
        let claim = self.header.claim(trace);
        (claim.headers * TRACE_HEADER, claim.samples) == (run.header_len, run.samples)
            || !self.follows_claims && self.stale.contains(&claim)
    }

    #[inline]
    pub(super) fn as_stored(&self, codec: Codec) -> Codec {
        codec.with_swapped_pairs().filter(|_| self.has_swapped_pairs()).unwrap_or(codec)
    }
}

#[doc(hidden)]
#[allow(clippy::missing_errors_doc, reason = "an `InputError` explains itself")]
impl Layout {
    /// Where the text header starts, which is after any tape label.
    pub fn text_header_offset(&self) -> u64 {
        self.header.label_len
    }

    /// The runs of the traces with these indices.
    pub fn select(&self, traces: Range<u64>) -> impl Iterator<Item = Run> {
        let mut next = 0;
        self.runs.iter().filter_map(move |run| {
            let first = next;
            next += run.traces;
            let (start, end) = (traces.start.max(first), traces.end.min(next));
            let offset = run.offset + (start - first).min(run.traces) * run.stride();
            (start < end).then(|| Run { offset, traces: end - start, ..*run })
        })
    }

    /// Converts the samples of `runs` from `source`, which is [`codec`](Self::codec) with any
    /// absent value, and writes them back to back. The file has `bytes` from `offset` on.
    pub fn convert(
        runs: impl IntoIterator<Item = Run>,
        source: &Codec,
        (offset, bytes): (u64, &[u8]),
        writer: &Writer,
        out: &mut [u8],
    ) -> Result<Report, InputError> {
        let mut report = Report::default();
        for run in runs {
            let traces = run.within(offset, bytes);
            if traces.len() as u64 != run.traces * run.stride() {
                return Err(InputError::data("the file has become shorter since it was opened"));
            }
            let spacing = Spacing::new(run.stride(), run.samples, source.width(), Syntax::Text)?;
            let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
            let part = spacing.convert(source, &traces[run.header_len as usize..], writer, out);
            report += part.map_err(|error| error.after(report.values()))?;
        }
        Ok(report)
    }

    /// What a person should know about the lengths of the traces, once the scan has finished.
    pub fn notes(&self) -> Vec<String> {
        let usual = self.header.shape.samples;
        let on_lengths = self.lengths.filter(|&lengths| lengths != (usual, usual)).map(|(fewest, most)| {
            if fewest < most {
                format!("the traces vary in length, from {fewest} to {most} samples")
            } else {
                format!("the binary header says {usual} samples in a trace, but every trace has {most}")
            }
        });
        let on_count = self.header.traces.filter(|&traces| traces > self.traces).map(|traces| {
            format!("the binary header says {traces} traces, but the file has only {}", self.traces)
        });
        on_lengths.into_iter().chain(on_count).collect()
    }
}
