//! A file or standard input, with a progress bar for long work.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek};
use std::path::Path;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use same_file::Handle;

use super::{Chunk, standard};
use crate::failure::{Failure, Result};

/// The progress bar appears only after this long.
const PROGRESS_DELAY: Duration = Duration::from_millis(400);

pub struct Input {
    pub name: String,
    /// `None` for standard input on systems where it cannot be used as a file.
    file: Option<File>,
    /// Where in a regular file the input starts: standard input may have been read from already.
    pub start: u64,
    /// Known for a regular file.
    pub len: Option<u64>,
    /// How many bytes have been read or skipped.
    pub position: u64,
    /// What has been peeked at and not yet read.
    ahead: VecDeque<u8>,
    /// Whether peeking met the end. A terminal would wait for more if it were read again.
    has_ended: bool,
    progress: Option<ProgressBar>,
}

impl Input {
    pub fn stdin() -> Self {
        Self::new("standard input".into(), standard::as_file(io::stdin()))
    }

    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self::stdin());
        };
        let name = path.display().to_string();
        let file = standard::open(File::options().read(true), path);
        let file = file.map_err(|error| Failure::io("read", &name, &error))?;
        Ok(Self::new(name, Some(file)))
    }

    fn new(name: String, mut file: Option<File>) -> Self {
        let start = file.as_mut().and_then(|file| file.stream_position().ok()).unwrap_or(0);
        // The files of /proc claim to be empty, and are not.
        let meta = file.as_ref().and_then(|file| file.metadata().ok());
        let meta = meta.filter(|meta| meta.is_file() && meta.len() > 0);
        let len = meta.map(|meta| meta.len().saturating_sub(start));
        Self {
            name,
            file,
            start,
            len,
            position: 0,
            ahead: VecDeque::new(),
            has_ended: false,
            progress: None,
        }
    }

    /// Whether this is a regular file with something in it, and `other` is the same one.
    pub fn is(&self, other: io::Result<Handle>) -> bool {
        let this = match &self.file {
            Some(file) => file.try_clone().and_then(Handle::from_file),
            None => Handle::stdin(),
        };
        let (Ok(this), Ok(other)) = (this, other) else { return false };
        this == other
            && this.as_file().metadata().is_ok_and(|meta| meta.is_file() && meta.len() > 0)
    }

    pub fn failure(&self, error: io::Error) -> Failure {
        Failure::io("read", &self.name, &error)
    }

    pub fn show_progress(&mut self) {
        let is_typed = self.file.as_ref().map_or(io::stdin().is_terminal(), File::is_terminal);
        if is_typed || !io::stderr().is_terminal() {
            return;
        }
        let template = match self.len {
            Some(_) => "{wide_bar} {bytes}/{total_bytes}, {bytes_per_sec}, {eta} left",
            None => "{spinner} {bytes}, {bytes_per_sec}",
        };
        let bar = ProgressBar::with_draw_target(self.len, ProgressDrawTarget::hidden());
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        self.progress = Some(bar.with_style(style).with_finish(ProgressFinish::AndClear));
    }

    /// Reads ahead until there `is_enough`, or the input ends. The bytes are still to be read.
    pub fn peek(&mut self, is_enough: impl Fn(&[u8]) -> bool) -> Result<&[u8]> {
        let (position, mut bytes) = (self.position, Vec::from(std::mem::take(&mut self.ahead)));
        // Whole chunks keep later reads and writes at the starts of pages.
        let chunk = &mut Chunk::new().0;
        while !is_enough(&bytes) && !self.has_ended {
            let len = self.read(chunk).map_err(|error| self.failure(error))?;
            bytes.extend_from_slice(&chunk[..len]);
            self.has_ended = len == 0;
        }
        (self.position, self.ahead) = (position, bytes.into());
        Ok(self.ahead.make_contiguous())
    }

    /// Skips up to `count` bytes, and says how many there were.
    pub fn skip(&mut self, count: u64) -> io::Result<u64> {
        let (Some(file), Some(len)) = (&mut self.file, self.len) else {
            return io::copy(&mut self.take(count), &mut io::sink());
        };
        let count = count.min(len.saturating_sub(self.position));
        let peeked = count.min(self.ahead.len() as u64);
        self.ahead.drain(..peeked as usize);
        file.seek_relative((count - peeked) as i64)?;
        self.position += count;
        Ok(count)
    }

    /// Skips the bytes that `--offset` names.
    pub fn skip_offset(&mut self, offset: u64) -> Result {
        self.skip(offset).map_err(|error| self.failure(error))?;
        self.check_offset(offset)
    }

    /// Fails if reading stopped short of `offset`.
    pub fn check_offset(&self, offset: u64) -> Result {
        let Self { name, position, .. } = self;
        if *position < offset {
            let message = format!("--offset {offset} is past the end: {name} has {position} bytes");
            return Err(Failure::Data(message));
        }
        Ok(())
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = loop {
            let read = match &mut self.file {
                _ if !self.ahead.is_empty() => self.ahead.read(buffer),
                _ if self.has_ended => Ok(0),
                Some(file) => file.read(buffer),
                None => io::stdin().read(buffer),
            };
            match read {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => break read?,
            }
        };
        self.position += len as u64;
        if let Some(bar) = &self.progress {
            if bar.is_hidden() && bar.elapsed() > PROGRESS_DELAY {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(self.position);
        }
        Ok(len)
    }
}

/// Something to read that can also pass over bytes.
pub trait Skip: Read {
    /// Skips up to `count` bytes.
    fn pass(&mut self, count: u64) -> io::Result<()> {
        io::copy(&mut self.take(count), &mut io::sink()).map(drop)
    }
}

impl Skip for Input {
    fn pass(&mut self, count: u64) -> io::Result<()> {
        self.skip(count).map(drop)
    }
}
