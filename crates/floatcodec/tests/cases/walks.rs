//! Bulk conversions must agree with the same values written one at a time.

use floatcodec::layer::{Choices, Number, Origin, Spacing, Syntax};
use floatcodec::{Report, Status};

use crate::codec;

#[test]
fn bulk_calls_count_each_value_once() {
    let source = codec("f64be").unwrap();
    let value = |n: u32| match n {
        700 | 1900 => f64::NAN,
        1300 => 1e-60,
        2100.. => f64::from(n) / 7.0,
        1000.. => f64::from(n as f32 / 7.0),
        _ => f64::from(n),
    };
    let values: Vec<_> = (0..3000).map(value).collect();
    let bytes: Vec<_> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
    for target in ["sas8", "sas3", "f16le", "f64le", "decimal32be", "compact"] {
        for options in ["", "via=f32", "via=f64", "via=f32,rounding=up"] {
            let choices = Choices::parse(options, Syntax::Text).unwrap();
            let writer = choices.writer(codec(target).unwrap(), Origin::Stored).unwrap();
            let (mut bulk, mut single) = (vec![0; 50_000], vec![0; 50_000]);
            let numbers: Vec<_> = values.iter().map(|&value| Number::Value(value.into())).collect();
            let expected = writer.write_all(&numbers, &mut single);
            assert_eq!(writer.convert(&source, &bytes, &mut bulk), expected, "{target} {options}");
            assert!(bulk == single && expected.is_ok(), "{target} {options}");
        }
    }
}

#[test]
fn records_of_any_shape_give_their_values_and_the_index_of_an_error() {
    let source = codec("u16be").unwrap();
    let writer = Choices::default().writer(codec("i16le").unwrap(), Origin::Stored).unwrap();
    for (per_record, gap) in [(1, 0), (1, 3), (2, 1), (5, 7), (255, 2), (256, 240), (3000, 1)] {
        let spacing =
            Spacing::new(2 * per_record + gap, per_record, Some(2), Syntax::Text).unwrap();
        let records = |values: &[u16]| {
            let bytes: Vec<_> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
            bytes
                .chunks(2 * per_record as usize)
                .collect::<Vec<_>>()
                .join(&vec![0xff; gap as usize][..])
        };
        let (mut values, mut out) = ((0..9001).collect::<Vec<u16>>(), vec![0; 18_002]);
        let report = spacing.convert(&source, &records(&values), &writer, &mut out).unwrap();
        assert_eq!(report.count(Status::Exact), 9001);
        assert!(out.chunks(2).eq(values.iter().map(|value| value.to_le_bytes())));

        values[8765] = u16::MAX;
        let error = spacing.convert(&source, &records(&values), &writer, &mut out).unwrap_err();
        assert_eq!(error.position(), Some(8765));
    }
}

#[test]
fn reports_add_up() {
    let encode = |value: f64| codec("f32be").unwrap().encode(value, &mut [0; 4]).unwrap();
    let total: Report = [1.0, 0.1, 1e300].into_iter().map(encode).sum();
    assert_eq!(total.to_string(), "3 values: 1 rounded, 1 overflowed");
}
