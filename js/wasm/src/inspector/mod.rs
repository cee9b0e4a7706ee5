//! The operations that only the inspector needs. The npm package's module is built without them.

mod guess;
mod seismic;
mod value;

use floatcodec::layer::Group;
use floatcodec::layer::describe::{FORMAT_HEADINGS, format_row};
use floatcodec::layer::paste::{Notation, Paste, hex, values_in};

use floatcodec::{Codec, NamedFormat};
pub use seismic::Survey;

use crate::SYNTAX;
use crate::failure::{Failure, Result};
use crate::json::{Json, array, object};
use crate::request::{Request, named};
use crate::session::Answer;

pub fn call(survey: &mut Option<Survey>, request: &[u8], output: &mut Vec<u8>) -> Result<Answer> {
    let request = &mut Request(request);
    let reply = match request.text()? {
        "paste" => return paste(request, output),
        "notations" => array(Notation::names().chain(["integer"])),
        "format" => format(&request.format()?),
        "ends" => ends(&request.format()?.codec(), request.bytes()?),
        "describe" => value::describe(&request.format()?, request.bytes()?, request.index()?)?,
        "container" => guess::container(request.bytes()?, request.size()?),
        "verdict" => guess::verdict(request.bytes()?),
        "verdict of traces" => guess::verdict_of_traces(request.bytes()?, request.size()?),
        "verdict of values" => guess::verdict_of_values(request)?,
        "readings" => guess::readings(request.bytes()?)?,
        "scan" => survey.insert(Survey::new(request)?).progress(),
        "feed" => survey.as_mut().ok_or_else(Failure::malformed)?.feed(request)?,
        "check" => survey.as_ref().ok_or_else(Failure::malformed)?.check(request)?,
        _ => return Err(Failure::malformed()),
    };
    Ok(reply.into())
}

/// The request has the text, its notation and the format of its values. The last two may be null.
fn paste(request: &mut Request<'_>, output: &mut Vec<u8>) -> Result<Answer> {
    let (text, notation) = (request.text()?, request.optional(Request::text)?);
    let format = request.optional(Request::text)?.map(named).transpose()?;
    let (notation, format) = match notation {
        Some("integer") => (Some(Notation::Integer), format.map(Paste::on_own_machine)),
        _ => (notation.map(Notation::named).transpose()?, format),
    };
    let shown = |bytes: &[u8]| match &format {
        Some(format) => {
            let values = values_in(&format.codec(), bytes, 0, None, SYNTAX).ok()?;
            Some(values.iter().map(|stored| stored.value.to_string()).collect())
        }
        None => Some(vec![hex::print(bytes)]),
    };
    let notes;
    (*output, notes) = Paste::new(notation, format.as_ref(), SYNTAX)?.bytes(text.trim(), shown)?;
    let reply = object(&[("notes", &array(notes)), ("format", &format.map(|it| it.to_string()))]);
    Ok(Answer { output_len: output.len() as u64, ..reply.into() })
}

fn format(format: &NamedFormat) -> Json {
    let group = Group::of(&format.codec());
    let row = format.format().map(format_row);
    let facts = FORMAT_HEADINGS.iter().zip(row.iter().flatten());
    object(&[
        ("name", &format.to_string()),
        ("width", &group.map(|group| group.bytes)),
        ("group", &group.map_or(1, |group| group.values)),
        ("note", &format.note()),
        ("facts", &array(facts.skip(1).map(|(label, fact)| array([*label, fact])))),
    ])
}

/// Where each value ends, as far as the first that is cut off or malformed.
fn ends(codec: &Codec, bytes: &[u8]) -> Json {
    let rests = std::iter::successors(Some(bytes), |rest| Some(codec.decode(rest).ok()?.1));
    array(rests.skip(1).map(|rest| bytes.len() - rest.len()))
}
