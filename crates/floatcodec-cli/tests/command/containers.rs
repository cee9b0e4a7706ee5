//! Containers as the input, and their names on the output.

use crate::data::{trace, written};
use crate::run::{from_pipe_and_file, run, run_in};
use crate::segy::segy;

const GZIP: &[u8] = b"\x1f\x8b\x08\0\0\0\0\0\0\x03";

fn file(start: &[u8]) -> Vec<u8> {
    let mut file = start.to_vec();
    file.resize(start.len().next_multiple_of(8).max(96), b' ');
    file
}

#[test]
fn a_container_is_not_read_as_values_unless_an_offset_is_given() {
    let traces = segy(&trace(500), "f32le", 5);
    for (file, mention) in [
        (file(GZIP), "gzip -dc"),
        (file(b"\xfd7zXZ\0"), "xz"),
        (file(b"PK\x03\x04"), "zip"),
        (file(b"HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!"), "XPORT"),
        (file(b"\x93NUMPY\x01\0"), "numpy.load"),
        (file(b"   1V1.00RECORD 8192"), "DLIS"),
        (file(b"\0\0\0\0\0\0\0\0\x90\0\0\0\0\x84\0\0\x84\0"), "LIS"),
        (file(b"\0\x3e\0\0\x80\0"), "LIS"),
        (traces[3600..].to_vec(), "convert su"),
        (traces, "convert segy"),
    ] {
        for outcome in from_pipe_and_file("convert xpt text", &file) {
            outcome.fails(1, &[mention, "--offset"]);
            assert!(outcome.out.is_empty());
        }
        assert_eq!(run("convert u8 u8 --offset 0", &file).bytes(), file);
        if !mention.starts_with("convert") {
            let page = run("detect", &file);
            assert!(
                page.text().starts_with("unsure\n") && page.text().contains(mention),
                "{page:?}"
            );
        }
    }
}

#[test]
fn a_compressed_file_is_named_whatever_it_was_taken_for() {
    for from in ["text", "csv", "segy", "su"] {
        run(&format!("convert {from} f32le"), file(GZIP)).fails(1, &["gzip"]);
    }
    run("convert su f32le", segy(&trace(250), "f32le", 5)).fails(1, &["convert segy"]);
}

#[test]
fn values_and_tables_are_not_taken_for_containers() {
    assert_eq!(run("convert csv text", "PAR1,PAR2\n1,2\n").words(), "1 2");
    // The first would be SEG-Y of one sample in a trace, and the last begins as gzip does.
    for bytes in [written(&[1.0; 1922], "i16be"), vec![0; 8000], b"\x1f\x8b\x08\x41".repeat(9)] {
        assert_eq!(run("convert u8 u8", &bytes).bytes(), bytes);
    }
}

#[test]
fn bare_values_under_the_name_of_a_container_get_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    for args in
        ["xpt", "f32le -o x.npy", "f64le -o x.PARQUET -q", "ibm32 -o x.sgy", "csv -o x.xlsx"]
    {
        run_in(&folder, &format!("convert csv {args}"), b"1\n")
            .says(&["warning", "no header is written"]);
    }
    run_in(&folder, "convert csv f32le -o x.f32.gz", b"1\n").says(&["not compressed"]);
    assert_eq!(run_in(&folder, "convert csv f32le -o x.bin", b"1\n").err, "");

    let file = segy(&trace(250), "ibm32", 1);
    assert_eq!(run_in(&folder, "convert segy f32be --keep-rest -o x.sgy", &file).err, "");
    run_in(&folder, "convert segy f32be -o x.sgy", &file).says(&["no header"]);
    run_in(&folder, "convert segy f32be --keep-rest -o x.npy", &file).says(&["no header"]);
}
