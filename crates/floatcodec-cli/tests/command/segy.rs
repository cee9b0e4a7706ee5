//! SEG-Y as a source.

use std::fs;

use crate::data::{trace, written};
use crate::run::{from_pipe_and_file, run, run_in};

const TEXT_HEADER: usize = 3200;
const FILE_HEADER: usize = 3600;
const SAMPLES: usize = 3220;
const CODE: usize = 3224;
const MANY_SAMPLES: usize = 3268;
const ORDER_MARK: usize = 3296;
const REVISION: usize = 3500;
const EXTENDED_HEADERS: usize = 3504;
const FIRST_TRACE: usize = 3520;
const TRAILERS: usize = 3528;
const TRACE_HEADER: usize = 240;
const TRACE_SAMPLES: usize = 114;
const TRACE_INTERVAL: usize = 116;

const EBCDIC_SPACE: u8 = 0x40;
const PER_TRACE: usize = 250;

/// A file whose header has `code`, in the byte order of `format`, with a trace for each run.
fn of_runs<'a>(runs: impl Iterator<Item = &'a [f64]>, format: &str, code: u16) -> Vec<u8> {
    let field = if format.ends_with("le") { u16::to_le_bytes } else { u16::to_be_bytes };
    let mut file = vec![EBCDIC_SPACE; TEXT_HEADER];
    file.resize(FILE_HEADER, 0);
    put(&mut file, SAMPLES, &field(PER_TRACE as u16));
    put(&mut file, CODE, &field(code));
    for (run, number) in runs.zip(1..) {
        let mut header = vec![0; TRACE_HEADER];
        put(&mut header, 0, &field(number));
        put(&mut header, TRACE_INTERVAL, &field(4000));
        put(&mut header, TRACE_SAMPLES, &field(run.len() as u16));
        file.extend([header, written(run, format)].concat());
    }
    file
}

pub fn segy(values: &[f64], format: &str, code: u16) -> Vec<u8> {
    of_runs(values.chunks(PER_TRACE), format, code)
}

fn put(file: &mut [u8], at: usize, bytes: &[u8]) {
    file[at..][..bytes.len()].copy_from_slice(bytes);
}

/// A small file of `ibm32` with some bytes changed.
fn changed(changes: &[(usize, &[u8])]) -> Vec<u8> {
    let mut file = segy(&trace(2 * PER_TRACE), "ibm32", 1);
    changes.iter().for_each(|(at, bytes)| put(&mut file, *at, bytes));
    file
}

#[test]
fn the_header_gives_the_format_and_the_order() {
    let values: Vec<_> = trace(2 * PER_TRACE).iter().map(|x| (x.abs() / 128.0).round()).collect();
    let codes = [(1, "ibm32"), (2, "i32"), (3, "i16"), (5, "f32"), (6, "f64"), (8, "i8")];
    let more = [(9, "i64"), (10, "u32"), (11, "u16"), (12, "u64"), (16, "u8")];
    let more = more.into_iter().chain([(7, "i24"), (15, "u24")]);
    for (code, name) in codes.into_iter().chain(more) {
        for order in ["be", "le"] {
            let outcome = run("convert segy f64le", segy(&values, &format!("{name}{order}"), code));
            assert!(outcome.bytes() == written(&values, "f64le"), "{name}{order}");
            assert_eq!(outcome.err, "", "{name}{order}");
        }
    }
}

#[test]
fn keeping_the_rest_changes_only_the_samples_and_their_code() {
    let values = trace(300 * PER_TRACE);
    for ((from, old), (to, new)) in
        [(("ibm32", 1), ("f32be", 5)), (("ibm32le", 1), ("f64le", 6)), (("f64be", 6), ("ibm32", 1))]
    {
        let args = format!("convert segy {to} --keep-rest");
        for outcome in from_pipe_and_file(&args, &segy(&values, from, old)) {
            assert!(outcome.bytes() == segy(&values, to, new), "{from} to {to}");
            assert_eq!(outcome.err, "");
        }
    }
}

#[test]
fn a_target_that_would_not_be_segy_is_refused() {
    for (to, mention) in [("vaxf", "no format code"), ("f32le", "say 'f32be'")] {
        let outcome = run(&format!("convert segy {to} --keep-rest"), changed(&[]));
        outcome.fails(2, &[mention]);
        assert!(outcome.out.is_empty());
    }
}

#[test]
fn headers_are_read_as_real_files_have_them() {
    let extended = |revision: u8| {
        let mut file = changed(&[(REVISION, &[revision]), (EXTENDED_HEADERS, &[0, 2])]);
        file.splice(FILE_HEADER..FILE_HEADER, [EBCDIC_SPACE; 2 * TEXT_HEADER]);
        file
    };
    let first_count = FILE_HEADER + TRACE_SAMPLES;
    for (what, file) in [
        ("a count only in the traces", changed(&[(SAMPLES, &[0, 0])])),
        ("no count in a trace", changed(&[(first_count, &[0, 0])])),
        ("a stale count in a trace", changed(&[(first_count, &[0, 9])])),
        ("extended headers", extended(1)),
        ("extended headers before their revision", extended(0)),
        ("junk in later fields", changed(&[(MANY_SAMPLES, &[7; 4]), (EXTENDED_HEADERS, &[7; 30])])),
        (
            "the wide count of revision 2",
            changed(&[
                (REVISION, &[2]),
                (SAMPLES, &[0, 9]),
                (MANY_SAMPLES, &[0, 0, 0, PER_TRACE as u8]),
            ]),
        ),
    ] {
        for outcome in from_pipe_and_file("convert segy f32le", &file) {
            assert!(outcome.bytes() == written(&trace(2 * PER_TRACE), "f32le"), "{what}");
        }
    }
}

#[test]
fn a_file_that_is_cut_short_says_so() {
    let file = changed(&[]);
    let in_last_trace = file.len() - 4 * PER_TRACE;
    for len in
        [0, 100, FILE_HEADER - 1, FILE_HEADER + 1, in_last_trace, file.len() - 4, file.len() - 1]
    {
        for args in ["convert segy f32be --keep-rest", "convert segy csv"] {
            for outcome in from_pipe_and_file(args, &file[..len]) {
                outcome.fails(1, &["cut short"]);
            }
        }
    }
    let whole = run(&format!("convert segy f32le --count {PER_TRACE}"), &file[..in_last_trace]);
    assert_eq!(whole.bytes(), written(&trace(PER_TRACE), "f32le"));
}

#[test]
fn traces_of_varying_length_are_read_and_rewritten() {
    let values = trace(3 * PER_TRACE);
    // The lengths add up to those of three whole traces.
    let file = |format, code| {
        let (first, rest) = values.split_at(PER_TRACE);
        let (second, third) = rest.split_at(PER_TRACE - 9);
        of_runs([first, second, third].into_iter(), format, code)
    };
    for outcome in from_pipe_and_file("convert segy f64be --keep-rest", &file("ibm32", 1)) {
        outcome.says(&["vary in length, from 241 to 259"]);
        assert!(outcome.out == file("f64be", 6));
    }
    let table = run("convert segy csv", file("ibm32", 1));
    let widths: Vec<_> = table.text().lines().map(|row| row.split(',').count()).collect();
    assert_eq!(widths, [250, 241, 259]);
    let first = run("convert segy f32le --count 500", file("ibm32", 1));
    assert_eq!(first.bytes(), written(&values[..500], "f32le"));
}

#[test]
fn a_label_a_gap_and_trailers_are_kept() {
    let gap = 600_000;
    let file = |format, code| {
        let mut file = segy(&trace(2 * PER_TRACE), format, code);
        put(&mut file, REVISION, &[2]);
        put(&mut file, FIRST_TRACE, &((FILE_HEADER + gap) as u64).to_be_bytes());
        put(&mut file, TRAILERS, &100u32.to_be_bytes());
        file.splice(FILE_HEADER..FILE_HEADER, vec![7; gap]);
        [format!("{:128}", "   1SY2.0RECORD").into(), file, vec![b'x'; 100 * TEXT_HEADER]].concat()
    };
    for outcome in from_pipe_and_file("convert segy f64be --keep-rest", &file("ibm32", 1)) {
        assert!(outcome.bytes() == file("f64be", 6));
    }
}

#[test]
fn swapped_pairs_are_read_and_kept() {
    let values = trace(8 * PER_TRACE);
    let file = |format, code| {
        let mut file = segy(&values, format, code);
        put(&mut file, ORDER_MARK, &[1, 2, 3, 4]);
        file[TEXT_HEADER..].chunks_exact_mut(2).for_each(|pair| pair.swap(0, 1));
        file
    };
    let read = run("convert segy f32le", file("ibm32", 1));
    assert!(read.bytes() == written(&values, "f32le") && read.err.is_empty());
    assert!(run("convert segy f64be --keep-rest", file("ibm32", 1)).bytes() == file("f64be", 6));
}

#[test]
fn seismic_unix_is_read_and_rewritten() {
    let values = trace(2 * PER_TRACE);
    for format in ["f32le", "f32be"] {
        let file = &segy(&values, format, 5)[FILE_HEADER..];
        for outcome in from_pipe_and_file("convert su f64le", file) {
            assert!(outcome.bytes() == written(&values, "f64le") && outcome.err.is_empty());
        }
        assert!(run(&format!("convert su {format} --keep-rest"), file).bytes() == file);
        run("convert su ibm32 --keep-rest", file).fails(2, &["only f32"]);
    }
}

#[test]
fn a_header_that_cannot_be_followed_says_so() {
    let no_count = [(SAMPLES, &[0; 2][..]), (FILE_HEADER + TRACE_SAMPLES, &[0; 2])];
    for (file, mention) in [
        (changed(&[(REVISION, &[1]), (EXTENDED_HEADERS, &[0xff; 2])]), "EndText"),
        (changed(&[(CODE, &[0, 4])]), "fixed point with gain"),
        (changed(&[(CODE, &[0, 14])]), "--samples FORMAT"),
        (changed(&no_count), "how many samples"),
    ] {
        for outcome in from_pipe_and_file("convert segy f32be --keep-rest", &file) {
            outcome.fails(1, &[mention]);
        }
    }
}

#[test]
fn dead_traces_do_not_hide_a_header_that_lies() {
    let mut values = vec![0.0; 2000 * PER_TRACE];
    values.extend(trace(8 * PER_TRACE).iter().map(|x| x / 7.0));
    for outcome in from_pipe_and_file("convert segy f32be", &segy(&values, "f32be", 1)) {
        outcome.says(&["warning", "--samples f32be"]);
    }
}

#[test]
fn a_header_that_lies_gets_a_warning_and_can_be_overridden() {
    // Unlike these, values that came from `ibm32` have unused bits.
    let values: Vec<_> = trace(8 * PER_TRACE).iter().map(|x| x / 7.0).collect();
    for (truth, code) in [("f32be", 1), ("f32le", 1), ("ibm32", 5), ("f32be", 2)] {
        run("convert segy f64le", segy(&values, truth, code))
            .says(&["warning", &format!("--samples {truth}")]);
    }
    for (to, code) in [("f32be", 1), ("f32le", 1), ("f32be", 0)] {
        let outcome =
            run(&format!("convert segy {to} --keep-rest --samples f32"), segy(&values, to, code));
        assert!(outcome.bytes() == segy(&values, to, 5) && outcome.err.is_empty(), "{outcome:?}");
    }
}

#[test]
fn a_file_that_may_be_misread_or_loses_its_headers_is_not_destroyed() {
    for (truth, flag, is_kept) in
        [("ibm32", "--keep-rest", false), ("ibm32", "", true), ("f32be", "--keep-rest", true)]
    {
        let (folder, file) = (tempfile::tempdir().unwrap(), segy(&trace(8 * PER_TRACE), truth, 1));
        fs::write(folder.path().join("x"), &file).unwrap();
        run_in(&folder, &format!("convert segy f32be x -o x {flag}"), b"").says(&[]);
        assert!(
            fs::read(folder.path().join("x.orig")).ok() == is_kept.then_some(file),
            "{truth} {flag}"
        );
    }
}

#[test]
fn a_table_has_a_row_for_each_trace() {
    let table = run("convert segy csv", changed(&[]));
    let widths: Vec<_> = table.text().lines().map(|row| row.split(',').count()).collect();
    assert_eq!(widths, [PER_TRACE; 2]);
    assert_eq!(
        run("convert csv ibm32", table.bytes()).bytes(),
        written(&trace(2 * PER_TRACE), "ibm32")
    );
}
