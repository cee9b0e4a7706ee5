#![no_main]

use floatcodec::layer::paste::hex;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(bytes) = hex::parse(text) else { return };
    let printed = hex::print(&bytes);
    // Every digit but those of the prefixes is there, in order.
    let digits = text.to_ascii_lowercase().replace("0x", "");
    assert_eq!(printed, digits.replace(|c: char| !c.is_ascii_hexdigit(), ""));
    assert_eq!(hex::parse(&printed), Ok(bytes));
});
