#![no_main]

use floatcodec::layer::Syntax;
use floatcodec::layer::paste::{Notation, Paste, hex};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_as_text(&String::from_utf8_lossy(bytes));
    if !bytes.is_empty() {
        read_as_logged(bytes);
    }
});

fn read(text: &str, notation: Option<Notation>) -> Result<Vec<u8>, String> {
    let paste = Paste::new(notation, None, Syntax::Text).unwrap();
    let read = paste.bytes(text, |_| Some(Vec::new()));
    read.map(|(bytes, _)| bytes).map_err(|error| error.to_string())
}

/// Outside a string with escapes, a guess is always what one of the notations gives.
fn read_as_text(text: &str) {
    let notations = Notation::names().map(|name| Notation::named(name).ok());
    let stated: Vec<_> = notations.map(|notation| read(text, notation)).collect();
    let guessed = read(text, None);
    assert!(guessed.is_err() || stated.contains(&guessed) || text.contains('\\'));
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
        match read(&text, None) {
            Ok(read) => assert_eq!(read, bytes, "{text}"),
            Err(error) => assert!(error.contains("could be hex or decimal"), "{error}"),
        }
    }
}
