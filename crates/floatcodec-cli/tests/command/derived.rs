//! Scales, COBOL pictures, word orders and packed groups, in every command.

use crate::run::{Outcome, command, feed, from_pipe_and_file, run};

/// Four samples of `segd8015`: 0.5, 16384, 1 and -8192.
const GROUP: &[u8] = b"\x0f\x1e\x40\x00\x40\x00\x40\x00\xbf\xff";

/// Runs arguments that have `|` between them, since a picture has a space.
fn run_split(args: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(command("").args(args.split('|')), input.as_ref())
}

#[test]
fn each_kind_reads_and_writes_alike_in_every_command() {
    for (format, hex, values) in [
        ("i16le*0.01", "2909 f9ff 3200", "23.45 -0.07 0.5"),
        ("u8*0.5-40", "7b 00", "21.5 -40"),
        ("s9(3)v99 comp-3", "12345d 00050c", "-123.45 0.50"),
        ("s9(30)v9 comp-3", "1234567890123456789012345678901c", "123456789012345678901234567890.1"),
        ("u32cdab", "00020001", "65538"),
        ("f64ghefcdab", "0000000000003ff8", "1.5"),
        ("e2m1x2", "72 a1", "1 6 0.5 -1"),
        ("seg2-20*0.5", "00000200fbff06000000", "1 -2 3 0"),
    ] {
        let lines = values.replace(' ', "\n");
        assert_eq!(run_split(&format!("encode|{format}"), &lines).words(), hex);
        assert_eq!(
            run_split(&format!("decode|{format}|{}", hex.replace(' ', "")), "").words(),
            values
        );
        let bytes = run_split(&format!("convert|text|{format}"), &lines);
        assert_eq!(floatcodec::layer::paste::hex::print(bytes.bytes()), hex.replace(' ', ""));
        assert_eq!(run_split(&format!("convert|{format}|csv"), bytes.bytes()).words(), values);

        let fields = format!("--fields|{format}[{}]", lines.lines().count());
        let table = run_split(&format!("convert|records|csv|{fields}"), bytes.bytes());
        assert_eq!(table.text().lines().nth(1), Some(&*values.replace(' ', ",")));
        assert_eq!(
            run_split(&format!("convert|csv|records|{fields}"), table.bytes()).bytes(),
            bytes.out
        );

        let page = run_split(&format!("inspect|{}|--as|{format}", hex.replace(' ', "")), "");
        let shown = page.text().lines().filter_map(|line| line.strip_prefix("value "));
        assert_eq!(shown.map(str::trim).collect::<Vec<_>>().join(" "), values);
    }
}

#[test]
fn a_long_stream_of_groups_is_padded_only_at_its_end() {
    let values: Vec<u8> = (0..300_001u32).map(|n| (n % 5) as u8).collect();
    let packed = run("convert u8 e2m1x2", &values);
    packed.says(&["a zero was added"]);
    assert_eq!(packed.out.len(), 150_001);
    let wide = run("convert e2m1x2 segd8015 --count 120001", &packed.out);
    for outcome in from_pipe_and_file("convert segd8015 u8 --count 120001", wide.bytes()) {
        assert!(outcome.bytes() == &values[..120_001]);
    }
    assert_eq!(run("encode e2m1x2 1 6 1", "").words(), "72 02");
}

#[test]
fn groups_are_found_by_offset_stride_and_count() {
    let file = [b"H", GROUP, b"..", GROUP, b".."].concat();
    let place = "--offset 1 --stride 12 --per-record 4";
    assert_eq!(
        run(&format!("convert segd8015 csv {place} --count 5"), &file).words(),
        "0.5,16384,1,-8192 0.5"
    );
    let wide = run(&format!("convert segd8015 f32le {place} --keep-rest"), &file);
    let back = run(
        "convert f32le segd8015 --offset 1 --stride 18 --per-record 4 --keep-rest",
        wide.bytes(),
    );
    assert_eq!(
        run(&format!("convert segd8015 text {place}"), back.bytes()).words(),
        ["0.5 16384 1 -8192"; 2].join(" ")
    );
    assert_eq!((back.out.len(), &back.out[11..13]), (file.len(), &b".."[..]));
    assert_eq!(run("decode segd8015 0f1e400040004000bfff --count 3", "").words(), "0.5 16384 1");

    run("convert segd8015 text --stride 12 --per-record 3", &file).fails(2, &["multiple of 4"]);
    run("convert segd8015 text --stride 9 --per-record 4", &file).fails(2, &["too short"]);
    run("convert segd8015 f32le --count 3 --keep-rest", GROUP).fails(2, &["multiple of 4"]);
    run("convert segd8015 text", &file[1..14])
        .fails(1, &["index 4, byte offset 10", "cut off", "--count 4"]);
    run("decode segd8015 0f1e", "").fails(1, &["cut off"]);
    run("convert segd8015 i8 --offset 10", [&[0; 20], GROUP].concat())
        .fails(1, &["index 5, byte offset 20"]);
}

#[test]
fn inspect_shows_the_raw_number_and_an_invalid_digit() {
    let words = |args| run_split(args, "").text().split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(
        words("inspect|3f|--as|u8*10/663")
            .contains("value 0.95 raw 63 class normal below 0.94 (3e)")
    );
    assert!(words("inspect|1a3c|--as|s999 comp-3").contains("value NaN class invalid"));
    run_split("decode|s999 comp-3|1a3c", "").says(&["1a3c is not a valid value"]);
    assert!(words("inspect|00020001").contains("u32cdab 65538"));
    assert!(run("formats", "").text().contains("\nsegd8015 "));
}
