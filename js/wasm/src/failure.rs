//! Why a call failed.

use floatcodec::{InputError, InputErrorKind};

use crate::json::{Json, ToJson, object};

pub type Result<T = ()> = std::result::Result<T, Failure>;

pub struct Failure {
    kind: InputErrorKind,
    message: String,
    position: Option<usize>,
}

impl Failure {
    /// A mistake in an offset, a count or a stride.
    pub fn layout(message: String) -> Self {
        Self { kind: InputErrorKind::Layout, message, position: None }
    }

    /// A request that this package's own JavaScript would not send.
    pub fn malformed() -> Self {
        Self::layout("the WebAssembly module and its JavaScript do not match".into())
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        Self { kind: error.kind(), message: error.to_string(), position: error.position() }
    }
}

impl ToJson for Failure {
    fn to_json(&self) -> Json {
        let kind = match self.kind {
            InputErrorKind::Format => "format",
            InputErrorKind::Layout => "layout",
            InputErrorKind::Data => "data",
            _ => "option",
        };
        object(&[("kind", &kind), ("message", &self.message), ("position", &self.position)])
    }
}
