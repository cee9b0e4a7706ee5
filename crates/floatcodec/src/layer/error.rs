//! The layer's one error type, and the wording of a failed conversion.

use std::fmt::Display;

use super::Syntax;
use crate::{Error, ErrorKind};

/// Why a name, a field list or other input from a person was refused. `Display` gives the cause
/// and, where there is one, the remedy.
///
/// ```
/// use floatcodec::{InputErrorKind, NamedFormat};
///
/// let error = "imb32".parse::<NamedFormat>().unwrap_err();
/// assert_eq!(error.kind(), InputErrorKind::Format);
/// assert_eq!(error.to_string(), "unknown format 'imb32'; did you mean 'ibm32'?");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}{pointer}")]
pub struct InputError {
    kind: InputErrorKind,
    message: String,
    position: Option<usize>,
    /// The line of input that has the fault, with a mark under it. It may be empty.
    pointer: Box<str>,
}

/// What an [`InputError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputErrorKind {
    /// The name of a format, with its scale or picture.
    Format,
    /// A list of fields, an offset or a stride.
    Layout,
    /// The name of an option.
    OptionName,
    /// The value of an option, or an option that does not apply.
    OptionValue,
    /// The data, which cannot be read or cannot be written.
    Data,
}

impl InputError {
    /// What the error is about.
    pub fn kind(&self) -> InputErrorKind {
        self.kind
    }

    /// In a name or a field list, the byte offset of the bad character. In data, the index of the
    /// value or record that failed.
    pub fn position(&self) -> Option<usize> {
        self.position
    }

    pub(crate) fn new(kind: InputErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), position: None, pointer: "".into() }
    }

    pub(crate) fn data(message: impl Into<String>) -> Self {
        Self::new(InputErrorKind::Data, message)
    }

    pub(crate) fn layout(message: impl Into<String>) -> Self {
        Self::new(InputErrorKind::Layout, message)
    }

    /// Describes a failed conversion, and names the option that would allow it.
    pub(crate) fn conversion(error: Error, syntax: Syntax) -> Self {
        let saturate = syntax.flag("saturate");
        let advice = match error.kind() {
            ErrorKind::Overflow | ErrorKind::Infinity => format!("; {saturate} would clamp it"),
            ErrorKind::ExponentOutOfRange => {
                format!("; if it is too large, {saturate} would clamp it")
            }
            ErrorKind::NotANumber => {
                let [nan, absent] = ["nan", "absent"].map(|name| syntax.wanting(name, "VALUE"));
                format!("; {nan} or {absent} would write a number in its place")
            }
            ErrorKind::Inexact(_) => format!("; without {} it would pass", syntax.flag("strict")),
            ErrorKind::TooManyDigits => {
                format!("; {} would round it", syntax.wanting("digits", "N"))
            }
            _ => String::new(),
        };
        let message = format!("{}: {}{advice}", error.format(), error.kind());
        Self { position: error.index(), ..Self::data(message) }
    }

    /// Moves an error in part of the input to its place in the whole.
    pub(crate) fn after(self, start: usize) -> Self {
        Self { position: Some(start + self.position.unwrap_or(0)), ..self }
    }

    pub(crate) fn at(self, position: usize) -> Self {
        Self { position: Some(position), ..self }
    }

    /// Shows the character of `text` at the error's position, in place of any that was shown.
    pub(crate) fn pointing_into(self, text: &str) -> Self {
        /// How many characters are shown on each side.
        const CONTEXT: usize = 36;
        let Some((before, after)) = self.position.and_then(|at| text.split_at_checked(at)) else {
            return self;
        };
        let start = before.rsplit('\n').next().unwrap_or_default();
        let column = start.chars().count();
        let place = match text.trim_end().contains('\n') {
            true => format!("line {}, character", before.matches('\n').count() + 1),
            false => "character".into(),
        };
        let end = after.lines().next().unwrap_or_default().chars().take(CONTEXT);
        let shown = start.chars().skip(column.saturating_sub(CONTEXT)).chain(end);
        let line: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
        let indent = " ".repeat(column.min(CONTEXT));
        let pointer = format!("\n  {line}\n  {indent}^ at {place} {}", column + 1);
        Self { pointer: pointer.into(), ..self }
    }

    pub(crate) fn prefixed(self, prefix: impl Display) -> Self {
        Self { message: format!("{prefix}{}", self.message), ..self }
    }
}

/// Quotes some input, and cuts it to a length that fits in a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
