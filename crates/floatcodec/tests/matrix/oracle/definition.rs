//! What the oracle knows of a format.

use super::{Datum, Grid, Marker, Nan};

/// The way between wire bytes and their meaning.
pub trait Layout: Send + Sync {
    /// Reads exactly one value.
    fn read(&self, bytes: &[u8]) -> Datum;
    /// Writes a special that the format has, or a number in the units and exponent of its grid.
    fn write(&self, datum: &Datum) -> Vec<u8>;
}

pub struct Definition {
    pub name: String,
    /// In bytes, unless it varies.
    pub width: Option<usize>,
    pub family: Family,
    pub grid: Grid,
    pub specials: Specials,
    pub layout: Box<dyn Layout>,
}

/// Which rules choose a format's exponent and say what its overflow gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Binary,
    Linear11,
    Knx,
    Fp2,
    Medfloat,
    IeeeDecimal,
    Compact,
}

impl Family {
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Binary | Self::Linear11)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Specials {
    pub infinity: bool,
    pub nan: Option<Payload>,
    pub signalling: bool,
    /// Whether an overflow, and an infinity, become NaN.
    pub overflow_is_nan: bool,
    /// Where there is no NaN, the first is the plain non-number.
    pub markers: Vec<Marker>,
}

/// The room that a NaN has for a payload.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Payload {
    Absent,
    Bits(u32),
    Below(u128),
}

impl Specials {
    pub(super) fn ieee(payload: Payload) -> Self {
        Self { infinity: true, nan: Some(payload), signalling: true, ..Self::default() }
    }

    pub(super) fn only(markers: impl IntoIterator<Item = Marker>) -> Self {
        Self { markers: Vec::from_iter(markers), ..Self::default() }
    }

    pub fn plain_non_number(&self) -> Option<Datum> {
        let marker = self.markers.first().copied().map(Datum::Marker);
        self.nan.map(|_| Datum::Nan(Nan::default())).or(marker)
    }
}
