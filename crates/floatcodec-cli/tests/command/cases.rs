//! The worked values.

use crate::run::run;

#[test]
fn every_worked_value_holds() {
    let cases = include_str!("cases.tsv").lines().filter(|line| !line.starts_with('#'));
    for (args, expected) in cases.map(|line| line.split_once('\t').unwrap()) {
        let outcome = run(args, "");
        match expected {
            "ERROR" => outcome.fails(if args.contains("--exponent") { 2 } else { 1 }, &["error: "]),
            _ => assert_eq!(outcome.words(), expected, "{args}"),
        }
    }
}

#[test]
fn every_non_number_prints_as_it_parses() {
    for (format, names) in [
        ("f32", "inf -inf NaN sNaN"),
        ("medfloat32", "inf -inf NaN NRes RFU"),
        ("sas3", ". ._ .A .D .E .Z"),
        ("compact-uleb", "inf -inf NaN sNaN"),
        ("vaxh", "NaN"),
    ] {
        for spelling in [names.to_lowercase(), names.to_uppercase()] {
            let hex = run(&format!("encode {format} {spelling}"), "");
            assert_eq!(run(&format!("decode {format}"), hex.bytes()).words(), names);
        }
    }
}

#[test]
fn exact_value_takes_every_digit() {
    assert_eq!(
        run("decode f32 --exact-value 3dcccccd", "").words(),
        "0.100000001490116119384765625"
    );
    let to_tenths = |flag| {
        run(&format!("convert f32be medfloat16be --exponent -1 {flag}"), 36.55f32.to_be_bytes())
    };
    assert_eq!(to_tenths("").bytes(), [0xf1, 0x6e]);
    assert_eq!(to_tenths("--exact-value").bytes(), [0xf1, 0x6d]);
}
