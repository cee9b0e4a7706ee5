//! A part of the input that slides forward, for work that needs to look ahead.

use std::io::Read;
use std::ops::Range;

use super::{Chunk, Input};
use crate::failure::Result;

pub struct Window {
    /// Where in the input the bytes start.
    pub offset: u64,
    buffer: Vec<u8>,
    len: usize,
}

impl Window {
    /// Starts at `offset`, which is where the input has been read to.
    pub fn at(offset: u64) -> Self {
        Self { offset, buffer: Vec::new(), len: 0 }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.buffer[..self.len]
    }

    pub fn end(&self) -> u64 {
        self.offset + self.len as u64
    }

    /// Moves on until it holds `range`, or as much of it as the input has. The bytes that it leaves
    /// behind are given to `passed`, with their offset.
    pub fn move_to(
        &mut self,
        input: &mut Input,
        range: Range<u64>,
        mut passed: impl FnMut(u64, &[u8]) -> Result,
    ) -> Result {
        loop {
            let behind = range.start.saturating_sub(self.offset).min(self.len as u64) as usize;
            if behind > 0 {
                passed(self.offset, &self.buffer[..behind])?;
                self.buffer.copy_within(behind..self.len, 0);
                (self.offset, self.len) = (self.offset + behind as u64, self.len - behind);
            }
            if self.end() >= range.end {
                return Ok(());
            }
            let room = self.len..self.len + size_of::<Chunk>();
            self.buffer.resize(room.end.max(self.buffer.len()), 0);
            match input.read(&mut self.buffer[room]).map_err(|error| input.failure(error))? {
                0 => return Ok(()),
                read => self.len += read,
            }
        }
    }
}
