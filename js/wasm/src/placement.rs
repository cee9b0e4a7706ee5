//! Where the values of a fixed-width format lie in some bytes.

use floatcodec::layer::{Group, Spacing};

use crate::SYNTAX;
use crate::failure::{Failure, Result};

/// Records that each start with some whole groups of values. Without a stride, a group is a record.
#[derive(Clone, Copy)]
pub struct Placement {
    pub spacing: Spacing,
    group: Group,
    pub per_record: u64,
}

impl Placement {
    /// `None` if the format's width varies, so that it has no `group`.
    pub fn new(
        group: Option<Group>,
        stride: Option<u64>,
        per_record: Option<u64>,
    ) -> Result<Option<Self>> {
        if stride.is_none() && per_record.is_some() {
            return Err(Failure::layout("per_record needs stride".into()));
        }
        let together = group.map_or(1, |group| group.values as u64);
        let (width, per_record) = (group.map(|group| group.bytes), per_record.unwrap_or(together));
        if !per_record.is_multiple_of(together) {
            return Err(Failure::layout(format!(
                "per_record must be a multiple of {together}, because the values are packed"
            )));
        }
        let Some(stride) = stride.or(width.map(|width| width as u64)) else { return Ok(None) };
        let spacing = Spacing::new(stride, per_record / together, width, SYNTAX)?;
        Ok(group.map(|group| Self { spacing, group, per_record }))
    }

    pub fn stride(self) -> u64 {
        self.spacing.run() + self.spacing.gap()
    }

    /// How many values are whole in `len` bytes.
    pub fn values_in(self, len: u64) -> u64 {
        let last = (len % self.stride()).min(self.spacing.run()) / self.group.bytes as u64;
        len / self.stride() * self.per_record + last * self.group.values as u64
    }

    /// Where the first `count` values end.
    pub fn end_of(self, count: u64) -> u64 {
        let before = count.saturating_sub(1) / self.per_record;
        let groups = (count - before * self.per_record).div_ceil(self.group.values as u64);
        before * self.stride() + groups * self.group.bytes as u64
    }

    /// The values of `records`, back to back.
    pub fn gather(self, records: &[u8]) -> Vec<u8> {
        let [run, stride] = [self.spacing.run(), self.stride()]
            .map(|len| usize::try_from(len).unwrap_or(usize::MAX));
        if run == stride {
            return records.to_vec();
        }
        records.chunks(stride).flat_map(|record| record.iter().take(run)).copied().collect()
    }
}
