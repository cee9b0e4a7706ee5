//! Single pairs of formats under the defaults, beside each one's own rival and memcpy.

mod jobs;
mod measure;

use anyhow::{Context, Result};
use jobs::{Job, Ours, Rival};
use measure::{Times, measure};

use super::data::Data;
use super::race::{figure, judged};

const HEADING: &str = "\
| job | rival | floor | realistic | random bits | AVX2 | SSE2 | ns a value | time over memcpy's |
|---|---|--:|--:|--:|--:|--:|--:|--:|";

pub fn run(filter: &str) -> Result<()> {
    println!("{HEADING}");
    for job in jobs::all().into_iter().filter(|job| name(job).contains(filter)) {
        println!("{}", Row::measure(job)?.line());
    }
    Ok(())
}

fn name(job: &Job) -> String {
    let manner = match job.ours {
        Ours::Singly(_) => ", one at a time",
        Ours::Strided => ", 40-byte frames",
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
        let judged = |x: f64| judged(x, x >= job.floor());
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
