//! Parsing and printing, against the standard library and zmij.

use codec_core::{
    AnyFloat, ErrorKind, F128, Fitted, FloatFormat, Options, Precision, Rounding, Spec, Status,
    Value, parse, parse_with,
};
use num_bigint::BigUint;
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
        ("0.12345678:", UnexpectedCharacter(':'), 10),
        ("0.1234567/9", UnexpectedCharacter('/'), 9),
        ("0x43099000", UnexpectedCharacter('x'), 1),
        ("0x1.8", UnexpectedCharacter('x'), 1),
        ("0x.p1", UnexpectedCharacter('p'), 3),
        ("0x1gp1", UnexpectedCharacter('g'), 3),
        ("-0x1p-", MissingDigits, 6),
        ("0x1p1f", UnexpectedCharacter('f'), 5),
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

#[test]
fn a_number_prints_alike_with_and_without_a_width() {
    fn alike(significand: u64, exponent: i32) {
        let x = Value::decimal(significand.is_multiple_of(3), significand.into(), exponent);
        assert_eq!(format!("{x} {x:#} {x:e} {x:E}"), format!("{x:1} {x:#1} {x:1e} {x:1E}"));
    }
    for exponent in (-30..25).chain([i32::MIN, i32::MAX]) {
        let powers = (0..20).map(|n| 10u64.pow(n));
        powers.flat_map(|n| [n - 1, n]).chain([u64::MAX]).for_each(|n| alike(n, exponent));
    }
    check(
        (|seed| {
            let x = AnyFloat::from(f32::from_bits(scrambled(seed) as u32));
            format!("{x} {x:#} {x:e}") == format!("{x:1} {x:#1} {x:1e}")
        }) as fn(_) -> _,
    );
}

#[test]
fn hexadecimal_floats_read_as_in_c() {
    for (text, value) in [
        ("0x1.8p3", 12.0),
        ("-0X.8P+1", -1.0),
        ("+0xAb.p-0", 171.0),
        ("-0x0p9", -0.0),
        ("0x1.fffffffffffffp1023", f64::MAX),
        ("0x1.fffffffffffff8p1023", f64::INFINITY),
        ("0x1p-1074", 5e-324),
        ("0x1p-1075", 0.0),
        ("0x1p99999999999999999999999", f64::INFINITY),
        ("0x1p-99999999999999999999999", 0.0),
    ] {
        assert_eq!(parse::<f64>(text).map(f64::to_bits), Ok(value.to_bits()), "{text}");
    }
    let zeros = "0".repeat(50_000);
    assert_eq!(parse(&format!("0x1.000001{zeros}p0")), Ok(1f32));
    assert_eq!(parse(&format!("0x1.000001{zeros}1p0")), Ok(1f32.next_up()));
    assert_eq!(parse(&format!("0x.{zeros}1p200004")), Ok(1f32));
}

/// A decimal format of 38 digits, with exponents within ±`REACH`.
#[derive(Clone, Copy, Debug)]
struct Decimal<const REACH: i32>(Value);

impl<const REACH: i32> FloatFormat for Decimal<REACH> {
    const SPEC: Spec = Spec::decimal("decimal", 10u128.pow(38) - 1, -REACH..=REACH);

    fn unpack(self) -> Value {
        self.0
    }

    fn pack(fitted: Fitted<Self>) -> Self {
        Self(fitted.value())
    }
}

fn outcome<F: FloatFormat>(text: &str, options: Options) -> Result<(Value, Status), ErrorKind> {
    let rounded = parse_with::<F>(text, options).map_err(|error| error.kind())?;
    Ok((rounded.value.unpack(), rounded.status))
}

/// The exact decimal text of `hex` × 2^`exponent`, with no zeros at the end of a fraction.
fn in_decimal(hex: &str, exponent: i32) -> String {
    let n = BigUint::parse_bytes(hex.as_bytes(), 16).unwrap();
    let exponent_of_odd = exponent + n.trailing_zeros().unwrap() as i32;
    let odd = &n >> n.trailing_zeros().unwrap();
    match exponent_of_odd {
        twos @ 0.. => (odd << twos).to_string(),
        twos => format!("{}e{twos}", odd * BigUint::from(5u8).pow(twos.unsigned_abs())),
    }
}

#[test]
fn a_hexadecimal_float_rounds_as_its_exact_decimal_does() {
    use Rounding::*;
    check(
        (|picks: Vec<u8>, point: usize, seed: u64| {
            // Runs of 0 and f make ties and carries.
            let run = |&pick: &u8| match pick % 32 {
                digit @ ..16 => format!("{digit:x}"),
                16..24 => "0".repeat(pick as usize / 16),
                _ => "f".repeat(pick as usize / 16),
            };
            let hex = picks.iter().map(run).collect::<String>() + "8";
            let (integer, fraction) = hex.split_at(point % (hex.len() + 1));
            let seed = scrambled(seed) >> 8;
            let exponent = i32::from(seed as i16 >> ((seed >> 16) % 12 + 1));
            let text = format!("-0x{integer}.{fraction}p{exponent}");
            let exact = format!("-{}", in_decimal(&hex, exponent - 4 * fraction.len() as i32));
            let mode = [NearestEven, NearestAway, TowardZero, Up, Down][(seed >> 24) as usize % 5];
            let options = Options::new().rounding(mode);
            let digits = options.precision(Precision::Digits((seed >> 32) as u32 % 38 + 1));
            for (outcome, options) in [
                (outcome::<f32> as fn(&str, _) -> _, options),
                (outcome::<F128>, options),
                (outcome::<Decimal<99>>, options),
                (outcome::<Decimal<9_000>>, options),
                (outcome::<Decimal<9_000>>, digits),
            ] {
                assert_eq!(outcome(&text, options), outcome(&exact, options), "{text}");
            }
        }) as fn(_, _, _),
    );
}

#[test]
fn a_hexadecimal_float_beyond_long_arithmetic_is_never_guessed() {
    let options = Options::new();
    for exponent in [33_250, -33_250] {
        let (text, exact) = (format!("0x3p{exponent}"), in_decimal("3", exponent));
        let outcome = outcome::<Decimal<1_000_000>>;
        assert_eq!(outcome(&text, options), outcome(&exact, options));
    }
    for text in ["0x1p40000", "0x1p-40000"] {
        assert_eq!(
            outcome::<Decimal<1_000_000>>(text, options),
            Err(ErrorKind::ExponentOutOfRange)
        );
    }
    assert_eq!(outcome::<Decimal<9_000>>("0x1p40000", options), Err(ErrorKind::Overflow));
    assert_eq!(outcome::<Decimal<9_000>>("0x1p-40000", options).unwrap().1, Status::Underflowed);
}
