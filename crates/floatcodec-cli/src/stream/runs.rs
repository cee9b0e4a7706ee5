//! Extracting the bytes of values from records that hold other things too.

use std::io::{self, Read};
use std::ops::Range;

use super::{Chunk, Skip};

/// Reads `run` bytes, skips `gap`, and so on to the end.
pub struct Runs<'a> {
    input: &'a mut dyn Skip,
    chunk: Box<Chunk>,
    unread: Range<usize>,
    run: u64,
    gap: u64,
    left_in_run: u64,
}

impl<'a> Runs<'a> {
    pub fn new(input: &'a mut dyn Skip, run: u64, gap: u64) -> Self {
        Self { input, chunk: Chunk::new(), unread: 0..0, run, gap, left_in_run: run }
    }

    /// Takes up to `most` of the unread bytes.
    fn take_unread(&mut self, most: u64) -> &[u8] {
        let (start, len) = (self.unread.start, most.min(self.unread.len() as u64) as usize);
        self.unread.start += len;
        &self.chunk.0[start..start + len]
    }

    fn skip_gap(&mut self) -> io::Result<()> {
        let left = self.gap - self.take_unread(self.gap).len() as u64;
        if left > 0 {
            self.input.pass(left)?;
        }
        self.left_in_run = self.run;
        Ok(())
    }
}

impl Read for Runs<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut len = 0;
        // Once there is something to return, this does not wait for more.
        while len < buffer.len() && (len == 0 || self.unread.len() as u64 > self.gap) {
            if self.left_in_run == 0 {
                self.skip_gap()?;
            }
            if self.unread.is_empty() {
                self.unread = 0..self.input.read(&mut self.chunk.0)?;
            }
            let bytes = self.take_unread(self.left_in_run.min((buffer.len() - len) as u64));
            if bytes.is_empty() {
                break;
            }
            buffer[len..][..bytes.len()].copy_from_slice(bytes);
            let taken = bytes.len();
            (len, self.left_in_run) = (len + taken, self.left_in_run - taken as u64);
        }
        Ok(len)
    }
}
