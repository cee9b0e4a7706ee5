//! Ours beside its rivals, in one process on the same data, with the answers checked.

mod command;
mod data;
mod formats;
mod frames;
mod jobs;
mod pairs;
mod race;
mod rivals;
mod sweep;

use std::fs;

use anyhow::{Context, Result, ensure};
use race::{Row, Table};

/// What to time. With no part named, all but `pairs`.
#[derive(clap::Args)]
pub struct Args {
    part: Option<Part>,
    /// Only the jobs with this in their names
    #[arg(default_value = "")]
    filter: String,
    /// Put the figures in docs/performance.md
    #[arg(long)]
    write: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// The jobs that readers do, and whole frames
    Jobs,
    /// A slice of each family, beside a plain loop
    Formats,
    /// Every binary format under every option, for the worst case
    Sweep,
    /// The command against dd
    Command,
    /// Single pairs of formats, each beside its own rival
    Pairs,
}

pub fn run(Args { part, filter, write }: &Args) -> Result<()> {
    ensure!(!write || filter.is_empty(), "the page has every job, so --write takes no filter");
    let wanted = |this| part.is_none_or(|part| part == this);
    let keep = |name, text: &str| if *write { write_section(name, text) } else { Ok(()) };
    let time = |name, parts: &[fn(&mut Table) -> Result<()>]| {
        let mut table = Table { filter, rows: Vec::new() };
        println!("\n{}", Table::heading());
        parts.iter().try_for_each(|part| part(&mut table))?;
        let lines: Vec<_> = table.rows.iter().map(Row::line).collect();
        keep(name, &format!("{}\n{}\n", Table::heading(), lines.join("\n")))
    };
    if wanted(Part::Jobs) {
        time("jobs", &[jobs::run, frames::run])?;
    }
    if wanted(Part::Formats) {
        time("formats", &[formats::run])?;
    }
    if wanted(Part::Sweep) {
        keep("sweep", &sweep::run(filter)?)?;
    }
    if wanted(Part::Command) && cfg!(target_os = "linux") {
        let text = command::run()?;
        println!("\n{text}");
        keep("command", &text)?;
    }
    if *part == Some(Part::Pairs) {
        pairs::run(filter)?;
    }
    Ok(())
}

/// Replaces what the page has between `<!-- NAME -->` and the next `<!-- end -->`.
fn write_section(name: &str, text: &str) -> Result<()> {
    let (path, start, end) =
        (crate::root().join("docs/performance.md"), format!("<!-- {name} -->\n"), "<!-- end -->");
    let page = fs::read_to_string(&path)?;
    let parts =
        page.split_once(&start).and_then(|(before, rest)| Some((before, rest.split_once(end)?.1)));
    let (before, after) =
        parts.with_context(|| format!("docs/performance.md has lost its mark for {name}"))?;
    Ok(fs::write(path, [before, &start, text, end, after].concat())?)
}
