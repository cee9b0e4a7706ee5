//! Descriptors that the process was started with, as files.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

/// A standard stream as a plain file, which can seek and is not searched for line ends.
#[cfg(unix)]
pub fn as_file(stream: impl std::os::fd::AsFd) -> Option<File> {
    stream.as_fd().try_clone_to_owned().ok().map(File::from)
}

#[cfg(not(unix))]
pub fn as_file<S>(_: S) -> Option<File> {
    None
}

/// Opens `path`. A name such as /dev/stdout may lead to a socket, which cannot be opened again.
pub fn open(options: &OpenOptions, path: &Path) -> io::Result<File> {
    options.open(path).or_else(|error| inherited_socket(path).ok_or(error))
}

#[cfg(target_os = "linux")]
fn inherited_socket(path: &Path) -> Option<File> {
    use std::os::unix::fs::{FileTypeExt, MetadataExt};

    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    let socket = path.metadata().ok().filter(|meta| meta.file_type().is_socket())?;
    let numbered = std::iter::once_with(|| {
        let number = path.file_name()?.to_str()?.parse().ok()?;
        let process = pidfd_open(getpid(), PidfdFlags::empty()).ok()?;
        pidfd_getfd(process, number, PidfdGetfdFlags::empty()).ok().map(File::from)
    });
    let standard = [as_file(io::stdin()), as_file(io::stdout()), as_file(io::stderr())];
    standard.into_iter().chain(numbered).flatten().find(|file| {
        file.metadata().is_ok_and(|meta| (meta.dev(), meta.ino()) == (socket.dev(), socket.ino()))
    })
}

/// Other systems copy the descriptor when its name is opened.
#[cfg(not(target_os = "linux"))]
fn inherited_socket(_: &Path) -> Option<File> {
    None
}
