//! The table of cases, and bad usage.

use crate::run::run;

#[test]
fn the_table_has_a_header_and_a_row_for_each_case() {
    let outcome = run("vectors e5m2 i8", "");
    let lines: Vec<_> = outcome.text().lines().collect();
    assert_eq!((lines[0], lines.len()), ("input\texpected\tstatus\tclass\tvalue", 257));
    for row in [
        "80\t00\texact\tzero\t-0",
        "41\t02\trounded\ttie\t2.5",
        "34\t00\tunderflowed\tunderflow\t0.25",
        "58\terror\terror\toverflow\t128",
        "7e\terror\terror\tnon-number\tNaN",
    ] {
        assert!(lines.contains(&row), "{row}");
    }
}

#[test]
fn the_options_change_the_rows() {
    let outcome = run("vectors e5m2 i8 --round up --saturate --nan -1 --skip zero,Normal", "");
    for row in ["41\t03\trounded", "58\t7f\toverflowed", "7e\tff\tchanged kind"] {
        assert!(outcome.text().contains(row), "{row}");
    }
    assert!(!outcome.text().contains("\tzero\t") && !outcome.text().contains("\tnormal\t"));

    let table =
        |seed| run(&format!("vectors ibm32 f32le --count 20 --seed {seed}"), "").text().to_owned();
    assert_eq!((table(1).lines().count(), table(1)), (21, table(1)));
    assert_ne!(table(1), table(2));
}

#[test]
fn an_assumed_byte_order_gets_a_note() {
    run("vectors e5m2 f32", "").says(&["f32 was taken as big-endian"]);
    assert_eq!(run("vectors e5m2 f32 --quiet", "").err, "");
}

#[test]
fn bad_usage_has_status_2() {
    for (args, mention) in [
        ("vectors imb32 f32be", "did you mean 'ibm32'"),
        ("vectors ibm32 f32be --count 0", "--count must be from 1 to 5000000"),
        ("vectors ibm32 f32be --count 99999999999", "--count must be from 1 to 5000000"),
        ("vectors ibm32 f32be --exponent 1", "--exponent does not apply to f32"),
        ("verify ibm32 f32be", "<PROGRAM>"),
        ("verify ibm32 f32be --skip ties -- cat", "is not one of zero, normal"),
        ("verify ibm32 f32be --timeout 0 -- cat", "a positive number of seconds"),
        ("verify ibm32 f32be --timeout NaN -- cat", "a positive number of seconds"),
        ("verify u8 f32be --skip zero,normal -- cat", "--skip leaves no case"),
        ("verify u8 f32be -- ./no-such-program", "cannot start ./no-such-program"),
    ] {
        run(args, "").fails(2, &[mention]);
    }
}
