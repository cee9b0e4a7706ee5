//! What a person is told about a container.

#![allow(clippy::missing_errors_doc, reason = "an `InputError` explains itself")]

use super::table::{CONTAINERS, SEGY, SU};
use super::{Container, Remedy};
use crate::InputError;
use crate::layer::{Syntax, squeezed};
use crate::segy::Kind;

impl Container {
    /// How much of a file's start is enough for [`check`](Self::check). Less will do for all but
    /// Seismic Unix, and SEG-Y with extended text headers.
    pub const START_LEN: usize = 1 << 18;

    /// As [`of`](Self::of), with SEG-Y and Seismic Unix. `len` is the length of the whole file.
    pub fn recognise(start: &[u8], len: Option<u64>) -> Option<&'static Self> {
        Self::of(start).or_else(|| Self::named(Kind::of(start, len)?.name()))
    }

    /// The container that a word names, such as a file's extension or `xpt`.
    pub fn named(word: &str) -> Option<&'static Self> {
        let (word, mut all) = (squeezed(word), CONTAINERS.iter().chain([&SEGY, &SU]));
        all.find(|known| known.extensions.split(' ').any(|extension| extension == word))
    }

    /// Fails if the file `name` is a container, and so cannot be read as bare values. Call it
    /// unless the user gave an offset, even one of 0.
    pub fn check(
        start: &[u8],
        len: Option<u64>,
        name: &str,
        syntax: Syntax,
    ) -> Result<(), InputError> {
        let Some(container) = Self::recognise(start, len) else { return Ok(()) };
        let (explanation, option) = (container.explanation(syntax), syntax.with("offset", 0));
        Err(InputError::data(format!(
            "{name} is not bare values: {explanation}. To read its bytes as they are, give {option}"
        )))
    }

    /// Fails if the file `name`, which should be text, is a container.
    pub fn check_text(start: &[u8], name: &str, syntax: Syntax) -> Result<(), InputError> {
        // Some signatures are words, with which a table might begin.
        let is_binary =
            start.contains(&0) || str::from_utf8(start).is_err_and(|error| error.valid_up_to() < 4);
        Self::of(start)
            .filter(|_| is_binary)
            .map_or(Ok(()), |known| Err(known.is_not("text", name, syntax)))
    }

    /// Fails if the file `name`, which should be of this `kind`, is another container.
    pub fn check_traces(
        kind: Kind,
        start: &[u8],
        name: &str,
        syntax: Syntax,
    ) -> Result<(), InputError> {
        let is_segy = Kind::of(start, None) == Some(Kind::Segy);
        // A text header may begin with anything, so only a signature of bytes outweighs it.
        let other = match kind {
            Kind::Su if is_segy => Some(&SEGY),
            _ => Self::of(start)
                .filter(|known| !is_segy || !matches!(known.remedy, Remedy::ReadWith(_))),
        };
        other.map_or(Ok(()), |known| Err(known.is_not(&kind.to_string(), name, syntax)))
    }

    /// What the file is, and what to do about it.
    pub fn explanation(&self, syntax: Syntax) -> String {
        let (name, is_command) = (self.name(), syntax == Syntax::Command);
        let remedy = match self.remedy {
            Remedy::Decompress(program) if is_command => {
                format!("decompress it first, as with `{program} -dc FILE | floatcodec ...`")
            }
            Remedy::Decompress(_) if syntax == Syntax::Python => {
                "decompress it first, or give compression= where a function takes it".into()
            }
            Remedy::Decompress(_) => "decompress it first".into(),
            Remedy::Unpack => "unpack it first, or save a spreadsheet as CSV".into(),
            Remedy::ReadWith(reader) => {
                let offset = syntax.wanting("offset", "BYTES");
                format!("read it with {reader}, or give {offset} to say where its values start")
            }
            Remedy::Name if is_command => format!("read it with `floatcodec convert {name} TO`"),
            Remedy::Name => format!("read it as '{name}'"),
        };
        format!("{}; {remedy}", self.identity)
    }

    /// The warning for output that has this container's `name`, and holds only `content`.
    pub fn warning_on_output(&self, name: &str, content: &str) -> String {
        let lack = match self.remedy {
            Remedy::Decompress(_) => "it is not compressed",
            _ => "no header is written",
        };
        format!(
            "despite the name '{name}', the output is only {content}: {lack}, so programs that \
             read .{} files will not open it",
            name.rsplit('.').next().unwrap_or(name).to_lowercase()
        )
    }

    fn is_not(&self, expected: &str, name: &str, syntax: Syntax) -> InputError {
        InputError::data(format!("{name} is not {expected}: {}", self.explanation(syntax)))
    }
}
