//! Our own conversion, which gives the expected answers.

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
    /// The source with its absent value.
    pub reader: Codec,
    pub writer: Writer,
    choices: Choices,
}

impl Conversion {
    pub fn new(source: Codec, target: Codec, choices: Choices) -> Result<Self> {
        let source = source.with_options(Options::new());
        let (reader, writer) = (choices.reader(source)?, choices.writer(target, Origin::Stored)?);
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

    pub fn printer(&self) -> Printer {
        self.choices.printer(Origin::Stored)
    }

    /// The result and its status, or `None` if the conversion is refused.
    pub fn convert(&self, input: &[u8]) -> Option<(Vec<u8>, Status)> {
        let mut out = vec![0; self.target.max_len()];
        let report = self.writer.convert(&self.reader, input, &mut out).ok()?;
        out.truncate(report.bytes_written());
        let worst = LOSSES.into_iter().find(|&status| report.count(status) > 0);
        Some((out, worst.unwrap_or(Status::Exact)))
    }
}
