//! What a person is told about a file: a name or `unsure`, the reason, and the evidence.

use std::ops::Range;

use super::{Candidate, Container, Detection, detect};
use crate::layer::Syntax;
use crate::segy::{Header, Kind, LiveSamples, Scan};
use crate::{AnyFloat, Format};

/// The least multiple of every ranked format's width. A file is cut only at multiples of this.
const UNIT: u64 = 16 * 3 * 5 * 7;
/// A long file is read in this many pieces of this length.
const PIECES: u64 = 128;
const PIECE: u64 = 16 * UNIT;

/// How many readings are shown, and how many values of each.
const ROWS: usize = 4;
const VALUES: usize = 4;
/// A value of more characters than this is cut to a few digits.
const LONGEST_VALUE: usize = 10;
/// The magnitudes that are short without an exponent.
const EVERYDAY: Range<f32> = 1e-3..1e7;

/// The result of [`detect`], in words.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The name of a format, `segy` or `su`. It is `None` if the verdict is unsure.
    pub name: Option<String>,
    /// Why it is unsure, or what a seismic file holds.
    pub remark: Option<String>,
    /// The likeliest readings: the format, some values, and the evidence.
    pub rows: Vec<[String; 3]>,
    /// A sentence on the formats that cannot be told from the first.
    pub twins: Option<String>,
}

impl Verdict {
    /// How much of a file is read, at most, from its start or in pieces.
    pub const MOST_READ: usize = (PIECES * PIECE) as usize;
    /// The widths that [`of_values`](Self::of_values) can choose among, commonest first.
    pub const WIDTHS: [usize; 3] = [4, 8, 2];

    /// Judges a whole file in memory.
    #[inline]
    pub fn of(file: &[u8], syntax: Syntax) -> Self {
        let start = &file[..file.len().min(Self::MOST_READ)];
        Self::of_container(start, Some(file.len() as u64), syntax)
            .unwrap_or_else(|| Self::of_sample(file))
    }

    /// Judges a file of `len` bytes by its `start`, if it is a container, SEG-Y or Seismic Unix.
    #[inline]
    pub fn of_container(start: &[u8], len: Option<u64>, syntax: Syntax) -> Option<Self> {
        if let Some(container) = Container::of(start) {
            return Some(Self::unsure(&container.explanation(syntax)));
        }
        let kind =
            Header::recognise(start, len).map(|_| Kind::Segy).or_else(|| Kind::of(start, len))?;
        let mut scan = Scan::new(
            kind,
            len.or(Some(start.len() as u64).filter(|_| start.len() < Self::MOST_READ)),
        );
        let fault = scan.feed(0, start).err();
        let (layout, mut live) = (scan.layout()?, LiveSamples::default());
        live.add(layout, 0, start);

        let (format, detection) = (layout.format(), detect(live.bytes()));
        let own = detection.candidates().find(|one| one.format() == format);
        let opinion = live.warning(layout, syntax).unwrap_or_else(|| {
            let remark = match (own, detection.doubt()) {
                (_, Some(doubt)) => format!("; the samples cannot confirm it, because {doubt}"),
                (None, _) => String::new(),
                (Some(own), _) if Some(own.group) == detection.format() => {
                    ", and the samples look like it".into()
                }
                _ => ", but the samples look more like the first row below".into(),
            };
            format!("{} {format}{remark}", kind.claim())
        });
        let traces = match layout.samples_per_trace() {
            Some(samples) => format!("{samples} samples in a trace"),
            None => "traces of varying length".into(),
        };
        let fault = fault.map(|error| format!("; {error}")).unwrap_or_default();
        Some(Self {
            name: Some(kind.name().into()),
            remark: Some(format!("{kind} with {traces}: {opinion}{fault}")),
            ..Self::with_evidence(&detection, None, live.bytes())
        })
    }

    /// The parts of a file of `len` bytes to join for [`of_sample`](Self::of_sample), in order.
    /// They may run past its end. Of a stream, take the first [`MOST_READ`](Self::MOST_READ) bytes.
    pub fn sampled(len: u64) -> impl Iterator<Item = Range<u64>> {
        let step = (len / PIECES / UNIT * UNIT).max(PIECE);
        let pieces = (1..=PIECES).map(move |number| number * step - PIECE..number * step);
        // Odd bytes at the end are evidence too.
        pieces.chain(std::iter::once(PIECES * step..(PIECES * step).saturating_add(PIECES * UNIT)))
    }

    /// Judges bare values, or the [`sampled`](Self::sampled) parts of a file of them.
    #[inline]
    pub fn of_sample(bytes: &[u8]) -> Self {
        let detection = super::detect_among(bytes, &|_| true);
        Self::with_evidence(&detection, detection.doubt(), bytes)
    }

    /// Judges values whose places are known and whose width is not. Each of the `samples` is one
    /// of the [`WIDTHS`](Self::WIDTHS), and the values at that width. Returns the width that it
    /// names too.
    #[inline]
    pub fn of_values(samples: &[(usize, Vec<u8>)]) -> (Self, Option<usize>) {
        let judge = |(width, bytes): &(usize, Vec<u8>)| {
            let detection = super::detect_among(bytes, &|_| true);
            let is_misplaced =
                detection.candidates().next().is_none_or(|first| first.format.max_len() != *width);
            let on_place =
                is_misplaced.then_some("the likeliest format does not have values in those places");
            (detection.doubt().or(on_place), is_misplaced, detection)
        };
        let findings: Vec<_> = samples.iter().map(|sample| (judge(sample), sample)).collect();
        // The top half of a big-endian f64 is a fair f32. The top half of an f32 is of less interest.
        let named =
            findings.iter().filter(|((doubt, ..), (width, _))| *width > 2 && doubt.is_none());
        let contest = (named.count() > 1)
            .then_some("values of 4 bytes fit those places, and so do values of 8");
        let best = findings
            .iter()
            .min_by_key(|((doubt, is_misplaced, _), _)| (doubt.is_some(), *is_misplaced));
        let Some(((doubt, _, detection), (width, bytes))) = best else {
            return (Self::of_sample(&[]), None);
        };
        let doubt = contest.or(*doubt);
        (Self::with_evidence(detection, doubt, bytes), doubt.is_none().then_some(*width))
    }

    fn unsure(doubt: &str) -> Self {
        Self { name: None, remark: Some(format!("because {doubt}")), rows: Vec::new(), twins: None }
    }

    #[inline]
    fn with_evidence(detection: &Detection, doubt: Option<&str>, bytes: &[u8]) -> Self {
        let first = detection.candidates().next().map(Candidate::format);
        let row = |one: &Candidate| {
            [one.format.to_string(), some_values(one.format, bytes), one.to_string()]
        };
        let rows = detection.candidates().filter(|one| one.same_as().is_none()).take(ROWS).map(row);
        let twins = detection.candidates().filter(|one| one.same_as() == first);
        let twins = twins.map(|one| one.format.to_string()).collect::<Vec<_>>().join(", ");
        Self {
            name: first.filter(|_| doubt.is_none()).map(|format| format.to_string()),
            remark: doubt.and_then(|doubt| Self::unsure(doubt).remark),
            rows: rows.collect(),
            twins: (first.filter(|_| !twins.is_empty())).map(|first| {
                format!("Like {first}, or apart from it by a constant factor: {twins}")
            }),
        }
    }
}

/// A few values that are not zero, from the middle, which is past any header.
#[inline]
fn some_values(format: Format, bytes: &[u8]) -> String {
    let (codec, unit) = (format.codec(), UNIT as usize);
    let (early, late) = bytes.split_at(bytes.len() / 2 / unit * unit);
    let words = [late, early].into_iter().flat_map(|part| part.chunks_exact(codec.max_len()));
    let words = words.filter(|word| word.iter().any(|&byte| byte != 0));
    let values = words.filter_map(|word| Some(codec.decode(word).ok()?.0));
    values.take(VALUES).map(brief).collect::<Vec<_>>().join(" ")
}

fn brief(value: AnyFloat) -> String {
    let in_full = value.to_string();
    if in_full.len() <= LONGEST_VALUE {
        return in_full;
    }
    match format!("{value:.4e}").parse::<f32>() {
        Ok(rounded) if EVERYDAY.contains(&rounded.abs()) => rounded.to_string(),
        _ => format!("{value:.3e}"),
    }
}
