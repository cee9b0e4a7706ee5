//! Going through `f32` or `f64` on purpose, to get the numbers of a program that does.

use super::names::known;
use crate::{
    AnyFloat, Codec, Decode, Error, FloatFormat, NativeEndian, Options, Report, Rounded, Status,
    parse_with,
};

/// The format to go through.
#[derive(Clone, Copy, Debug)]
pub(super) enum Via {
    Single,
    Double,
}

impl Via {
    pub fn named(name: &str) -> Option<Self> {
        match known(name)?.name() {
            "f32" => Some(Self::Single),
            "f64" => Some(Self::Double),
            _ => None,
        }
    }

    /// The format's codec, with the options of the first step.
    #[inline]
    pub fn codec(self, options: Options) -> Codec {
        match self {
            Self::Single => f32::codec::<NativeEndian>().with_options(options),
            Self::Double => f64::codec::<NativeEndian>().with_options(options),
        }
    }

    /// Rounds a number. A non-number passes unchanged, so that a SAS missing value keeps its tag.
    pub fn round(self, value: AnyFloat, options: Options) -> Result<Rounded<AnyFloat>, Error> {
        match self {
            _ if value.value().is_nan() => Ok(Rounded { value, status: Status::Exact }),
            Self::Single => value.convert::<f32>(options).map(erased),
            Self::Double => value.convert::<f64>(options).map(erased),
        }
    }

    /// Rounds a number in text. Returns `None` for the name of an infinity or a non-number.
    pub fn parse(self, text: &str, options: Options) -> Option<Result<Rounded<AnyFloat>, Error>> {
        text.bytes().any(|byte| byte.is_ascii_digit()).then(|| match self {
            Self::Single => parse_with::<f32>(text, options).map(erased),
            Self::Double => parse_with::<f64>(text, options).map(erased),
        })
    }
}

fn erased<F: FloatFormat>(Rounded { value, status }: Rounded<F>) -> Rounded<AnyFloat> {
    Rounded { value: value.into(), status }
}

/// The report on one value that took two steps. It counts the worse of the two losses.
pub(super) fn both_steps(first: Status, second: Report) -> Report {
    let is_worse = second.is_exact() || !matches!(first, Status::Exact | Status::Rounded);
    if is_worse { with_losses(second, |status| usize::from(status == first)) } else { second }
}

/// `report` with other counts of what was lost.
pub(super) fn with_losses(report: Report, losses: impl Fn(Status) -> usize) -> Report {
    Report::from_counts(report.values(), report.bytes_written(), report.non_numbers(), losses)
}
