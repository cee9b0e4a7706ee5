//! Each format's definition, by name.

use super::binary::{Fshort, Ibm, Ieee, Lis50, Lis68, Lis70, Vax};
use super::computer::{Cray, Excess129, X87};
use super::decimal::{Bid, Compact, IeeeDecimal, Medfloat};
use super::device::{Fp2, Integer, Knx9, Linear11, Mil1750a};
use super::dpd::Dpd;
use super::minifloat::{Nans, e8m0, minifloat};
use super::order::{Little, lettered, little};
use super::seismic::{cdsn, geoscope, hexadecimal, quaternary, sro};
use super::{Definition, Family, Grid, Layout, Marker, Payload, Signs, Specials};

const DECIMAL32: IeeeDecimal = IeeeDecimal { width: 4, digits: 7, exponent_bits: 8, bias: 101 };
const DECIMAL64: IeeeDecimal = IeeeDecimal { width: 8, digits: 16, exponent_bits: 10, bias: 398 };
const DECIMAL128: IeeeDecimal =
    IeeeDecimal { width: 16, digits: 34, exponent_bits: 14, bias: 6176 };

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
            "cray64" => cray64(),
            "medfloat16" => medfloat(4, 12),
            "medfloat32" => medfloat(8, 24),
            "compact" => compact(Compact::Rvlq, Payload::Below(1 << 125)),
            "compact-uleb" => compact(Compact::Uleb, Payload::Absent),
            "decimal32" => ieee_decimal(DECIMAL32, Bid),
            "decimal64" => ieee_decimal(DECIMAL64, Bid),
            "decimal128" => ieee_decimal(DECIMAL128, Bid),
            "dpd32" => ieee_decimal(DECIMAL32, Dpd),
            "dpd64" => ieee_decimal(DECIMAL64, Dpd),
            "dpd128" => ieee_decimal(DECIMAL128, Dpd),
            "fshort" => well_log(Fshort, 2, 11, -11, 15 - 11),
            "lis50" => well_log(Lis50, 4, 15, -32768 - 15, 32767 - 15),
            "lis68" => well_log(Lis68, 4, 23, -128 - 23, 127 - 23),
            "lis70" => well_log(Lis70, 4, 31, -16, -16),
            "segd8022" => quaternary(4),
            "segd8024" => quaternary(12),
            "segd8042" => hexadecimal(5),
            "segd8044" => hexadecimal(13),
            "geoscope16-3" => geoscope(3),
            "geoscope16-4" => geoscope(4),
            "cdsn" => cdsn(),
            "sro" => sro(),
            "e4m3fn" => minifloat(4, 3, 7, Nans::Top),
            "e4m3fnuz" => minifloat(4, 3, 8, Nans::MinusZero),
            "e5m2fnuz" => minifloat(5, 2, 16, Nans::MinusZero),
            "e2m3" => minifloat(2, 3, 1, Nans::None),
            "e3m2" => minifloat(3, 2, 3, Nans::None),
            "e2m1" => minifloat(2, 1, 1, Nans::None),
            "e8m0" => e8m0(),
            "e5m2" => ieee(5, 2),
            "knx9" => knx9(),
            "fp2" => fp2(),
            "linear11" => linear11(),
            "mil1750a32" => mil1750a(Mil1750a { low_bits: 0 }),
            "mil1750a48" => mil1750a(Mil1750a { low_bits: 16 }),
            "f80" => x87(X87, 10),
            "f80x12" => x87(Little { big: X87, padding: 2 }, 12),
            "f80x16" => x87(Little { big: X87, padding: 6 }, 16),
            "mbf32" => excess_129(Excess129 { fraction_bits: 23, exponent_is_last: false }),
            "mbf40" => mbf40(),
            "mbf64" => excess_129(Excess129 { fraction_bits: 55, exponent_is_last: false }),
            "real48" => excess_129(Excess129 { fraction_bits: 39, exponent_is_last: true }),
            "i8" | "u8" | "i16" | "u16" | "i24" | "u24" | "i32" | "u32" | "i48" | "u48" | "i64"
            | "u64" => {
                integer(Integer { bits: name[1..].parse().unwrap(), signed: name.starts_with('i') })
            }
            _ => in_word_order(name)?,
        };
        Some(Self { name: name.to_owned(), ..definition })
    }

    pub(super) fn new(
        layout: impl Layout + 'static,
        width: usize,
        grid: Grid,
        specials: Specials,
    ) -> Self {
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

fn ieee(exponent_bits: u32, fraction_bits: u32) -> Definition {
    let layout = Ieee { exponent_bits, fraction_bits };
    let (lowest, highest) =
        (layout.unit_exponent(1), layout.unit_exponent((1 << exponent_bits) - 2));
    let grid = Grid::new(2, (2 << fraction_bits) - 1, lowest, highest, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << fraction_bits, ..grid };
    Definition::new(layout, layout.width(), grid, Specials::ieee(Payload::Bits(fraction_bits - 1)))
}

fn ibm(width: usize, sas: bool) -> Definition {
    let layout = Ibm { width, sas };
    let digits = layout.hex_digits();
    let grid = Grid::new(16, (1 << (4 * digits)) - 1, -64 - digits, 63 - digits, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << (4 * (digits - 1)), gradual: false, ..grid };
    Definition::new(layout, width, grid, Specials::only(Marker::all_missing().filter(|_| sas)))
}

fn vax(exponent_bits: u32, fraction_bits: u32) -> Definition {
    let layout = Vax { exponent_bits, fraction_bits };
    let (lowest, highest) =
        (layout.unit_exponent(1), layout.unit_exponent((1 << exponent_bits) - 1));
    let grid = Grid::new(2, (2 << fraction_bits) - 1, lowest, highest, Signs::Symmetric);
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
    let grid = Grid::new(2, (1 << magnitude_bits) - 1, lowest, highest, Signs::TwosComplement);
    Definition::new(layout, width, grid, Specials::default())
}

fn medfloat(exponent_bits: u32, mantissa_bits: u32) -> Definition {
    let layout = Medfloat { exponent_bits, mantissa_bits };
    let reach = 1 << (exponent_bits - 1);
    let grid = Grid::new(10, (1 << (mantissa_bits - 1)) - 1, -reach, reach - 1, Signs::Medfloat);
    let markers = vec![Marker::NRes, Marker::Rfu];
    let specials =
        Specials { infinity: true, nan: Some(Payload::Absent), markers, ..Specials::default() };
    Definition {
        family: Family::Medfloat,
        ..Definition::new(layout, layout.width(), grid, specials)
    }
}

fn ieee_decimal<L: Layout + 'static>(
    size: IeeeDecimal,
    encoding: fn(IeeeDecimal) -> L,
) -> Definition {
    let highest = (3 << (size.exponent_bits - 2)) - 1 - size.bias;
    let first_digit = 10u128.pow(size.digits - 1);
    let grid = Grid::new(10, 10 * first_digit - 1, -size.bias, highest, Signs::Symmetric);
    let grid = Grid { normal_units: first_digit, ..grid };
    let specials = Specials::ieee(Payload::Below(first_digit));
    Definition {
        family: Family::IeeeDecimal,
        ..Definition::new(encoding(size), size.width, grid, specials)
    }
}

fn compact(layout: Compact, payload: Payload) -> Definition {
    let grid = Grid::new(10, u128::MAX, i32::MIN.into(), i32::MAX.into(), Signs::Symmetric);
    let definition = Definition::new(layout, 0, grid, Specials::ieee(payload));
    Definition { width: None, family: Family::Compact, ..definition }
}

fn knx9() -> Definition {
    let grid = Grid { reserved: 1, places: 2, ..Grid::new(2, 2047, 0, 15, Signs::SignedUnits) };
    let specials = Specials { nan: Some(Payload::Absent), ..Specials::default() };
    Definition { family: Family::Knx, ..Definition::new(Knx9, 2, grid, specials) }
}

fn fp2() -> Definition {
    let grid = Grid::new(10, 7999, -3, 0, Signs::Symmetric);
    let specials = Specials { infinity: true, nan: Some(Payload::Absent), ..Specials::default() };
    Definition { family: Family::Fp2, ..Definition::new(Fp2, 2, grid, specials) }
}

fn linear11() -> Definition {
    let grid = Grid::new(2, 1023, -16, 15, Signs::SignedUnits);
    let definition = Definition::new(little(Linear11), 2, grid, Specials::default());
    Definition { family: Family::Linear11, ..definition }
}

fn mil1750a(layout: Mil1750a) -> Definition {
    let (bits, width) = (i64::from(layout.fraction_bits()), 4 + layout.low_bits as usize / 8);
    let grid = Grid::new(2, (1 << bits) - 1, -128 - bits, 127 - bits, Signs::SignedUnits);
    let grid = Grid { normal_units: 1 << (bits - 1), gradual: false, ..grid };
    Definition::new(layout, width, grid, Specials::default())
}

fn in_word_order(name: &str) -> Option<Definition> {
    let orders = ["ghefcdab", "badcfehg", "cdab", "badc"];
    let (stem, order) = orders.into_iter().find_map(|it| Some((name.strip_suffix(it)?, it)))?;
    Some(lettered(Definition::named(stem)?, order))
}

fn x87(layout: impl Layout + 'static, width: usize) -> Definition {
    let grid = Grid::new(2, (1 << 64) - 1, 1 - 16446, 32766 - 16446, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << 63, ..grid };
    Definition::new(layout, width, grid, Specials::ieee(Payload::Bits(62)))
}

fn excess_129(layout: Excess129) -> Definition {
    let (bits, [lowest, highest]) =
        (layout.fraction_bits, [1, 255].map(|it| layout.unit_exponent(it)));
    let grid = Grid::new(2, (2 << bits) - 1, lowest, highest, Signs::Symmetric);
    let grid = Grid { normal_units: 1 << bits, gradual: false, ..grid };
    Definition::new(little(layout), (9 + bits) as usize / 8, grid, Specials::default())
}

/// The only one of its family that is big-endian.
fn mbf40() -> Definition {
    let layout = Excess129 { fraction_bits: 31, exponent_is_last: false };
    Definition { layout: Box::new(layout), ..excess_129(layout) }
}

fn cray64() -> Definition {
    let [lowest, highest] = [0x2000, 0x5fff].map(|field| field - 16384 - 48);
    let grid = Grid::new(2, (1 << 48) - 1, lowest, highest, Signs::Symmetric);
    Definition::new(
        Cray,
        8,
        Grid { normal_units: 1 << 47, gradual: false, ..grid },
        Specials::default(),
    )
}

fn integer(layout: Integer) -> Definition {
    let signs = if layout.signed { Signs::TwosComplement } else { Signs::Unsigned };
    let grid = Grid::new(2, (1 << (layout.bits - u32::from(layout.signed))) - 1, 0, 0, signs);
    let width = layout.bits as usize / 8;
    Definition::new(layout, width, grid, Specials::default())
}
