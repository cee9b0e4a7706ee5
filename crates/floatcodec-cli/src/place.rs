//! The options that say where in a file the values are.

use std::num::{NonZeroU64, ParseIntError};

use clap::Args;
use floatcodec::layer::{Group, Spacing, Syntax};

use crate::failure::{Failure, Result};

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Where the values are")]
pub struct Place {
    /// Skip this many bytes first; 0x makes it hex. Even 0 turns off the check for containers
    #[arg(long = "offset", value_name = "BYTES", value_parser = size)]
    pub given_offset: Option<u64>,
    /// Take exactly this many values, or records of --fields [default: all]
    #[arg(long, value_name = "VALUES", value_parser = size)]
    pub count: Option<u64>,
    /// The distance from the start of one record to the start of the next
    #[arg(long, value_name = "BYTES", value_parser = nonzero_size)]
    pub stride: Option<NonZeroU64>,
    /// How many values are back to back in each record [default: 1]
    #[arg(long, value_name = "VALUES", value_parser = nonzero_size)]
    pub per_record: Option<NonZeroU64>,
}

impl Place {
    pub fn offset(&self) -> u64 {
        self.given_offset.unwrap_or(0)
    }

    pub fn per_record(&self) -> NonZeroU64 {
        self.per_record.unwrap_or(NonZeroU64::MIN)
    }

    /// Where the value with this index is, or the group that has it.
    pub fn offset_of(&self, index: u64, group: Group) -> u64 {
        let (record, within) = match self.stride {
            Some(stride) => (
                (index / self.per_record()).saturating_mul(stride.get()),
                index % self.per_record(),
            ),
            None => (0, index),
        };
        self.offset()
            .saturating_add(record)
            .saturating_add((within / group.values as u64).saturating_mul(group.bytes as u64))
    }

    /// The bytes of values in a record and the bytes between, unless the values are back to back.
    pub fn record(&self, group: Option<Group>) -> Result<Option<(u64, u64)>> {
        let Some(stride) = self.stride else { return Ok(None) };
        let per_record = self.per_record().get();
        let spacing = match group {
            Some(Group { values: size @ 2.., bytes }) => {
                whole_groups("--per-record", per_record, size)?;
                Spacing::new(stride.get(), per_record / size as u64, Some(bytes), Syntax::Command).map_err(|_| {
                    Failure::Usage(format!("--stride {stride} is too short for --per-record {per_record} with {size} values in {bytes} bytes"))
                })?
            }
            _ => Spacing::new(
                stride.get(),
                per_record,
                group.map(|group| group.bytes),
                Syntax::Command,
            )?,
        };
        Ok((spacing.gap() > 0).then_some((spacing.run(), spacing.gap())))
    }
}

/// Fails unless the `count` that an option gives is whole groups of `size` values.
pub fn whole_groups(option: &str, count: u64, size: usize) -> Result {
    if count.is_multiple_of(size as u64) {
        return Ok(());
    }
    Err(Failure::Usage(format!(
        "the source packs its values in groups, so {option} must be a multiple of {size}"
    )))
}

/// A whole number in decimal, or in hex as a dump shows offsets.
pub fn size(text: &str) -> std::result::Result<u64, ParseIntError> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => text.parse(),
    }
}

fn nonzero_size(text: &str) -> std::result::Result<NonZeroU64, String> {
    NonZeroU64::new(size(text).map_err(|error| error.to_string())?).ok_or("it cannot be 0".into())
}
