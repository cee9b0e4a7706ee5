//! A bounded sample of the bytes.

/// The least multiple of every format's width, so that each window starts on a value.
const WINDOW: usize = 16 * 3 * 5 * 7;
const WINDOWS: usize = 8;
pub const CAPACITY: usize = WINDOW * WINDOWS;

/// How many places are tried, to get past stretches of zeros or of a fill value.
const TRIES: usize = 256;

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
            let mut changes = (start + 8..start + WINDOW).filter(|&at| byte(at) != byte(at - 8));
            changes.nth(WINDOW / 16).is_some()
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

    /// Whether nearly all of it is UTF-8, or is ASCII in UTF-16.
    #[inline]
    pub fn is_text(&self) -> bool {
        let is_printed = |c: char| !c.is_control() || c.is_ascii_whitespace();
        let chars = self.bytes().utf8_chunks().flat_map(|chunk| chunk.valid().chars());
        let in_utf8: usize = chars.filter(|&c| is_printed(c)).map(char::len_utf8).sum();
        let in_utf16 = self.bytes().chunks(2).filter(|unit| match **unit {
            [0, byte] | [byte, 0] => byte.is_ascii() && is_printed(byte.into()),
            _ => false,
        });
        in_utf8.max(2 * in_utf16.count()) * 100 > self.len * 95
    }
}
