//! Pictures as text, and each usage's bytes. The facade's oracle checks their conversions.

use cobol_number::{Codec, ErrorKind, Picture, Status};

fn codec(picture: &str) -> Codec {
    picture.parse::<Picture>().unwrap().codec()
}

#[test]
fn every_spelling_gives_the_standard_one() {
    for (given, shown, width) in [
        ("s9(7)v99 comp-3", "s9(7)v99 comp-3", 5),
        (" PICTURE IS S99999V9(2)  USAGE IS COMPUTATIONAL-3. ", "s9(5)v99 comp-3", 4),
        ("pic 9(04) packed-decimal", "9(4) comp-3", 3),
        ("999v comp6", "999 comp-6", 2),
        ("sp(4)9 display", "svp(4)9 display", 1),
        ("99ppv display_ascii", "99pp display-ascii", 2),
        ("v9(38) display-overpunch", "v9(38) display-overpunch", 38),
        ("s9(4) binary", "s9(4) comp", 2),
        ("9(3)v99 comp-4", "999v99 comp", 4),
        ("s9(10) comp", "s9(10) comp", 8),
    ] {
        let picture: Picture = given.parse().unwrap();
        assert_eq!((picture.to_string(), shown.parse()), (shown.into(), Ok(picture)));
        assert_eq!(picture.codec().width(), Some(width), "{given}");
    }
}

#[test]
fn a_bad_picture_gives_its_cause_and_place() {
    for (text, offset, cause) in [
        ("", 0, "at least one 9"),
        ("pic sv comp", 4, "at least one 9"),
        ("9s9 comp", 1, "with s first"),
        ("9v9v9 comp", 3, "one v at most"),
        ("pic 9é comp", 5, "made of"),
        ("9(0) comp", 2, "a count"),
        ("9(7 comp", 3, "a count"),
        ("p9p comp", 2, "only one end"),
        ("9vp comp", 2, "only one end"),
        ("9(30)v9(9) comp-3", 6, "at most 38"),
        ("9(38)p comp-3", 5, "at most 38"),
        ("9(99999999999999999999999) comp-3", 0, "at most 38"),
        ("s9(7)v99", 8, "usages"),
        ("s9 comp-5", 3, "usages"),
        ("s9 display sign leading", 11, "nothing may follow"),
        ("s99 comp-6", 0, "no sign"),
        ("9(19) comp", 0, "at most 18"),
    ] {
        let error = text.parse::<Picture>().unwrap_err();
        assert!(error.offset() == offset && error.to_string().contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn each_usage_writes_its_usual_bytes() {
    for (picture, text, bytes) in [
        ("s9(4) comp-3", "-123", &b"\x00\x12\x3d"[..]),
        ("s9v99 comp-3", "-0.00", b"\x00\x0d"),
        ("999 comp-3", "120", b"\x12\x0f"),
        ("999 comp-6", "123", b"\x01\x23"),
        ("s999 display", "12", b"\xf0\xf1\xc2"),
        ("999 display", "12", b"\xf0\xf1\xf2"),
        ("s999 display-overpunch", "-120", b"12}"),
        ("999 display-overpunch", "129", b"129"),
        ("s999 display-ascii", "123", b"123"),
        ("s99v9 display-ascii", "-12.9", b"12y"),
        ("s999pp comp", "-12300", b"\xff\x85"),
        ("9(38) comp-6", &"9".repeat(38), &[0x99; 19]),
    ] {
        let (codec, mut written) = (codec(picture), vec![0xee; bytes.len()]);
        assert!(codec.encode_text(text, &mut written).unwrap().is_exact());
        assert_eq!(
            (&written[..], codec.decode(bytes).unwrap().0.to_string()),
            (bytes, text.into())
        );
    }
}

#[test]
fn a_bad_digit_or_sign_is_invalid_and_never_a_number() {
    for (picture, bytes) in [
        ("s999 comp-3", &b"\x1a\x3c"[..]),
        ("s999 comp-3", b"\x00\x00"),
        ("s99 comp-3", b"\x12\x3c"),
        ("999 comp-3", b"\x12\x3d"),
        ("999 comp-6", b"\x11\x23"),
        ("s999 display", b"\x40\x40\x40"),
        ("s999 display", b"\xf1\x40\xc2"),
        ("s999 display", b"\xc1\xf2\xc3"),
        ("s999 display-overpunch", b"1:3"),
        ("999 display-overpunch", b"12L"),
        ("s999 display-ascii", b"12z"),
    ] {
        let mut values = [0.0f64; 20];
        let report = codec(picture).decode_slice(&bytes.repeat(20), &mut values).unwrap();
        assert!(values.iter().all(|x| x.is_nan()), "{picture} {bytes:02x?}");
        assert_eq!((report.count(Status::Changed), report.non_numbers()), (20, 20));
    }
}

#[test]
fn too_many_digits_overflow() {
    for (picture, text) in [("s99v9 comp-3", "99.95"), ("9(4) comp", "10000"), ("99 display", "-1")]
    {
        let error = codec(picture).encode_text(text, &mut [0; 2]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Overflow, "{picture}");
    }
}
