//! Ours beside the rival and memcpy, in one process on the same data, with the answers checked.

mod chart;
mod command;
mod data;
mod jobs;
mod measure;
mod rivals;

use std::fs;

use anyhow::{Context, Result};
use data::Data;
use floatcodec::{Format, Radix};
use jobs::{Job, Ours, Rival};
use measure::{Times, measure};

const HEADING: &str = "\
| job | rival | floor | realistic | random bits | AVX2 | SSE2 | ns a value | time over memcpy's |
|---|---|--:|--:|--:|--:|--:|--:|--:|";

/// What docs/performance.md has on either side of the part that this task writes.
const MARKS: [&str; 2] = ["<!-- measured -->\n", "<!-- end -->"];

pub fn run(filter: Option<&str>, write: bool) -> Result<()> {
    let wanted = |name: &str| filter.is_none_or(|filter| name.contains(filter));
    let (mut page, mut rows) = (String::new(), Vec::new());
    let mut show = |line: &str| {
        println!("{line}");
        page += &format!("{line}\n");
    };
    show(match jobs::has_avx512() {
        true => "This CPU has AVX-512.\n",
        false => "This CPU has no AVX-512, so the floors of the vector jobs are halved.\n",
    });
    show(HEADING);
    for job in jobs::all().into_iter().filter(|job| wanted(&name(job))) {
        let row = Row::measure(job)?;
        show(&row.line());
        rows.push(row);
    }
    if wanted("slowest pair") {
        let row = slowest_pair()?;
        show(&row.line().replacen(" |", ", the slowest pair by `convert_from` |", 1));
    }
    if wanted("command") && cfg!(target_os = "linux") {
        show(&format!("\n{}", command::run()?));
    }
    if write {
        let is_charted = |row: &&Row| {
            matches!((row.job.ours, row.job.rival), (Ours::Slice | Ours::Strided, Rival::Same(..)))
        };
        let (docs, charted): (_, Vec<_>) =
            (crate::root().join("docs"), rows.iter().filter(is_charted).collect());
        fs::write(docs.join("performance.svg"), chart::draw(&charted)?)?;
        let old = fs::read_to_string(docs.join("performance.md"))?;
        let parts = old.split_once(MARKS[0]).zip(old.split_once(MARKS[1]));
        let ((before, _), (_, after)) = parts.context("docs/performance.md has lost its marks")?;
        fs::write(
            docs.join("performance.md"),
            [before, MARKS[0], &page, MARKS[1], after].concat(),
        )?;
    }
    Ok(())
}

/// Of all the pairs of binary formats of up to 64 bits that have no kernel, the slowest.
fn slowest_pair() -> Result<Row> {
    let is_narrow =
        |format: &Format| format.spec().radix() == Radix::Binary && format.codec().max_len() <= 8;
    let names = Format::all()
        .filter(is_narrow)
        .map(Format::name)
        .filter(|&name| name != "f32" && name != "f64");
    let mut slowest = None;
    for (source, target) in names.clone().flat_map(|a| names.clone().map(move |b| (a, b))) {
        let time = measure::glance(source, target)?;
        slowest = slowest.max(Some((time, source, target)));
    }
    let (_, source, target) = slowest.context("there are no binary formats")?;
    Row::measure(jobs::slice(source, target, 0.2, Rival::IbmfloatSingly))
}

fn name(job: &Job) -> String {
    let manner = match job.ours {
        Ours::Singly(_) => ", one at a time",
        Ours::Strided => ", 40-byte frames",
        Ours::Slice if job.count > 65_536 => ", 16 Mi values",
        Ours::Slice => "",
    };
    format!("{} → {}{manner}", job.source.trim_end_matches("le"), job.target.trim_end_matches("le"))
}

struct Row {
    job: Job,
    realistic: Times,
    random: Times,
}

impl Row {
    fn measure(job: Job) -> Result<Self> {
        let times = |data| measure(&job, data).with_context(|| name(&job));
        Ok(Self { job, realistic: times(Data::Realistic)?, random: times(Data::Random)? })
    }

    fn name(&self) -> String {
        name(&self.job)
    }

    fn rival(&self) -> String {
        match self.job.rival {
            Rival::Same(name, ..) | Rival::Yardstick(name, _) => name.into(),
            Rival::Own(source, target) => format!("our {source} → {target}"),
            Rival::IbmfloatSingly => "ibmfloat on ibm32".into(),
            Rival::Parse => "str::parse".into(),
        }
    }

    fn ratio(&self) -> f64 {
        self.realistic.rival / self.realistic.ours[0]
    }

    fn line(&self) -> String {
        let Self { job, realistic, random } = self;
        let figure = |x: f64| if x < 2.0 { format!("{x:.2}") } else { format!("{x:.1}") };
        let judged = |x: f64| {
            if x < job.floor() { format!("**{}** (missed)", figure(x)) } else { figure(x) }
        };
        let level = |at: usize| {
            realistic.ours.get(at).map_or(String::new(), |ours| figure(realistic.rival / ours))
        };
        let cells = [
            self.name(),
            self.rival(),
            figure(job.floor()),
            judged(self.ratio()),
            judged(random.rival / random.ours[0]),
            level(1),
            level(2),
            figure(realistic.ours[0]),
            figure(realistic.ours[0] / realistic.memcpy),
        ];
        format!("| {} |", cells.join(" | "))
    }
}
