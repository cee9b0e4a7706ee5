//! A bounded sample of the bytes.

/// The least multiple of every format's width, so that each window starts on a value.
const WINDOW: usize = 16 * 3 * 5 * 7;
const WINDOWS: usize = 8;
pub const CAPACITY: usize = WINDOW * WINDOWS;

/// How many places are tried, to get past stretches of zeros or of a fill value.
const TRIES: usize = 256;

/// A window varies if this many of its bytes differ from those a wide value earlier.
const LEAST_CHANGES: usize = WINDOW / 16;
const WIDE_VALUE: usize = size_of::<f64>();

pub struct Sample {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Sample {
    /// All of `len` bytes if they fit, or else windows spread over the parts that vary.
    #[inline]
    pub fn gather(len: usize, byte: impl Fn(usize) -> u8) -> Self {
        let mut bytes = [0; CAPACITY];
        if len <= CAPACITY {
            bytes.iter_mut().zip(0..len).for_each(|(slot, at)| *slot = byte(at));
            return Self { bytes, len };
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
        Self { bytes, len: taken * WINDOW }
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}
