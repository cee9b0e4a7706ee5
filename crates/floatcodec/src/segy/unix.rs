//! Seismic Unix files, which are SEG-Y traces of `f32` with no file header.

use std::cmp::Ordering;
use std::ops::{Range, RangeInclusive};

use super::Error;
use super::header::{Header, Shape, TRACE_HEADER, TRACE_SAMPLES};
use super::window::{Order, Stop, Window};
use crate::Format;

/// Room for two traces of the greatest length.
const LOOKED_AT: u64 = 1 << 19;
/// Floats in the wrong byte order have random exponents, which are mostly outside this range.
const USUAL_MAGNITUDES: RangeInclusive<f32> = 1e-15..=1e15;
/// A trace header starts with this many small integers of four bytes.
const NUMBERS: usize = 7;

/// Finds the byte order, which is that of the computer that wrote the file, unless it is `given`.
pub fn read(
    window: Window<'_>,
    samples: Option<Format>,
    given: Option<Order>,
) -> Result<Header, Stop> {
    let start = window.get(0, LOOKED_AT)?;
    if (1..TRACE_HEADER).contains(&(start.len() as u64)) {
        return Err(Error::EndsInHeaders(start.len() as u64).into());
    }
    let ieee = Format::all().find(|format| format.name() == "f32").ok_or(Error::Code(5))?;
    let [big, little] = [Order::Big, Order::Little].map(|order| Header {
        label_len: 0,
        order,
        format: samples.unwrap_or(ieee.with_order(order.endian())),
        first_trace: 0,
        shape: Shape { headers: 1, samples: order.number(start, TRACE_SAMPLES) },
        trailers: Some(0),
        traces: None,
    });
    if start.is_empty() {
        return Ok(little);
    } else if big.shape.samples == 0 {
        return Err(Error::NoSampleCount.into());
    }
    let evidence = |header: &Header| {
        let (order, len) = (header.order, header.len_of(header.shape) as usize);
        let next = order.number(start.get(len..).unwrap_or_default(), TRACE_SAMPLES);
        let repeats = next == header.shape.samples || window.file_len == Some(len as u64);
        let fits = header.fits(0, window.file_len) != Some(false);
        let shortest = header
            .len_of(Shape { samples: big.shape.samples.min(little.shape.samples), ..header.shape });
        let first = &start[..start.len().min(shortest as usize)];
        (repeats, repeats && fits, given == Some(order), plausibility(order, first))
    };
    match evidence(&big).cmp(&evidence(&little)) {
        Ordering::Greater => Ok(big),
        Ordering::Less => Ok(little),
        Ordering::Equal => Err(Error::AmbiguousOrder.into()),
    }
}

/// Whether a file starts with two headers that are mostly unused, and that agree on the number of
/// samples and the time between them.
pub fn is_recognised(start: &[u8], file_len: Option<u64>) -> bool {
    const INTERVAL: Range<usize> = 116..118;
    let is_unused =
        |header: &[u8]| 3 * header.iter().filter(|&&byte| byte == 0).count() > 2 * header.len();
    [Order::Big, Order::Little].into_iter().any(|order| {
        let len = TRACE_HEADER + 4 * order.number(start, TRACE_SAMPLES);
        let header = |at: u64| {
            start.get(at as usize..(at + TRACE_HEADER) as usize).filter(|it| is_unused(it))
        };
        let fields = |header| [TRACE_SAMPLES, INTERVAL].map(|field| order.number(header, field));
        let (Some(first), Some(second)) = (header(0), header(len)) else { return false };
        // Traces are numbered, which tells them from a pattern that repeats.
        fields(first) == fields(second)
            && !fields(first).contains(&0)
            && first[..4 * NUMBERS] != second[..4 * NUMBERS]
            && file_len.is_none_or(|file_len| file_len % len == 0)
    })
}

/// How many words of a trace are small integers or usual floats. This tells the order where the
/// count cannot: 257, 514 and 1028 read the same in both.
fn plausibility(order: Order, trace: &[u8]) -> usize {
    let words = trace.chunks_exact(4).map(|word| order.number(word, 0..4) as u32);
    let numbers = words.clone().take(NUMBERS).filter(|&word| word <= u32::from(u16::MAX));
    let samples = words.skip(TRACE_HEADER as usize / 4).map(f32::from_bits);
    numbers.count() + samples.filter(|sample| USUAL_MAGNITUDES.contains(&sample.abs())).count()
}
