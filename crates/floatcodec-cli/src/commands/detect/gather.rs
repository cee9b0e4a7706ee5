//! Reading a bounded part of the input.

use std::io::{self, Read};

use floatcodec::Verdict;

use crate::place::Place;
use crate::stream::{Input, Runs};

/// With a stride, this many records are read at most.
const RECORDS: u64 = 4096;

/// The start of a pipe, or pieces from all over a file of `len` bytes and then its end.
pub fn spread(input: &mut Input, len: Option<u64>) -> io::Result<Vec<u8>> {
    let (start, mut bytes) = (input.position, Vec::new());
    let Some(len) = len else {
        return input.take(Verdict::MOST_READ as u64).read_to_end(&mut bytes).map(|_| bytes);
    };
    for piece in Verdict::sampled(len) {
        input.skip(start + piece.start - input.position)?;
        input.take(piece.end - piece.start).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The start of each record, with room for its values at the greatest width that they may have.
pub struct Sample {
    bytes: Vec<u8>,
    widest: usize,
    per_record: usize,
    count: usize,
}

impl Sample {
    pub fn read(input: &mut Input, place: Place, widest: usize) -> io::Result<Self> {
        let most_values = (Verdict::MOST_READ / widest) as u64;
        let per_record = place.stride.map_or(most_values, |_| place.per_record().get());
        let per_record = per_record.min(most_values);
        let count = place.count.unwrap_or(u64::MAX).min(most_values).min(per_record * RECORDS);

        let run = per_record * widest as u64;
        let gap = place.stride.map_or(0, |stride| stride.get() - run);
        let mut bytes = Vec::new();
        Runs::new(input, run, gap).take(count * widest as u64).read_to_end(&mut bytes)?;
        Ok(Self { bytes, widest, per_record: per_record as usize, count: count as usize })
    }

    /// The whole values back to back, if they are of this width.
    pub fn values(&self, width: usize) -> Vec<u8> {
        let runs = self.bytes.chunks(self.per_record * self.widest);
        let values = runs.flat_map(|run| run.chunks_exact(width).take(self.per_record));
        values.take(self.count).flatten().copied().collect()
    }
}
