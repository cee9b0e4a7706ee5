//! `floatcodec detect`: what a file holds, and why that is thought.

mod gather;
mod page;

use floatcodec::segy::{Kind, LiveSamples, Scan};
use floatcodec::{Detection, Format};

use crate::args::Detect;
use crate::failure::{Failure, Result};
use crate::place::Place;
use crate::stream::Input;

/// A count of values says nothing of bytes until their width is known, so these are each tried.
const WIDTHS: [usize; 3] = [SINGLE, DOUBLE, HALF];
const HALF: usize = 2;
const SINGLE: usize = 4;
const DOUBLE: usize = 8;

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
    place.record(Some(HALF))?;
    let mut input = Input::open(args.file.as_deref())?;
    input.skip_offset(place.offset)?;
    let len = input.len.map(|len| len - place.offset);

    let page = if place.stride.is_some() || place.count.is_some() {
        page::verdict(&at_likeliest_width(&mut input, place)?)
    } else if floatcodec::detect(input.peek(gather::MOST)?).segy().is_some() {
        let (mut scan, mut live) = (Scan::new(Kind::Segy, len), LiveSamples::default());
        let start = input.peek(gather::MOST)?;
        let _ = scan.feed(0, start);
        let layout = scan.layout().ok_or(Failure::Data("cannot read it as SEG-Y".into()))?;
        live.add(layout, 0, start);
        page::segy_verdict(layout, &live, &Finding::of(live.bytes().to_vec()))
    } else {
        let bytes = gather::spread(&mut input, len).map_err(|error| input.failure(error))?;
        page::verdict(&Finding::of(bytes))
    };
    super::print(page.as_bytes())
}

/// Judges the values that the options point to, at each width that they allow.
fn at_likeliest_width(input: &mut Input, place: Place) -> Result<Finding> {
    let widths = WIDTHS.into_iter().filter(|&width| place.record(Some(width)).is_ok());
    let runs = gather::Runs::read(input, place, widths.clone().max().unwrap_or(HALF));
    let runs = runs.map_err(|error| input.failure(error))?;
    let mut findings: Vec<_> =
        widths.map(|width| (width, Finding::of(runs.values(width)))).collect();
    for (width, finding) in &mut findings {
        if !finding.is_of_width(*width) {
            finding
                .doubt
                .get_or_insert("the likeliest format does not have values in those places");
        }
    }

    // The top half of a big-endian f64 is a fair f32. The top half of an f32 is of less interest.
    let named = findings.iter().filter(|(width, found)| *width > HALF && found.doubt.is_none());
    let is_contested = named.count() > 1;
    findings.sort_by_key(|(width, found)| (found.doubt.is_some(), !found.is_of_width(*width)));
    let (_, mut best) = findings.swap_remove(0);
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

    fn likeliest(&self) -> Option<Format> {
        Some(self.detection.candidates().next()?.format())
    }

    fn is_of_width(&self, width: usize) -> bool {
        self.likeliest().is_some_and(|format| format.codec().max_len() == width)
    }
}
