//! Every ordered pair of formats, in every mode, for bytes and status.

use crate::inputs;
use crate::library::{SUBJECTS, Subject};
use crate::oracle::{Mode, Request};
use crate::tally::Tally;

#[test]
fn every_pair_in_every_mode() {
    let mut tally = Tally::default();
    for source in SUBJECTS.iter() {
        let edges = source.inputs(inputs::edges(&source.oracle));
        for target in SUBJECTS.iter() {
            let aimed = source.inputs(inputs::aimed(&source.oracle, &target.oracle));
            // No mode at all is a case too: each target has its own default.
            for request in Mode::ALL.map(Request::from).into_iter().chain([Request::default()]) {
                tally.convert(source, target, edges.iter().chain(&aimed), request);
            }
        }
    }
    tally.assert_all_agreed();
}

#[test]
fn every_8_and_16_bit_pattern_into_f32_and_f64_and_back() {
    let mut tally = Tally::default();
    for narrow in SUBJECTS.iter().filter(|subject| matches!(subject.oracle.width, Some(..=2))) {
        let patterns = narrow.inputs(inputs::all_patterns(&narrow.oracle));
        tally.convert(narrow, narrow, &patterns, Request::default());
        for wide in ["f32", "f64"].map(Subject::named) {
            tally.convert(narrow, wide, &patterns, Request::default());
            let widened =
                patterns.iter().map(|input| wide.oracle.convert(&input.source, Request::default()));
            let widened = wide.inputs(widened.map(|outcome| outcome.unwrap().0));
            tally.convert(wide, narrow, &widened, Request::default());
        }
    }
    tally.assert_all_agreed();
}
