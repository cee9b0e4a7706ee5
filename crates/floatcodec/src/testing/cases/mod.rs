//! The generator of test cases.
//!
//! A source of up to 16 bits gets every pattern. A wider one gets `edges`, which are fixed, and
//! then `random` cases. Neither knows any format: they write exact numbers (`point`) through the
//! codecs (`grid`), and change bits of the results.
//!
//! The cases must be the same in every release, and `tests/kit/pinned.rs` holds them to that.

mod classify;
mod edges;
mod grid;
mod point;
mod random;

use std::collections::BTreeSet;

use classify::Classifier;
use grid::Pair;
use point::Point;
use random::{Generator, RandomInputs};

use super::class::{Class, Classes};
use super::conversion::Conversion;
use super::groups;
use crate::Status;
use crate::layer::Result;

/// A source of up to this many bytes gets every pattern.
const EXHAUSTIVE_WIDTH: usize = 2;

/// How many random cases go with the edges, unless a count is given.
const DEFAULT_RANDOM: usize = 10_000;

/// An input, and what a converter should make of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    input: Vec<u8>,
    result: Option<(Vec<u8>, Status)>,
    /// Every class that applies.
    pub(super) classes: Classes,
    /// About how many bits it takes to write the input's value.
    size: u32,
}

impl Case {
    /// The source's bytes, in file order.
    pub fn input(&self) -> &[u8] {
        &self.input
    }

    /// The target's bytes in file order, or `None` if the conversion is refused.
    pub fn expected(&self) -> Option<&[u8]> {
        self.result.as_ref().map(|(bytes, _)| &bytes[..])
    }

    /// What the conversion loses, or `None` if it is refused.
    pub fn status(&self) -> Option<Status> {
        self.result.as_ref().map(|&(_, status)| status)
    }

    /// The most particular class that applies.
    pub fn class(&self) -> Class {
        self.classes.most_particular()
    }

    /// By class, and then the simplest first. A case that is about one thing is the simpler.
    fn sort_key(&self) -> (Class, u32, u32, &[u8]) {
        (self.class(), self.classes.len(), self.size, &self.input)
    }
}

pub(super) fn generate(
    conversion: &Conversion,
    count: Option<usize>,
    seed: u64,
) -> Result<Vec<Case>> {
    let classifier = Classifier::new(conversion)?;
    let (single, per_case) = (conversion.unpacked(), conversion.values_per_case());
    let (pair, mut generator) = (Pair::new(&single)?, Generator::new(seed));
    let classify = |input| classifier.case(input);
    let alone =
        |value| groups::pack(&conversion.source, among_simple_values(value, per_case, &pair));

    let case_width = conversion.source.group().map(|group| group.bytes_for(per_case));
    let all_inputs = every_pattern(case_width).or_else(|| {
        let values = every_pattern(single.source.width())?;
        Some(values.into_iter().map(alone).collect())
    });
    if let Some(inputs) = all_inputs {
        let mut cases: Vec<_> = inputs.into_iter().map(classify).collect();
        if let Some(count) = count {
            generator.shuffle(&mut cases);
            cases = share_among_classes(cases, count);
        }
        return Ok(sorted(cases));
    }

    let edges: BTreeSet<_> = edges::inputs(&pair, &single).into_iter().map(alone).collect();
    let edges = sorted(edges.into_iter().map(classify).collect());
    let (edge_count, count) = match count {
        Some(count) => (count.div_ceil(2), count),
        None => (edges.len(), edges.len() + DEFAULT_RANDOM),
    };
    let mut cases = share_among_classes(edges, edge_count);
    let mut seen: BTreeSet<_> = cases.iter().map(|case| case.input.clone()).collect();
    let mut values = RandomInputs::new(&pair, generator);
    while cases.len() < count {
        let input =
            groups::pack(&conversion.source, values.by_ref().take(per_case).flatten().collect());
        if seen.insert(input.clone()) {
            cases.push(classify(input));
        }
    }
    Ok(sorted(cases))
}

/// Every pattern of this many bytes, if there are few enough.
fn every_pattern(width: Option<usize>) -> Option<Vec<Vec<u8>>> {
    let width = width.filter(|&width| width <= EXHAUSTIVE_WIDTH)?;
    Some((0..1u32 << (8 * width)).map(|bits| bits.to_le_bytes()[..width].to_vec()).collect())
}

/// The series 1, 2, 3 and so on, with `value` in a place that depends on its bytes. So a case of
/// several values is still about one of them, and every place in a packed group is tried.
fn among_simple_values(value: Vec<u8>, count: usize, pair: &Pair) -> Vec<u8> {
    let chosen = value.iter().map(|&byte| usize::from(byte)).sum::<usize>() % count;
    let simple = |place| pair.source.nearest(Point::decimal(place as u128 + 1, 0));
    let at = |place| (place != chosen).then(|| simple(place)).flatten().unwrap_or(value.clone());
    (0..count).flat_map(at).collect()
}

fn sorted(mut cases: Vec<Case>) -> Vec<Case> {
    cases.sort_unstable_by(|a, b| a.sort_key().cmp(&b.sort_key()));
    cases
}

/// Takes the next case of each class in turn, until there are `count`.
fn share_among_classes(cases: Vec<Case>, count: usize) -> Vec<Case> {
    let mut taken = [0usize; Class::ALL.len()];
    let with_turn = |case: Case| {
        taken[case.class() as usize] += 1;
        (taken[case.class() as usize], case)
    };
    let mut turns: Vec<_> = cases.into_iter().map(with_turn).collect();
    turns.sort_by_key(|&(turn, _)| turn);
    turns.into_iter().take(count).map(|(_, case)| case).collect()
}
