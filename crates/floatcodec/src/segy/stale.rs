//! Deciding whether a trace really has the length that it claims.
//!
//! A count that differs from the binary header's is often left over from before the traces were
//! cut or resampled, but traces of varying length exist too. Both readings are followed for a while.
//! The true one keeps finding trace headers that resemble this one, and ends where the file does.

use super::header::{Header, Shape, TRACE_HEADER, TRACE_SAMPLES};
use super::window::{MOST_WANTED, Stop, Window};

/// How far past the trace the readings are followed.
const LOOKAHEAD: u64 = 1 << 20;
/// How many headers of each reading are compared with the trace's own.
const COMPARED: u64 = 16;

/// What was found by following one reading.
struct Path {
    /// The mean [`difference`] of its headers from the first.
    difference: f64,
    /// Whether it ends where the traces do, if it was followed so far.
    fits: Option<bool>,
    /// Whether it finds a header in a place where traces of the usual shape have none.
    leaves_the_grid: bool,
}

/// Whether the trace at `start` has the shape that it claims, rather than the usual one.
pub fn claim_is_true(
    header: &Header,
    window: Window<'_>,
    start: u64,
    claim: Shape,
) -> Result<bool, Stop> {
    let longest = header.len_of(claim).max(header.len_of(header.shape));
    let bytes = window.get(start, (longest + LOOKAHEAD).min(MOST_WANTED / 4))?;
    let rest = header.end_of_traces(window.file_len).map(|end| end.saturating_sub(start));
    let claimed = follow(header, bytes, rest, |trace| header.claim(trace));
    let usual = follow(header, bytes, rest, |_| header.shape);
    let usual_fits = header.fits(start, window.file_len);

    let is_clearly_closer = |one: &Path, other: &Path| 1.5 * one.difference < other.difference;
    // Silent samples resemble a header too, but they have no count.
    let next = bytes.get(usize::try_from(header.len_of(claim)).unwrap_or(usize::MAX)..);
    let is_silence = next.is_some_and(|next| {
        !next.is_empty()
            && header.order.number(next, TRACE_SAMPLES) == 0
            && header.claim(next) == header.shape
    });
    Ok(match (claimed.fits, usual_fits) {
        (Some(true), Some(false)) if !is_silence || !is_clearly_closer(&usual, &claimed) => true,
        _ if is_silence || is_clearly_closer(&usual, &claimed) => false,
        _ if next.is_some() && is_clearly_closer(&claimed, &usual) => true,
        (Some(true), _) => claimed.leaves_the_grid,
        (None, Some(false)) => next.is_some(),
        _ => false,
    })
}

/// Goes from trace to trace in `bytes`. The traces are known to end after `rest` bytes.
fn follow(
    header: &Header,
    bytes: &[u8],
    rest: Option<u64>,
    shape_of: impl Fn(&[u8]) -> Shape,
) -> Path {
    let (mut at, mut compared, mut total, mut leaves_the_grid) = (0, 0, 0, false);
    let limit = rest.unwrap_or(u64::MAX).min(bytes.len() as u64);
    while at + TRACE_HEADER <= limit {
        let trace = &bytes[at as usize..];
        if at > 0 && compared < COMPARED {
            (compared, total) = (compared + 1, total + difference(bytes, trace));
        }
        leaves_the_grid |= at % header.len_of(header.shape) != 0;
        at += header.len_of(shape_of(trace));
    }
    // With nothing to compare, it is halfway between a true header and silence.
    let difference = match compared {
        0 => difference(bytes, &[0; TRACE_HEADER as usize]) as f64 / 2.0,
        _ => total as f64 / compared as f64,
    };
    let fits = rest.filter(|&rest| at + TRACE_HEADER > rest).map(|rest| at == rest);
    Path { difference, fits, leaves_the_grid }
}

/// Counts the bytes in which two headers differ. Those that only one of them uses count twice.
fn difference(one: &[u8], other: &[u8]) -> u64 {
    let pairs = one.iter().zip(other).take(TRACE_HEADER as usize);
    pairs.map(|(&a, &b)| u64::from(a != b) + u64::from((a == 0) != (b == 0))).sum()
}
