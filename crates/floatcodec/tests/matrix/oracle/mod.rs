//! What every conversion should give, worked out with big rationals from each format's definition.
//!
//! Nothing in here uses the libraries. It is meant to be obvious, not fast.

mod binary;
mod bits;
mod cobol;
mod compact;
mod computer;
mod convert;
mod decimal;
mod definition;
mod device;
mod dpd;
mod formats;
mod grid;
mod group;
mod minifloat;
mod number;
mod order;
mod request;
mod scale;
mod seismic;
mod text;

pub use cobol::{Usage, picture};
pub use convert::Source;
pub use definition::{Definition, Family, Layout, Payload, Specials};
pub use grid::{Grid, Signs};
pub use group::Group;
pub use number::{Mode, Number};
pub use request::{Fault, Outcome, Precision, Request, Status};
pub use scale::{Ratio, Scale};

/// What some bytes, or a text, mean.
#[derive(Clone, Debug, PartialEq)]
pub enum Datum {
    Number(Number),
    Infinity { negative: bool },
    Nan(Nan),
    Marker(Marker),
}

impl Datum {
    /// The number, where nothing else can be.
    pub fn number(&self) -> &Number {
        let Self::Number(number) = self else { panic!("{self:?} is not a number") };
        number
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Nan {
    pub negative: bool,
    pub signalling: bool,
    pub payload: u128,
}

/// A non-number other than a NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    NRes,
    Rfu,
    ReservedOperand,
    /// A SAS missing value, by its first byte.
    Missing(u8),
    /// A pattern that is read, and that no format writes.
    Invalid,
}

impl Marker {
    pub fn all_missing() -> impl Iterator<Item = Self> {
        [b'.', b'_'].into_iter().chain(b'A'..=b'Z').map(Self::Missing)
    }
}
