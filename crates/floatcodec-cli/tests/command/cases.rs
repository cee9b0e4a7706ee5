//! The table of cases through the command, and what only the command does with values.

#[path = "../../../floatcodec/tests/cases/table.rs"]
mod table;

use table::{Case, hex, unhex};

use crate::run::{command, feed, run};

#[test]
fn every_case_holds() {
    table::check_all(|case| {
        let Case { operation, from, to, input, .. } = *case;
        // `encode` and `decode` say nothing of rounding, so text goes through `convert`.
        let (args, input) = match operation {
            "encode" => (vec!["convert", "text", to], input.replace(' ', "\n").into_bytes()),
            "decode" => (vec!["convert", from, "text"], unhex(input)),
            "convert" => (vec!["convert", from, to], unhex(input)),
            "read" => (vec!["convert", "records", "csv", "--fields", from], unhex(input)),
            "write" => (
                vec!["convert", "csv", "records", "--fields", to],
                input.replace(' ', "\n").into_bytes(),
            ),
            _ => (vec!["decode", from], input.into()),
        };
        let flags = case.options.split_terminator(',').map(|option| {
            format!(
                "--{}",
                option.replace("rounding", "round").replace("=true", "").replace('_', "-")
            )
        });
        let outcome = feed(command("").args(args).args(flags), &input);
        let remarks =
            outcome.err.lines().filter(|line| operation == "paste" || is_summary_of_losses(line));
        match (outcome.status, operation) {
            (Some(0), "decode" | "paste") => Ok((outcome.words(), remarks.collect())),
            (Some(0), "read") => {
                let rows: Vec<_> = outcome.text().lines().skip(1).collect();
                Ok((rows.join(" "), remarks.collect()))
            }
            (Some(0), _) => Ok((hex(&outcome.out), remarks.collect())),
            _ => Err(outcome.err),
        }
    });
}

fn is_summary_of_losses(line: &str) -> bool {
    line.contains(" value: ") || line.contains(" values: ")
}

#[test]
fn a_typed_medfloat_gets_the_finest_exponent_unless_asked() {
    assert_eq!(run("encode medfloat16 1 23.5", "").words(), "d3e8 f0eb");
    assert_eq!(run("encode medfloat16 --keep-precision 2 2.00", "").words(), "0002 e0c8");
}

#[test]
fn sas_to_or_from_text_mentions_via() {
    for args in
        ["encode sas8 0.2", "decode sas8 42504ccccccccccc", "convert sas8 csv", "convert text xpt"]
    {
        run(args, "").says(&["--via f64"]);
        for flag in ["--via f64", "--quiet"] {
            assert!(!run(&format!("{args} {flag}"), "").err.contains("--via"), "{args} {flag}");
        }
    }
    for args in ["encode sas8 1.5", "decode sas8 4118000000000000", "convert sas8 f64le"] {
        assert_eq!(run(args, "").err, "", "{args}");
    }
}

#[test]
fn an_ambiguous_name_gets_a_note() {
    for args in ["encode COMP-1 1", "decode comp2le 0000000000000000", "convert comp-1 text"] {
        run(args, "").says(&["many COBOL compilers write IEEE"]);
    }
    run("decode f16 003c", "").says(&["f16 was taken as big-endian", "f16le gives 1"]);
    run("encode i16 1", "").says(&["i16le gives 0100"]);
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
