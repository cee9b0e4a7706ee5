//! A record of which code converted the values, for tests. Without the feature `trace`, nothing is
//! recorded.

use crate::number::options::SimdLevel;
use crate::vector::kernel::Tier;

/// A piece of code that ran.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A kernel of this tier converted some values.
    Kernel(Tier),
    /// A kernel's loop ran with these instructions. `Best` means AVX-512.
    Instructions(SimdLevel),
    /// A loop ran with or without the steps that need wide operations.
    Loop {
        /// See `Kernel::convert`.
        wide_ops: bool,
    },
    /// A frame was decoded alone, with one call for each of its runs.
    Frame,
    /// The loop for a format that holds shortest digits wrote some values.
    ShortestDigits,
    /// The CPU's arithmetic applied or undid a scale for some values.
    Scale,
    /// The general path converted some values.
    GeneralPath,
}

#[cfg(feature = "trace")]
std::thread_local!(static EVENTS: core::cell::RefCell<std::vec::Vec<Event>> = Default::default());

#[inline(always)]
pub(crate) fn record(_event: Event) {
    #[cfg(feature = "trace")]
    EVENTS.with_borrow_mut(|events| events.extend((!events.contains(&_event)).then_some(_event)));
}

/// Calls `f`, and returns each distinct event on this thread, in the order of its first occurrence.
#[cfg(feature = "trace")]
pub fn trace(f: impl FnOnce()) -> std::vec::Vec<Event> {
    EVENTS.take();
    f();
    EVENTS.take()
}
