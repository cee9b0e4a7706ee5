//! Standard output, a device or pipe, or a regular file that is replaced only on success.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    name: String,
    pub is_terminal: bool,
    replacement: Option<Replacement>,
}

/// A file being written beside the one that it will become.
struct Replacement {
    draft: NamedTempFile,
    path: PathBuf,
    /// The file replaced is the input, so there will be no other copy of the data.
    is_only_copy: bool,
}

impl Output {
    pub fn stdout() -> Self {
        let name = "standard output".into();
        // Rust's own handle would search every write for line ends.
        #[cfg(unix)]
        if let Ok(plain) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
            return Self::new(File::from(plain), name, None);
        }
        Self::new(io::stdout().lock(), name, None)
    }

    pub fn create(path: Option<&Path>, input: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::stdout()) };
        let name = path.display().to_string();
        let open = || match regular_file(path)? {
            Some(path) => {
                let replacement = Replacement::new(path, input)?;
                Ok((replacement.draft.as_file().try_clone()?, Some(replacement)))
            }
            // Appending, in case this is /dev/stdout and that is a file with something in it.
            None => Ok((File::options().write(true).append(path.is_file()).open(path)?, None)),
        };
        let (file, replacement) = open().map_err(|error| Failure::io("write", &name, &error))?;
        Ok(Self::new(file, name, replacement))
    }

    fn new(
        writer: impl Write + IsTerminal + 'static,
        name: String,
        replacement: Option<Replacement>,
    ) -> Self {
        let is_terminal = writer.is_terminal();
        let writer = BufWriter::with_capacity(64 * 1024, Box::new(writer) as _);
        Self { writer, name, is_terminal, replacement }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result {
        self.writer.write_all(bytes).map_err(|error| Failure::io("write", &self.name, &error))
    }

    pub fn flush(&mut self) -> Result {
        self.writer.flush().map_err(|error| Failure::io("write", &self.name, &error))
    }

    /// Makes the output final. Without this, a regular file stays as it was.
    pub fn finish(mut self) -> Result {
        self.flush()?;
        let replaced = self.replacement.map_or(Ok(()), Replacement::finish);
        replaced.map_err(|error| Failure::io("write", &self.name, &error))
    }
}

/// The regular file that `path` leads to or would create, unless it is something else.
fn regular_file(path: &Path) -> io::Result<Option<PathBuf>> {
    match fs::metadata(path) {
        Ok(meta) if !meta.is_file() => return Ok(None),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let mut path = std::path::absolute(path)?;
    while !path.starts_with("/proc") && !path.starts_with("/dev/fd") {
        let Ok(link) = fs::read_link(&path) else { return Ok(Some(path)) };
        path.pop();
        path.push(link);
    }
    Ok(None)
}

impl Replacement {
    fn new(path: PathBuf, input: Option<&Path>) -> io::Result<Self> {
        // A rename would get past a read-only file, so this asks to write to it.
        let old = match File::options().write(true).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened?.metadata()?),
        };
        let folder = path.parent().ok_or(io::ErrorKind::InvalidInput)?;
        let draft = tempfile::Builder::new().prefix(".floatcodec-").make_in(folder, |path| {
            let mut options = File::options();
            // Until it has the old file's permissions, nobody else may open it.
            #[cfg(unix)]
            std::os::unix::fs::OpenOptionsExt::mode(
                &mut options,
                old.as_ref().map_or(0o666, |_| 0o600),
            );
            options.write(true).create_new(true).open(path)
        })?;
        if let Some(old) = old {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only root may give a file away; anyone may keep a group that they are in.
                let _ = fchown(&draft, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&draft, None, Some(old.gid())));
            }
            draft.as_file().set_permissions(old.permissions())?;
        }
        let doomed = draft.path().to_owned();
        // With no handler, an interrupt costs only a stray draft.
        let _ = ctrlc::set_handler(move || {
            let _ = fs::remove_file(&doomed);
            std::process::exit(130);
        });
        let real = |path: &Path| fs::canonicalize(path).ok();
        let is_only_copy = input.and_then(real).is_some_and(|input| Some(input) == real(&path));
        Ok(Self { draft, path, is_only_copy })
    }

    fn finish(self) -> io::Result<()> {
        if self.is_only_copy {
            self.draft.as_file().sync_all()?;
        }
        self.draft.persist(self.path)?;
        Ok(())
    }
}
