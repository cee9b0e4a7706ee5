//! Every ordered pair of formats, in every mode, for bytes and status.

use crate::inputs;
use crate::library::{SUBJECTS, Subject};
use crate::oracle::{Mode, Request};
use crate::pair::PAIRS;
use crate::tally::Tally;

#[test]
fn every_pair_in_every_mode() {
    let mut tally = Tally::default();
    // No mode at all is a case too, because each target has its own default.
    let requests = [&Mode::ALL.map(Request::from)[..], &[Request::default()]].concat();
    for pair in PAIRS.iter() {
        let aimed = pair.aimed();
        for (turn, &request) in requests.iter().enumerate() {
            let edges = pair.share(pair.source.edges().iter(), turn, requests.len());
            let inputs = edges.chain(pair.share(aimed.iter(), turn, 2));
            tally.convert(pair.source, pair.target, inputs, request);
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
