//! A bounded sample of the bytes.

/// The least common multiple of the ranked formats' widths, so that each window starts on a value.
const WINDOW: usize = 16 * 3 * 5 * 7;
const WINDOWS: usize = 8;
pub const CAPACITY: usize = WINDOW * WINDOWS;

/// How many places are tried, to get past stretches of zeros or of a fill value.
const TRIES: usize = 256;

/// A window varies if this many of its bytes differ from those a wide value earlier.
const LEAST_CHANGES: usize = WINDOW / 16;
const WIDE_VALUE: usize = size_of::<f64>();

/// Duplicates are sought in blocks of the widest format's length.
const BLOCK: usize = 16;

pub struct Sample {
    bytes: [u8; CAPACITY],
    len: usize,
    /// The blocks that repeat earlier bytes, as a periodic signal's do. They add no evidence,
    /// and they would always favour the widest format, which has the fewest words to repeat.
    is_duplicate: [bool; CAPACITY / BLOCK],
}

impl Sample {
    /// All of `len` bytes if they fit, or else windows spread over the parts that vary.
    #[inline]
    pub fn gather(len: usize, byte: impl Fn(usize) -> u8) -> Self {
        let mut bytes = [0; CAPACITY];
        if len <= CAPACITY {
            bytes.iter_mut().zip(0..len).for_each(|(slot, at)| *slot = byte(at));
            return Self::new(bytes, len);
        }
        let is_varied = |&start: &usize| {
            let mut changes = (start + WIDE_VALUE..start + WINDOW)
                .filter(|&at| byte(at) != byte(at - WIDE_VALUE));
            changes.nth(LEAST_CHANGES).is_some()
        };
        let places = (0..len / WINDOW).step_by((len / WINDOW).div_ceil(TRIES)).map(|n| n * WINDOW);
        let mut starts = [0; TRIES];
        let found = starts.iter_mut().zip(places.filter(is_varied)).map(|(slot, at)| *slot = at);
        let found = found.count().max(1);
        let taken = found.min(WINDOWS);
        for (index, window) in bytes.chunks_mut(WINDOW).take(taken).enumerate() {
            // The middle of each share, since headers and trailers are at the ends.
            let start = starts[(2 * index + 1) * found / (2 * taken)];
            window.iter_mut().zip(start..).for_each(|(slot, at)| *slot = byte(at));
        }
        Self::new(bytes, taken * WINDOW)
    }

    #[inline]
    fn new(bytes: [u8; CAPACITY], len: usize) -> Self {
        Self { bytes, len, is_duplicate: [false; CAPACITY / BLOCK] }
    }

    /// Marks the duplicates, so that they are skipped.
    #[inline]
    pub fn without_duplicates(mut self) -> Self {
        let bytes = &self.bytes[..self.len];
        for (index, block) in bytes.as_chunks::<BLOCK>().0.iter().enumerate() {
            let mut earlier =
                (0..index * BLOCK).step_by(2).filter_map(|at| bytes[at..].first_chunk());
            self.is_duplicate[index] = earlier.any(|other| other == block);
        }
        self
    }

    /// Where the words of this width start, other than in duplicates.
    #[inline]
    pub fn places(&self, width: usize) -> impl Iterator<Item = usize> {
        (0..self.len / width)
            .map(move |index| index * width)
            .filter(|at| !self.is_duplicate[at / BLOCK])
    }

    /// How many bytes are not in duplicates.
    #[inline]
    pub fn distinct_len(&self) -> usize {
        self.len - BLOCK * self.is_duplicate.iter().filter(|&&is_duplicate| is_duplicate).count()
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}
