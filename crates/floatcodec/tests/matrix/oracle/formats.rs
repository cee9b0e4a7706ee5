//! Each format's definition, by name.

use super::binary::{Fshort, Ibm, Ieee, Lis50, Lis68, Lis70, Vax};
use super::decimal::{Bid, Compact, Medfloat};
use super::{Datum, Grid, Marker, Nan, Signs};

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
    Medfloat,
    IeeeDecimal,
    Compact,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Specials {
    pub infinity: bool,
    pub nan: Option<Payload>,
    pub signalling: bool,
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
    fn ieee(payload: Payload) -> Self {
        Self { infinity: true, nan: Some(payload), signalling: true, markers: Vec::new() }
    }

    fn only(markers: impl IntoIterator<Item = Marker>) -> Self {
        Self { markers: Vec::from_iter(markers), ..Self::default() }
    }

    pub fn plain_non_number(&self) -> Option<Datum> {
        let marker = self.markers.first().copied().map(Datum::Marker);
        self.nan.map(|_| Datum::Nan(Nan::default())).or(marker)
    }
}

impl Definition {
    pub fn named(name: &str) -> Option<Self> {
        let definition = match name {
            "f16" => ieee(5, 10),
            "bf16" => ieee(8, 7),
            "f32" => ieee(8, 23),
            "f64" => ieee(11, 52),
            "f128" => ieee(15, 112),
            "ibm32" => ibm(4, false),
            "ibm64" => ibm(8, false),
            "ibm128" => ibm(16, false),
            "sas2" | "sas3" | "sas4" | "sas5" | "sas6" | "sas7" | "sas8" => {
                ibm(name[3..].parse().unwrap(), true)
            }
            "vaxf" => vax(8, 23),
            "vaxd" => vax(8, 55),
            "vaxg" => vax(11, 52),
            "vaxh" => vax(15, 112),
            "medfloat16" => medfloat(4, 12),
            "medfloat32" => medfloat(8, 24),
            "compact" => compact(Compact::Rvlq, Payload::Below(1 << 125)),
            "compact-uleb" => compact(Compact::Uleb, Payload::Absent),
            "decimal32" => bid(Bid { width: 4, digits: 7, exponent_bits: 8, bias: 101 }),
            "decimal64" => bid(Bid { width: 8, digits: 16, exponent_bits: 10, bias: 398 }),
            "decimal128" => bid(Bid { width: 16, digits: 34, exponent_bits: 14, bias: 6176 }),
            "fshort" => well_log(Fshort, 2, 11, -11, 15 - 11),
            "lis50" => well_log(Lis50, 4, 15, -32768 - 15, 32767 - 15),
            "lis68" => well_log(Lis68, 4, 23, -128 - 23, 127 - 23),
            "lis70" => well_log(Lis70, 4, 31, -16, -16),
            _ => return None,
        };
        Some(Self { name: name.to_owned(), ..definition })
    }

    fn new(layout: impl Layout + 'static, width: usize, grid: Grid, specials: Specials) -> Self {
        Self {
            name: String::new(),
            width: Some(width),
            family: Family::Binary,
            grid,
            specials,
            layout: Box::new(layout),
        }
    }
}

fn grid(radix: u32, most_units: u128, lowest: i64, highest: i64, signs: Signs) -> Grid {
    Grid { radix, lowest, highest, most_units, normal_units: 1, gradual: true, signs }
}

fn ieee(exponent_bits: u32, fraction_bits: u32) -> Definition {
    let layout = Ieee { exponent_bits, fraction_bits };
    let (lowest, highest) =
        (layout.unit_exponent(1), layout.unit_exponent((1 << exponent_bits) - 2));
    let grid = grid(2, (2 << fraction_bits) - 1, lowest, highest, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << fraction_bits, ..grid };
    Definition::new(layout, layout.width(), grid, Specials::ieee(Payload::Bits(fraction_bits - 1)))
}

fn ibm(width: usize, sas: bool) -> Definition {
    let layout = Ibm { width, sas };
    let digits = layout.hex_digits();
    let grid = grid(16, (1 << (4 * digits)) - 1, -64 - digits, 63 - digits, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << (4 * (digits - 1)), gradual: false, ..grid };
    Definition::new(layout, width, grid, Specials::only(Marker::all_missing().filter(|_| sas)))
}

fn vax(exponent_bits: u32, fraction_bits: u32) -> Definition {
    let layout = Vax { exponent_bits, fraction_bits };
    let (lowest, highest) =
        (layout.unit_exponent(1), layout.unit_exponent((1 << exponent_bits) - 1));
    let grid = grid(2, (2 << fraction_bits) - 1, lowest, highest, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << fraction_bits, gradual: false, ..grid };
    Definition::new(layout, layout.width(), grid, Specials::only([Marker::ReservedOperand]))
}

fn well_log(
    layout: impl Layout + 'static,
    width: usize,
    magnitude_bits: u32,
    lowest: i64,
    highest: i64,
) -> Definition {
    let grid = grid(2, (1 << magnitude_bits) - 1, lowest, highest, Signs::TwosComplement);
    Definition::new(layout, width, grid, Specials::default())
}

fn medfloat(exponent_bits: u32, mantissa_bits: u32) -> Definition {
    let layout = Medfloat { exponent_bits, mantissa_bits };
    let reach = 1 << (exponent_bits - 1);
    let grid = grid(10, (1 << (mantissa_bits - 1)) - 1, -reach, reach - 1, Signs::Medfloat);
    let markers = vec![Marker::NRes, Marker::Rfu];
    let specials =
        Specials { infinity: true, nan: Some(Payload::Absent), signalling: false, markers };
    Definition {
        family: Family::Medfloat,
        ..Definition::new(layout, layout.width(), grid, specials)
    }
}

fn bid(layout: Bid) -> Definition {
    let highest = (3 << (layout.exponent_bits - 2)) - 1 - layout.bias;
    let grid = grid(10, 10u128.pow(layout.digits) - 1, -layout.bias, highest, Signs::Symmetric);
    let specials = Specials::ieee(Payload::Below(10u128.pow(layout.digits - 1)));
    Definition {
        family: Family::IeeeDecimal,
        ..Definition::new(layout, layout.width, grid, specials)
    }
}

fn compact(layout: Compact, payload: Payload) -> Definition {
    let grid = grid(10, u128::MAX, i32::MIN.into(), i32::MAX.into(), Signs::Symmetric);
    let definition = Definition::new(layout, 0, grid, Specials::ieee(payload));
    Definition { width: None, family: Family::Compact, ..definition }
}
