//! Where `convert` finds its values, and what it says of them.

use crate::run::{from_pipe_and_file, run};

fn f32le(values: impl IntoIterator<Item = f32>) -> Vec<u8> {
    values.into_iter().flat_map(f32::to_le_bytes).collect()
}

#[test]
fn records_of_any_shape_give_their_values() {
    for (offset, per_record, gap, records) in
        [(0, 1, 1, 90_000), (7, 600, 240, 150), (300_000, 2, 400_000, 3), (3, 100_000, 5, 2)]
    {
        let values = f32le((0..per_record * records).map(|n| n as f32));
        let records = values.chunks(4 * per_record).map(|run| [run, &vec![0xff; gap]].concat());
        let file = [vec![0xff; offset], records.flatten().collect()].concat();
        let place = format!(
            "--offset {offset} --stride {} --per-record {per_record}",
            4 * per_record + gap
        );
        for (count, len) in [("", values.len()), ("--count 5", 20)] {
            // The last record need not have its gap.
            for file in [&file[..], &file[..file.len() - gap]] {
                for outcome in
                    from_pipe_and_file(&format!("convert f32le f32le {place} {count}"), file)
                {
                    assert!(outcome.bytes() == &values[..len], "{place} {count}");
                    assert_eq!(outcome.err, "");
                }
            }
        }
    }
}

#[test]
fn a_long_stream_survives_a_trip_through_each_kind_of_format() {
    let values = f32le((0..150_000).map(|n| (n - 70_000) as f32 / 4.0));
    for format in ["ibm32", "vaxd", "sas5", "compact", "compact-uleb", "decimal64le", "text"] {
        let there = run(&format!("convert f32le {format}"), &values);
        let back = run(&format!("convert {format} f32le"), there.bytes());
        assert!(back.bytes() == values && there.err.is_empty() && back.err.is_empty(), "{format}");
    }
}

#[test]
fn an_offset_or_count_past_the_end_is_an_error() {
    for (place, mentions) in [
        ("--offset 9", ["--offset 9", "8 bytes"]),
        ("--count 3", ["--count 3", "2 values"]),
        ("--offset 2", ["index 1, byte offset 6", "--count 1"]),
    ] {
        for outcome in from_pipe_and_file(&format!("convert ibm32 f32le {place}"), &[0; 8]) {
            outcome.fails(1, &mentions);
        }
    }
    run("convert text f32le --count 3", "1\n2\n").fails(1, &["--count 3"]);
    assert_eq!(run("convert ibm32 text --offset 8", [0; 8]).text(), "");
}

#[test]
fn a_short_last_record_is_pointed_out() {
    let outcome = run("convert ibm32 text --stride 12 --per-record 2", [0; 16]);
    assert_eq!(outcome.words(), "0 0 0");
    assert!(outcome.err.contains("only 1 of its 2"));
}

#[test]
fn an_error_has_its_place_and_the_flag_that_gets_past_it() {
    let with = |odd| f32le((0..100_001).map(|n| if n == 100_000 { odd } else { 1.0 }));
    let place = "index 100000, byte offset 400000";
    for (odd, flag, last) in
        [(f32::NAN, "--nan -1", 0xc110_0000u32), (f32::INFINITY, "--saturate", 0x7fff_ffff)]
    {
        let refused = run("convert f32le ibm32", with(odd));
        refused.fails(1, &[place, &flag[..5]]);
        assert_eq!(refused.out.len(), 400_000);
        let passed = run(&format!("convert f32le ibm32 {flag}"), with(odd));
        assert!(passed.bytes().ends_with(&last.to_be_bytes()));
    }
    run("convert f32le ibm32 --strict", with(1.1)).fails(1, &[place, "--strict"]);
    run("convert f32le ibm32 --offset 4 --stride 8", f32le([0.0, 1.0, 0.0, f32::NAN]))
        .fails(1, &["index 1, byte offset 12"]);
    run("convert text vaxf", "1\n\n1e39").fails(1, &["index 1, line 3", "--saturate"]);
}

#[test]
fn losses_are_summed_up_in_one_line() {
    let values = f32le([1.0, 0.1, 1e9, 1e-30]);
    let said = |args: &str, input: &[u8]| run(args, input).err;
    assert_eq!(
        said("convert f32le f16le", &values),
        "4 values: 1 rounded, 1 overflowed, 1 underflowed\n"
    );
    assert_eq!(said("convert f32le f16le --quiet", &values), "");
    assert_eq!(said("convert f32le f64le", &values), "");
    assert!(said("convert sas2 f32le", b"A\0").contains("1 changed kind"));
    assert!(said("convert f32be text", b"\x7f\xc0\0\x07").contains("1 changed kind"));
    assert!(said("encode vaxf --nan -999.25 1", b"").contains("--nan has no effect"));
    assert_eq!(said("encode lis68 --nan -999.25 1", b""), "");
    assert!(said("encode f16 1e9", b"").contains("1 overflowed"));
    run("convert f32be text --strict", b"\x7f\xc0\0\x07").fails(1, &["payload"]);
}
