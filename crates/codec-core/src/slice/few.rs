//! Calls on so few values that setting up a loop would take most of their time, as for each run of
//! a frame that is read alone.

#![cfg_attr(not(x86_dispatch), allow(dead_code, reason = "the baseline loop needs no setting up"))]

use core::marker::PhantomData;

use crate::slice::loops::slots;
use crate::vector::kernel::Kernel;
use crate::vector::marks::{Marks, Sums, Tally};
use crate::vector::order::Order;
use crate::vector::settings::Settings;
use crate::vector::word::Integer;

/// How many values are converted at a time.
pub(super) const LANES: usize = 4;
/// From this many values on, whole groups are faster.
pub(super) const MOST: usize = 48;

/// Converts the first value.
#[inline(always)]
pub(super) fn one<K: Kernel>(
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
) -> Option<Tally> {
    let (from, to) = const { slots::<K>() };
    let lane =
        K::new(settings)?.convert::<false>(source.get(..from)?, Order::new(settings.little_endian));
    Order::NATIVE.write::<K::Target, _>(lane.bits, target.get_mut(..to)?);
    let mut sums = Sums::default();
    sums.add(lane.marks, K::MARKS);
    Some(sums.tally(K::MARKS))
}

/// Decodes the first `count` values, which are at least [`LANES`]. The last vector starts early if
/// it must, and does not count the values that it converts again.
#[inline(always)]
pub(super) fn by_vectors<K: Kernel>(
    _kernel: PhantomData<K>,
    settings: &Settings,
    source: &[u8],
    target: &mut [u8],
    count: usize,
) -> Option<Tally> {
    const MASKS: [i64; 2 * LANES] = [0, 0, 0, 0, !0, !0, !0, !0];

    let ((from, to), kernel) = (const { slots::<K>() }, K::new(settings)?);
    let (source, target) = (source.get(..count * from)?, target.get_mut(..count * to)?);
    let (order, mut marks) = (Order::new(settings.little_endian), [K::Word::default(); LANES]);
    for (source, target) in
        source.chunks_exact(LANES * from).zip(target.chunks_exact_mut(LANES * to))
    {
        one_vector(&kernel, order, (source, target), &[!0; LANES], &mut marks);
    }
    if let left @ 1.. = count % LANES {
        let start = count.checked_sub(LANES)?;
        let last = (
            source.get(start * from..)?.get(..LANES * from)?,
            target.get_mut(start * to..)?.get_mut(..LANES * to)?,
        );
        one_vector(&kernel, order, last, MASKS[left..].first_chunk()?, &mut marks);
    }
    let mut sums = Sums::default();
    marks.into_iter().for_each(|marks| sums.add(marks, K::MARKS));
    Some(sums.tally(K::MARKS))
}

#[inline(always)]
fn one_vector<K: Kernel>(
    kernel: &K,
    order: Order,
    (source, target): (&[u8], &mut [u8]),
    counted: &[i64; LANES],
    marks: &mut [K::Word; LANES],
) {
    // All the loads come before the stores, or the compiler could not join them.
    let ((from, to), mut bits) = (const { slots::<K>() }, [K::Word::default(); LANES]);
    for index in 0..LANES {
        let lane = kernel.convert::<false>(&source[index * from..][..from], order);
        bits[index] = lane.bits;
        let new = lane.marks & K::Word::of(counted[index]);
        marks[index] =
            if K::MARKS == Marks::OnlyDeferred { marks[index] | new } else { marks[index] + new };
    }
    for index in 0..LANES {
        Order::NATIVE.write::<K::Target, _>(bits[index], &mut target[index * to..][..to]);
    }
}
