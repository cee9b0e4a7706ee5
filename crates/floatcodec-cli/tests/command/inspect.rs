//! `inspect`, beyond the pages that the manual shows.

use crate::run::{command, feed, run};

fn squeezed(args: &str) -> String {
    run(args, "").text().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_value_is_taken_apart() {
    for (args, facts) in [
        (
            "19440000 --as vaxf",
            "sign exponent fraction 0 10001000 00110010000000000000000 value 153",
        ),
        ("4c88 --as fshort", "sign fraction exponent 0 10011001000 1000"),
        ("43099000 --as ibm32", "unnormalised; encoders write 42990000"),
        ("0001 --as f16", "class subnormal below 0 (0000) above 0.00000011920929 (0002)"),
        ("7fffffff --as ibm32", "above none"),
        ("ff800007 --as f32", "signalling NaN, payload 7"),
        ("0800 --as sfloat", "class not at this resolution"),
        ("12a75b --as compact", "sign exponent significand 0 -4 5083"),
    ] {
        let page = squeezed(&format!("inspect {args}"));
        assert!(page.contains(facts), "{page}");
    }
}

#[test]
fn with_no_format_every_one_that_fits_is_tried() {
    let page = squeezed("inspect 19 44 00 00");
    assert!(page.starts_with("vaxf 153 ") && page.contains(" f16le 4.0976562 0 "), "{page}");
    assert!(!page.contains("ibm64"));
}

#[test]
fn the_likeliest_reading_is_first() {
    for (hex, first) in [
        ("0000803f", "f32le 1 "),
        ("400921fb54442d18", "f64be 3.14159"),
        ("700100ff", "medfloat32le 36.8 "),
        ("42990000c276a0004164000042c80000", "ibm32 153 "),
    ] {
        let page = squeezed(&format!("inspect {hex}"));
        assert!(page.starts_with(first), "{page}");
    }
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let is_coloured = |names: &[&str]| {
        let mut command = command("inspect c276a000 --as ibm32");
        feed(command.envs(names.iter().map(|name| (name, "1"))), b"").text().contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
