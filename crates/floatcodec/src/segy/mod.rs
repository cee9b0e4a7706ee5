//! Where the samples are in a SEG-Y or Seismic Unix file.
//!
//! It needs the feature `layer`, and does no I/O. For a file in memory, or a memory map, [`Layout::of`] finds the traces
//! and [`Layout::decode`] reads them. For any other source, a [`Scan`] asks for the bytes that it
//! needs. It reads revisions 0 to 2.1 in all three byte orders, with tape labels, extended text
//! headers, extra trace headers, trailers and traces of varying length.
//!
//! ```
//! # #[cfg(all(feature = "layer", feature = "ibm-vax"))] {
//! use floatcodec::segy::{Kind, Layout};
//!
//! # let mut file = [&[b' '; 3200][..], &[0; 640], b"\x42\x99\0\0\xc2\x76\xa0\0"].concat();
//! # (file[3221], file[3225]) = (2, 1);
//! let layout = Layout::of(Kind::Segy, &file)?;
//! let mut samples = vec![0f32; layout.sample_count() as usize];
//! layout.decode(&file, &mut samples)?;
//! assert_eq!((layout.trace_count(), samples), (1, vec![153.0, -118.625]));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Without `layer`, only `detect` reads these files, and it needs no more than the file's headers.
#![cfg_attr(not(feature = "layer"), allow(dead_code, rustdoc::broken_intra_doc_links))]

mod error;
mod header;
#[cfg(feature = "layer")]
mod kind;
#[cfg(feature = "layer")]
mod layout;
#[cfg(feature = "layer")]
mod mislabel;
mod revisions;
#[cfg(feature = "layer")]
mod rewriting;
#[cfg(feature = "layer")]
mod scan;
#[cfg(feature = "layer")]
mod stale;
mod text;
#[cfg(feature = "layer")]
mod unix;
mod window;

pub use error::Error;
pub(crate) use header::Header;
#[cfg(feature = "layer")]
pub use layout::{Layout, Run};
#[cfg(feature = "layer")]
pub use {kind::Kind, scan::Scan};
#[cfg(feature = "layer")]
#[doc(hidden)]
pub use {mislabel::LiveSamples, rewriting::Rewriting};
