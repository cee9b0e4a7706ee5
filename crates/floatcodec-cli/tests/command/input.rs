//! Hex as it gets pasted, and text as it gets saved.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::run::{command, feed, run};

#[test]
fn hex_in_any_dress() {
    for hex in [
        "C276A000",
        "0xc276A000",
        "0XC2 0X76 0XA0 0X00",
        "c2 76\ta0\u{a0}00",
        "c2:76:a0:00",
        "C2-76-A0-00",
        "0xc2, 0x76, 0xa0, 0x00,",
        r"\xc2\x76\xa0\x00",
        "(0x) C2-76-A0-00",
        "  c276 a000  ",
    ] {
        assert_eq!(feed(command("decode ibm32").arg(hex), b"").words(), "-118.625", "{hex}");
        assert_eq!(run("decode ibm32", hex).words(), "-118.625", "{hex}");
    }
    assert_eq!(run("decode ibm32 C2 76 A0 00", "").words(), "-118.625");
}

#[test]
fn bad_hex_is_named_with_its_place() {
    run("decode ibm32 42990000 c276a0g0", "").fails(1, &["argument 2", "'g' at column 7"]);
    run("decode ibm32", "42990000\nc2 7 6a0 00").fails(1, &["line 2", "column 4 is half a byte"]);
    run("decode ibm32 0x", "").fails(1, &["where a byte should be"]);
    run("decode ibm32 42990000c276", "").fails(1, &["index 1, byte offset 4", "cut off"]);
    run("decode ibm32 429900 c276a0", "").fails(1, &["cut off"]);
    run("decode compact 028006", "").fails(1, &["byte offset 1", "malformed"]);
}

#[test]
fn text_however_it_was_saved() {
    let text = "153\n-118.625\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(bytes).collect()
    };
    let files: [Vec<u8>; 8] = [
        format!("\u{feff}{text}").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        "\n \n\t153 \n\n\n  -118.625\u{a0}".into(),
        "+153.\n\u{2212}.118625e3".into(),
        "1.53D+02\n-11862.5d\u{2212}2".into(),
    ];
    for file in files {
        assert_eq!(run("encode ibm32", &file).words(), "42990000 c276a000", "{file:?}");
        assert_eq!(run("convert text ibm32", &file).bytes(), b"\x42\x99\0\0\xc2\x76\xa0\0");
    }
    assert_eq!(run("encode f16 Infinity -Infinity -.5 -nan", "").words(), "7c00 fc00 b800 fe00");
}

#[test]
fn a_blank_line_between_values_is_pointed_out() {
    for args in ["encode ibm32", "convert text ibm32"] {
        run(args, "1\n\n2\n").says(&["line 2 is blank"]);
        run(args, "1\r\n2\r\n\r\n3\r\n \r\n4").says(&["2 blank lines", "line 3"]);
        assert_eq!(run(args, "\n1\n2\n\n\n").err, "");
    }
}

#[test]
fn numbers_may_be_hexadecimal_floats() {
    let outcome = run("encode f32 0x1.8p3 -0X1.8P+3 0x1.dp-1", "");
    assert_eq!(outcome.words(), "41400000 c1400000 3f680000");
    assert_eq!(run("convert csv f32be", "x\n0x1.8p3\n").bytes(), 12f32.to_be_bytes());
    run("encode f32 0x41400000", "").fails(1, &["needs its exponent"]);
}

#[test]
fn what_is_not_a_number_is_never_skipped() {
    for (text, mentions) in [
        (&b"1\r\n\r\n1,234\r\n"[..], &["line 3", "comma", "column 2"][..]),
        (b"Depth (m)\n1\n", &["line 1", "Depth", "not a number"]),
        (b"1 2\n", &["line 1", "own line"]),
        (b"1e\n", &["where a digit should be"]),
        (b"1\x002\x00", &["UTF-16"]),
        (b"1\xa0\n", &["UTF-8"]),
    ] {
        run("encode f32", text).fails(1, mentions);
        run("convert text f32le", text).fails(1, mentions);
    }
}

#[test]
fn text_is_exact_to_its_last_digit() {
    let tie = format!("1.00048828125{}", "0".repeat(20_000));
    assert_eq!(run("encode f16", format!("{tie}\n{tie}1")).words(), "3c00 3c01");
}

#[test]
fn an_endless_line_is_refused() {
    let mut child =
        command("encode f32").stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let accepted = (0..1024).take_while(|_| pipe.write_all(&[b'1'; 1 << 16]).is_ok()).count();
    drop(pipe);
    let output = child.wait_with_output().unwrap();
    assert!(accepted < 64, "it took {accepted} blocks");
    assert!(String::from_utf8_lossy(&output.stderr).contains("line 1 is longer than"));
}

#[test]
fn each_line_is_answered_before_the_next_is_read() {
    let mut child =
        command("encode f16").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (value, hex) in [("1", "3c00"), ("2", "4000")] {
        writeln!(child.stdin.as_ref().unwrap(), "{value}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), hex);
    }
    assert!(child.wait().unwrap().success());
}
