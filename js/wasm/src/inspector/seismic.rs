//! The scan of a SEG-Y or Seismic Unix file. JavaScript reads the bytes that it asks for.

use floatcodec::Container;
use floatcodec::segy::{Error, Kind, Layout, Run, Scan};

use crate::SYNTAX;
use crate::failure::{Failure, Result};
use crate::json::{Json, ToJson, array, object};
use crate::request::{Request, named};

/// What messages call the file.
const NAME: &str = "the file";

pub struct Survey {
    scan: Scan,
    kind: Kind,
    fault: Option<String>,
}

impl Survey {
    /// The request has the kind, the file's length and start, the samples' format or null, and
    /// whether a spot check will do.
    pub fn new(request: &mut Request<'_>) -> Result<Self> {
        let kind = if request.text()? == Kind::Su.name() { Kind::Su } else { Kind::Segy };
        let mut scan = Scan::new(kind, Some(request.size()?));
        Container::check_traces(kind, request.bytes()?, NAME, SYNTAX)?;
        if let Some(samples) = request.optional(Request::text)? {
            scan = scan.samples_named(&named(samples)?)?;
        }
        let scan = if request.size()? == 1 { scan.spot_check() } else { scan };
        Ok(Self { scan, kind, fault: None })
    }

    /// The request has an offset and the bytes from there on.
    pub fn feed(&mut self, request: &mut Request<'_>) -> Result<Json> {
        let result = self.scan.feed(request.size()?, request.bytes()?);
        self.fault = result.err().map(|error| self.worded(error));
        Ok(self.progress())
    }

    /// Whether the traces in some bytes have the lengths that a spot check took them to have.
    pub fn check(&self, request: &mut Request<'_>) -> Result<Json> {
        let layout = self.scan.layout().ok_or_else(Failure::malformed)?;
        Ok(layout.check(request.size()?, request.bytes()?).is_ok().to_json())
    }

    /// The bytes that are wanted next, or else the result. A fault spares the traces before it.
    pub fn progress(&self) -> Json {
        let wanted = self.scan.wanted();
        object(&[
            ("layout", &self.scan.layout().filter(|_| wanted.is_none())),
            ("wanted", &wanted.map(|range| array([range.start, range.end]))),
            ("fault", &self.fault),
        ])
    }

    fn worded(&self, error: Error) -> String {
        error.worded(self.kind, NAME, SYNTAX).to_string()
    }
}

impl ToJson for Layout {
    fn to_json(&self) -> Json {
        let run = |run: &Run| {
            object(&[
                ("offset", &run.offset),
                ("traces", &run.traces),
                ("headerLength", &run.header_len),
                ("samples", &run.samples),
                ("stride", &run.stride()),
            ])
        };
        object(&[
            ("format", &self.format()),
            ("hasSwappedPairs", &self.has_swapped_pairs()),
            ("runs", &array(self.runs().iter().map(run))),
            ("notes", &array(self.notes())),
        ])
    }
}
