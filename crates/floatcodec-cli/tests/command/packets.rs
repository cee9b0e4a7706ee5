//! Fields of packets as they are logged, and the hints on what else they may mean.

use crate::run::{command, feed, run};

#[test]
fn a_packet_may_be_an_argument_several_or_a_line() {
    for (packet, flag) in [
        ("[0, 112, 1, 0, -1]", ""),
        ("{0x00, 0x70, 0x01, 0x00, 0xFF}", ""),
        ("<00700100 ff>", ""),
        (r"b'\x00p\x01\x00\xff'", ""),
        ("0 112 1 0 -1", "--bytes decimal"),
        ("AHABAP8=", "--bytes base64"),
    ] {
        let args = format!("decode medfloat32le --offset 0x1 --count 1 {flag}");
        for outcome in [
            feed(command(&args).arg(packet), b""),
            run(&format!("{args} {packet}"), ""),
            run(&args, packet),
        ] {
            assert_eq!((outcome.text(), &*outcome.err), ("36.8\n", ""), "{packet}");
        }
    }
    assert!(run("inspect [66, -103, 0, 0] --as ibm32", "").text().contains("153"));
}

#[test]
fn a_field_is_taken_from_every_packet() {
    let log = "[6, 246, 244, 22, 243, 9]\n[6, 255, 7, 22, 243]\n";
    assert_eq!(run("decode sfloatle --offset 1 --count 2", log).words(), "127.0 79.0 NaN 79.0");
    run("decode sfloatle --offset 1 --count 3", "06f6f416f3").fails(1, &["--count 3", "5 bytes"]);
    run("decode sfloatle --offset 5", "06f6f416f3").fails(1, &["--offset 5", "5 bytes"]);
}

#[test]
fn a_list_that_could_be_either_needs_the_flag() {
    run("decode u8", "[10, 27]").fails(1, &["--bytes hex", "--bytes decimal"]);
    assert_eq!(run("decode u8 --bytes hex", "[10, 27]").words(), "16 39");
    assert_eq!(run("decode u8 --bytes decimal", "[10, 27]").words(), "10 27");
    for bare in ["10, 27", "10 -27"] {
        let outcome = run("decode u8", bare);
        assert_eq!(outcome.words(), "16 39");
        outcome.says(&["--bytes decimal"]);
    }
}

#[test]
fn a_bare_medfloat_says_what_the_other_order_gives() {
    let outcome = run("decode sfloat ff07", "");
    assert_eq!(outcome.words(), "-24.9");
    outcome.says(&["big-endian", "medfloat16le", "NaN"]);
    run("encode medfloat32 --exponent -1 36.8", "").says(&["700100ff"]);
    run("inspect ff07 --as sfloat", "").says(&["NaN"]);
    assert_eq!(run("decode sfloat", "ff07\nff07\n").err.lines().count(), 1);
    for args in ["sfloatbe ff07", "sfloatle ff07", "sfloat ff07 --quiet", "ibm32 ff070000"] {
        assert_eq!(run(&format!("decode {args}"), "").err, "", "{args}");
    }
}

#[test]
fn an_integer_is_what_the_formats_own_machine_shows() {
    for (args, value) in [
        ("vaxf 0x0000c180", "-4"),
        ("vaxfbe C180", "-4"),
        ("vaxd 0x00000000`00004080", "1"),
        ("ibm32 0xc276a000", "-118.625"),
        ("f32le 3f800000 0x40000000", "1 2"),
        ("f32be 3f800000", "1"),
        ("sfloat 0x07ff", "NaN"),
    ] {
        let outcome = run(&format!("decode --integer {args}"), "");
        assert_eq!((&*outcome.words(), &*outcome.err), (value, ""), "{args}");
    }
    run("decode --integer vaxf 0x10000c180", "").fails(1, &["4 bytes"]);
    run("decode --integer vaxd 0x0000c180", "").fails(1, &["8 bytes"]);
}

#[test]
fn a_word_in_little_endian_order_hints_at_the_integer() {
    let outcome = run("decode vaxf 0x0000c180", "");
    assert_eq!(outcome.words(), "0");
    outcome.says(&["--integer", "-4"]);
    for args in ["vaxf 0000c180", "vaxf 0x80 0xc1 0x00 0x00", "ibm32 0xc276a000"] {
        assert_eq!(run(&format!("decode {args}"), "").err, "", "{args}");
    }
}

#[test]
fn words_and_binary_digits_may_be_pasted_without_quotes() {
    for args in ["--bytes registers 17177 0", "--bytes binary 0 10000110 00110010000000000000000"] {
        assert_eq!(run(&format!("decode f32be {args}"), "").words(), "153");
    }
    run("decode f32be 01000011 00011001 00000000 00000000", "")
        .says(&["--bytes binary, it is 153"]);
    assert!(run("inspect --as vaxf --integer 0x0000c180", "").text().contains("value   -4"));
}
