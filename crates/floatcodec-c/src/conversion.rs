//! Values of one format into another, between the caller's buffers.

use floatcodec::layer::{Group, Spacing, Writer, bytes_for, count_values};
use floatcodec::{Codec, Decode, FixedWidth, NativeEndian, Report};
use floatcodec_scalar::FC_ERROR_LAYOUT;

use crate::SYNTAX;
use crate::buffers::{Buffers, overlap, room};
use crate::failure::{Failure, Result};
use crate::report::with_len;

/// How many bytes are set aside at a time to convert in place: few enough to stay in the cache.
const HELD: usize = 8192;

/// The codec of a C array of `T`.
pub fn native<T: FixedWidth>() -> Codec {
    T::codec::<NativeEndian>()
}

pub struct Conversion {
    pub source: Codec,
    pub writer: Writer,
}

/// Where the values are in a buffer of records.
#[derive(Clone, Copy)]
pub struct Places {
    pub offset: usize,
    pub stride: usize,
    pub per_record: usize,
}

impl Places {
    fn spacing(self, format: &Codec) -> Result<Spacing> {
        Ok(Spacing::of(format, self.stride as u64, self.per_record as u64, SYNTAX)?)
    }
}

impl Conversion {
    /// Converts values that are back to back.
    #[inline]
    pub fn run(&self, buffers: Buffers<'_>) -> Result<Report> {
        match buffers {
            Buffers::Apart(bytes, out) => {
                let count = count_values(&self.source, bytes, SYNTAX)?;
                fill(&self.writer, count, out, |out| {
                    Ok(self.writer.convert(&self.source, bytes, out)?)
                })
            }
            Buffers::Shared { bytes, source_len, capacity } => {
                let width = self.source.width().filter(|&w| Some(w) == self.writer.codec().width());
                let width = width.ok_or_else(overlap)?;
                room(&mut bytes[..capacity], source_len - source_len % width)?;
                self.in_place(width, &mut bytes[..source_len])
            }
        }
    }

    /// Converts values that lie in records, and writes them back to back.
    pub fn gather(&self, places: Places, buffers: Buffers<'_>) -> Result<Report> {
        let ((bytes, out), spacing) = (buffers.apart()?, places.spacing(&self.source)?);
        let records = bytes.get(places.offset..).ok_or_else(|| {
            let (offset, len) = (places.offset, bytes.len());
            let message =
                format!("the offset {offset} is past the end of the source's {len} bytes");
            Failure::new(FC_ERROR_LAYOUT, message)
        })?;
        let count = values_in(&self.source, spacing.values_len(records.len()));
        fill(&self.writer, count, out, |out| {
            Ok(spacing.convert(&self.source, records, &self.writer, out)?)
        })
    }

    /// The reverse of [`gather`](Self::gather).
    pub fn scatter(&self, places: Places, buffers: Buffers<'_>) -> Result<Report> {
        let ((bytes, out), target) = (buffers.apart()?, self.writer.codec());
        let spacing = places.spacing(target)?;
        let end = match bytes_for(target, values_in(&self.source, bytes.len())) {
            0 => return Ok(Report::default()),
            len => places.offset.saturating_add(spacing.records_len(len)),
        };
        let records = &mut room(out, end)?[places.offset..];
        Ok(with_len(spacing.write(&self.source, bytes, &self.writer, records)?, end))
    }

    #[inline(never)]
    fn in_place(&self, width: usize, bytes: &mut [u8]) -> Result<Report> {
        let mut held = [0; HELD];
        in_blocks(bytes.chunks_mut(HELD / width * width), |block, _| {
            let original = &mut held[..block.len()];
            original.copy_from_slice(block);
            self.writer.convert(&self.source, original, block).map_err(|error| {
                let done = error.position().unwrap_or(0) * width;
                block[done..].copy_from_slice(&original[done..]);
                error.into()
            })
        })
    }
}

/// How many values `len` bytes hold, at most.
pub fn values_in(format: &Codec, len: usize) -> usize {
    Group::of(format).map_or(len, |group| group.values_in(len))
}

/// Lets `write` put `count` values at the start of `out`, if they fit.
#[inline]
pub fn fill(
    writer: &Writer,
    count: usize,
    out: &mut [u8],
    write: impl FnOnce(&mut [u8]) -> Result<Report>,
) -> Result<Report> {
    let most = bytes_for(writer.codec(), count);
    if most <= out.len() || Group::of(writer.codec()).is_some() {
        return write(room(out, most)?);
    }
    // Where the width varies, only writing the values shows whether they fit.
    let mut held = vec![0; most];
    let report = write(&mut held)?;
    room(out, report.bytes_written())?.copy_from_slice(&held[..report.bytes_written()]);
    Ok(report)
}

/// Adds up the reports of `step`, which gets each block and the report on those before it.
pub fn in_blocks<B>(
    mut blocks: impl Iterator<Item = B>,
    mut step: impl FnMut(B, &Report) -> Result<Report>,
) -> Result<Report> {
    blocks.try_fold(Report::default(), |mut total, block| {
        total += step(block, &total).map_err(|failure| failure.after(total.values()))?;
        Ok(total)
    })
}
