//! The plan behind `decode`, `encode` and `convert`.

use floatcodec::layer::{Group, Natural, Origin, Printer, Writer, count_values};
use floatcodec::{Codec, NamedFormat, Report};

use crate::failure::{Failure, Result};
use crate::json::{Json, array, object};
use crate::placement::Placement;
use crate::request::Request;
use crate::session::{Answer, Plan, past_the_end, resize};
use crate::{BLOCK, SYNTAX};

pub struct Conversion {
    /// `None` if the input is a list of numbers and strings.
    source: Option<Codec>,
    placement: Option<Placement>,
    target: Target,
    /// The name of the target, such as `f32`, if JavaScript left it open.
    natural: Option<&'static str>,
    notes: Vec<String>,
}

#[allow(clippy::large_enum_variant, reason = "a plan is boxed")]
enum Target {
    Bytes(Writer),
    Text(Printer),
}

/// The type of a result unless the user chooses one: `f64`, except where that would round integers.
pub fn usual_type(format: &Codec) -> Natural {
    let natural = Natural::of(format, false);
    let is_wide = matches!(natural, Natural::I64 | Natural::U64)
        && format.spec().digits() > f64::MANTISSA_DIGITS;
    if is_wide { natural } else { Natural::F64 }
}

impl Conversion {
    /// The request has the operation, the source, the target, the stride, the values in a record,
    /// and the options.
    pub fn new(request: &mut Request<'_>) -> Result<Self> {
        let operation = request.text()?;
        let origin = if operation == "encode" { Origin::Numbers } else { Origin::Stored };
        let named = [request.optional(Request::format)?, request.optional(Request::format)?];
        let [source, target] = named.each_ref().map(|it| it.as_ref().map(NamedFormat::codec));
        let natural = source.filter(|_| operation == "decode" && target.is_none());
        let natural = natural.as_ref().map(usual_type);
        let target = target.or(natural.and_then(Natural::codec));

        let [stride, per_record] = [(); 2].map(|()| request.optional(Request::size));
        let placement = Placement::new(source.as_ref().and_then(Group::of), stride?, per_record?)?;
        let choices = request.choices()?;
        let on_names = named.iter().flatten().filter_map(NamedFormat::note).map(String::from);
        let notes = on_names.chain(choices.check_all_apply(target.as_ref())?).collect();
        let source = match source {
            Some(source) if origin == Origin::Stored => Some(choices.reader(source)?),
            other => other,
        };
        let target = match target {
            Some(target) => Target::Bytes(choices.writer(target, origin)?),
            None => Target::Text(choices.printer(origin)),
        };
        Ok(Self { source, placement, target, natural: natural.map(Natural::name), notes })
    }

    /// How the target's values fill bytes. If their width varies, this is the most that they take.
    fn target_group(&self) -> (u64, u64) {
        let Target::Bytes(writer) = &self.target else { return (1, 0) };
        let one = Group { values: 1, bytes: writer.codec().max_len() };
        let Group { values, bytes } = Group::of(writer.codec()).unwrap_or(one);
        (values as u64, bytes as u64)
    }

    fn room_for(&self, count: u64) -> u64 {
        let (values, bytes) = self.target_group();
        count.div_ceil(values).saturating_mul(bytes)
    }

    /// The first `count` values of `input` back to back, and the codec that reads them.
    fn first(&self, source: Codec, input: &[u8], count: Option<u64>) -> Result<(Codec, Vec<u8>)> {
        let Some(placement) = self.placement else {
            return Ok((source, leading(&source, input, count)?.to_vec()));
        };
        let (bytes, all) = (placement.gather(input), placement.values_in(input.len() as u64));
        match (source.ungrouped(), count) {
            (Some((single, shuffle)), Some(count)) if count < all => {
                let mut values = vec![0; all as usize * single.max_len()];
                (shuffle.unpack)(&bytes, &mut values);
                values.truncate(count as usize * single.max_len());
                Ok((single, values))
            }
            _ => Ok((source, bytes)),
        }
    }
}

/// The first `count` values of a format whose width varies.
fn leading<'a>(source: &Codec, bytes: &'a [u8], count: Option<u64>) -> Result<&'a [u8]> {
    let (Some(count), mut rest) = (count, bytes) else { return Ok(bytes) };
    for _ in 0..count {
        match source.decode(rest) {
            Ok((_, after)) => rest = after,
            Err(_) => {
                count_values(source, bytes, SYNTAX)?;
                return Err(past_the_end("count", count, bytes.len() as u64));
            }
        }
    }
    Ok(&bytes[..bytes.len() - rest.len()])
}

fn written(report: Report) -> Answer {
    Answer { report, output_len: report.bytes_written() as u64, ..Answer::default() }
}

impl Plan for Conversion {
    fn facts(&self) -> Json {
        // Only the last block may end within one of the target's groups.
        let records = |stride: u64| (BLOCK / stride).max(1).next_multiple_of(self.target_group().0);
        object(&[
            ("block", &self.placement.map(|it| records(it.stride()).saturating_mul(it.stride()))),
            ("gap", &self.placement.map_or(0, |it| it.spacing.gap())),
            ("natural", &self.natural),
            ("notes", &array(&self.notes)),
        ])
    }

    fn measure(&self, len: u64, offset: u64, count: Option<u64>) -> Result<Answer> {
        // A value of any width takes at least a byte.
        let most = self.placement.map_or(len, |it| it.values_in(len));
        let input_len = match (count, self.placement) {
            (Some(count), _) if count > most => {
                return Err(past_the_end("count", count, offset + len));
            }
            (Some(count), Some(placement)) => placement.end_of(count),
            _ => len,
        };
        let output_len = self.room_for(count.unwrap_or(most));
        Ok(Answer { input_len, output_len, ..Answer::default() })
    }

    fn run(&self, input: &[u8], count: Option<u64>, output: &mut Vec<u8>) -> Result<Answer> {
        let len = input.len() as u64;
        let most = self.placement.map_or(len, |it| it.values_in(len));
        match (self.source, &self.target) {
            (Some(source), Target::Bytes(writer)) => {
                // One more leaves room for a value that is cut off, so that the error says so.
                let output = resize(output, self.room_for(count.unwrap_or(most).min(most) + 1))?;
                Ok(written(match self.placement.filter(|_| count.is_none_or(|it| it >= most)) {
                    Some(placement) => placement.spacing.convert(&source, input, writer, output)?,
                    None => {
                        let (source, bytes) = self.first(source, input, count)?;
                        writer.convert(&source, &bytes, output)?
                    }
                }))
            }
            (Some(source), Target::Text(printer)) => {
                let (mut printer, (source, bytes)) =
                    (printer.clone(), self.first(source, input, count)?);
                let reply = array(printer.print_all(&source, &bytes)?);
                Ok(Answer { reply, report: printer.report, ..Answer::default() })
            }
            (None, Target::Bytes(writer)) => {
                let (mut request, mut numbers) = (Request(input), Vec::new());
                while !request.is_empty() {
                    numbers.push(request.number()?);
                }
                let output = resize(output, self.room_for(numbers.len() as u64))?;
                Ok(written(writer.write_all(&numbers, output)?))
            }
            (None, Target::Text(_)) => Err(Failure::malformed()),
        }
    }
}
