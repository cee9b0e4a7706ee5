//! The formats that are built from others, against every ordinary format: word orders, COBOL
//! pictures, scales and packed groups.

mod groups;
mod scales;

use floatcodec::{Codec, NamedFormat};

use crate::library::{SUBJECTS, Subject};
use crate::oracle::{Definition, Mode, Request, Usage, picture};
use crate::pair::Pair;
use crate::tally::Tally;

fn codec(name: &str) -> Codec {
    name.parse::<NamedFormat>().unwrap().codec()
}

fn subject(name: &str, oracle: Definition) -> Subject {
    Subject::new(codec(name), Definition { name: name.into(), ..oracle })
}

/// Each mode, and then the options that replace errors.
fn requests() -> Vec<Request> {
    let lenient = Request { saturate: true, substitute: Some(1.0), ..Request::default() };
    Mode::ALL.map(Request::from).into_iter().chain([lenient]).collect()
}

/// Converts each of the `subjects` to and from every ordinary format.
fn check_with_every_format(subjects: Vec<Subject>) {
    let (subjects, requests, mut tally) = (subjects.leak(), requests(), Tally::default());
    for pair in Pair::all(subjects, &SUBJECTS).into_iter().chain(Pair::all(&SUBJECTS, subjects)) {
        let aimed = pair.aimed();
        for (turn, &request) in requests.iter().enumerate() {
            let inputs = pair.share(pair.source.edges().iter().chain(&aimed), turn, requests.len());
            tally.convert(pair.source, pair.target, inputs, request);
        }
    }
    tally.assert_all_agreed();
}

#[test]
fn word_orders_convert_with_every_format() {
    let names = "i32cdab i32badc u32cdab u32badc i64ghefcdab i64badcfehg u64ghefcdab u64badcfehg \
        f64ghefcdab f64badcfehg";
    let subjects = names.split(' ').map(|name| subject(name, Definition::named(name).unwrap()));
    check_with_every_format(subjects.collect());
}

#[test]
fn pictures_convert_with_every_format() {
    let pictures = [
        ("s9(7)v99 comp-3", picture(true, 9, -2, Usage::Packed)),
        ("9(4) comp-3", picture(false, 4, 0, Usage::Packed)),
        ("s999pp comp-3", picture(true, 3, 2, Usage::Packed)),
        ("svpp999 comp-3", picture(true, 3, -5, Usage::Packed)),
        ("s9(20)v9(18) comp-3", picture(true, 38, -18, Usage::Packed)),
        ("9(4)v9 comp-6", picture(false, 5, -1, Usage::Bcd)),
        ("s9(3)v9 display", picture(true, 4, -1, Usage::Ebcdic)),
        ("9(21) display", picture(false, 21, 0, Usage::Ebcdic)),
        ("s9(5)v99 display-overpunch", picture(true, 7, -2, Usage::Overpunch)),
        ("s99 display-ascii", picture(true, 2, 0, Usage::Ascii)),
        ("s999 comp", picture(true, 3, 0, Usage::Binary)),
        ("9(7)v99 comp", picture(false, 9, -2, Usage::Binary)),
        ("s9(14)v9(4) comp", picture(true, 18, -4, Usage::Binary)),
    ];
    check_with_every_format(pictures.map(|(name, oracle)| subject(name, oracle)).into());
}
