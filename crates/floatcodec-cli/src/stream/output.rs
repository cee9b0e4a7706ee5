//! Standard output, a device or pipe, or a regular file that is replaced only on success.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::draft::Draft;
use super::{Chunk, Input, Packer, standard};
use crate::failure::{Failure, Result, say};

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    name: String,
    pub is_terminal: bool,
    draft: Option<Draft>,
    replaces_input: bool,
    /// For values in a packed format.
    pub packer: Option<Packer>,
}

impl Output {
    pub fn stdout() -> Self {
        let name = "standard output".into();
        match standard::as_file(io::stdout()) {
            Some(file) => Self::new(file, name),
            None => Self::new(io::stdout().lock(), name),
        }
    }

    /// The file at `path` or else standard output, for what is made from `input`.
    pub fn create(path: Option<&Path>, input: &Input) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            refuse_loop(input, Handle::stdout())?;
            return Ok(Self::stdout());
        };
        let name = path.display().to_string();
        let failure = |error| Failure::io("write", &name, &error);
        let Some(real) = regular_file(path).map_err(failure)? else {
            // Appending, in case this is /dev/stdout and that is a file with something in it.
            let file = standard::open(File::options().write(true).append(path.is_file()), path);
            let file = file.map_err(failure)?;
            refuse_loop(input, file.try_clone().and_then(Handle::from_file))?;
            return Ok(Self::new(file, name));
        };
        let replaces_input = input.is(Handle::from_path(&real));
        let draft = Draft::new(real).map_err(failure)?;
        let file = draft.writer().map_err(failure)?;
        Ok(Self { draft: Some(draft), replaces_input, ..Self::new(file, name) })
    }

    fn new(writer: impl Write + IsTerminal + 'static, name: String) -> Self {
        let is_terminal = writer.is_terminal();
        // Writing whole chunks gives fewer and larger pages in the file cache.
        let writer = BufWriter::with_capacity(size_of::<Chunk>(), Box::new(writer) as _);
        Self { writer, name, is_terminal, draft: None, replaces_input: false, packer: None }
    }

    /// Says that at least `len` bytes will be written.
    pub fn expect(&self, len: u64) {
        self.draft.iter().for_each(|draft| draft.reserve(len));
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result {
        self.writer.write_all(bytes).map_err(|error| Failure::io("write", &self.name, &error))
    }

    /// Writes values, which the packer may hold until their group is whole.
    pub fn write_values(&mut self, values: &[u8]) -> Result {
        let bytes = self.packer.as_mut().map_or(values, |packer| packer.push(values));
        self.writer.write_all(bytes).map_err(|error| Failure::io("write", &self.name, &error))
    }

    /// Writes any values that the packer holds.
    pub fn end_group(&mut self) -> Result {
        let last = self.packer.as_mut().map(|packer| packer.end_group().to_vec());
        self.write(&last.unwrap_or_default())
    }

    pub fn flush(&mut self) -> Result {
        self.writer.flush().map_err(|error| Failure::io("write", &self.name, &error))
    }

    /// Makes the output final. Without this, a regular file stays as it was.
    pub fn finish(self) -> Result {
        self.finish_part(false)
    }

    /// As [`finish`](Self::finish). If the output replaces the input and leaves some of it out,
    /// the original is kept under another name.
    pub fn finish_part(mut self, leaves_some_out: bool) -> Result {
        self.flush()?;
        let Some(draft) = self.draft else { return Ok(()) };
        let kept = draft.finish(self.replaces_input && leaves_some_out);
        if let Some(kept) = kept.map_err(|error| Failure::io("write", &self.name, &error))? {
            let here = std::env::current_dir().unwrap_or_default();
            say(format_args!(
                "the output does not hold all that {} did, so the original is kept as {}",
                self.name,
                kept.strip_prefix(here).unwrap_or(&kept).display()
            ));
        }
        Ok(())
    }
}

/// Fails if the output is appended to the input, because reading it might then never end.
fn refuse_loop(input: &Input, output: io::Result<Handle>) -> Result {
    if input.is(output) {
        let name = &input.name;
        return Err(Failure::Data(format!(
            "the input file is also the output ({name}); to replace a file, convert it with -o"
        )));
    }
    Ok(())
}

/// The regular file that `path` leads to or would create, unless it is something else.
fn regular_file(path: &Path) -> io::Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(meta) if !meta.is_file() => return Ok(None),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let mut path = std::path::absolute(path)?;
    while !names_descriptor(&path) {
        let Ok(link) = fs::read_link(&path) else { return Ok(Some(path)) };
        path.pop();
        path.push(link);
    }
    Ok(None)
}

/// Whether `path` is like /dev/fd/1. A path may also only pass through /proc, as /proc/self/cwd/x does.
fn names_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some_and(|folder| folder.starts_with("/proc") || folder.starts_with("/dev/fd"))
}
