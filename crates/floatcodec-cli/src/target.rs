//! Values as raw bytes, with the count of what was lost.

use floatcodec::internal::ShortDecimal;
use floatcodec::layer::{Number, Origin, Setting, Writer};
use floatcodec::{AnyFloat, Codec, Report};

use crate::failure::Result;
use crate::rules::Rules;

/// A format to write, and the report on what has been written in it.
pub struct Target {
    writer: Writer,
    scratch: Vec<u8>,
    pub report: Report,
}

impl Target {
    /// The values of a packed format are written one by one, for a `Packer` to join.
    pub fn new(codec: Codec, rules: &Rules, origin: Origin) -> Result<Self> {
        let codec = codec.ungrouped().map_or(codec, |(single, _)| single);
        let mut choices = rules.choices_for(Some(&codec))?;
        if origin == Origin::Numbers {
            choices = choices.for_typed_numbers(&codec);
        }
        let (writer, scratch) = (choices.writer(codec, origin)?, vec![0; codec.max_len()]);
        Ok(Self { writer, scratch, report: Report::default() })
    }

    /// The bytes of the format's own way to say that there is no value.
    pub fn encode_missing(&mut self) -> Result<&[u8]> {
        self.write(&Number::Missing)
    }

    pub fn encode_text(&mut self, text: &str, setting: Setting) -> Result<&[u8]> {
        self.write(&Number::Text(text.into(), setting))
    }

    /// The bytes of all the numbers, unless they have to be written one at a time.
    pub fn encode_decimals(&mut self, numbers: &[ShortDecimal]) -> Option<&[u8]> {
        let room = numbers.len() * self.writer.codec().max_len();
        self.scratch.resize(room.max(self.scratch.len()), 0);
        let report = self.writer.write_decimals(numbers, &mut self.scratch)?;
        Some(self.written(report))
    }

    pub fn encode(&mut self, value: AnyFloat) -> Result<&[u8]> {
        self.write(&Number::Value(value))
    }

    /// Converts fixed-width `values` up to the first that fails. Returns the bytes written, and the
    /// length of the values that they came from.
    pub fn convert(&mut self, source: &Codec, values: &[u8]) -> (&[u8], usize) {
        let room = values.len() / source.max_len() * self.writer.codec().max_len();
        self.scratch.resize(room.max(self.scratch.len()), 0);
        match self.writer.convert(source, values, &mut self.scratch) {
            Ok(report) => (self.written(report), values.len()),
            Err(error) => match error.position() {
                Some(good) => self.convert(source, &values[..good * source.max_len()]),
                None => (&[], 0),
            },
        }
    }

    fn write(&mut self, number: &Number<'_>) -> Result<&[u8]> {
        let report = self.writer.write(number, &mut self.scratch)?;
        Ok(self.written(report))
    }

    fn written(&mut self, report: Report) -> &[u8] {
        self.report += report;
        &self.scratch[..report.bytes_written()]
    }
}
