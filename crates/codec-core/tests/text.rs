//! Parsing and printing, against the standard library and zmij.

use codec_core::{AnyFloat, ErrorKind, F128, Value, parse};
use quickcheck::{Gen, QuickCheck, Testable};

fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1)).tests(5000).quickcheck(property);
}

/// Spreads quickcheck's integers, which favour the edges, over all the bits.
fn scrambled(seed: u64) -> u64 {
    seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

#[test]
fn shortest_digits_are_those_of_zmij() {
    fn digits(text: &str) -> String {
        let mantissa = text.split('e').next().unwrap();
        mantissa.replace(['-', '.'], "").trim_matches('0').into()
    }
    check(
        (|seed| {
            let (wide, narrow) = (f64::from_bits(scrambled(seed)), f32::from_bits(seed as u32));
            let (ours, mut zmij) =
                ([AnyFloat::from(wide), narrow.into()].map(|x| x.to_string()), zmij::Buffer::new());
            assert!(wide.is_nan() || digits(&ours[0]) == digits(zmij.format(wide)));
            assert!(narrow.is_nan() || digits(&ours[1]) == digits(zmij.format(narrow)));
            assert!(wide.is_nan() || ours[0].parse() == Ok(wide));
        }) as fn(u64),
    );
}

#[test]
fn width_precision_and_flags_work_as_for_rust_floats() {
    macro_rules! same {
        ($x:expr; $($format:literal)*) => {$(
            assert_eq!(format!($format, AnyFloat::from($x)), format!($format, $x), "{}", $format);
        )*};
    }
    let edges = [0.0, -0.0, 0.5, 1.5, 2.5, -0.004, 0.05, 9.995, 99.5, 1e20, 1e-7, 123.456];
    for x in edges.into_iter().chain([f64::INFINITY, f64::NEG_INFINITY, f64::NAN]) {
        same!(x; "{}" "{:+}" "{:12}" "{:<12}" "{:*^13}" "{:012}" "{:+012.2}" "{:.0}" "{:.1}" "{:.30}");
        same!(x; "{:e}" "{:E}" "{:.0e}" "{:.2e}" "{:>14.3E}" "{:+014.3e}");
    }
    check(
        (|seed, places| {
            let (x, places) = (f64::from_bits(scrambled(seed)), usize::from(places));
            let ours = AnyFloat::from(x);
            x.is_nan()
                || format!("{ours:.places$} {ours:.places$e}")
                    == format!("{x:.places$} {x:.places$e}")
        }) as fn(u64, u8) -> bool,
    );
}

#[test]
fn very_large_and_small_numbers_take_an_exponent() {
    let shown = [1e20, 1e21, 1e-7, -1.5e-8].map(|x: f64| AnyFloat::from(x).to_string());
    assert_eq!(shown, ["100000000000000000000", "1e21", "0.0000001", "-1.5e-8"]);
    let kept = [(200, -2), (2, 1), (0, -3), (10, -9), (100, -9)];
    let shown = kept.map(|(digits, exponent)| Value::decimal(false, digits, exponent).to_string());
    assert_eq!(shown, ["2.00", "2e1", "0.000", "10e-9", "0.000000100"]);
    assert_eq!(Value::binary(true, 3, 99_999).to_string(), "-3*2^99999");
}

#[test]
fn decimals_of_any_length_parse_as_in_the_standard_library() {
    check(
        (|digits: Vec<u8>, point, exponent| {
            let mut text: String =
                digits.iter().map(|digit| char::from(b'0' + digit % 10)).collect();
            text.insert(point % (text.len() + 1), '.');
            text += &format!("0e{}", exponent % 360);
            parse::<f64>(&text).ok() == text.parse().ok()
                && parse::<f32>(&text).ok() == text.parse().ok()
        }) as fn(_, usize, i16) -> bool,
    );
}

#[test]
fn the_grammar_is_that_of_the_standard_library() {
    check(
        (|picks: Vec<u8>| {
            let text: String =
                picks.iter().take(5).map(|&n| char::from(b"015.eE+- _"[n as usize % 10])).collect();
            matches!(&*text, "." | "._" | ".e" | ".E")
                || parse::<f64>(&text).ok() == text.parse().ok()
        }) as fn(_) -> bool,
    );
}

#[test]
fn a_fault_has_its_offset() {
    use ErrorKind::*;
    for (text, kind, offset) in [
        ("", MissingDigits, 0),
        ("-", MissingDigits, 1),
        ("1e+", MissingDigits, 3),
        ("1,5", UnexpectedCharacter(','), 1),
        ("12\u{b0}", UnexpectedCharacter('\u{b0}'), 2),
        ("..", UnexpectedCharacter('.'), 1),
        ("-NRes", UnexpectedCharacter('N'), 1),
    ] {
        let error = parse::<f32>(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, Some(offset)), "{text}");
    }
}

#[test]
fn extreme_text_is_read_exactly() {
    let zeros = "0".repeat(50_000);
    assert_eq!(parse(&format!("0.{zeros}1e50001")), Ok(1f32));
    assert_eq!(parse(&format!("1e{}", "9".repeat(100))), Ok(f64::INFINITY));
    assert_eq!(parse(&format!("0e{}", "9".repeat(100))), Ok(0f64));
    for x in [F128::from_bits(1), F128::MAX] {
        let exact = AnyFloat::from(x).value().to_string();
        assert!(exact.len() > 4000);
        assert_eq!(parse::<F128>(&exact).unwrap().to_bits(), x.to_bits());
    }
}
