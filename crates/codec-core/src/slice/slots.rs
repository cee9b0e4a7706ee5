//! Formats of 3, 5, 6 or 7 bytes. Vectors have no such lanes, so the values pass through a buffer
//! in which each has a slot of 4 or 8 bytes.

use crate::slice::CacheLines;
use crate::slice::loops::{Loop, slot};
use crate::vector::marks::Tally;
use crate::vector::settings::Settings;

/// How many values are in the buffer at a time.
const HELD: usize = 256;
/// How many are moved between two checks of the bounds.
const BATCH: usize = 8;

/// Runs a loop whose source or target has an odd width.
pub(super) fn through_slots(
    run: Loop,
    (source_width, target_width): (usize, usize),
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Tally {
    let (source, target) = (&source[..count * source_width], &mut target[..count * target_width]);
    let mut tally = Tally::default();
    let CacheLines(slots) = &mut CacheLines([0; HELD * size_of::<u64>()]);
    let is_source_odd = !source_width.is_power_of_two();
    for (from, to) in source.chunks(HELD * source_width).zip(target.chunks_mut(HELD * target_width))
    {
        let count = from.len() / source_width;
        if is_source_odd {
            let slots = &mut slots[..count * slot(source_width)];
            copy::<true>(source_width, from, slots);
            tally += run(settings, slots, to, count);
        } else {
            let slots = &mut slots[..count * slot(target_width)];
            tally += run(settings, from, slots, count);
            copy::<false>(target_width, slots, to);
        }
    }
    tally
}

fn copy<const INTO_SLOTS: bool>(width: usize, source: &[u8], target: &mut [u8]) {
    match width {
        3 => copy_each::<3, INTO_SLOTS>(source, target),
        5 => copy_each::<5, INTO_SLOTS>(source, target),
        6 => copy_each::<6, INTO_SLOTS>(source, target),
        _ => copy_each::<7, INTO_SLOTS>(source, target),
    }
}

/// Moves a whole slot for each value while there is room: the extra bytes are ignored in a slot, and
/// overwritten by the next value out of one.
fn copy_each<const WIDTH: usize, const INTO_SLOTS: bool>(mut source: &[u8], mut target: &mut [u8]) {
    let slot = slot(WIDTH);
    let (from, to) = if INTO_SLOTS { (WIDTH, slot) } else { (slot, WIDTH) };
    while source.len() >= BATCH * from + slot && target.len() >= BATCH * to + slot {
        for index in 0..BATCH {
            target[index * to..][..slot].copy_from_slice(&source[index * from..][..slot]);
        }
        (source, target) = (&source[BATCH * from..], &mut target[BATCH * to..]);
    }
    for (from, to) in source.chunks_exact(from).zip(target.chunks_exact_mut(to)) {
        to[..WIDTH].copy_from_slice(&from[..WIDTH]);
    }
}
