//! The plan behind `Frame`.

use floatcodec::layer::{
    Column, ColumnMut, FieldType, Given, Natural, Number, Records, bytes_for, is_integer,
};
use floatcodec::{Codec, Field, FieldList, NamedFormat, Report, Status};

use crate::conversion::usual_type;
use crate::failure::Result;
use crate::json::{Json, ToJson, array, object};
use crate::request::Request;
use crate::session::{Answer, Plan, past_the_end, resize};
use crate::{BLOCK, SYNTAX};

pub struct Frame {
    records: Records,
    /// The format that each field is read as, or `None` for text. A plan that writes has none.
    targets: Option<Vec<Option<Codec>>>,
}

impl Frame {
    /// The request has the fields, the stride, the number of targets and each one, and the options.
    pub fn new(request: &mut Request<'_>) -> Result<Self> {
        let (mut list, absent_values) = match request.optional(Request::text)? {
            Some(text) => (FieldList::parse(text, SYNTAX)?, Vec::new()),
            None => list_of_parts(request)?,
        };
        if let Some(stride) = request.optional(Request::size)? {
            list = list.with_stride(stride, SYNTAX)?;
        }
        let count = request.optional(Request::index)?;
        let target = |_| Ok(request.optional(Request::format)?.as_ref().map(NamedFormat::codec));
        let targets = count.map(|count| (0..count).map(target).collect::<Result<_>>());
        let targets = targets.transpose()?;
        let records = Records::with_absent_values(list, &request.choices()?, &absent_values)?;
        Ok(Self { records, targets })
    }

    fn fields(&self) -> &[Field] {
        self.records.list().fields()
    }

    /// Puts the arrays in the output one after another, and the texts in the reply.
    fn read(
        &self,
        targets: &[Option<Codec>],
        input: &[u8],
        output: &mut Vec<u8>,
    ) -> Result<Answer> {
        let count = self.records.list().count_records(input.len() as u64, 0)? as usize;
        let len = |(field, target): (&Field, &Option<Codec>)| {
            target.map_or(0, |target| bytes_for(&target, count * field.count()))
        };
        let lengths: Vec<_> = self.fields().iter().zip(targets).map(len).collect();
        let output_len = lengths.iter().map(|&len| len as u64).sum();
        let (mut room, mut texts) = (resize(output, output_len)?, vec![Vec::new(); targets.len()]);
        let mut columns = Vec::new();
        for ((target, &len), texts) in targets.iter().zip(&lengths).zip(&mut texts) {
            let array = room.split_off_mut(..len).unwrap_or_default();
            let column = target.map_or(ColumnMut::Texts(texts), |it| ColumnMut::Array(it, array));
            columns.push((columns.len(), column));
        }
        let reports = self.records.read_each(input, &mut columns)?;
        let rounds_integer = reports.iter().enumerate().any(|(index, report)| {
            let holds_integers = |it: &Codec| is_integer(it.spec()) && !it.has_scale();
            report.count(Status::Rounded) > 0
                && self.records.reader(index).is_some_and(holds_integers)
        });
        let reply = object(&[
            ("records", &count),
            ("lengths", &array(lengths)),
            ("texts", &array(texts.iter().map(array))),
            ("roundsInteger", &rounds_integer),
        ]);
        Ok(Answer { reply, report: reports.into_iter().sum(), output_len, ..Answer::default() })
    }

    /// The request has the number of records. Then, for each field, it has a format and an array,
    /// or else null and each value.
    fn write(&self, request: &mut Request<'_>, output: &mut Vec<u8>) -> Result<Answer> {
        let count = request.index()?;
        let mut sources: Vec<(_, Vec<Number<'_>>)> = Vec::new();
        for field in self.fields() {
            let values = 0..count * field.count();
            sources.push(match request.optional(Request::format)? {
                Some(format) => (Some(Column::Array(format.codec(), request.bytes()?)), Vec::new()),
                None => (None, values.map(|_| request.number()).collect::<Result<_>>()?),
            });
        }
        let columns = sources.iter().map(|(array, items)| array.unwrap_or(Column::Items(items)));
        let output_len = count as u64 * self.records.list().byte_len() as u64;
        output.clear();
        let columns: Vec<_> = columns.enumerate().collect();
        let report: Report = self.records.write(&columns, resize(output, output_len)?)?;
        Ok(Answer { report, output_len, ..Answer::default() })
    }

    fn describe(&self, (index, field): (usize, &Field)) -> Json {
        let usual = field.format().map_or(Natural::Text, |format| usual_type(&format.codec()));
        let encoding = field.encoding().map(|encoding| encoding.name().into());
        object(&[
            ("name", &field.name()),
            ("format", &field.format().map(ToString::to_string).or(encoding)),
            ("count", &field.count()),
            ("offset", &field.bytes().start),
            ("byteLength", &field.bytes().len()),
            ("isArray", &field.is_array()),
            ("hasAbsent", &self.records.has_absent(index)),
            ("own", &self.records.natural(index).name()),
            ("usual", &usual.name()),
        ])
    }
}

/// The request has the number of parts. A part is null and some bytes to skip, or else a field's
/// name, type, count and absent value.
fn list_of_parts<'a>(request: &mut Request<'a>) -> Result<(FieldList, Vec<Option<Given<'a>>>)> {
    let (mut list, mut absent_values) = (FieldList::empty(), Vec::new());
    for _ in 0..request.index()? {
        match request.optional(Request::text)? {
            None => list.skip(request.index()?)?,
            Some(name) => {
                let kind = FieldType::resolve(request.text()?, SYNTAX)?;
                list.push(name, kind, request.optional(Request::index)?)?;
                absent_values.push(request.optional(Request::given)?);
            }
        }
    }
    // This holds it to the length that a list in text may have.
    let len = list.byte_len() as u64;
    Ok((list.with_stride(len, SYNTAX)?, absent_values))
}

impl Plan for Frame {
    fn facts(&self) -> Json {
        let stride = self.records.list().byte_len() as u64;
        object(&[
            ("block", &((BLOCK / stride).max(1) * stride)),
            ("gap", &0u8),
            ("stride", &stride),
            ("fields", &array(self.fields().iter().enumerate().map(|it| self.describe(it)))),
            ("notes", &array(self.records.list().notes())),
        ])
    }

    /// The reply is the number of records.
    fn measure(&self, len: u64, offset: u64, count: Option<u64>) -> Result<Answer> {
        let list = self.records.list();
        let wanted = count.map_or(len, |count| count.saturating_mul(list.byte_len() as u64));
        let found = list.count_records(wanted.min(len), offset)?;
        match count {
            Some(count) if count > found => Err(past_the_end("count", count, offset + len)),
            _ => Ok(Answer { input_len: wanted.min(len), ..found.to_json().into() }),
        }
    }

    fn run(&self, input: &[u8], _: Option<u64>, output: &mut Vec<u8>) -> Result<Answer> {
        match &self.targets {
            Some(targets) => self.read(targets, input, output),
            None => self.write(&mut Request(input), output),
        }
    }
}
