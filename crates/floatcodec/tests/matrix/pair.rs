//! The ordered pairs of formats, and the inputs that each is tested on.
//!
//! The number of pairs grows with the square of the number of formats. To keep the suite quick, a
//! pair's inputs take turns at the modes and options, unless it has a kernel. The turns differ from
//! pair to pair, so each hard case of a format still meets every request in many pairs.

use std::collections::BTreeSet;
use std::sync::{LazyLock, OnceLock};

use crate::inputs;
use crate::library::{SUBJECTS, Subject};
use crate::tally::Input;
use crate::turns::take_turns;

pub struct Pair {
    pub source: &'static Subject,
    pub target: &'static Subject,
    /// Which of the inputs goes first.
    first_turn: usize,
    aimed: OnceLock<BTreeSet<Vec<u8>>>,
}

/// Every ordered pair of the facade's formats. The tests share it, so each input is found only once.
pub static PAIRS: LazyLock<Vec<Pair>> = LazyLock::new(|| Pair::all(&SUBJECTS, &SUBJECTS));

impl Pair {
    pub fn all(sources: &'static [Subject], targets: &'static [Subject]) -> Vec<Self> {
        let pairs = sources.iter().enumerate().flat_map(|(row, source)| {
            targets.iter().enumerate().map(move |(column, target)| Self {
                source,
                target,
                first_turn: row + column,
                aimed: OnceLock::new(),
            })
        });
        pairs.collect()
    }

    pub fn names(&self) -> [&'static str; 2] {
        [self.source.name(), self.target.name()]
    }

    /// Only conversions to and from `f32` and `f64` have kernels.
    fn has_kernel(&self) -> bool {
        self.names().iter().any(|name| ["f32", "f64"].contains(name))
    }

    /// The inputs at and beside the points where the target's rounding changes. The source's own
    /// hard cases are in [`Subject::edges`].
    pub fn aimed(&self) -> Vec<Input> {
        let aimed = || inputs::aimed(&self.source.oracle, &self.target.oracle);
        self.source.inputs(self.aimed.get_or_init(aimed).iter().cloned())
    }

    /// The one in every `turns` of the `inputs` whose turn this is.
    pub fn share<'a>(
        &self,
        inputs: impl Iterator<Item = &'a Input>,
        turn: usize,
        turns: usize,
    ) -> impl Iterator<Item = &'a Input> {
        take_turns(inputs, self.first_turn + turn, if self.has_kernel() { 1 } else { turns })
    }
}
