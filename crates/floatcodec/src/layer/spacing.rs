//! Values that lie in records with other bytes between them, and the walk over those records.

use super::{Group, InputError, InputErrorKind, Result, Syntax, Writer};
use crate::{Codec, Report};

/// From this many bytes on, a run is converted where it lies. Shorter ones are gathered first.
const LONG_RUN: usize = 512;
/// How many bytes are gathered for one conversion: few enough to stay in the first-level cache.
const GATHERED: usize = 8192;

/// Runs of values at a fixed distance from each other. The first starts at the first byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    /// The bytes of values in a record. It is never 0.
    run: u64,
    stride: u64,
}

impl Spacing {
    /// Checks that `per_record` values of `width` bytes fit in `stride` bytes.
    pub fn new(stride: u64, per_record: u64, width: Option<usize>, syntax: Syntax) -> Result<Self> {
        let refuse = |message| InputError::new(InputErrorKind::Layout, message);
        let width = width.ok_or_else(|| {
            refuse(format!("{} needs a source of fixed width", syntax.name("stride")))
        })?;
        match per_record.checked_mul(width as u64) {
            Some(0) => Err(refuse(format!("{} cannot be 0", syntax.name("per_record")))),
            Some(run) if run <= stride => Ok(Self { run, stride }),
            _ => Err(refuse(format!(
                "{} is too short for {} with values of {width} bytes",
                syntax.with("stride", stride),
                syntax.with("per_record", per_record)
            ))),
        }
    }

    /// The bytes of values in a record.
    pub fn run(self) -> u64 {
        self.run
    }

    /// The bytes between one record's values and the next's.
    pub fn gap(self) -> u64 {
        self.stride - self.run
    }

    /// Converts the values of every record, and writes them back to back. The last record may end
    /// with its values. An error has the index of its value.
    pub fn convert(
        self,
        source: &Codec,
        records: &[u8],
        writer: &Writer,
        out: &mut [u8],
    ) -> Result<Report> {
        let [run, stride] =
            [self.run, self.stride].map(|n| usize::try_from(n).unwrap_or(usize::MAX));
        if run == stride {
            return writer.convert(source, records, out);
        }
        let most = Group::of(source).map_or(0, |group| group.values_in(records.len()));
        writer.in_parts(most, out, |writer, out| walk((run, stride), source, records, writer, out))
    }
}

fn walk(
    (run, stride): (usize, usize),
    source: &Codec,
    records: &[u8],
    writer: &Writer,
    out: &mut [u8],
) -> Result<Report> {
    let mut report = Report::default();
    let mut convert = |values: &[u8]| {
        let out = out.get_mut(report.bytes_written()..).unwrap_or_default();
        report += writer.convert(source, values, out).map_err(|e| e.after(report.values()))?;
        Ok(())
    };
    let count = records.len().checked_sub(run).map_or(0, |rest| rest / stride + 1);
    let (whole, last) = records.split_at(count.saturating_mul(stride).min(records.len()));
    if run >= LONG_RUN {
        whole.chunks(stride).try_for_each(|record| convert(&record[..run]))?;
    } else {
        let mut gathered = [0; GATHERED];
        for block in whole.chunks(stride.saturating_mul(GATHERED / run)) {
            let len = block.len().div_ceil(stride) * run;
            copy_runs(run, (block, stride), (&mut gathered[..len], run));
            convert(&gathered[..len])?;
        }
    }
    if !last.is_empty() {
        convert(last)?;
    }
    Ok(report)
}

/// Copies `run` bytes from the start of each record of one side to the other. Each side is some
/// bytes and their stride.
pub(super) fn copy_runs(run: usize, from: (&[u8], usize), to: (&mut [u8], usize)) {
    let pairs = from.0.chunks(from.1).zip(to.0.chunks_mut(to.1));
    // A constant length becomes one move, where any other is a call to `memcpy`.
    match run {
        1 => pairs.for_each(|(from, to)| to[0] = from[0]),
        2 => pairs.for_each(|(from, to)| to[..2].copy_from_slice(&from[..2])),
        4 => pairs.for_each(|(from, to)| to[..4].copy_from_slice(&from[..4])),
        8 => pairs.for_each(|(from, to)| to[..8].copy_from_slice(&from[..8])),
        _ => pairs.for_each(|(from, to)| to[..run].copy_from_slice(&from[..run])),
    }
}
