#![no_main]
#![allow(dead_code, reason = "the command's modules have more than their parsers")]

#[path = "../../crates/floatcodec-cli/src/failure.rs"]
mod failure;
#[path = "../../crates/floatcodec-cli/src/hex.rs"]
mod hex;
#[path = "../../crates/floatcodec-cli/src/packet.rs"]
mod packet;

use packet::{Notation, PacketError, parse};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_as_text(&String::from_utf8_lossy(bytes));
    if !bytes.is_empty() {
        read_as_logged(bytes);
    }
});

fn read_as_text(text: &str) {
    let [hex, decimal, _] = [Notation::Hex, Notation::Decimal, Notation::Base64]
        .map(|stated| parse(text, Some(stated)));
    let guessed = parse(text, None);
    assert!(guessed.is_err() || guessed == hex || guessed == decimal);
    if let Ok(plain) = hex::parse(text) {
        assert_eq!(guessed, Ok(plain));
    }
    let width = size_of::<u32>();
    assert!(packet::integers(text, width).iter().flatten().all(|word| word.len() == width));
}

/// What a program prints comes back as it was, or is refused: it is never misread.
fn read_as_logged(bytes: &[u8]) {
    let signed: Vec<_> = bytes.iter().map(|byte| byte.cast_signed()).collect();
    for text in [
        format!("{bytes:?}"),
        format!("{signed:?}"),
        format!("{bytes:x?}"),
        format!("{bytes:02X?}"),
        format!("{bytes:#04x?}"),
        format!("<{}>", hex::print(bytes)),
        format!("b'{}'", bytes.escape_ascii()),
    ] {
        match parse(&text, None) {
            Ok(read) => assert_eq!(read, bytes, "{text}"),
            Err(error) => assert_eq!(error, PacketError::Ambiguous, "{text}"),
        }
    }
}
