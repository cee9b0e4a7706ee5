//! `floatcodec detect`: what a file holds, and why that is thought.

use std::io::{self, Read};

use floatcodec::{Candidate, Detection, Format, SegyLayout};

use super::table::table;
use crate::args::Detect;
use crate::failure::{Failure, Result};
use crate::place::Place;
use crate::segy;
use crate::stream::{Input, Records};

/// A long input is cut only at multiples of this, which is a multiple of every format's width.
const UNIT: u64 = 1680;
/// A file is read in this many pieces of this length, and a pipe for as long as all of them.
const PIECES: u64 = 128;
const PIECE: u64 = 16 * UNIT;
/// With a stride, this many records at most.
const RECORDS: u64 = 4096;

/// A count of values says nothing of bytes until their width is known, so these are each tried.
const WIDTHS: [usize; 3] = [4, 8, 2];

const ROWS: usize = 4;
const VALUES: usize = 4;

/// Some bytes, and what they look like.
struct Finding {
    bytes: Vec<u8>,
    detection: Detection,
    doubt: Option<&'static str>,
}

pub fn detect(args: &Detect) -> Result {
    let place = args.place;
    if place.per_record.is_some() && place.stride.is_none() {
        return Err(Failure::Usage("--per-record needs --stride".into()));
    }
    place.record(Some(2))?;
    let mut input = Input::open(args.file.as_deref())?;
    input.skip_offset(place.offset)?;
    let len = input.len.map(|len| len - place.offset);

    let page = if place.stride.is_some() || place.count.is_some() {
        verdict(&in_place(&mut input, place)?)
    } else if let Some(layout) = SegyLayout::recognise(input.peek((PIECES * PIECE) as usize)?, len)
    {
        segy_verdict(&layout, &Finding::of(segy::first_samples(&mut input, &layout)?))
    } else {
        verdict(&Finding::of(spread(&mut input, len).map_err(|error| input.failure(error))?))
    };
    super::print(page.as_bytes())
}

/// The start of a pipe, or pieces from all over a file of `len` bytes and then its end.
fn spread(input: &mut Input, len: Option<u64>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let gap = len.map_or(0, |len| (len / PIECES / UNIT * UNIT).saturating_sub(PIECE));
    for _ in 0..PIECES {
        input.skip(gap)?;
        input.take(PIECE).read_to_end(&mut bytes)?;
    }
    if len.is_some() {
        input.take(PIECES * UNIT).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// Judges the values that the options point to, at each width that they allow.
fn in_place(input: &mut Input, place: Place) -> Result<Finding> {
    let widths = WIDTHS.into_iter().filter(|&width| place.record(Some(width)).is_ok());
    let widest = widths.clone().max().unwrap_or(2) as u64;
    let stride = place.stride.map_or(u64::MAX, u64::from);
    let per_record = place.stride.map_or(u64::MAX / widest, |_| place.per_record().get());
    let run = per_record * widest;
    let most = (PIECES * PIECE).min(run.saturating_mul(RECORDS));
    let most = most.min(place.count.map_or(u64::MAX, |count| count.saturating_mul(widest)));
    let mut runs = Vec::new();
    let read = Records::new(input, run, stride - run).take(most).read_to_end(&mut runs);
    read.map_err(|error| input.failure(error))?;

    let at_width = |width: usize| {
        let to_len = |values: u64| (values.min(most) as usize).saturating_mul(width);
        let runs = runs.chunks(run.min(most).max(1) as usize);
        let values = runs.flat_map(|run| run.iter().take(to_len(per_record)));
        let mut finding =
            Finding::of(values.take(to_len(place.count.unwrap_or(most))).copied().collect());
        let first = finding.detection.candidates().next();
        let fits = first.is_some_and(|first| first.format().codec().max_len() == width);
        if !fits {
            finding
                .doubt
                .get_or_insert("the likeliest format does not have values in those places");
        }
        (finding, fits)
    };
    let mut findings: Vec<_> = widths.map(at_width).collect();
    // The top half of a big-endian f64 is a fair f32. The top half of an f32 is of less interest.
    let is_named = |(finding, _): &(Finding, bool)| finding.doubt.is_none();
    let is_contested = widest == 8 && findings[..2].iter().all(is_named);
    findings.sort_by_key(|found| (!is_named(found), !found.1));
    let (mut best, _) = findings.swap_remove(0);
    if is_contested {
        best.doubt = Some("values of 4 bytes fit those places, and so do values of 8");
    }
    Ok(best)
}

impl Finding {
    fn of(bytes: Vec<u8>) -> Self {
        let detection = floatcodec::detect(&bytes);
        Self { bytes, doubt: detection.doubt(), detection }
    }

    fn format(&self) -> Option<Format> {
        self.detection.format().filter(|_| self.doubt.is_none())
    }

    /// The likeliest readings, with those that count as the first.
    fn evidence(&self) -> String {
        let all = self.detection.candidates();
        let Some(first) = all.clone().next().map(Candidate::format) else { return String::new() };
        let row = |one: &Candidate| {
            vec![one.format().to_string(), self.values(one.format()), one.to_string()]
        };
        let heading = ["format", "some values", "evidence"].map(String::from).to_vec();
        let rows = all.clone().filter(|one| one.same_as().is_none()).take(ROWS).map(row);
        let mut page =
            format!("\n{}", table(&[heading].into_iter().chain(rows).collect::<Vec<_>>(), &[]));
        let twins =
            all.filter(|one| one.same_as() == Some(first)).map(|one| one.format().to_string());
        let twins = twins.collect::<Vec<_>>().join(", ");
        if !twins.is_empty() {
            page += &format!("\nLike {first}, or apart from it by a constant factor: {twins}\n");
        }
        page
    }

    /// A few values that are not zero, from past any header.
    fn values(&self, format: Format) -> String {
        let (codec, unit) = (format.codec(), UNIT as usize);
        let (early, late) = self.bytes.split_at(self.bytes.len() / 2 / unit * unit);
        let words = [late, early].into_iter().flat_map(|part| part.chunks_exact(codec.max_len()));
        let words = words.filter(|word| word.iter().any(|&byte| byte != 0));
        let values = words.filter_map(|word| Some(codec.decode(word).ok()?.0)).take(VALUES);
        let brief = |value: floatcodec::AnyFloat| match value.to_string() {
            shown if shown.len() <= 10 => shown,
            _ => format!("{value:.4e}")
                .parse::<f32>()
                .ok()
                .filter(|x| (1e-3..1e7).contains(&x.abs()))
                .map_or_else(|| format!("{value:.3e}"), |x| x.to_string()),
        };
        values.map(brief).collect::<Vec<_>>().join(" ")
    }
}

fn verdict(finding: &Finding) -> String {
    match (finding.format(), finding.doubt) {
        (Some(format), _) => format!("{format}\n{}", finding.evidence()),
        (None, doubt) => {
            format!("unsure\nbecause {}\n{}", doubt.unwrap_or_default(), finding.evidence())
        }
    }
}

fn segy_verdict(layout: &SegyLayout, finding: &Finding) -> String {
    let SegyLayout { format, samples, .. } = layout;
    let opinion =
        match (segy::misgiving(*format, &finding.detection, &finding.bytes), finding.doubt) {
            (Some(misgiving), _) => misgiving,
            (None, Some(doubt)) => {
                format!("the header says {format}; the samples cannot confirm it, because {doubt}")
            }
            (None, None) => format!("the header says {format}, and the samples look like it"),
        };
    format!("segy\nSEG-Y with {samples} samples in a trace: {opinion}\n{}", finding.evidence())
}
