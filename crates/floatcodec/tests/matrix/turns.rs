//! Keeps the suite quick by letting cases take turns, where running them all would add little.
//!
//! Set the environment variable `FULL_MATRIX` to run every case.

use std::sync::LazyLock;

static IS_FULL: LazyLock<bool> = LazyLock::new(|| std::env::var_os("FULL_MATRIX").is_some());

/// The one in every `turns` of the `cases` whose turn this is.
pub fn take_turns<I: IntoIterator>(
    cases: I,
    turn: usize,
    turns: usize,
) -> impl Iterator<Item = I::Item> {
    let turns = if *IS_FULL { 1 } else { turns };
    cases.into_iter().skip(turn % turns).step_by(turns)
}
