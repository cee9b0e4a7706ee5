//! The layer under every front end: everything that takes a name or other text from a person.
//!
//! A front end translates arguments and arrays, and decides nothing. It resolves names with
//! [`resolve`], passes options to [`Choices`], converts with a [`Writer`] or a [`Printer`], and
//! shows the [`InputError`]s and notes that it gets back. The layer does no I/O.
//!
//! Only what the crate root exports is public API. Any release may change the rest.

#![allow(clippy::missing_errors_doc, reason = "an `InputError` explains itself")]

mod choices;
pub mod describe;
mod error;
mod fields;
mod marker;
mod names;
mod natural;
mod number;
mod packing;
pub mod paste;
mod printer;
mod sizes;
mod spacing;
mod strided;
mod syntax;
mod via;
mod writer;

pub use choices::{Choices, Given, Origin};
pub use error::{InputError, InputErrorKind, quoted};
pub use fields::{Column, ColumnMut, Encoding, Field, FieldList, FieldType, Records};
pub use names::{NamedFormat, orders, resolve, resolve_among, spellings, squeezed};
pub use natural::{Natural, is_integer};
pub use number::{Number, Setting, tidy};
pub use printer::{Printed, Printer};
pub use sizes::{bytes_for, count_values};
pub use spacing::Spacing;
pub use syntax::Syntax;
pub use writer::Writer;

pub use crate::internal::Group;

/// What the crate root makes public.
pub(crate) mod exports {
    pub use super::{Field, FieldList, InputError, InputErrorKind, NamedFormat};
}

pub(crate) type Result<T = ()> = std::result::Result<T, InputError>;
