//! Recognising files that are more than bare values, by their first bytes.

#[cfg(feature = "layer")]
mod messages;
mod table;

use table::{CONTAINERS, Signature};

/// A file format or a compressor.
#[derive(Debug)]
#[cfg_attr(not(feature = "layer"), allow(dead_code))]
pub struct Container {
    /// What such a file is, as a clause: "it is a NumPy array file".
    identity: &'static str,
    /// The extensions of its files, with spaces between. The first is its short name.
    extensions: &'static str,
    remedy: Remedy,
    signatures: &'static [Signature],
}

/// How to get at the values.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "layer"), allow(dead_code))]
enum Remedy {
    /// Decompress it with this program.
    Decompress(&'static str),
    /// Take the wanted file out of the archive.
    Unpack,
    /// Read it with this, or give the offset of its values.
    ReadWith(&'static str),
    /// Read it by the container's own name, which this library knows.
    Name,
}

impl Container {
    /// The container whose signature a file starts with.
    pub fn of(start: &[u8]) -> Option<&'static Self> {
        CONTAINERS.iter().find(|known| known.signatures.iter().any(|one| one.matches(start)))
    }

    /// Whether `start` is too short to rule out a signature that it has begun.
    pub fn is_undecided(start: &[u8]) -> bool {
        let mut signatures = CONTAINERS.iter().flat_map(|known| known.signatures);
        signatures.any(|signature| signature.is_begun_by(start))
    }

    /// Its short name, such as `gz` or `xpt`.
    pub fn name(&self) -> &'static str {
        self.extensions.split(' ').next().unwrap_or_default()
    }

    /// What such a file is, as a clause.
    pub(super) fn identity(&self) -> &'static str {
        self.identity
    }
}
