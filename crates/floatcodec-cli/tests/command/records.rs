//! Records by field list, to and from CSV.

use std::fs;

use crate::run::{Outcome, command, feed, run};

const FIELDS: &str = "depth:f32be, :2, name:text[8], gamma:i16le[2]";
const HEADER: &str = "depth,name,gamma[0],gamma[1]\n";

fn with_fields(args: &str, fields: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(command(args).args(["--fields", fields]), input.as_ref())
}

fn record(depth: f32, name: &str, gamma: [i16; 2]) -> Vec<u8> {
    let mut name = name.as_bytes().to_vec();
    name.resize(8, b' ');
    [&depth.to_be_bytes()[..], &[0; 2], &name, &gamma[0].to_le_bytes(), &gamma[1].to_le_bytes()]
        .concat()
}

fn two_records() -> Vec<u8> {
    [record(1020.5, "A-7", [1, -2]), record(-0.25, "Ré", [3, 4])].concat()
}

#[test]
fn records_become_a_table_and_come_back() {
    let table = with_fields("convert records csv", FIELDS, two_records());
    assert_eq!(table.text(), format!("{HEADER}1020.5,A-7,1,-2\n-0.25,Ré,3,4\n"));
    let back = with_fields("convert csv records", FIELDS, table.bytes());
    assert_eq!((back.bytes(), &*back.err), (&two_records()[..], ""));
    assert_eq!(with_fields("convert records csv", FIELDS, "").text(), HEADER);
    assert_eq!(with_fields("convert csv records", FIELDS, HEADER).text(), "");
}

#[test]
fn a_long_table_comes_back_across_blocks_and_reads() {
    let depth = |n: i16| if n % 700 == 0 { f32::NAN } else { f32::from(n) / 8.0 };
    let records: Vec<_> =
        (0..16_000).flat_map(|n| record(depth(n), &format!("\"{n}\r\n"), [n, -n])).collect();
    let table = with_fields("convert records csv", FIELDS, &records);
    assert!(with_fields("convert csv records", FIELDS, table.bytes()).bytes() == records);
}

#[test]
fn text_stays_text_in_a_spreadsheet_and_comes_back() {
    for (text, cell) in [
        ("=1+1", "'=1+1"),
        ("-5", "'-5"),
        ("@A1", "'@A1"),
        (" +1", "\"' +1\""),
        ("\t=1", "\"'\t=1\""),
        ("'=1", "''=1"),
        ("'a", "'a"),
        ("a;=1", "\"a;=1\""),
        ("\"a\"", "\"\"\"a\"\"\""),
        ("  a", "\"  a\""),
        ("a\0b", "a\0b"),
        ("NA", "NA"),
        ("", ""),
    ] {
        let bytes = record(1.0, text, [2, 3]);
        let table = with_fields("convert records csv", FIELDS, &bytes);
        assert_eq!(table.text(), format!("{HEADER}1,{cell},2,3\n"));
        assert_eq!(
            with_fields("convert csv records", FIELDS, table.bytes()).bytes(),
            bytes,
            "{text:?}"
        );
    }
    for (fields, bytes) in [
        ("t:text[2]", &b"  t a,  "[..]),
        ("a:ebcdic[1], b:text[1]", b"\x40 \x7ea"),
        ("u8, u8", b"\x01\x02"),
    ] {
        let table = with_fields("convert records csv", fields, bytes);
        assert_eq!(
            with_fields("convert csv records", fields, table.bytes()).bytes(),
            bytes,
            "{fields}"
        );
    }
}

#[test]
fn a_table_is_read_as_people_save_it() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    for (table, note) in [
        ("1020.5,A-7,1,-2\n-0.25,Ré,3,4".into(), ""),
        (
            "\u{feff}Name,DEPTH,gamma[1],gamma[0]\r\nA-7,1020.5,-2,1\r\n\r\nRé,-.25,4,3\r\n\r\n"
                .into(),
            "",
        ),
        (b"depth;name;gamma[0];gamma[1];\r1.020,5;A-7;1;-2;\r-0,25;R\xe9;3;4;\r".to_vec(), ""),
        (utf16("\u{feff}1020,5\tA-7\t1\t-2\n-0,25\tRé\t3\t4\n"), ""),
        ("sep=|\n\"1,020.5\"|\"A-7\"|1|-2\n-0.25|Ré|3.0|4\n".into(), ""),
        ("depth, name, gamma[0], gamma[1]\n1020.5, \"A-7\", 1, -2\n-0.25, Ré, 3, 4\n".into(), ""),
        (
            format!("Well 7\n\n{HEADER}m,,API,API\n1020.5,A-7,1,-2\n-0.25,Ré,3,4\n").into(),
            "lines 1 to 4",
        ),
        (format!(",{HEADER}0,1020.5,A-7,1,-2\n1,-0.25,Ré,3,4\n").into(), "left out"),
        ("1020.5,A-7,1,-2\n-0.25,Ré,3,4\n,,,\n".into(), "line 3"),
    ] {
        let outcome = with_fields("convert csv records", FIELDS, &table);
        assert_eq!(outcome.bytes(), two_records(), "{}", String::from_utf8_lossy(&table));
        assert!(
            outcome.err.contains(note) && outcome.err.is_empty() == note.is_empty(),
            "{outcome:?}"
        );
    }
    let missing = with_fields("convert csv records --absent 255", "a:u8", "a\n\n1\n\nNA\n2\n\n");
    assert_eq!(missing.bytes(), [255, 1, 255, 255, 2]);
}

#[test]
fn a_bad_table_is_refused_with_the_line_and_the_field() {
    for (rows, mentions) in [
        ("1,a,2,3\n1,a,2,x\ny,a,2,3\n", &["line 3", "field 'gamma[1]'", "not a number"][..]),
        ("1,\"a\nb\",2,3\n1,much too long,2,3\n", &["line 4", "field 'name'", "too long"]),
        ("1,a,2,40000\n", &["line 2", "--saturate"]),
        ("1,a,2,\n", &["line 2", "missing value"]),
        ("1,a,2\n", &["line 2", "this row has 3"]),
        ("1,a,2,3,4\n", &["line 2", "this row has 5"]),
        ("1,\"a,2,3\n", &["line 2", "never closed"]),
        ("ND,a,ND,ND\n1,a,2,3\n", &["line 2", "not a number"]),
    ] {
        with_fields("convert csv records", FIELDS, format!("{HEADER}{rows}")).fails(1, mentions);
    }
    for (header, mention) in [("depth,name,g0,g1", "\"gamma[0]\""), ("a,b,c,d", "\"depth\"")] {
        with_fields("convert csv records", FIELDS, format!("{header}\n1,a,2,3\n"))
            .fails(1, &["no column named", mention]);
    }
    with_fields("convert csv records", "a:u8", "a,a\n1,2\n").fails(1, &["columns 1 and 2"]);
    with_fields("convert csv records", "u8, u8", "x,y\n1,2\n").says(&["by position"]);
}

#[test]
fn offset_stride_and_count_place_the_records() {
    let file = b"HEAD\x01\x02..\x03\x04..\x05\x06";
    let read = |args: &str, file| {
        with_fields(&format!("convert records csv --offset 4 {args}"), "a:u8, b:u8", file)
    };
    assert_eq!(read("--stride 4", &file[..]).words(), "a,b 1,2 3,4 5,6");
    assert_eq!(read("--stride 4 --count 2", &file[..13]).words(), "a,b 1,2 3,4");
    read("--stride 4 --count 4", file).fails(1, &["past the end", "3 records"]);
    read("--stride 1", file).fails(2, &["too short"]);
    let cut = read("--stride 4", &file[..13]);
    cut.fails(1, &["byte offset 12", "cut off"]);
    assert_eq!(cut.out, b"a,b\n1,2\n3,4\n");
    assert_eq!(
        with_fields("convert csv records --stride 3 --count 1", "a:u8, b:u8", "7,8\n9,9\n").bytes(),
        [7, 8, 0]
    );
    with_fields("convert records csv", "a:u8, b:text[1]", b"\x01a\x02\xff")
        .fails(1, &["record 1", "offset 2", "field 'b'"]);
}

#[test]
fn a_list_comes_from_a_file_and_its_errors_point_at_the_character() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "\u{feff}# A logger\r\na:u8  # flags\r\nb:u8\r\n").unwrap();
    let at_file = format!("@{}", file.path().display());
    assert_eq!(with_fields("convert records csv", &at_file, [1, 2]).words(), "a,b 1,2");
    with_fields("convert records csv", "a:u8, b:imb32", "")
        .fails(2, &["ibm32", "^ at character 9"]);
    with_fields("convert records csv", ":4", "").fails(2, &["no fields"]);
    with_fields("convert records f32le", "u8", "").fails(2, &["csv"]);
    with_fields("convert u8 csv", "u8", "").fails(2, &["records"]);
    run("convert records csv", "").fails(2, &["--fields"]);
}

#[test]
fn decode_reads_packets_by_their_fields() {
    let decode = |args: &str, input: &str| {
        with_fields(&format!("decode {args}"), "flags:u8, t:i16le", input)
    };
    for args in [
        "012909",
        "records 012909",
        "01 29 09",
        "01 2909",
        "{0x01, 0x29, 0x09}",
        "ff012909ff --offset 1 --count 1",
    ] {
        assert_eq!(decode(args, "").words(), "flags,t 1,2345", "{args}");
    }
    assert_eq!(decode("--absent 0x8000", "012909\n000080\n").words(), "flags,t 1,2345 0,NaN");
    decode("0129", "").fails(1, &["2 of 3 bytes"]);
    decode("01290900", "").fails(1, &["--count 1"]);
}
