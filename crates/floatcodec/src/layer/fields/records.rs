//! A field list with a call's options.

use std::ops::Range;

use super::{Field, FieldList, no_bytes};
use crate::Codec;
use crate::layer::spacing::copy_runs;
use crate::layer::{Choices, Given, Group, InputError, Natural, Origin, Result, Writer};

/// How many bytes of records are worked on at a time, so that they stay in the cache.
const BLOCK_BYTES: usize = 64 * 1024;

/// Reads and writes the records of a [`FieldList`]. A field is known by its index in the list.
#[derive(Clone, Debug)]
pub struct Records {
    list: FieldList,
    /// `None` for a text field.
    numbers: Vec<Option<Numbers>>,
}

/// How one field's numbers are converted.
#[derive(Clone, Debug)]
pub(super) struct Numbers {
    pub choices: Choices,
    pub reader: Codec,
    pub writer: Writer,
}

impl Numbers {
    fn new(format: Codec, choices: Choices) -> Result<Self> {
        let (reader, writer) = (choices.reader(format)?, choices.writer(format, Origin::Numbers)?);
        Ok(Self { choices: choices.without_precision(), reader, writer })
    }
}

impl Records {
    /// Gives `absent`, `exponent` and `digits` to the fields that they suit, and the other options
    /// to every field.
    pub fn new(list: FieldList, choices: &Choices) -> Result<Self> {
        Self::with_absent_values(list, choices, &[])
    }

    /// As [`new`](Self::new), where some fields have an absent value of their own.
    pub fn with_absent_values(
        list: FieldList,
        choices: &Choices,
        own: &[Option<Given<'_>>],
    ) -> Result<Self> {
        if list.byte_len == 0 {
            return Err(no_bytes());
        }
        let formats = || list.fields.iter().map(|field| Some(field.format()?.codec()));
        // A precision that suits no field is a mistake, which the first field then reports.
        let suits_some = formats().flatten().any(|format| !choices.has_useless_precision(&format));
        let numbers = |index: usize, format: Codec| {
            let mut choices = choices.for_field(&format);
            if suits_some && choices.has_useless_precision(&format) {
                choices = choices.without_precision();
            }
            if let Some(&Some(absent)) = own.get(index) {
                choices.set("absent", absent)?;
            }
            Numbers::new(format, choices)
        };
        let numbers = (formats().enumerate())
            .map(|(index, format)| format.map(|format| numbers(index, format)).transpose())
            .collect::<Result<_>>()?;
        Ok(Self { list, numbers })
    }

    /// The fields.
    pub fn list(&self) -> &FieldList {
        &self.list
    }

    /// The type that holds every value of a field.
    pub fn natural(&self, index: usize) -> Natural {
        let natural = |field: &Numbers| Natural::of(&field.reader, field.choices.absent.is_some());
        self.get(index).map_or(Natural::Text, natural)
    }

    /// Whether the absent value applies to a field.
    pub fn has_absent(&self, index: usize) -> bool {
        self.get(index).is_some_and(|field| field.choices.absent.is_some())
    }

    /// The codec that reads a field of numbers, with its absent value.
    pub fn reader(&self, index: usize) -> Option<&Codec> {
        self.get(index).map(|field| &field.reader)
    }

    /// The writer for a field of numbers.
    pub fn writer(&self, index: usize) -> Option<&Writer> {
        self.get(index).map(|field| &field.writer)
    }

    /// The bytes of one field from each of `records`, back to back. `room` grows to hold them.
    pub fn gather<'a>(&self, field: &Field, records: &'a [u8], room: &'a mut Vec<u8>) -> &'a [u8] {
        let (Range { start, end }, stride) = (field.bytes(), self.list.byte_len);
        let (count, run) = (self.count_with(field, records.len()), end - start);
        if count == 0 || run == 0 {
            return &[];
        }
        if count == 1 || run == stride {
            return &records[start..][..count * run];
        }
        room.resize(room.len().max(count * run), 0);
        copy_runs(run, (&records[start..], stride), (&mut room[..count * run], run));
        &room[..count * run]
    }

    /// The reverse of [`gather`](Self::gather), for as many records as both sides have.
    pub fn scatter(&self, field: &Field, values: &[u8], records: &mut [u8]) {
        let (Range { start, end }, stride) = (field.bytes(), self.list.byte_len);
        let run = end - start;
        let count = values.len().checked_div(run).unwrap_or(0);
        if let count @ 1.. = count.min(self.count_with(field, records.len())) {
            copy_runs(run, (&values[..count * run], run), (&mut records[start..], stride));
        }
    }

    /// How many records have all of `field` within `len` bytes.
    fn count_with(&self, field: &Field, len: usize) -> usize {
        len.checked_sub(field.bytes.end).map_or(0, |rest| rest / self.list.byte_len + 1)
    }

    pub(super) fn field(&self, index: usize) -> Result<&Field> {
        let missing = || InputError::layout(format!("the list has no field at index {index}"));
        self.list.fields.get(index).ok_or_else(missing)
    }

    pub(super) fn numbers(&self, index: usize) -> Result<&Numbers> {
        let field = self.field(index)?;
        let is_text = || field.blame(0, InputError::layout("it holds text, not numbers"));
        self.get(index).ok_or_else(is_text)
    }

    fn get(&self, index: usize) -> Option<&Numbers> {
        self.numbers.get(index)?.as_ref()
    }

    /// How many records there are in `len` bytes of memory.
    pub(super) fn count(&self, len: usize) -> Result<usize> {
        self.list.count_records(len as u64, 0).map(|count| count as usize)
    }

    /// Cuts `count` records of `len` bytes in all into blocks: the records, and their bytes.
    pub(super) fn blocks(
        &self,
        count: usize,
        len: usize,
    ) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        let stride = self.list.byte_len;
        let together = (BLOCK_BYTES / stride).max(1);
        (0..count).step_by(together).map(move |first| {
            let end = count.min(first + together);
            (first..end, first * stride..len.min(end * stride))
        })
    }
}

/// The error in the earliest record of a block. Fields are converted one after another, so the
/// first error that is met need not be that one.
#[derive(Default)]
pub(super) struct FirstError(Option<InputError>);

impl FirstError {
    /// Takes an error whose position counts the values of `field` from the record `first`.
    pub fn add(&mut self, field: &Field, first: usize, error: InputError) {
        let (index, count) = (error.position().unwrap_or(0), field.count().max(1));
        let record = first + index / count;
        if self.record().is_none_or(|earliest| record < earliest) {
            self.0 = Some(field.blame(index % count, error).at(record));
        }
    }

    pub fn record(&self) -> Option<usize> {
        self.0.as_ref()?.position()
    }

    pub fn finish(self) -> Result {
        self.0.map_or(Ok(()), Err)
    }
}

/// The length of one value in an array of `format`.
pub(super) fn item_len(format: &Codec) -> Result<usize> {
    Group::of(format).filter(|group| group.values == 1).map(|group| group.bytes).ok_or_else(|| {
        InputError::layout(format!("a column cannot be an array of {}", format.spec().name()))
    })
}

/// Fails unless a column has exactly the values of `records` records, each `unit` long.
pub(super) fn check_len(field: &Field, records: usize, len: usize, unit: usize) -> Result {
    let needed = records.saturating_mul(field.count());
    if needed.checked_mul(unit) == Some(len) {
        return Ok(());
    }
    let (name, given) = (field.name.escape_debug(), len / unit);
    Err(InputError::layout(format!(
        "the column for '{name}' has {given} values, and {records} records have {needed}"
    )))
}
