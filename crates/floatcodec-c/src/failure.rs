//! Why a call failed.

use std::ffi::c_int;

use floatcodec::{InputError, InputErrorKind};
use floatcodec_scalar::*;

pub type Result<T = ()> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The destination is too short, and this many bytes would be enough.
    Short(usize),
    /// The data cannot be converted, at the value or record with this index.
    Data {
        unit: &'static str,
        index: usize,
        message: String,
    },
    Other {
        code: c_int,
        position: Option<usize>,
        message: String,
    },
}

impl Failure {
    pub fn new(code: c_int, message: impl Into<String>) -> Self {
        Self::Other { code, position: None, message: message.into() }
    }

    pub fn null(what: &str) -> Self {
        Self::new(FC_ERROR_NULL, format!("the pointer to the {what} is null"))
    }

    /// An error of the layer whose position counts records.
    pub fn in_records(error: InputError) -> Self {
        Self::counting("record", error)
    }

    /// Moves a failure in part of the data to its place in the whole.
    pub fn after(mut self, start: usize) -> Self {
        if let Self::Data { index, .. } = &mut self {
            *index += start;
        }
        self
    }

    #[cold]
    fn counting(unit: &'static str, error: InputError) -> Self {
        let (position, message) = (error.position(), error.to_string());
        let code = match (error.kind(), position) {
            (InputErrorKind::Format, _) => FC_ERROR_FORMAT,
            (InputErrorKind::Layout, _) => FC_ERROR_LAYOUT,
            (InputErrorKind::OptionName | InputErrorKind::OptionValue, _) => FC_ERROR_OPTION,
            (_, Some(index)) => return Self::Data { unit, index, message },
            (_, None) => FC_ERROR_DATA,
        };
        Self::Other { code, position, message }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self::counting("index", error)
    }
}
