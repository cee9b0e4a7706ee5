//! The calls that tables use give the same results as `encode_text` and `Display`.

use floatcodec::internal::{LINE_LEN, ShortDecimal};
use floatcodec::{Codec, Format, Options, Report, Rounding};

use crate::data::{ABSENT, near_ties, odd_values, plain_values};

const EDGES: &str = "0 -0 0.000 -0e30 7 7.0 6.99999999999999999 0.5 -1.5 2.5 +12.50 .5 5. 1e5 \
    9007199254740993 9007199254740992.999 9007199254740995 9999999999999999999 16777217 \
    1.000000059604644775 1.000000059604644776 1.7976931348623157e308 1.7976931348623159e308 \
    8.98846567431158e307 2.2250738585072011e-308 2.2250738585072014e-308 4.9e-324 1e-400 1e400 \
    1e32767 0e-32768 0.00012345678901234567 0.99999999999999999 9223372036854775807";

/// Numbers at and around the format's ties, to several lengths.
fn texts(format: Format) -> Vec<String> {
    let near = near_ties(format, 12).into_iter().filter(|x| x.is_finite());
    let near = near.flat_map(|x| [format!("{x:e}"), format!("{x:.18e}"), format!("{x:.3e}")]);
    EDGES.split(' ').map(String::from).chain(near).collect()
}

fn variants(codec: Codec) -> Vec<Codec> {
    let modes = [Rounding::NearestAway, Rounding::TowardZero, Rounding::Up, Rounding::Down];
    let options = modes.map(|mode| Options::new().rounding(mode).saturate(true));
    let options = options.into_iter().chain([Options::new(), Options::new().strict(true)]);
    options.map(|options| codec.with_options(options)).chain(codec.with_absent(ABSENT)).collect()
}

fn in_bulk(codec: &Codec, texts: &[&String]) -> Option<(Vec<u8>, Report)> {
    let scan = |text: &&String| match ShortDecimal::scan(text.as_bytes(), Some(b'.')) {
        Some((number, [])) => number,
        other => panic!("{text} was scanned as {other:?}"),
    };
    let numbers: Vec<_> = texts.iter().map(scan).collect();
    let mut out = vec![0; numbers.len() * codec.max_len()];
    let report = codec.encode_decimals(&numbers, &mut out).ok()?;
    Some((out[..report.bytes_written()].to_vec(), report))
}

#[test]
fn decimals_in_bulk_are_written_as_their_text_is() {
    for format in Format::all() {
        let texts = texts(format);
        for codec in variants(format.codec()) {
            let (mut accepted, mut bytes, mut total) = (Vec::new(), Vec::new(), Report::default());
            for text in &texts {
                let mut out = vec![0; codec.max_len()];
                let report = codec.encode_text(text, &mut out).ok();
                let expected = report.map(|it| (out[..it.bytes_written()].to_vec(), it));
                assert_eq!(in_bulk(&codec, &[text]), expected, "{text} into {codec:?}");
                if let Some((written, report)) = expected {
                    accepted.push(text);
                    bytes.extend(written);
                    total += report;
                }
            }
            assert_eq!(in_bulk(&codec, &accepted), Some((bytes, total)), "{codec:?}");
        }
    }
}

#[test]
fn numbers_in_bulk_print_as_they_do_alone() {
    let mut printed = 0;
    for format in Format::all() {
        let codec = format.codec().with_absent(ABSENT).unwrap_or(format.codec());
        let bytes = [odd_values(format, 300), plain_values(format, 20)].concat().concat();
        let (mut rest, mut numbers) = (&bytes[..], [ShortDecimal::default(); 9]);
        while !rest.is_empty() {
            let (count, len) = codec.decode_decimals(rest, &mut numbers);
            let mut text = [0; 9 * LINE_LEN];
            let end = ShortDecimal::print_all(&numbers[..count], codec.spec(), &mut text, || b' ');
            let (mut expected, after) = (String::new(), &rest[len..]);
            for _ in 0..count.max(1) {
                let value;
                (value, rest) = codec.decode(rest).unwrap();
                // A width sends it through the general routine.
                expected += &format!("{value:1} ");
            }
            if count > 0 {
                assert_eq!((str::from_utf8(&text[..end.unwrap()]), after), (Ok(&*expected), rest));
            }
            printed += count;
        }
    }
    assert!(printed > 200 * Format::all().count());
}
