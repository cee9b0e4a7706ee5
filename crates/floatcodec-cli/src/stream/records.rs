//! The values' bytes out of records that hold other things too.

use std::io::{self, BufRead, BufReader, Read};

use super::{CHUNK, Input};

/// Reads `run` bytes, passes over `gap`, and so on to the end.
pub struct Records {
    input: BufReader<Input>,
    run: u64,
    gap: u64,
    left_in_run: u64,
}

impl Records {
    pub fn new(input: Input, run: u64, gap: u64) -> Self {
        Self { input: BufReader::with_capacity(CHUNK, input), run, gap, left_in_run: run }
    }

    fn skip_gap(&mut self) -> io::Result<()> {
        let buffered = self.gap.min(self.input.buffer().len() as u64);
        self.input.consume(buffered as usize);
        if buffered < self.gap {
            self.input.get_mut().skip(self.gap - buffered)?;
        }
        self.left_in_run = self.run;
        Ok(())
    }
}

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut len = 0;
        // Once there is something to return, this does not wait for more.
        while len < buffer.len() && (len == 0 || self.input.buffer().len() as u64 > self.gap) {
            if self.left_in_run == 0 {
                self.skip_gap()?;
            }
            let wanted = self.left_in_run.min((buffer.len() - len) as u64) as usize;
            match self.input.read(&mut buffer[len..len + wanted])? {
                0 => break,
                read => (len, self.left_in_run) = (len + read, self.left_in_run - read as u64),
            }
        }
        Ok(len)
    }
}
