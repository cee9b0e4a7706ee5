//! A definition for a format that the oracle does not know by name.
//!
//! It is built from the public `Spec`, and leaves the bytes of exact values to the library. So it
//! checks all of a new format's rounding and status, but its layout only against itself. Add the
//! format to `Definition::named` to check that too, or if it has a rule that a `Spec` does not show.

use floatcodec::{Codec, Format, Radix, Special, Value};

use crate::inputs;
use crate::library::written;
use crate::oracle::{
    Datum, Definition, Family, Grid, Layout, Marker, Mode, Nan, Number, Payload, Request, Signs,
    Specials,
};

pub fn describe(format: Format) -> Definition {
    let (spec, layout) = (format.spec(), ByLibrary(format.codec()));
    let width = layout.0.width();
    let family = match spec.radix() {
        Radix::Binary => Family::Binary,
        _ if spec.has(Special::NRes) => Family::Medfloat,
        _ if width.is_none() => Family::Compact,
        _ => Family::IeeeDecimal,
    };
    let markers = spec.specials().iter().flat_map(|special| match special {
        Special::NRes => vec![Marker::NRes],
        Special::Reserved => vec![Marker::Rfu],
        Special::ReservedOperand => vec![Marker::ReservedOperand],
        Special::Missing => Marker::all_missing().collect(),
        _ => Vec::new(),
    });
    let specials = Specials {
        infinity: spec.has(Special::Infinity),
        nan: spec.has(Special::Nan).then(|| layout.payload(family)),
        signalling: spec.has(Special::SignallingNan),
        overflow_is_nan: false,
        markers: markers.collect(),
    };
    let (name, grid) = (format.name().to_owned(), layout.grid(family));
    Definition { name, width, family, grid, specials, layout: Box::new(layout) }
}

struct ByLibrary(Codec);

impl ByLibrary {
    fn grid(&self, family: Family) -> Grid {
        let spec = self.0.spec();
        let [max, min, normal] = [spec.max(), spec.min(), spec.min_positive()]
            .map(|value| datum(value).number().clone());
        let normal = normal.round_at(normal.radix, (*spec.exponents().start()).into(), Mode::Up);
        let signs = match family {
            Family::Medfloat => Signs::Medfloat,
            _ if min.is_zero() => Signs::Unsigned,
            _ if min.units() > max.units() => Signs::TwosComplement,
            _ => Signs::Symmetric,
        };
        // A normalised significand of a hexadecimal format can start with three zero bits.
        let step = if normal.units() == 1 || normal.radix == 10 {
            1
        } else {
            spec.digits() - normal.units().ilog2()
        };
        assert_eq!(normal.exponent % i64::from(step), 0, "{} needs a definition", spec.name());
        let one_unit = Number::new(false, 1u8, normal.radix, normal.exponent);
        Grid {
            radix: normal.radix.pow(step),
            lowest: normal.exponent / i64::from(step),
            highest: max.exponent / i64::from(step),
            only: None,
            most_units: max.units(),
            normal_units: normal.units(),
            gradual: self.write_exactly(&Datum::Number(one_unit)).is_some(),
            signs,
            reserved: 0,
            places: 0,
        }
    }

    /// Finds the largest payload that the format keeps, a bit at a time.
    fn payload(&self, family: Family) -> Payload {
        let largest = (0..125).rev().fold(0, |kept, bit| {
            let payload = kept | 1 << bit;
            let nan = Datum::Nan(Nan { payload, ..Nan::default() });
            self.write_exactly(&nan).map_or(kept, |_| payload)
        });
        match family {
            _ if largest == 0 => Payload::Absent,
            Family::Binary => Payload::Bits(largest.count_ones()),
            _ => Payload::Below(largest + 1),
        }
    }

    fn write_exactly(&self, datum: &Datum) -> Option<Vec<u8>> {
        let text = match *datum {
            Datum::Number(ref number) => number.to_string(),
            Datum::Marker(Marker::NRes) => "NRes".into(),
            Datum::Marker(Marker::Rfu) => "RFU".into(),
            Datum::Marker(Marker::Missing(b'.')) => ".".into(),
            Datum::Marker(Marker::Missing(code)) => format!(".{}", char::from(code)),
            // Text has no name for the one, and no payload for the other.
            Datum::Marker(Marker::ReservedOperand) => return self.write_by_way_of("vaxf", datum),
            Datum::Marker(Marker::Invalid) => return None,
            Datum::Nan(_) | Datum::Infinity { .. } => {
                return self.write_by_way_of("compact", datum);
            }
        };
        let (bytes, report) = written(1, |out| self.0.encode_text(&text, out)).ok()?;
        report.is_exact().then_some(bytes)
    }

    fn write_by_way_of(&self, carrier: &str, datum: &Datum) -> Option<Vec<u8>> {
        let bytes = Definition::named(carrier).unwrap().layout.write(datum);
        let carrier = carrier.parse::<Format>().unwrap().codec();
        let (bytes, report) = written(1, |out| self.0.convert_from(&carrier, &bytes, out)).ok()?;
        report.is_exact().then_some(bytes)
    }
}

impl Layout for ByLibrary {
    fn read(&self, bytes: &[u8]) -> Datum {
        datum(self.0.decode(bytes).unwrap().0.value())
    }

    fn write(&self, datum: &Datum) -> Vec<u8> {
        let name = self.0.spec().name();
        self.write_exactly(datum).unwrap_or_else(|| panic!("{name} should hold {datum:?}"))
    }
}

fn datum(value: Value) -> Datum {
    let negative = value.is_sign_negative();
    match value {
        Value::Finite(finite) => {
            let radix = if finite.radix() == Radix::Binary { 2 } else { 10 };
            Datum::Number(Number::new(
                negative,
                finite.significand(),
                radix,
                finite.exponent().into(),
            ))
        }
        Value::Infinity { .. } => Datum::Infinity { negative },
        Value::Nan(nan) => {
            Datum::Nan(Nan { negative, signalling: nan.is_signalling(), payload: nan.payload() })
        }
        Value::NRes => Datum::Marker(Marker::NRes),
        Value::Reserved => Datum::Marker(Marker::Rfu),
        Value::ReservedOperand => Datum::Marker(Marker::ReservedOperand),
        Value::Missing(missing) => Datum::Marker(Marker::Missing(missing.code())),
        Value::Invalid => Datum::Marker(Marker::Invalid),
        _ => panic!("the oracle has no rule for {value:?}"),
    }
}

#[test]
fn a_definition_from_the_spec_matches_the_oracles_own() {
    let special_rules = "e4m3fn e4m3fnuz e5m2fnuz e8m0 knx9 fp2 linear11 mil1750a32 mil1750a48 \
        segd8022 segd8024 segd8042 segd8044 geoscope16-3 geoscope16-4 cdsn sro";
    let is_plain = |format: &Format| special_rules.split(' ').all(|name| name != format.name());
    for format in Format::all().filter(is_plain) {
        let Some(own) = Definition::named(format.name()) else { continue };
        let described = describe(format);
        assert_eq!(
            (described.width, described.family, described.grid, &described.specials),
            (own.width, own.family, own.grid, &own.specials),
            "{format}"
        );
        for bytes in inputs::edges(&own) {
            let [got, expected] =
                [&described, &own].map(|it| it.convert(&it.read(&bytes), Request::default()));
            assert_eq!(got, expected, "{format} {bytes:02x?}");
        }
    }
}
