//! Floats into a decimal format of unbounded precision, which holds their shortest digits exactly.
//! Nothing is rounded, so one inlined loop does all the work.

use crate::exact::radix::shortest::shortest;
use crate::format::fixed::FixedWidth;
use crate::format::float::{FloatFormat, pack};
use crate::format::shortcut::ROOM;
use crate::number::digits::trim_word;
use crate::number::status::Report;
use crate::number::value::Value;
use crate::vector::order::Order;
use crate::vector::trace::{Event, record};

/// Writes the leading floats of a slice. It stops at any that it cannot write, and before the end.
pub(crate) type Loop = fn(floats: &[u8], out: &mut [u8]) -> Report;

/// The [`Loop`] from the float `N` to the format `T`.
pub(crate) fn encode<N: FixedWidth, T: FloatFormat>(floats: &[u8], out: &mut [u8]) -> Report {
    let (mut values, mut bytes) = (0, 0);
    // Each value may spoil the room after it, so enough must follow to write over that.
    let leading = &floats[..floats.len().saturating_sub(ROOM * N::WIDTH)];
    for float in leading.chunks_exact(N::WIDTH) {
        let room = out.get_mut(bytes..).and_then(|rest| rest.first_chunk_mut());
        let float = Order::NATIVE.read::<N>(float).unpack();
        let (Value::Finite(x), Some(room), Some(write)) = (float, room, T::WRITE_SHORT) else {
            break;
        };
        // Whether the digits end in zeros cannot be predicted, so `pack` is spared the branch.
        let x = shortest(x, &N::SPEC);
        let (digits, zeros) = trim_word(x.significand as u64);
        let trimmed = Value::decimal(x.negative, digits.into(), x.exponent + zeros as i32);
        let Some(len) = write(pack(trimmed), room) else { break };
        (values, bytes) = (values + 1, bytes + len);
        record(Event::ShortestDigits);
    }
    Report { values, bytes, ..Report::default() }
}
