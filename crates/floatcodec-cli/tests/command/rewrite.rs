//! `--keep-rest`, and the original that is kept without it.

use std::fs;

use tempfile::tempdir;

use crate::data::{trace, written};
use crate::run::{from_pipe_and_file, run, run_in};

/// A header, and then records of `per_record` values with `gap` bytes after each.
fn file(values: &[f64], name: &str, header: usize, per_record: usize, gap: usize) -> Vec<u8> {
    let filler = |len: usize| (0..len).map(|n| (n % 251) as u8).collect::<Vec<_>>();
    let records = values.chunks(per_record).flat_map(|run| [written(run, name), filler(gap)]);
    [filler(header)].into_iter().chain(records).flatten().collect()
}

#[test]
fn every_other_byte_is_copied_whatever_the_widths() {
    for (header, per_record, gap, records) in
        [(0, 1, 1, 20_000), (7, 600, 241, 150), (300_000, 2, 400_000, 2), (3, 70_000, 0, 2)]
    {
        let values = trace(per_record * records);
        for (from, width, to) in [("vaxf", 4, "f32le"), ("ibm32", 4, "f64be"), ("vaxd", 8, "ibm32")]
        {
            let stride = width * per_record + gap;
            let place = format!("--offset {header:#x} --stride {stride} --per-record {per_record}");
            let [input, expected] =
                [from, to].map(|name| file(&values, name, header, per_record, gap));
            for outcome in
                from_pipe_and_file(&format!("convert {from} {to} --keep-rest {place}"), &input)
            {
                assert!(outcome.bytes() == expected && outcome.err.is_empty(), "{from} {place}");
            }
        }
    }
}

#[test]
fn what_follows_the_count_is_copied() {
    let outcome = run("convert u8 u16be --keep-rest --offset 1 --count 2", "abcde");
    assert_eq!(outcome.bytes(), b"a\0b\0cde");
    let outcome =
        run("convert u8 u16be --keep-rest --stride 3 --per-record 2 --count 3", "abcdefg");
    assert_eq!(outcome.bytes(), b"\0a\0bc\0defg");
    let outcome = run("convert compact u8 --keep-rest --offset 1 --count 1", b"a\x08\x01z");
    assert_eq!(outcome.bytes(), b"a\x64z");
}

#[test]
fn a_value_that_is_cut_off_is_not_taken_for_the_rest() {
    run("convert ibm32 f32be --keep-rest", [0; 6]).fails(1, &["byte offset 4", "--count 1"]);
    run("convert ibm32 f32be --keep-rest --offset 7", [0; 6]).fails(1, &["past the end"]);
    run("convert ibm32 f32be --keep-rest --count 2", [0; 4]).fails(1, &["past the end"]);
}

#[test]
fn the_original_is_kept_if_replacing_it_would_drop_bytes() {
    const ORIGINAL: &[u8] = b"5,6\n1,2\n";
    let folder = tempdir().unwrap();
    let read = |name: &str| fs::read(folder.path().join(name)).unwrap();
    fs::write(folder.path().join("x.orig"), "someone else's").unwrap();
    let dropping =
        ["u8 i8 --offset 1", "u8 i8 --count 7", "u8 i8 --stride 2 -q", "csv i8 --column 2"];
    for (args, number) in dropping.into_iter().zip(2..) {
        fs::write(folder.path().join("x"), ORIGINAL).unwrap();
        let kept = format!("x.orig.{number}");
        run_in(&folder, &format!("convert {args} x -o ./x"), b"")
            .says(&["original is kept", &kept]);
        assert!(read(&kept) == ORIGINAL && read("x").len() < ORIGINAL.len(), "{args}");
    }
    assert_eq!(read("x.orig"), b"someone else's");
}

#[test]
fn no_copy_is_made_if_nothing_is_dropped_or_the_run_fails() {
    let folder = tempdir().unwrap();
    for (args, status) in [
        ("u8 i16le", 0),
        ("u8 i8 --count 4", 0),
        ("u8 i8 --offset 1 --keep-rest", 0),
        ("u8 i8 --offset 1 --count 9", 1),
    ] {
        fs::write(folder.path().join("x"), "abcd").unwrap();
        assert_eq!(run_in(&folder, &format!("convert {args} x -o x"), b"").status, Some(status));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{args}");
    }
}
