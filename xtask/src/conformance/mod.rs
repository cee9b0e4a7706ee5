//! What the conformance kit finds in other libraries: the table in `docs/conformance.md`.

mod crates;
mod packages;

use std::fs;

use anyhow::{Context, Result};
use floatcodec::NamedFormat;
use floatcodec::testing::{Class, Kit, Verdict};

const TABLE_MARKS: [&str; 2] = ["<!-- findings -->\n", "<!-- end -->\n"];
const HEADER: &str = "\
| library | call | conversion | its choices | classes that fail, each with its simplest case |
|---|---|---|---|---|
";

/// One call of a library, and what it claims to do.
struct Subject {
    library: &'static str,
    call: &'static str,
    source: &'static str,
    target: &'static str,
    choices: &'static [Choice],
}

/// A way in which a library means to differ from us. It is tested as it was meant.
#[derive(Clone, Copy)]
enum Choice {
    Truncates,
    RoundsTiesAway,
    RefusesUnderflow,
    EncodesErrors,
}

impl Choice {
    fn apply(self, kit: Kit) -> Kit {
        match self {
            Self::Truncates => kit.options("rounding=toward-zero"),
            Self::RoundsTiesAway => kit.options("rounding=nearest-away"),
            Self::RefusesUnderflow => kit.skip([Class::Underflow]),
            Self::EncodesErrors => kit.skip([Class::NonNumber]),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Truncates => "truncates",
            Self::RoundsTiesAway => "rounds ties away",
            Self::RefusesUnderflow => "refuses underflow",
            Self::EncodesErrors => "reads a reserved operand as one of its error codes",
        }
    }
}

pub fn run() -> Result<()> {
    let table = [HEADER.into(), packages::rows()?, crates::rows()?].concat();
    print!("{table}");
    let (path, [start, end]) = (crate::root().join("docs/conformance.md"), TABLE_MARKS);
    let page = fs::read_to_string(&path)?;
    let (before, rest) = page.split_once(start).context("the page has no place for the table")?;
    let (_, after) = rest.split_once(end).context("the page's table has no end")?;
    Ok(fs::write(&path, [before, start, &table, end, after].concat())?)
}

impl Subject {
    const fn new(
        library: &'static str,
        call: &'static str,
        source: &'static str,
        target: &'static str,
    ) -> Self {
        Self { library, call, source, target, choices: &[] }
    }

    const fn choosing(self, choices: &'static [Choice]) -> Self {
        Self { choices, ..self }
    }

    /// The default cases, under the library's choices.
    fn kit(&self) -> Result<Kit> {
        let codec = |name: &str| name.parse().map(|format: NamedFormat| format.codec());
        let kit = Kit::new(codec(self.source)?, codec(self.target)?);
        Ok(self.choices.iter().fold(kit, |kit, choice| choice.apply(kit)))
    }

    fn row(&self, version: &str, verdict: &Verdict) -> String {
        let Self { library, call, source, target, choices } = self;
        let choices: Vec<_> = choices.iter().map(|choice| choice.words()).collect();
        let failures: Vec<_> =
            Class::ALL.iter().filter_map(|&class| finding(verdict, class)).collect();
        let findings = if failures.is_empty() { "none".into() } else { failures.join("<br>") };
        let choices = choices.join(", ");
        format!(
            "| {library} {version} | `{call}` | {source} → {target} | {choices} | {findings} |\n"
        )
    }
}

fn finding(verdict: &Verdict, class: Class) -> Option<String> {
    let [(input, _), expected, got] = verdict.simplest_failure(class)?;
    // A refusal has no value.
    let [expected, got] =
        [expected, got].map(|(_, value)| if value.is_empty() { "an error" } else { value });
    Some(format!("{class}: `{input}` gives {got}, not {expected}"))
}
