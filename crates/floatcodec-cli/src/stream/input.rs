//! A file or standard input, with a progress bar for long work.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::failure::{Failure, Result};

/// Work that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

pub struct Input {
    pub name: String,
    /// `None` for standard input.
    file: Option<File>,
    /// Known for a regular file.
    len: Option<u64>,
    position: u64,
    progress: Option<ProgressBar>,
}

impl Input {
    pub fn stdin() -> Self {
        Self { name: "standard input".into(), file: None, len: None, position: 0, progress: None }
    }

    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::stdin()) };
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| Failure::io("read", &name, &error))?;
        // The files of /proc claim to be empty, and are not.
        let len = file.metadata().ok().filter(|meta| meta.is_file() && meta.len() > 0);
        Ok(Self { name, file: Some(file), len: len.map(|meta| meta.len()), ..Self::stdin() })
    }

    pub fn show_progress(&mut self) {
        let is_typed = self.file.is_none() && io::stdin().is_terminal();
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

    /// Passes over up to `count` bytes, and says how many there were.
    pub fn skip(&mut self, count: u64) -> io::Result<u64> {
        let (Some(file), Some(len)) = (&mut self.file, self.len) else {
            return io::copy(&mut self.take(count), &mut io::sink());
        };
        let count = count.min(len.saturating_sub(self.position));
        self.position = file.seek(SeekFrom::Start(self.position + count))?;
        Ok(count)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = loop {
            let read = match &mut self.file {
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
            if bar.is_hidden() && bar.elapsed() > PATIENCE {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(self.position);
        }
        Ok(len)
    }
}
