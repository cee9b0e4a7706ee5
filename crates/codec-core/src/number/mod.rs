//! What things are: an exact value, a format's facts, the caller's choices, and the account of what
//! was lost. Nothing here rounds, or knows of bytes.

pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod options;
pub(crate) mod scale;
pub(crate) mod spec;
pub(crate) mod status;
pub(crate) mod value;
