//! The way from a block to a kernel's loop, with the best instructions that the CPU and the options
//! allow.

use crate::format::bytes::Encode;
use crate::vector::lanes::{Kernel, each, slot, width_of};
use crate::vector::settings::Settings;
use crate::vector::tally::{Marks, Tally};
use crate::vector::word::MOST_LANES;
#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
use crate::vector::x86;

/// A kernel's loops, each over as many slots as `source` has.
pub(super) trait Loops {
    /// With the instructions that the build assumes.
    fn baseline(&self, source: &[u8], target: &mut [u8]) -> Tally;

    /// Over whole groups. Only the lanes whose weights are set are tallied.
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    fn vectors(&self, unit: x86::Unit, source: &[u8], target: &mut [u8], weight: usize) -> Tally;
}

impl<K: Kernel> Loops for K {
    #[inline(always)]
    fn baseline(&self, source: &[u8], target: &mut [u8]) -> Tally {
        each::<K, { !cfg!(target_arch = "x86_64") }, 1>(self, source, target, &[])
    }

    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    #[inline(always)]
    fn vectors(&self, unit: x86::Unit, source: &[u8], target: &mut [u8], weight: usize) -> Tally {
        unit.run(self, source, target, weight)
    }
}

/// A kernel's slots in bytes, and how many of them it can tally at once.
pub(super) struct Slots {
    pub from: usize,
    pub to: usize,
    pub most: usize,
}

/// Runs kernel `K` over `count` slots.
pub(super) fn run<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let Some(kernel) = K::new(settings) else { return Tally::DEFERRED };
    let slots = const {
        &Slots {
            from: slot(width_of::<K::Source>()),
            to: slot(K::Target::MAX_LEN),
            most: if matches!(K::MARKS, Marks::OnlyDeferred) { usize::MAX } else { MOST_LANES },
        }
    };
    if const { K::HAS_OWN_DISPATCH } {
        dispatch(&kernel, slots, settings, source, target, count)
    } else {
        shared_dispatch(&kernel, slots, settings, source, target, count)
    }
}

#[inline(never)]
fn shared_dispatch(
    loops: &dyn Loops,
    slots: &Slots,
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    dispatch(loops, slots, settings, source, target, count)
}

#[inline(always)]
fn dispatch(
    loops: &(impl Loops + ?Sized),
    slots: &Slots,
    #[allow(unused_variables, reason = "only x86 has a choice")] settings: &Settings,
    mut source: &[u8],
    mut target: &mut [u8],
    mut count: usize,
) -> Tally {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    if let Some(tally) = x86::run(loops, slots, settings.options.simd, source, target, count) {
        return tally;
    }
    let mut tally = Tally::default();
    loop {
        let len = count.min(slots.most);
        let (Some(sources), Some(targets)) =
            (source.split_off(..len * slots.from), target.split_off_mut(..len * slots.to))
        else {
            return Tally::DEFERRED;
        };
        tally += loops.baseline(sources, targets);
        count -= len;
        if count == 0 {
            return tally;
        }
    }
}
