//! What some unknown bytes may be.

use floatcodec::layer::describe;
use floatcodec::segy::Kind;
use floatcodec::{Container, Verdict};

use crate::SYNTAX;
use crate::failure::Result;
use crate::json::{Json, ToJson, array, object};
use crate::request::Request;

impl ToJson for Verdict {
    fn to_json(&self) -> Json {
        let row = |[format, _, evidence]: &[String; 3]| {
            object(&[("format", format), ("evidence", evidence)])
        };
        object(&[
            ("name", &self.name),
            ("remark", &self.remark),
            ("rows", &array(self.rows.iter().map(row))),
            ("twins", &self.twins),
        ])
    }
}

/// What a file of `len` bytes is, if its `start` shows that it is more than bare values.
pub fn container(start: &[u8], len: u64) -> Json {
    let (container, any) = (Container::of(start), Container::recognise(start, Some(len)));
    let is_found = |kind: &Kind| {
        Container::named(kind.name()).map(Container::name) == any.map(Container::name)
    };
    let kind = [Kind::Segy, Kind::Su].into_iter().find(is_found);
    object(&[
        ("extension", &container.map(Container::name)),
        ("explanation", &container.map(|it| it.explanation(SYNTAX))),
        ("kind", &kind.map(Kind::name)),
    ])
}

pub fn verdict_of_traces(start: &[u8], len: u64) -> Json {
    Verdict::of_container(start, Some(len), SYNTAX).to_json()
}

pub fn verdict(sample: &[u8]) -> Json {
    Verdict::of_sample(sample).to_json()
}

/// The request has each width, and the values at that width.
pub fn verdict_of_values(request: &mut Request<'_>) -> Result<Json> {
    let mut samples = Vec::new();
    while !request.is_empty() {
        samples.push((request.index()?, request.bytes()?.to_vec()));
    }
    Ok(Verdict::of_values(&samples).0.to_json())
}

/// The formats that a few bytes are whole values of, likeliest first.
pub fn readings(bytes: &[u8]) -> Result<Json> {
    Ok(array(describe::readings(bytes)?.into_iter().map(|(format, _)| format)))
}
