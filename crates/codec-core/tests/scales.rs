//! The text of a scale, and scaled values as text. The facade's oracle checks their conversions.

use codec_core::{BigEndian, Codec, Decode, ErrorKind, F128, Options, Rounding, Scale, Status};

fn scaled(raw: Codec, scale: &str) -> Codec {
    raw.with_scale(scale.parse().unwrap()).unwrap()
}

fn shorts(scale: &str) -> Codec {
    scaled(i16::codec::<BigEndian>(), scale)
}

fn text(codec: &Codec, bytes: &[u8]) -> String {
    codec.decode(bytes).unwrap().0.to_string()
}

fn raw(codec: &Codec, text: &str) -> Result<(i16, bool), ErrorKind> {
    let mut bytes = [0; 2];
    let report = codec.encode_text(text, &mut bytes).map_err(|error| error.kind())?;
    Ok((i16::from_be_bytes(bytes), report.is_exact()))
}

#[test]
fn a_scale_prints_as_text_that_reads_back() {
    for (given, shown) in [
        ("0.010", "0.01"),
        (" 1e-3 - 40 ", "0.001-40"),
        ("10^-2+-1", "0.01-1"),
        ("-.5+0", "-0.5"),
        ("2^-9", "2^-9"),
        ("4.656612873077392578125e-10", "2^-31"),
        ("10/663-20480/663", "10/663-20480/663"),
        ("2.5/2^15+1e30", "2.5/32768+1e30"),
        ("1e-400/2^400", "1e-400/2^400"),
    ] {
        let scale: Scale = given.parse().unwrap();
        assert_eq!((scale.to_string(), shown.parse()), (shown.into(), Ok(scale)));
    }
}

#[test]
fn a_bad_scale_gives_its_cause_and_place() {
    for (text, offset, cause) in [
        ("", 0, "expected a number"),
        ("0.5+", 4, "expected a number"),
        ("--1", 1, "expected a number"),
        ("é", 0, "expected a number"),
        ("inf", 0, "expected a number"),
        ("0,5", 1, "at most one offset"),
        ("1+2+3", 3, "at most one offset"),
        ("0.0e5+1", 0, "cannot be zero"),
        ("0/3", 0, "cannot be zero"),
        ("1+2/0", 4, "divide by zero"),
        ("3^2", 0, "of 2 or of 10"),
        ("2^x", 2, "whole number"),
        ("1/2^401", 2, "from -400 to 400"),
        ("1e-99999999999999999999", 0, "from -400 to 400"),
        ("0.123456789012345678901", 0, "19 significant digits"),
    ] {
        let error = text.parse::<Scale>().unwrap_err();
        assert!(error.offset() == offset && error.to_string().contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn text_is_exact_if_it_ends_and_otherwise_the_shortest_that_reads_back() {
    for (scale, raw, shown) in [
        ("0.01", 2340, "23.4"),
        ("-0.1", 0, "0"),
        ("100", -123, "-12300"),
        ("2^-9", 614, "1.19921875"),
        ("2^-60+1e9", 1, "1000000000.000000000000000000867361737988403547205962240695953369140625"),
        ("10/663-20480/663", 2711, "10"),
        ("10/663-20480/663", 2712, "10.02"),
        ("1/3", -1, "-0.3"),
        ("1-1/3", 0, "0"),
    ] {
        assert_eq!(text(&shorts(scale), &i16::to_be_bytes(raw)), shown, "{raw} × {scale}");
    }
    assert_eq!(format!("{:8.4}", shorts("1/3").decode(&[0, 2]).unwrap().0), "  0.6667");
}

#[test]
fn every_value_reads_back_from_its_text() {
    for codec in ["10/663-20480/663", "-1/7", "0.37+1e-20"].map(shorts) {
        for number in (i16::MIN..=i16::MAX).step_by(53) {
            assert_eq!(raw(&codec, &text(&codec, &number.to_be_bytes())).unwrap().0, number);
        }
    }
    for scale in ["0.1", "1/3+40"] {
        let codec = scaled(F128::codec::<BigEndian>(), scale);
        for bits in [0, 1, 1 << 112, 0x3fff << 112 | 1, (0x7fff << 112) - 1] {
            let mut back = [0; 16];
            codec.encode_text(&text(&codec, &u128::to_be_bytes(bits)), &mut back).unwrap();
            assert_eq!(u128::from_be_bytes(back), bits, "{scale}");
        }
    }
}

#[test]
fn text_of_any_form_is_rounded_once() {
    let (thirds, sixth) = (shorts("1/3"), format!("0.1{}", "6".repeat(5000)));
    assert_eq!(raw(&thirds, &sixth), Ok((0, false)));
    assert_eq!(raw(&thirds, &format!("{sixth}7")), Ok((1, false)));
    assert_eq!(raw(&thirds, "0x1.8p1"), Ok((9, true)));
    assert_eq!(raw(&thirds, "1e99999999999"), Err(ErrorKind::Overflow));
    assert_eq!(raw(&thirds, &"1".repeat(12_001)), Err(ErrorKind::TooManyDigits));
    assert_eq!(raw(&thirds, "1x"), Err(ErrorKind::UnexpectedCharacter('x')));

    let up = shorts("0.5-40").with_options(Options::new().rounding(Rounding::Up));
    assert_eq!([raw(&up, "0"), raw(&up, "1e-99999999")], [Ok((80, true)), Ok((81, false))]);
    assert_eq!(raw(&up, "0x1p-99999999"), Ok((81, false)));
}

#[test]
fn markers_and_infinities_are_in_scaled_units() {
    let options = Options::new().saturate(true).substitute(-2.5);
    let codec = shorts("-0.1").with_options(options);
    assert_eq!([raw(&codec, "nan"), raw(&codec, "inf")], [Ok((25, false)), Ok((i16::MIN, false))]);

    let by_value = shorts("0.01").with_absent(-327.68).unwrap();
    let by_pattern = scaled(i16::codec::<BigEndian>().with_absent(i16::MIN).unwrap(), "0.01");
    assert_eq!((by_value, text(&by_value, &[0x80, 0])), (by_pattern, "NaN".into()));
    assert_eq!(by_value.absent().unwrap().to_string(), "-327.68");

    let floats = scaled(f32::codec::<BigEndian>(), "-2");
    assert_eq!(text(&floats, &f32::INFINITY.to_be_bytes()), "-inf");
}

#[test]
fn a_float_stands_for_its_digits_in_a_decimal_scale() {
    let down = Options::new().rounding(Rounding::Down);
    for (options, raw, status) in
        [(down, 2345, Status::Exact), (down.exact_value(true), 2344, Status::Rounded)]
    {
        let mut bytes = [0; 2];
        let report = shorts("0.01").with_options(options).encode(23.45, &mut bytes).unwrap();
        assert_eq!((i16::from_be_bytes(bytes), report.count(status)), (raw, 1));
    }
}

#[test]
fn neighbours_follow_the_scale() {
    let value = shorts("-0.25+1").decode(&[0, 2]).unwrap().0;
    let neighbours = [value.next_down(), value.next_up()].map(|it| it.unwrap().to_f64());
    assert_eq!(neighbours, [0.25, 0.75]);
}
