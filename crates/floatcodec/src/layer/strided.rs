//! The lengths of values that lie in records, and writing values into such records.

use super::spacing::copy_runs;
use super::{Group, InputError, Result, Spacing, Syntax, Writer, bytes_for};
use crate::{Codec, Report};

/// About how many bytes are converted before they are copied into their records.
const STAGED: usize = 8192;

impl Spacing {
    /// As [`new`](Self::new), for any format. A record of a packed format has whole groups.
    pub fn of(format: &Codec, stride: u64, per_record: u64, syntax: Syntax) -> Result<Self> {
        let Some(Group { values: size @ 2.., bytes }) = Group::of(format) else {
            return Self::new(stride, per_record, format.width(), syntax);
        };
        let (groups, given) = (per_record / size as u64, syntax.with("per_record", per_record));
        if groups == 0 || !per_record.is_multiple_of(size as u64) {
            return Err(InputError::layout(format!(
                "{given} is not whole groups of {size} values"
            )));
        }
        Self::new(stride, groups, Some(bytes), syntax).map_err(|_| {
            let stride = syntax.with("stride", stride);
            InputError::layout(format!(
                "{stride} is too short for {given} with {size} values in {bytes} bytes"
            ))
        })
    }

    /// How many bytes of values there are in `len` bytes of records.
    pub fn values_len(self, len: usize) -> usize {
        let (run, stride) = self.in_memory();
        len / stride * run + run.min(len % stride)
    }

    /// Where `len` bytes of values end in their records. It is `usize::MAX` if that overflows.
    pub fn records_len(self, len: usize) -> usize {
        let (run, stride) = self.in_memory();
        (len.saturating_sub(1) / run).saturating_mul(stride - run).saturating_add(len)
    }

    /// Converts `values`, which are back to back in a format of fixed width, into their places in
    /// `records`. The bytes between are left as they are. An error has the index of its value.
    pub fn write(
        self,
        source: &Codec,
        values: &[u8],
        writer: &Writer,
        records: &mut [u8],
    ) -> Result<Report> {
        let (run, stride) = self.in_memory();
        let Some(group) = Group::of(writer.codec()).filter(|_| run < stride) else {
            return writer.convert(source, values, records);
        };
        let together = (STAGED / run).max(1);
        let block_len = bytes_for(source, group.values_in(together * run)).max(1);
        let mut staged = vec![0; self.values_len(records.len()).min(together * run)];
        let (mut report, mut places) =
            (Report::default(), records.chunks_mut(stride.saturating_mul(together)));
        for block in values.chunks(block_len) {
            let place = places.next().unwrap_or_default();
            let room = &mut staged[..self.values_len(place.len())];
            let part = writer.convert(source, block, room).map_err(|e| e.after(report.values()))?;
            let count = part.bytes_written() / run;
            let (whole, last) = room[..part.bytes_written()].split_at(count * run);
            copy_runs(run, (whole, run), (place, stride));
            if !last.is_empty() {
                place[count * stride..][..last.len()].copy_from_slice(last);
            }
            report += part;
        }
        Ok(report)
    }

    /// The run and the stride. One that memory could not hold is as long as memory.
    fn in_memory(self) -> (usize, usize) {
        let len = |bytes| usize::try_from(bytes).unwrap_or(usize::MAX);
        (len(self.run()), len(self.run() + self.gap()))
    }
}
