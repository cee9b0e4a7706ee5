//! The loops over a kernel of two steps. The widest type in a loop decides how many lanes it has,
//! so the first step has twice as many in a loop of its own.

use crate::format::float::FloatFormat;
use crate::number::status::Report;
use crate::slice::CacheLines;
use crate::slice::groups::GROUP;
use crate::slice::loops::slots;
use crate::vector::kernel::Kernel;
use crate::vector::marks::{Sums, Tally};
use crate::vector::order::Order;

/// How many values are held between the steps. They are few enough that the second step's stores
/// are still in flight during the next first step.
const HELD: usize = 8 * GROUP;

/// As [`each`](super::loops::each). It counts every slot, so it needs no masks.
#[inline(always)]
pub(super) fn each<K: Kernel, const MULTIPLE: usize>(
    kernel: &K,
    order: Order,
    source: &[u8],
    target: &mut [u8],
) -> Tally {
    let (from, to) = const { slots::<K>() };
    let (mut digits, mut scales) = (CacheLines([0; HELD]), CacheLines([0.0; HELD]));
    let mut exponents = CacheLines([0; HELD]);
    let (mut absent, mut sums, mut deferred) = (0, Sums::default(), 0);
    for (source, target) in source.chunks(HELD * from).zip(target.chunks_mut(HELD * to)) {
        let len = (source.len() / from).min(HELD) / MULTIPLE * MULTIPLE;
        let (Some(source), Some(target)) = (source.get(..len * from), target.get_mut(..len * to))
        else {
            return Tally::DEFERRED;
        };
        let (digits, scales) = (&mut digits.0[..len], &mut scales.0[..len]);
        let (exponents, mut highest) = (&mut exponents.0[..len], 0);
        macro_rules! first_step {
            ($has_absent:literal) => {
                for (index, slot) in (0..len).zip(source.chunks_exact(from)) {
                    let halfway = kernel.first_step::<$has_absent>(slot, order);
                    digits[index] = halfway.digits;
                    if const { !K::Source::SPEC.is_binary() } {
                        (scales[index], exponents[index]) = (halfway.scale, halfway.exponent);
                        highest = halfway.exponent.max(highest);
                    }
                    deferred |= halfway.deferred;
                    absent += u32::from(halfway.is_absent);
                }
            };
        }
        macro_rules! second_step {
            ($multiplies:expr) => {
                for (index, slot) in (0..len).zip(target.chunks_exact_mut(to)) {
                    let lane = kernel.second_step(digits[index], scales[index], $multiplies(index));
                    Order::NATIVE.write::<K::Target, _>(lane.bits, slot);
                    sums.add(lane.marks, K::MARKS);
                }
            };
        }
        if kernel.has_absent() {
            first_step!(true)
        } else {
            first_step!(false)
        }
        // Most decimal readings have no positive exponent.
        if highest > 0 {
            second_step!(|index: usize| exponents[index] > 0)
        } else {
            second_step!(|_| false)
        }
    }
    let mut tally = if deferred == 0 { sums.tally(K::MARKS) } else { Tally::DEFERRED };
    tally += Tally::of(Report { non_numbers: absent as usize, ..Report::default() });
    tally
}
