//! The replies of `formats` and `detect`.

use floatcodec::layer::{Group, orders};
use floatcodec::{Candidate, Format, Radix, Verdict};

use crate::json::{Json, ToJson, array, object};

impl ToJson for Format {
    fn to_json(&self) -> Json {
        self.to_string().to_json()
    }
}

pub fn formats() -> Json {
    array(Format::all_with_groups().map(|format| {
        let (group, spec) = (Group::of(&format.codec()), format.spec());
        object(&[
            ("name", &format.name()),
            ("spellings", &array(orders(format))),
            ("aliases", &array(format.aliases())),
            ("width", &group.map(|group| group.bytes)),
            ("radix", &if spec.radix() == Radix::Decimal { 10u8 } else { 2 }),
            ("digits", &spec.digits()),
            ("group", &group.map_or(1, |group| group.values)),
        ])
    }))
}

pub fn detect(bytes: &[u8]) -> Json {
    let candidate = |one: &Candidate| {
        object(&[
            ("format", &one.format()),
            ("evidence", &one.to_string()),
            ("same_as", &one.same_as()),
        ])
    };
    let found = floatcodec::detect(bytes);
    object(&[
        ("format", &found.format()),
        ("doubt", &found.doubt()),
        ("segy", &found.segy()),
        ("container", &found.container()),
        ("candidates", &array(found.candidates().map(candidate))),
    ])
}

/// How much of some data is enough to judge it by, and which parts of `len` bytes to take.
pub fn sampled(len: u64) -> Json {
    object(&[
        ("most", &Verdict::MOST_READ),
        ("widths", &array(Verdict::WIDTHS)),
        ("ranges", &array(Verdict::sampled(len).map(|range| array([range.start, range.end])))),
    ])
}
