//! Every binary format of up to 8 bytes, both ways, with `f32` and `f64`, under every option, so
//! that no slow case can hide.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use floatcodec::{Codec, Format, Options, Radix, Rounding, prelude::*};

use super::data::{Data, codec, general_with};
use super::race::{best_times, figure, judged, levels, options};

const COUNT: usize = 65_536;
/// A number that every format holds.
const ABSENT: f64 = 4.0;

/// What is measured, what it is measured against, and how many times as long it may take.
const LIMITS: [(&str, f64); 3] = [
    ("decoding under the defaults, over ibm32 → f64", 6.0),
    ("encoding under the defaults, over ibm32 → f64", 12.0),
    ("any option, over the same job under the defaults (or ibm32 → f64, if slower)", 2.5),
];

/// Some options, and data on which they matter.
#[derive(Clone, Copy)]
struct Case {
    name: &'static str,
    options: fn(Options) -> Options,
    has_absent: bool,
    /// This percentage of the values is of another kind.
    share: (u8, Odd),
}

#[derive(Clone, Copy, PartialEq)]
enum Odd {
    Nan,
    /// The source's largest number.
    Huge,
    /// One that every format holds.
    Exact,
}

const DEFAULTS: Case =
    Case { name: "defaults", options: |options| options, has_absent: false, share: (0, Odd::Nan) };
const CASES: [Case; 11] = [
    Case {
        name: "nearest-away",
        options: |options| options.rounding(Rounding::NearestAway),
        ..DEFAULTS
    },
    Case {
        name: "toward zero",
        options: |options| options.rounding(Rounding::TowardZero),
        ..DEFAULTS
    },
    Case { name: "up", options: |options| options.rounding(Rounding::Up), ..DEFAULTS },
    Case { name: "down", options: |options| options.rounding(Rounding::Down), ..DEFAULTS },
    Case { name: "1% absent", has_absent: true, share: (1, Odd::Nan), ..DEFAULTS },
    Case { name: "a third absent", has_absent: true, share: (33, Odd::Nan), ..DEFAULTS },
    Case { name: "all absent", has_absent: true, share: (100, Odd::Nan), ..DEFAULTS },
    Case { name: "non-numbers", share: (10, Odd::Nan), ..DEFAULTS },
    Case {
        name: "substitute",
        options: |options| options.substitute(0.0),
        share: (10, Odd::Nan),
        ..DEFAULTS
    },
    Case {
        name: "saturation",
        options: |options| options.saturate(true),
        share: (10, Odd::Huge),
        ..DEFAULTS
    },
    Case {
        name: "strict",
        options: |options| options.strict(true),
        share: (100, Odd::Exact),
        ..DEFAULTS
    },
];

/// One timed call.
struct Job {
    source: Codec,
    target: Codec,
    input: Vec<u8>,
}

impl Job {
    /// `None` if the case cannot arise for the pair, or is an error. Checks the answers.
    fn new(
        format: Format,
        native: &str,
        is_decoding: bool,
        case: Case,
        level: usize,
    ) -> Result<Option<Self>> {
        let own =
            if case.has_absent { format.codec().with_absent(ABSENT)? } else { format.codec() };
        let (source, target) =
            if is_decoding { (own, codec(native)) } else { (codec(native), own) };
        let Some(input) = data(format, source, case) else { return Ok(None) };
        let chosen = (case.options)(options(level));
        let [mut expected, mut got] = [(); 2].map(|()| vec![0; COUNT * target.max_len()]);
        let Ok(report) = general_with(target, chosen).convert_from(&source, &input, &mut expected)
        else {
            return Ok(None);
        };
        let job = Self { source, target: target.with_options(chosen), input };
        let agrees =
            job.target.convert_from(&source, &job.input, &mut got) == Ok(report) && got == expected;
        ensure!(
            agrees,
            "{format} with {native}, {}: the answers differ from the general path's",
            case.name
        );
        Ok(Some(job))
    }

    fn run(&self, out: &mut [u8]) {
        let _ = black_box(self.target.convert_from(&self.source, black_box(&self.input), out));
    }
}

/// Realistic numbers within the range of `format`, and the case's share of others, as `source`.
fn data(format: Format, source: Codec, case: Case) -> Option<Vec<u8>> {
    /// The data repeats after this many values, which a kernel with no branch cannot notice.
    const DISTINCT: usize = 2048;

    let wide = |value| f64::from_value(value, Options::new()).map_or(0.0, |x| x.value);
    let (least, most) = (wide(format.spec().min()) / 4.0, wide(format.spec().max()) / 4.0);
    let (mut random, mut bytes) =
        (fastrand::Rng::with_seed(1), vec![0; DISTINCT * source.max_len()]);
    let saturating = source.with_options(Options::new().saturate(true));
    for slot in bytes.chunks_mut(source.max_len()) {
        let value = match case.share {
            (share, _) if random.u8(..100) >= share => {
                Data::Realistic.number(&mut random).clamp(least, most)
            }
            (_, Odd::Nan) => f64::NAN,
            (_, Odd::Huge) => wide(source.spec().max()).min(f64::MAX),
            (_, Odd::Exact) => random.u8(..7).into(),
        };
        saturating.encode(value, slot).ok()?;
    }
    Some(bytes.repeat(COUNT / DISTINCT))
}

/// A ratio of times, and the job that it is for.
type Finding = (f64, String);

/// For each of the [`LIMITS`], all that it applies to.
fn sweep(filter: &str, level: usize) -> Result<[Vec<Finding>; 3]> {
    let (mut findings, mut out): ([Vec<Finding>; 3], _) = (Default::default(), vec![0; 8 * COUNT]);
    let is_served =
        |format: &Format| format.spec().radix() == Radix::Binary && format.codec().max_len() <= 8;
    for format in Format::all().filter(is_served).filter(|format| format.name().contains(filter)) {
        for (native, is_decoding) in [("f32", true), ("f64", true), ("f32", false), ("f64", false)]
        {
            let mut jobs = Vec::from_iter(
                Job::new("ibm32".parse()?, "f64", true, DEFAULTS, level)?.map(|job| (job, "")),
            );
            for case in [DEFAULTS].into_iter().chain(CASES) {
                jobs.extend(
                    Job::new(format, native, is_decoding, case, level)?.map(|job| (job, case.name)),
                );
            }
            let pair = if is_decoding {
                format!("{format} → {native}")
            } else {
                format!("{native} → {format}")
            };
            ensure!(
                jobs.get(1).is_some_and(|job| job.1 == DEFAULTS.name),
                "{pair} fails under the defaults"
            );
            let times = best_times(jobs.len(), Duration::from_millis(40), |index| {
                jobs[index].0.run(&mut out);
            });
            let (yardstick, defaults) = (times[0], times[1]);
            findings[usize::from(!is_decoding)].push((defaults / yardstick, pair.clone()));
            for (time, (_, case)) in times.iter().zip(&jobs).skip(2) {
                findings[2].push((time / defaults.max(yardstick), format!("{pair}, {case}")));
            }
        }
    }
    findings.iter_mut().for_each(|list| list.sort_by(|a, b| b.0.total_cmp(&a.0)));
    Ok(findings)
}

/// Prints every job that is past its limit, and returns the table of the worst.
pub fn run(filter: &str) -> Result<String> {
    let mut table = "| time | limit | vectors | median | worst | which is | jobs past the limit |\n|---|--:|---|--:|--:|---|--:|\n".to_owned();
    for (level, vectors) in levels().iter().enumerate() {
        for ((what, limit), findings) in LIMITS.into_iter().zip(sweep(filter, level)?) {
            let Some((worst, job)) = findings.first() else { continue };
            let past: Vec<_> = findings.iter().filter(|(ratio, _)| *ratio > limit).collect();
            past.iter()
                .for_each(|(ratio, job)| println!("{vectors}: {job}: {ratio:.1}, past {limit}"));
            let (median, worst) =
                (figure(findings[findings.len() / 2].0), judged(*worst, *worst <= limit));
            table += &format!(
                "| {what} | {limit} | {vectors} | {median} | {worst} | {job} | {} of {} |\n",
                past.len(),
                findings.len()
            );
        }
    }
    println!("\n{table}");
    Ok(table)
}
