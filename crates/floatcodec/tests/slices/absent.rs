//! The limits of an absent value, and whose options apply between two codecs.

use floatcodec::{ErrorKind, Options, Rounding, Status};

use crate::data::{codec, formats};

#[test]
fn a_number_that_lands_on_the_absent_value_has_changed_kind() {
    // FSHORT's nearest number to -999.25 is -999.
    let fshort = codec("fshort").with_absent(-999.25).unwrap();
    let values =
        [[1.0; 100], [-999.25; 100], [-998.9; 100], [-998.7; 100], [f32::NAN; 100]].concat();
    let report = fshort.encode_slice(&values, &mut [0; 1000]).unwrap();
    assert_eq!(report.to_string(), "500 values: 100 rounded, 200 changed kind, 100 not a number");

    let strict = fshort.with_options(Options::new().strict(true));
    for result in [strict.encode(-999.0, &mut [0; 2]), strict.encode_text("-999", &mut [0; 2])] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Inexact(Status::Changed));
    }
}

#[test]
fn every_format_notices_its_absent_value_in_a_slice() {
    for format in formats() {
        let (codec, mut bytes) = (format.codec().with_absent(4.0).unwrap(), [0; 2400]);
        let values: Vec<f32> =
            (0..100u8).map(|n| f32::from(if n == 50 { 4 } else { 1 + n % 2 })).collect();
        let written = codec.encode_slice(&values, &mut bytes).unwrap();
        let read = codec.decode_slice(&bytes[..written.bytes_written()], &mut [0f64; 100]).unwrap();
        assert_eq!((written.count(Status::Changed), read.non_numbers()), (1, 1), "{format}");
    }
}

#[test]
fn the_absent_value_must_be_a_number_in_range() {
    for absent in [f64::INFINITY, f64::NAN, 1e300, 1e-300] {
        assert_eq!(codec("f32").with_absent(absent).unwrap_err().kind(), ErrorKind::InvalidAbsent);
    }
}

#[test]
fn the_options_of_both_codecs_apply() {
    let convert = |source: Options, target: Options| {
        let (mut buffer, source) = ([0x7f, 0xff, 0xff, 0xff], codec("ibm32").with_options(source));
        let result = codec("f32").with_options(target).convert_in_place(&source, &mut buffer);
        result.ok().map(|_| f32::from_be_bytes(buffer))
    };
    let plain = Options::new();
    assert_eq!(convert(plain.strict(true), plain), None);
    assert_eq!(convert(plain.saturate(true), plain), Some(f32::MAX));
    assert_eq!(convert(plain.rounding(Rounding::Down), plain), Some(f32::MAX));
    assert_eq!(
        convert(plain.rounding(Rounding::Down), plain.rounding(Rounding::Up)),
        Some(f32::INFINITY)
    );
}
