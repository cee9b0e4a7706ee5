//! A file that is written beside the one that it will become.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, PersistError};

use super::signals;

pub struct Draft {
    file: NamedTempFile,
    path: PathBuf,
}

impl Draft {
    pub fn new(path: PathBuf) -> io::Result<Self> {
        // A rename would replace even a read-only file, so this first opens it for writing.
        let old = match File::options().write(true).open(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        // If signals cannot be watched, the only harm is that one may leave the draft behind.
        let _ = signals::watch();
        let mut to_remove = signals::lock_draft_path();
        let file = beside(&path, old.as_ref())?;
        *to_remove = Some(file.path().to_owned());
        Ok(Self { file, path })
    }

    pub fn writer(&self) -> io::Result<File> {
        self.file.as_file().try_clone()
    }

    /// Sets aside room for `len` bytes at once, which is quicker than block by block.
    pub fn reserve(&self, len: u64) {
        // It is only a hint, and a lack of room shows when the bytes are written.
        #[cfg(target_os = "linux")]
        let _ = rustix::fs::fallocate(&self.file, rustix::fs::FallocateFlags::KEEP_SIZE, 0, len);
        #[cfg(not(target_os = "linux"))]
        let _ = len;
    }

    /// Puts the draft in its place. If `keeps_old`, it first keeps the old file and returns its name.
    pub fn finish(self, keeps_old: bool) -> io::Result<Option<PathBuf>> {
        // After a crash there must be the old bytes or the new, and not an empty file.
        let replaces = self.path.exists();
        if replaces {
            self.file.as_file().sync_all()?;
        }
        signals::stop_if_signalled();
        let _no_signals = signals::lock_draft_path();
        let kept = keeps_old.then(|| keep(&self.path)).transpose()?;
        match self.file.persist(&self.path) {
            // A file that is a mount point, as one given to a container is, cannot be renamed over.
            Err(PersistError { error, file })
                if matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::CrossesDevices) =>
            {
                overwrite(&self.path, file)?;
            }
            persisted => drop(persisted?),
        }
        if let Some(folder) = self.path.parent().filter(|_| replaces) {
            // Not every system can sync a folder, and the old file and the new are both complete.
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
        }
        Ok(kept)
    }
}

/// Copies the draft into the file at `path`. If that fails part of the way, the draft is kept.
fn overwrite(path: &Path, mut draft: NamedTempFile) -> io::Result<()> {
    let (mut from, mut to) = (File::open(draft.path())?, File::options().write(true).open(path)?);
    let copied =
        io::copy(&mut from, &mut to).and_then(|len| to.set_len(len)).and_then(|()| to.sync_all());
    copied.map_err(|error| {
        draft.disable_cleanup(true);
        io::Error::other(format!("{error}; the whole output is in {}", draft.path().display()))
    })
}

/// A new file in the folder of `path`, with the same access rights as `model`.
fn beside(path: &Path, model: Option<&File>) -> io::Result<NamedTempFile> {
    let folder = path.parent().ok_or(ErrorKind::InvalidInput)?;
    let file = tempfile::Builder::new().prefix(".floatcodec-").make_in(folder, |path| {
        let mut options = File::options();
        // Until it has the model's permissions, nobody else may open it.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, model.map_or(0o666, |_| 0o600));
        options.write(true).create_new(true).open(path)
    })?;
    if let Some(model) = model {
        #[cfg(unix)]
        super::access::copy(model, file.as_file())?;
        #[cfg(not(unix))]
        file.as_file().set_permissions(model.metadata()?.permissions())?;
    }
    Ok(file)
}

/// Gives the file at `path` a second, unused name: NAME.orig, NAME.orig.2 and so on.
fn keep(path: &Path) -> io::Result<PathBuf> {
    let mut number = 1;
    loop {
        let mut name = path.to_owned();
        let suffix = if number == 1 { ".orig".into() } else { format!(".orig.{number}") };
        name.as_mut_os_string().push(suffix);
        let linked = fs::hard_link(path, &name).or_else(|error| match error.kind() {
            ErrorKind::AlreadyExists => Err(error),
            _ => copy_to_new(path, &name),
        });
        match linked {
            Ok(()) => return Ok(name),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => {
                return Err(io::Error::other(format!("the original cannot be kept: {error}")));
            }
        }
    }
}

/// For a file system with no hard links.
fn copy_to_new(path: &Path, name: &Path) -> io::Result<()> {
    let mut old = File::open(path)?;
    let mut copy = beside(path, Some(&old))?;
    io::copy(&mut old, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    copy.persist_noclobber(name)?;
    Ok(())
}
