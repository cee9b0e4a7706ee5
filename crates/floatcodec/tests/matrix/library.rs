//! The library under test, asked in the oracle's terms.

use std::sync::{LazyLock, OnceLock};

use floatcodec::{Codec, Error, ErrorKind, Format, Options, Report, Rounding};

use crate::oracle::{Definition, Fault, Mode, Outcome, Precision, Request, Status};
use crate::tally::Input;
use crate::{from_spec, inputs};

/// More bytes than one value of any format takes.
const ROOM: usize = 40;

/// One format, as the library and the oracle each know it.
pub struct Subject {
    pub codec: Codec,
    pub oracle: Definition,
    edges: OnceLock<Vec<Input>>,
}

/// Every format of the facade. One that the oracle has no definition of is described from its
/// public `Spec`, so that it is tested from the day it is added.
pub static SUBJECTS: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let subject = |format: Format| {
        let oracle = Definition::named(format.name());
        Subject::new(format.codec(), oracle.unwrap_or_else(|| from_spec::describe(format)))
    };
    Format::all().map(subject).collect()
});

impl Subject {
    pub fn new(codec: Codec, oracle: Definition) -> Self {
        Self { codec, oracle, edges: OnceLock::new() }
    }

    /// The inputs that are worth converting to any target.
    pub fn edges(&self) -> &[Input] {
        self.edges.get_or_init(|| self.inputs(inputs::edges(&self.oracle)))
    }

    pub fn named(name: &str) -> &'static Self {
        SUBJECTS.iter().find(|subject| subject.name() == name).unwrap()
    }

    pub fn name(&self) -> &str {
        &self.oracle.name
    }

    /// Converts a run of values in one call.
    pub fn convert_all(
        &self,
        source: &Self,
        bytes: &[u8],
        request: Request,
    ) -> Result<(Vec<u8>, Report), Error> {
        let codec = self.codec.with_options(options(request));
        let most_values = bytes.len() / source.oracle.width.unwrap_or(1);
        written(most_values, |out| codec.convert_from(&source.codec, bytes, out))
    }

    pub fn convert(&self, source: &Self, bytes: &[u8], request: Request) -> Outcome {
        outcome(self.convert_all(source, bytes, request))
    }

    pub fn parse(&self, text: &str, request: Request) -> Outcome {
        outcome(written(1, |out| self.codec.with_options(options(request)).encode_text(text, out)))
    }

    pub fn print(&self, bytes: &[u8]) -> String {
        let (value, rest) = self.codec.decode(bytes).unwrap();
        assert!(rest.is_empty(), "{} left part of {bytes:02x?} unread", self.name());
        value.to_string()
    }
}

pub fn written(
    values: usize,
    write: impl FnOnce(&mut [u8]) -> Result<Report, Error>,
) -> Result<(Vec<u8>, Report), Error> {
    // Not zeros, so that a byte left unwritten shows.
    let mut out = vec![0xa5; values * ROOM];
    let report = write(&mut out)?;
    out.truncate(report.bytes_written());
    Ok((out, report))
}

pub const STATUSES: [(Status, floatcodec::Status); 5] = [
    (Status::Exact, floatcodec::Status::Exact),
    (Status::Rounded, floatcodec::Status::Rounded),
    (Status::Overflowed, floatcodec::Status::Overflowed),
    (Status::Underflowed, floatcodec::Status::Underflowed),
    (Status::ChangedKind, floatcodec::Status::Changed),
];

fn outcome(result: Result<(Vec<u8>, Report), Error>) -> Outcome {
    let (bytes, report) = result.map_err(fault)?;
    assert_eq!(report.values(), 1);
    let (status, _) = STATUSES.into_iter().find(|&(_, theirs)| report.count(theirs) == 1).unwrap();
    Ok((bytes, status))
}

fn fault(error: Error) -> Fault {
    match error.kind() {
        ErrorKind::Overflow => Fault::Overflow,
        ErrorKind::Infinity => Fault::NoInfinity,
        ErrorKind::NotANumber => Fault::NoNonNumber,
        ErrorKind::TooManyDigits => Fault::TooManyDigits,
        ErrorKind::ExponentOutOfRange => Fault::NoSuchExponent,
        ErrorKind::PrecisionUnsupported => Fault::NoSuchPrecision,
        ErrorKind::Inexact(status) => {
            Fault::Strict(STATUSES.into_iter().find(|&(_, theirs)| theirs == status).unwrap().0)
        }
        _ => panic!("well-formed input was refused: {error}"),
    }
}

pub fn options(request: Request) -> Options {
    let Request { mode, saturate, strict, substitute, precision, exact_value } = request;
    let mut options = Options::new().saturate(saturate).strict(strict).exact_value(exact_value);
    if let Some(mode) = mode {
        options = options.rounding(match mode {
            Mode::NearestEven => Rounding::NearestEven,
            Mode::NearestAway => Rounding::NearestAway,
            Mode::TowardZero => Rounding::TowardZero,
            Mode::Up => Rounding::Up,
            Mode::Down => Rounding::Down,
        });
    }
    if let Some(precision) = precision {
        options = options.precision(match precision {
            Precision::Finest => floatcodec::Precision::Finest,
            Precision::Keep => floatcodec::Precision::Keep,
            Precision::Fixed(exponent) => floatcodec::Precision::Fixed(exponent),
            Precision::Digits(digits) => floatcodec::Precision::Digits(digits),
        });
    }
    substitute.map_or(options, |substitute| options.substitute(substitute))
}
