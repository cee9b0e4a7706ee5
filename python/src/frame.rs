//! Records of mixed channels.

use std::borrow::Cow;

use floatcodec::layer::{Choices, Column, ColumnMut, FieldType, Number, Records, is_integer};
use floatcodec::{Field, FieldList, Report, Status};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::SYNTAX;
use crate::format::Format;
use crate::loss::{Counts, raise};
use crate::memory::{Array, Input, output, released, with_output};
use crate::number::{given, number};
use crate::options::Call;

/// A list of fields with its absent values.
#[pyclass(frozen, module = "floatcodec._native")]
pub struct Frame {
    /// The records of a call that has no options.
    plain: Records,
    absent: Number<'static>,
    own_absent: Vec<Number<'static>>,
}

#[derive(FromPyObject)]
enum Part<'py> {
    Skip(usize),
    /// A name, a type, a count and an absent value.
    Field(String, String, Option<usize>, Bound<'py, PyAny>),
}

/// The fields of Python's `_Channel`.
#[derive(IntoPyObject)]
struct Channel {
    name: String,
    format: Option<Format>,
    shape: Vec<usize>,
    start: usize,
    end: usize,
    natural: &'static str,
}

/// Where a column is read to: an array in some format, or text that may be for `Decimal`.
#[derive(FromPyObject)]
enum Target<'py> {
    Texts(bool),
    Array(Bound<'py, Format>, Array<'py>),
}

/// What a column is written from.
#[derive(FromPyObject)]
enum Source<'py> {
    Array(Bound<'py, Format>, Array<'py>),
    Objects(Vec<Bound<'py, PyAny>>),
}

#[pymethods]
impl Frame {
    #[new]
    fn new(channels: &Bound<'_, PyAny>, absent: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (list, own_absent) = match channels.cast::<PyString>() {
            Ok(text) => (FieldList::parse(&text.to_cow()?, SYNTAX).map_err(raise)?, Vec::new()),
            Err(_) => list_of(channels.extract()?)?,
        };
        let absent = number(absent)?;
        let plain = records(list, Choices::new(SYNTAX), &absent, &own_absent)?;
        Ok(Self { plain, absent, own_absent })
    }

    #[getter]
    fn width(&self) -> usize {
        self.plain.list().byte_len()
    }

    #[getter]
    fn notes(&self) -> Vec<&'static str> {
        self.plain.list().notes()
    }

    #[getter]
    fn channels(&self) -> Vec<Channel> {
        let channel = |(index, field): (usize, &Field)| Channel {
            name: field.name().into(),
            format: field.format().cloned().map(Format),
            shape: field.is_array().then(|| field.count()).into_iter().collect(),
            start: field.bytes().start,
            end: field.bytes().end,
            natural: self.plain.natural(index).name(),
        };
        self.plain.list().fields().iter().enumerate().map(channel).collect()
    }

    /// Fails unless so many bytes are whole frames.
    fn check_length(&self, len: u64) -> PyResult<()> {
        self.plain.list().count_records(len, 0).map(drop).map_err(raise)
    }

    /// Reads every field into its target. Returns each field's texts, the counts, and whether an
    /// integer was rounded.
    fn read(
        &self,
        data: &Array<'_>,
        targets: Vec<Target<'_>>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<(Vec<Vec<String>>, Counts, bool)> {
        let (records, input) = (self.with_options(options)?, Input::of(data)?);
        let (bytes, mut texts) = (input.bytes()?, vec![Vec::new(); targets.len()]);
        let mut rooms: Vec<_> = targets.iter().map(|_| None).collect();
        let mut columns = Vec::new();
        for ((target, room), texts) in targets.iter().zip(&mut rooms).zip(&mut texts) {
            let column = match target {
                Target::Texts(false) => ColumnMut::Texts(texts),
                Target::Texts(true) => ColumnMut::Decimals(texts),
                Target::Array(format, out) => {
                    let room = room.insert(output(out, [])?).as_slice_mut()?;
                    ColumnMut::Array(format.get().codec(), room)
                }
            };
            columns.push((columns.len(), column));
        }
        let reports = released(data.py(), bytes.len(), || records.read_each(bytes, &mut columns));
        let reports = reports.map_err(raise)?;
        let rounds_integer = reports.iter().enumerate().any(|(index, report)| {
            report.count(Status::Rounded) > 0
                && records.reader(index).is_some_and(|it| is_integer(it.spec()) && !it.has_scale())
        });
        Ok((texts, reports.into_iter().sum::<Report>().into(), rounds_integer))
    }

    /// Writes every field from its source.
    fn write(
        &self,
        sources: Vec<Source<'_>>,
        out: &Array<'_>,
        options: &Bound<'_, PyDict>,
    ) -> PyResult<Counts> {
        let records = self.with_options(options)?;
        let mut held: Vec<_> = sources.iter().map(|_| (None, Vec::new())).collect();
        let (mut columns, mut inputs) = (Vec::new(), Vec::new());
        for (source, (input, numbers)) in sources.iter().zip(&mut held) {
            let column = match source {
                Source::Array(format, values) => {
                    let bytes = input.insert(Input::of(values)?).bytes()?;
                    inputs.push(bytes);
                    Column::Array(format.get().codec(), bytes)
                }
                Source::Objects(objects) => {
                    *numbers = objects.iter().map(number).collect::<PyResult<_>>()?;
                    Column::Items(numbers)
                }
            };
            columns.push((columns.len(), column));
        }
        let write =
            |room: &mut [u8]| released(out.py(), room.len(), || records.write(&columns, room));
        Ok(with_output(out, inputs, write)?.map_err(raise)?.into())
    }
}

impl Frame {
    fn with_options(&self, options: &Bound<'_, PyDict>) -> PyResult<Cow<'_, Records>> {
        if options.is_empty() {
            return Ok(Cow::Borrowed(&self.plain));
        }
        let (list, choices) = (self.plain.list().clone(), Call::new(options)?.choices);
        records(list, choices, &self.absent, &self.own_absent).map(Cow::Owned)
    }
}

/// The list, and each field's own absent value.
fn list_of(parts: Vec<Part<'_>>) -> PyResult<(FieldList, Vec<Number<'static>>)> {
    let (mut list, mut own_absent) = (FieldList::empty(), Vec::new());
    for part in parts {
        let added = match part {
            Part::Skip(bytes) => list.skip(bytes),
            Part::Field(name, kind, count, absent) => {
                own_absent.push(number(&absent)?);
                FieldType::resolve(&kind, SYNTAX).and_then(|kind| list.push(&name, kind, count))
            }
        };
        added.map_err(raise)?;
    }
    Ok((list, own_absent))
}

fn records(
    list: FieldList,
    mut choices: Choices,
    absent: &Number<'_>,
    own_absent: &[Number<'_>],
) -> PyResult<Records> {
    given(absent).map_or(Ok(()), |absent| choices.set("absent", absent)).map_err(raise)?;
    let own: Vec<_> = own_absent.iter().map(given).collect();
    Records::with_absent_values(list, &choices, &own).map_err(raise)
}
