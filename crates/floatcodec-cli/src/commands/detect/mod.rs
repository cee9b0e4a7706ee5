//! `floatcodec detect`: what a file holds, and the evidence.

mod gather;

use floatcodec::Verdict;
use floatcodec::layer::{Group, Syntax};

use super::table::table;
use crate::args::Detect;
use crate::failure::{Failure, Result};
use crate::place::Place;
use crate::stream::Input;

/// The narrowest values that are ranked.
const NARROWEST: usize = 2;
/// How much more of a stream is read to check `--count`. The stream may be endless.
const MOST_COUNTED: u64 = 256 << 20;

pub fn detect(args: &Detect) -> Result {
    let place = args.place;
    if place.per_record.is_some() && place.stride.is_none() {
        return Err(Failure::Usage("--per-record needs --stride".into()));
    }
    place.record(Some(single(NARROWEST)))?;
    let mut input = Input::open(args.file.as_deref())?;
    input.skip_offset(place.offset())?;
    let len = input.len.map(|len| len - place.offset());

    let has_places = place.stride.is_some() || place.count.is_some();
    let start = input.peek(|start| start.len() >= Verdict::MOST_READ)?;
    let is_overridden = place.given_offset.is_some_and(|offset| offset == 0 || has_places);
    let verdict =
        match Verdict::of_container(start, len, Syntax::Command).filter(|_| !is_overridden) {
            Some(verdict) => verdict,
            None if has_places => at_likeliest_width(&mut input, place)?,
            None => Verdict::of_sample(
                &gather::spread(&mut input, len).map_err(|error| input.failure(error))?,
            ),
        };
    super::print(page(verdict).as_bytes())
}

/// Judges the values that the options point to, at each width that they allow.
fn at_likeliest_width(input: &mut Input, place: Place) -> Result<Verdict> {
    let widths =
        Verdict::WIDTHS.into_iter().filter(|&width| place.record(Some(single(width))).is_ok());
    let sample = gather::Sample::read(input, place, widths.clone().max().unwrap_or(NARROWEST));
    let sample = sample.map_err(|error| input.failure(error))?;
    let samples: Vec<_> = widths.map(|width| (width, sample.values(width))).collect();
    let (verdict, width) = Verdict::of_values(&samples);
    check_count(input, place, width.unwrap_or(NARROWEST))?;
    Ok(verdict)
}

/// Fails if the input ends before `--count` values of `width` bytes do.
fn check_count(input: &mut Input, place: Place, width: usize) -> Result {
    let Some(count @ 1..) = place.count else { return Ok(()) };
    let end = place.offset_of(count - 1, single(width)).saturating_add(width as u64);
    let rest = end.saturating_sub(input.position);
    let wanted = if input.len.is_some() { rest } else { rest.min(MOST_COUNTED) };
    if input.skip(wanted).map_err(|error| input.failure(error))? == wanted {
        return Ok(());
    }
    let Input { name, position, .. } = input;
    Err(Failure::Data(format!(
        "--count {count} is past the end: {name} has {position} bytes, too few for so many values of {width} bytes"
    )))
}

fn single(width: usize) -> Group {
    Group { values: 1, bytes: width }
}

/// A name or `unsure` on a line of its own, and then the evidence.
fn page(Verdict { name, remark, mut rows, twins }: Verdict) -> String {
    let mut page = name.unwrap_or("unsure".into()) + "\n";
    page.extend(remark.map(|remark| remark + "\n"));
    if !rows.is_empty() {
        rows.insert(0, ["format", "some values", "evidence"].map(String::from));
        page += &format!("\n{}", table(&rows, &[]));
    }
    page.extend(twins.map(|twins| format!("\n{twins}\n")));
    page
}
