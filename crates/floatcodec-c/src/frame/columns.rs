//! One field at a time.

use floatcodec::layer::{Column, ColumnMut, Number, Setting};
use floatcodec::{Field, FixedWidth, Report};
use floatcodec_scalar::FC_ERROR_LAYOUT;

use super::{FcFrame, whole_records};
use crate::buffers::{Buffers, room, utf8};
use crate::conversion::native;
use crate::failure::{Failure, Result};
use crate::report::with_len;
use crate::text::{Lines, numbers_in};

impl FcFrame {
    pub(super) fn read_column<T: FixedWidth>(
        &self,
        index: usize,
        buffers: Buffers<'_>,
    ) -> Result<Report> {
        let (bytes, out) = buffers.apart()?;
        let count = self.count_records(bytes)?.saturating_mul(self.field(index)?.count());
        let out = room(out, count.saturating_mul(size_of::<T>()))?;
        self.read(index, bytes, ColumnMut::Array(native::<T>(), out))
    }

    pub(super) fn write_column<T: FixedWidth>(
        &self,
        index: usize,
        buffers: Buffers<'_>,
    ) -> Result<Report> {
        let (values, out) = buffers.apart()?;
        let count = whole_records(values.len() / size_of::<T>(), self.field(index)?.count())?;
        self.write(index, Column::Array(native::<T>(), values), count, out)
    }

    pub(super) fn read_text(&self, index: usize, buffers: Buffers<'_>) -> Result<Report> {
        let (record, out) = buffers.apart()?;
        let (mut texts, mut lines) = (Vec::new(), Lines::new(out));
        let printed = match self.count_records(record) {
            Ok(1) => self.read(index, record, ColumnMut::Texts(&mut texts)),
            Ok(count) => {
                let message = format!("text is read from one record, and the source has {count}");
                Err(Failure::new(FC_ERROR_LAYOUT, message))
            }
            Err(failure) => Err(failure),
        };
        lines.extend(&texts);
        lines.finish(printed)
    }

    pub(super) fn write_text(&self, index: usize, buffers: Buffers<'_>) -> Result<Report> {
        let (bytes, out) = buffers.apart()?;
        let text = utf8(bytes, "text")?;
        let items = match self.field(index)?.format() {
            Some(_) => numbers_in(text).collect(),
            None => vec![Number::Text(text.into(), Setting::Item)],
        };
        self.write(index, Column::Items(&items), 1, out)
    }

    fn field(&self, index: usize) -> Result<&Field> {
        let fields = self.records.list().fields();
        fields.get(index).ok_or_else(|| {
            let message = format!("there is no field at index {index} of {}", fields.len());
            Failure::new(FC_ERROR_LAYOUT, message)
        })
    }

    fn read(&self, index: usize, records: &[u8], column: ColumnMut<'_>) -> Result<Report> {
        self.records.read(records, &mut [(index, column)]).map_err(Failure::in_records)
    }

    /// Writes a column into the first `count` records.
    fn write(
        &self,
        index: usize,
        column: Column<'_>,
        count: usize,
        out: &mut [u8],
    ) -> Result<Report> {
        let records = room(out, count.saturating_mul(self.record_size()))?;
        let report =
            self.records.write(&[(index, column)], records).map_err(Failure::in_records)?;
        Ok(with_len(report, records.len()))
    }
}
