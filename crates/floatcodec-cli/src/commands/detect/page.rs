//! What `detect` prints: a name or `unsure` on a line of its own, and then the evidence.

use std::ops::Range;

use floatcodec::layer::Syntax;
use floatcodec::segy::{Layout, LiveSamples};
use floatcodec::{AnyFloat, Candidate, Format};

use super::Finding;
use super::gather::UNIT;
use crate::commands::table::table;

/// How many readings are shown, and how many values of each.
const ROWS: usize = 4;
const VALUES: usize = 4;
/// A value of more characters than this is cut to a few digits.
const LONGEST_VALUE: usize = 10;
/// The sizes that are short without an exponent.
const EVERYDAY: Range<f32> = 1e-3..1e7;

pub fn verdict(finding: &Finding) -> String {
    match (finding.likeliest(), finding.doubt) {
        (Some(format), None) => format!("{format}\n{}", evidence(finding)),
        (_, doubt) => {
            format!("unsure\nbecause {}\n{}", doubt.unwrap_or_default(), evidence(finding))
        }
    }
}

pub fn segy_verdict(layout: &Layout, live: &LiveSamples, finding: &Finding) -> String {
    let (format, samples) = (&layout.format(), layout.runs().first().map_or(0, |run| run.samples));
    let candidates = finding.detection.candidates();
    let mut own = candidates.filter(|one| one.format() == *format);
    let is_own = own.any(|own| Some(own.same_as().unwrap_or(*format)) == finding.likeliest());
    let opinion = live.warning(layout, Syntax::Command).unwrap_or_else(|| {
        let remark = match finding.doubt {
            Some(doubt) => format!("; the samples cannot confirm it, because {doubt}"),
            None if is_own => ", and the samples look like it".into(),
            None => ", but the samples look more like the first row below".into(),
        };
        format!("the header says {format}{remark}")
    });
    format!("segy\nSEG-Y with {samples} samples in a trace: {opinion}\n{}", evidence(finding))
}

/// The likeliest readings, and those that count as the first.
fn evidence(finding: &Finding) -> String {
    let Some(first) = finding.likeliest() else { return String::new() };
    let candidates = finding.detection.candidates();
    let row = |one: &Candidate| {
        vec![one.format().to_string(), some_values(one.format(), &finding.bytes), one.to_string()]
    };
    let mut rows = vec![["format", "some values", "evidence"].map(String::from).to_vec()];
    rows.extend(candidates.clone().filter(|one| one.same_as().is_none()).take(ROWS).map(row));
    let mut page = format!("\n{}", table(&rows, &[]));

    let twins = candidates.filter(|one| one.same_as() == Some(first));
    let twins = twins.map(|one| one.format().to_string()).collect::<Vec<_>>().join(", ");
    if !twins.is_empty() {
        page += &format!("\nLike {first}, or apart from it by a constant factor: {twins}\n");
    }
    page
}

/// A few values that are not zero, from the middle, which is past any header.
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
