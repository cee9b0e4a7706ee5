//! Worked values. Most come from another implementation or a real device: xknx, fp2conv, Oxide's
//! pmbus, x87 hardware, `ml_dtypes`, PC-BASIC, Free Pascal, Yamcs, decTest and gcc. The rest are
//! worked out from the format's definition.

mod encoding;

use floatcodec::{AnyFloat, Codec, Format, NamedFormat, Options, Radix, Status, Value};

struct Vector {
    codec: Codec,
    bytes: Vec<u8>,
    /// Every digit of the value, a special's name, or `invalid`.
    value: &'static str,
    line: &'static str,
}

fn hex(text: &str) -> Vec<u8> {
    (0..text.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap())
        .collect()
}

fn codec(name: &str) -> Codec {
    name.parse::<NamedFormat>().unwrap().codec()
}

fn vectors() -> impl Iterator<Item = Vector> {
    parse(include_str!("vectors.tsv"))
}

fn parse(table: &'static str) -> impl Iterator<Item = Vector> {
    table.lines().skip(1).map(|line| {
        let [name, bytes, value] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        Vector { codec: codec(name), bytes: hex(bytes), value, line: &line[..line.len().min(70)] }
    })
}

fn decode(codec: Codec, bytes: &[u8]) -> AnyFloat {
    let (value, rest) = codec.decode(bytes).unwrap();
    assert!(rest.is_empty());
    value
}

/// The sign, the significant digits, and the power of ten of the last.
fn digits(text: &str) -> (bool, String, i32) {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = [whole.trim_start_matches('-'), fraction].concat();
    let bare = all.trim_end_matches('0');
    let zeros = (all.len() - bare.len()) as i32;
    let exponent = exponent.parse::<i32>().unwrap() - fraction.len() as i32 + zeros;
    (
        text.starts_with('-'),
        bare.trim_start_matches('0').into(),
        if bare.is_empty() { 0 } else { exponent },
    )
}

#[test]
fn every_vector_decodes_to_its_exact_value() {
    for Vector { codec, bytes, value, line } in vectors() {
        match decode(codec, &bytes).value() {
            Value::Invalid => assert_eq!(value, "invalid", "{line}"),
            number @ Value::Finite(_) => {
                assert!(digits(&number.to_string()) == digits(value), "{line}: {number:.20e}");
            }
            special => assert_eq!(special.to_string(), value, "{line}"),
        }
    }
}

#[test]
fn every_vector_encodes_exactly_and_decodes_in_a_slice() {
    for Vector { codec, bytes, value, line } in vectors().filter(|it| it.value != "invalid") {
        let mut written = vec![0; bytes.len()];
        assert!(codec.encode_text(value, &mut written).unwrap().is_exact(), "{line}");
        assert_eq!(
            decode(codec, &written).to_string(),
            decode(codec, &bytes).to_string(),
            "{line}"
        );

        let mut wide = [0f64; 100];
        codec.decode_slice(&bytes.repeat(wide.len()), &mut wide).unwrap();
        let nearest: f64 = value.trim_start_matches('s').parse().unwrap();
        let is_nearest =
            |x: &f64| x.to_bits() == nearest.to_bits() || x.is_nan() && nearest.is_nan();
        assert!(wide.iter().all(is_nearest), "{line}");
    }
}

#[test]
fn an_invalid_pattern_prints_as_nan_and_changes_kind_in_every_conversion() {
    let invalid = Vec::from_iter(vectors().filter(|it| it.value == "invalid"));
    assert_eq!(invalid.len(), 8);
    for Vector { codec, bytes, line, .. } in invalid {
        assert_eq!(decode(codec, &bytes).to_string(), "NaN");
        for target in Format::all() {
            let target = target.codec().with_options(Options::new().substitute(0.0));
            let report = target.convert_from(&codec, &bytes, &mut [0; 32]).unwrap();
            assert_eq!((report.count(Status::Changed), report.non_numbers()), (1, 1), "{line}");
        }
    }
}

#[test]
fn every_packed_group_decodes_and_encodes_exactly() {
    for Vector { codec, bytes, value, line } in parse(include_str!("groups.tsv")) {
        let values: Vec<f64> = value.split(' ').map(|text| text.parse().unwrap()).collect();
        let mut written = vec![0; bytes.len()];
        assert!(codec.encode_slice(&values, &mut written).unwrap().is_exact(), "{line}");
        for bytes in [bytes, written] {
            let mut decoded = vec![f64::NAN; values.len()];
            assert!(codec.decode_slice(&bytes, &mut decoded).unwrap().is_exact(), "{line}");
            assert_eq!(format!("{decoded:?}"), format!("{values:?}"), "{line}");
        }
    }
}

#[test]
fn dpd_keeps_its_trailing_zeros() {
    for Vector { codec, bytes, value, .. } in vectors().filter(|it| it.value == "-7.50") {
        assert_eq!(codec.spec().radix(), Radix::Decimal);
        assert_eq!(decode(codec, &bytes).to_string(), value);
    }
}
