//! Names and suggestions, over every format.

use floatcodec::layer::spellings;
use floatcodec::{Format, NamedFormat};

fn suggestion(name: &str) -> Option<String> {
    let message = name.parse::<NamedFormat>().err()?.to_string();
    Some(message.split_once("did you mean '")?.1.trim_end_matches("'?").into())
}

#[test]
fn every_name_of_a_format_resolves_to_it() {
    let aliases = Format::all().flat_map(Format::aliases).map(|alias| alias.to_string());
    for name in spellings().chain(aliases) {
        let named: NamedFormat = name.to_uppercase().parse().unwrap();
        assert_eq!(named.format(), name.parse().ok(), "{name}");
    }
}

#[test]
fn another_size_is_never_taken_for_a_slip() {
    for name in spellings() {
        for (at, _) in name.match_indices(|c: char| c.is_ascii_digit()) {
            for other in ["", "3", "7", "16"] {
                let typed = [&name[..at], other, &name[at + 1..]].concat();
                let digits = |name: &str| {
                    let mut digits: Vec<_> = name.matches(char::is_numeric).collect();
                    digits.sort_unstable();
                    digits.concat()
                };
                assert!(suggestion(&typed).is_none_or(|meant| digits(&meant) == digits(&typed)));
            }
        }
    }
}

#[test]
fn the_name_of_a_format_that_we_lack_gets_no_suggestion() {
    for name in
        ["tf32", "bf32", "bfloat32", "ufloat16", "cfloat32", "q15", "e3m4", "posit16", "u12"]
    {
        assert!(name.parse::<NamedFormat>().is_err());
        assert_eq!(suggestion(name), None, "{name}");
    }
}
