//! Help, names and mistakes on the command line.

use crate::run::run;

#[test]
fn bad_usage_exits_with_2_and_says_what_to_type() {
    for (args, mention) in [
        ("encode ibm23 1", "did you mean 'ibm32'"),
        ("decode medflaot16le 00", "did you mean 'medfloat16le'"),
        ("encode float 1", "'f32'"),
        ("encode lis70 --nan 1e-9 nan", "too small"),
        ("convert txt vaxf", "did you mean 'text'"),
        ("inspect 00 --as qwertyuiop", "floatcodec formats"),
        ("convert ibm32 f32", "'f32le' or 'f32be'"),
        ("convert sfloat text", "'medfloat16le' or 'medfloat16be'"),
        ("encode sas 1", "sas2 (2 bytes), sas3"),
        ("encode IBM 1", "ibm32 (4 bytes), ibm64 (8 bytes), ibm128"),
        ("encode hfp 1", "ibm32 (4 bytes), ibm64"),
        ("convert VAX_REAL text", "vaxf (4 bytes), vaxd (8 bytes), vaxg (8 bytes), vaxh"),
        ("encode COMP-3 1", "packed decimal"),
        ("encode S_floating 1", "'f32le'"),
        ("convert ibm32 segy", "only a source"),
        ("convert ibm32 csv --keep-rest", "raw bytes"),
        ("convert ibm32 f32le --samples f32", "only when FROM is segy"),
        ("convert text f32le --column 1", "only when FROM is csv"),
        ("convert segy f32le --offset 3840", "whose header gives them"),
        ("convert segy f32be --keep-rest --count 1", "two formats"),
        ("decode compact --integer 00", "fixed width"),
        ("detect --per-record 2", "--stride"),
        ("convert text text", "both be text"),
        ("encode ibm32 --exponent 1 1", "--exponent does not apply to ibm32"),
        ("encode medfloat16 --digits 2 1", "--digits does not apply"),
        ("encode compact --keep-precision 1", "--keep-precision does not apply"),
        ("encode f32 --exact-value 1", "--exact-value does not apply"),
        ("convert ibm32 text --digits 3", "does not apply to text"),
        ("encode medfloat16 --exponent 8 1", "from -8 to 7"),
        ("encode decimal32 --exponent 1 --digits 2 1", "cannot be used with"),
        ("encode lis70 --nan 1e9 nan", "--nan"),
        ("convert ibm32 text --stride 7 --per-record 2", "too short"),
        ("convert compact text --stride 8", "fixed width"),
        ("convert ibm32 text --per-record 2", "--stride"),
    ] {
        run(args, "").fails(2, &[mention]);
    }
}

#[test]
fn names_take_any_case_an_alias_and_a_byte_order() {
    for (name, hex) in [
        ("IBM32", "42990000"),
        ("isinglLE", "00009942"),
        ("vsingl", "19440000"),
        ("vaxfbe", "44190000"),
        ("Single", "43190000"),
        ("singlele", "00001943"),
        ("lis49", "4c88"),
        ("COMP-1", "42990000"),
        ("comp_2", "4299000000000000"),
        ("F_floating", "19440000"),
        ("G-floating", "8340002000000000"),
        ("gdsii", "4299000000000000"),
        ("xpt", "4299000000000000"),
    ] {
        assert_eq!(run(&format!("encode {name} 153"), "").words(), hex, "{name}");
    }
}

#[test]
fn every_name_that_formats_lists_is_taken() {
    let listing = run("formats", "");
    let names = listing.text().lines().skip(1).map(|line| line.split(' ').next().unwrap());
    assert_eq!(names.clone().count(), floatcodec::Format::all_with_groups().count());
    for name in names {
        let hex = run(&format!("encode {name} 4"), "");
        assert_eq!(run(&format!("decode {name} --count 1"), hex.bytes()).words().parse(), Ok(4.0));
    }
}

#[test]
fn every_limit_that_formats_lists_is_in_range() {
    let listing = run("formats", "");
    assert!(listing.text().contains(" 9.99e96 "));
    for line in listing.text().lines().skip(1) {
        let cells: Vec<_> = line.split_whitespace().collect();
        let [name, _, _, least, largest, ..] = cells[..] else { panic!("{line}") };
        let outcome = run(&format!("encode {name} {least} {largest}"), "");
        assert!(!outcome.text().is_empty());
        assert!(!outcome.err.contains("values:"), "{line}: {}", outcome.err);
    }
}

#[test]
fn help_has_examples_and_completions_have_the_formats() {
    for command in ["", "encode", "decode", "convert", "detect", "inspect"] {
        assert!(run(&format!("{command} --help"), "").text().contains("Examples:\n  floatcodec "));
    }
    for shell in ["bash", "zsh"] {
        assert!(run(&format!("completions {shell}"), "").text().contains("medfloat32le"));
    }
}
