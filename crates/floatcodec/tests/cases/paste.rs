//! Bytes as each language prints them.

use floatcodec::layer::Syntax;
use floatcodec::layer::paste::{Notation, Paste};

fn parse(text: &str, notation: Option<Notation>) -> Result<Vec<u8>, String> {
    let paste = Paste::new(notation, Some(&"u8".parse().unwrap()), Syntax::Text).unwrap();
    let read = paste.bytes(text, |_| Some(Vec::new()));
    read.map(|(bytes, _)| bytes).map_err(|error| error.to_string())
}

const BYTES: [u8; 4] = [0x1b, 0x0f, 0x6f, 0xb0];

#[test]
fn a_packet_is_read_as_each_language_prints_it() {
    for text in [
        "[27, 15, 111, 176]",
        "[27,15,111,-80]",
        "[27 15 111 176]",
        "(27, 15, 111, 176)",
        "<<27, 15, 111, 176>>",
        "Uint8Array(4) [ 27, 15, 111, 176 ]",
        "bytes([27, 15, 111, 176])",
        "byteArrayOf(27, 15, 111, -80)",
        "byteArrayOf(0x1b, 0x0f, 0x6f, -0x50)",
        "[1b, f, 6f, ffffffb0]",
        "[0x1b, 0xf, 0x6f, 0xFFFFFFB0]",
        "[]byte{0x1b, 0xf, 0x6f, 0xb0}",
        "new byte[] {0x1B, 0x0F, 0x6F, (byte) 0xB0};",
        "0x1b, 0xf, 0x6f, 0xb0",
        "['0x1b', '0xf', '0x6f', '0xb0']",
        "[1b, f, 6f, b0]",
        "<1b0f6fb0>",
        "<Buffer 1b 0f 6f b0>",
        "{length = 4, bytes = 0x1b0f6fb0}",
        r"b'\x1b\x0fo\xb0'",
        r#"bytearray(b"\33\017o\xB0")"#,
    ] {
        assert_eq!(parse(text, None), Ok(BYTES.into()), "{text}");
    }
}

#[test]
fn a_notation_settles_bare_text() {
    for (text, notation) in [
        ("27 15 111 -80", Notation::Decimal),
        ("1b f 6f b0", Notation::Hex),
        ("b'1b0f6fb0'", Notation::Hex),
        ("Gw9vsA==", Notation::Base64),
        ("b'Gw9vsA'", Notation::Base64),
    ] {
        assert_eq!(parse(text, Some(notation)), Ok(BYTES.into()), "{text}");
        assert_ne!(parse(text, None), Ok(BYTES.into()), "{text}");
    }
}

#[test]
fn a_literal_may_hold_any_character() {
    assert_eq!(parse(r"b' [1], \'\\\n'", None), Ok(b" [1], '\\\n".into()));
    assert_eq!(parse(r"bytearray(b'([1])')", None), Ok(b"([1])".into()));
    assert!(parse(r"b'a\x1'", None).unwrap_err().contains("byte 1 is not ASCII"));
}

#[test]
fn a_list_is_never_guessed_at() {
    for text in ["[10, 27]", "{0x10, 27}", "<10, 27>", "[10]"] {
        assert!(parse(text, None).unwrap_err().contains("could be hex or decimal"), "{text}");
    }
    assert_eq!(parse("[1, 9]", None), Ok(vec![1, 9]));
    assert_eq!(parse("[42, -28]", Some(Notation::Hex)), Ok(vec![0x42, 0xd8]));
    for (text, item) in [
        ("[0x1b, 0x0f6f]", "0x0f6f"),
        ("[0x1b, -0x81]", "-0x81"),
        ("[1, 256]", "256"),
        ("[1, -129]", "-129"),
        ("[1000 20]", "1000"),
    ] {
        assert!(parse(text, None).unwrap_err().contains(&format!("{item:?}, which is not a byte")));
    }
    for text in ["[]", "[1, 2", "[1, 2] [3, 4]", "1b [0f]", "[1.5, 2]", "bytes [1] [2]"] {
        assert!(parse(text, None).is_err(), "{text}");
    }
}
