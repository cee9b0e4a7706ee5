//! Our own conversion, which gives the expected answers.

use super::groups;
use crate::layer::{Choices, Given, Origin, Printer, Result, Writer};
use crate::{Codec, Options, Status};

/// The statuses that are losses, the worst first.
const LOSSES: [Status; 4] =
    [Status::Changed, Status::Overflowed, Status::Underflowed, Status::Rounded];

/// Two formats and the options between them.
#[derive(Clone)]
pub(super) struct Conversion {
    pub source: Codec,
    pub target: Codec,
    /// Reads the source's unpacked values, with its absent value.
    pub reader: Codec,
    /// Writes the target's unpacked values.
    pub writer: Writer,
    choices: Choices,
}

impl Conversion {
    pub fn new(source: Codec, target: Codec, choices: Choices) -> Result<Self> {
        let source = source.with_options(Options::new());
        let reader = choices.reader(groups::unpacked_codec(source))?;
        let writer = choices.writer(groups::unpacked_codec(target), Origin::Stored)?;
        Ok(Self { source, target, reader, writer, choices })
    }

    /// The same conversion with one option changed.
    pub fn with(&self, option: &str, value: &str) -> Result<Self> {
        let mut choices = self.choices.clone();
        choices.set(option, Given::Text(value))?;
        Self::new(self.source, self.target, choices)
    }

    /// The same conversion, but with a result for numbers that it would refuse.
    pub fn lenient(&self) -> Result<Self> {
        self.with("strict", "false")?.with("saturate", "true")
    }

    /// The same conversion, of one value at a time.
    pub fn unpacked(&self) -> Self {
        let [source, target] = [self.source, self.target].map(groups::unpacked_codec);
        Self { source, target, ..self.clone() }
    }

    /// How many values a case has, so that it is whole groups in both formats.
    pub fn values_per_case(&self) -> usize {
        groups::size(&self.source).max(groups::size(&self.target))
    }

    pub fn printer(&self) -> Printer {
        self.choices.printer(Origin::Stored)
    }

    /// The result of a case and its worst status, or `None` if the conversion is refused.
    pub fn convert(&self, input: &[u8]) -> Option<(Vec<u8>, Status)> {
        let mut out = vec![0; self.values_per_case() * self.writer.codec().max_len()];
        let values = groups::unpack(&self.source, input)?;
        let report = self.writer.convert(&self.reader, &values, &mut out).ok()?;
        out.truncate(report.bytes_written());
        let worst = LOSSES.into_iter().find(|&status| report.count(status) > 0);
        Some((groups::pack(&self.target, out), worst.unwrap_or(Status::Exact)))
    }
}
