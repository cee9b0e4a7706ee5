//! Rows of numbers. The layer works on columns, so each block of rows is transposed.

use std::ops::Range;

use floatcodec::layer::{Column, ColumnMut, Number};
use floatcodec::{FixedWidth, Report};

use super::{FcFrame, whole_records};
use crate::buffers::{Buffers, room};
use crate::conversion::native;
use crate::failure::{Failure, Result};
use crate::report::with_len;

/// How many bytes of rows are transposed at a time, so that they stay in the cache.
const BLOCK_BYTES: usize = 128 * 1024;

impl FcFrame {
    pub(super) fn read_rows<T: FixedWidth>(&self, buffers: Buffers<'_>) -> Result<Report> {
        let (records, out) = buffers.apart()?;
        let (count, row_size) = (self.count_records(records)?, self.row_size::<T>());
        let rows = room(out, count.saturating_mul(row_size))?;
        let (mut report, mut held) = (Report::default(), Vec::new());
        for block in blocks(count, row_size) {
            held.resize(block.len() * row_size, 0);
            let mut rest = &mut held[..];
            let column = |(index, place): (usize, Range<usize>)| {
                let values = rest.split_off_mut(..block.len() * place.len())?;
                Some((index, ColumnMut::Array(native::<T>(), values)))
            };
            let mut columns: Vec<_> = self.places::<T>().filter_map(column).collect();
            let part =
                self.records.read(&records[scaled(&block, self.record_size())], &mut columns);
            report += part.map_err(|error| Failure::in_records(error).after(block.start))?;

            let rows = &mut rows[scaled(&block, row_size)];
            self.pair_up::<T>(block.len(), |in_rows, in_columns| {
                rows[in_rows].copy_from_slice(&held[in_columns]);
            });
        }
        Ok(report)
    }

    pub(super) fn write_rows<T: FixedWidth>(&self, buffers: Buffers<'_>) -> Result<Report> {
        let ((rows, out), row_size) = (buffers.apart()?, self.row_size::<T>());
        let count = whole_records(rows.len() / size_of::<T>(), self.description.info.row_length)?;
        let records = room(out, count.saturating_mul(self.record_size()))?;
        let (mut report, mut held) = (Report::default(), Vec::new());
        for block in blocks(count, row_size) {
            held.resize(block.len() * row_size, 0);
            let rows = &rows[scaled(&block, row_size)];
            self.pair_up::<T>(block.len(), |in_rows, in_columns| {
                held[in_columns].copy_from_slice(&rows[in_rows]);
            });

            let numbers = self.places::<T>().map(|(index, place)| {
                (index, Column::Array(native::<T>(), &held[scaled(&place, block.len())]))
            });
            let texts = self.records.list().fields().iter().enumerate();
            let texts = texts.filter(|(_, field)| field.format().is_none());
            let blanks = vec![Number::Missing; texts.clone().next().map_or(0, |_| block.len())];
            let columns: Vec<_> =
                numbers.chain(texts.map(|(index, _)| (index, Column::Items(&blanks)))).collect();
            let records = &mut records[scaled(&block, self.record_size())];
            records.fill(0);
            let part = self.records.write(&columns, records);
            report += part.map_err(|error| Failure::in_records(error).after(block.start))?;
        }
        Ok(with_len(report, records.len()))
    }

    fn row_size<T>(&self) -> usize {
        self.description.info.row_length * size_of::<T>()
    }

    /// The index of each field of numbers, and its bytes in a row.
    fn places<T>(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let fields = self.description.fields.iter().enumerate();
        fields.filter(|(_, field)| field.count > 0).scan(0, |end, (index, field)| {
            let start = *end;
            *end += field.count * size_of::<T>();
            Some((index, start..*end))
        })
    }

    /// Gives `copy` the bytes of each value in `count` rows, and in their columns laid end to end.
    #[inline]
    fn pair_up<T>(&self, count: usize, mut copy: impl FnMut(Range<usize>, Range<usize>)) {
        let (row_size, value) = (self.row_size::<T>(), |start| start..start + size_of::<T>());
        for (_, place) in self.places::<T>() {
            for within in (0..place.len()).step_by(size_of::<T>()) {
                let (first_row, first_column) =
                    (place.start + within, place.start * count + within);
                for row in 0..count {
                    copy(
                        value(first_row + row * row_size),
                        value(first_column + row * place.len()),
                    );
                }
            }
        }
    }
}

/// The indices of the rows in each block.
fn blocks(count: usize, row_size: usize) -> impl Iterator<Item = Range<usize>> {
    let together = (BLOCK_BYTES / row_size.max(1)).max(1);
    (0..count).step_by(together).map(move |first| first..count.min(first + together))
}

fn scaled(range: &Range<usize>, factor: usize) -> Range<usize> {
    range.start * factor..range.end * factor
}
