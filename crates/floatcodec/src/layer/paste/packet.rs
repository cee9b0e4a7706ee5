//! From pasted text to the bytes of a packet.

use super::list::{List, items};
use super::readings::{Expected, guessed, remedy, stated};
use super::words::could_be_hex;
use super::{Fault, Notation};
use crate::layer::names::listed;
use crate::layer::{InputError, InputErrorKind, NamedFormat, Result, Syntax, quoted};
use crate::{Endian, Format};

/// How to read pasted text.
#[derive(Clone, Copy, Debug)]
pub struct Paste {
    notation: Option<Notation>,
    expected: Expected,
    syntax: Syntax,
}

impl Paste {
    /// Reads bytes in `notation`, or as the text suggests. If they hold a single `format`, that
    /// helps to tell the readings apart.
    pub fn new(
        notation: Option<Notation>,
        format: Option<&NamedFormat>,
        syntax: Syntax,
    ) -> Result<Self> {
        let width = format.and_then(|format| format.codec().width());
        let mut order = format.map_or(Endian::Big, NamedFormat::word_order);
        if notation == Some(Notation::Integer) {
            let message = format!("{} needs a format of fixed width", syntax.flag("integer"));
            width.ok_or(InputError::new(InputErrorKind::OptionValue, message))?;
            order = format.and_then(NamedFormat::order).unwrap_or(Endian::Big);
        }
        Ok(Self { notation, expected: Expected { width, order }, syntax })
    }

    /// The format in the byte order of the machine that it comes from, if it has such a machine.
    /// That is the format in which an [`Integer`](Notation::Integer) is read.
    #[inline]
    pub fn on_own_machine(format: NamedFormat) -> NamedFormat {
        let bare = |named: Format| Format::all().find(|bare| bare.name() == named.name());
        let own = format.format().and_then(bare).filter(|bare| !bare.order_is_assumed());
        own.map_or(format, NamedFormat::from)
    }

    /// Whether a command's arguments are the pieces of one packet that was pasted without quotes.
    pub fn is_one_packet(&self, arguments: &[String]) -> bool {
        let [first, _, ..] = arguments else { return false };
        let is_one_list =
            List::of(&arguments.join(" ")).has_brackets() && !List::of(first).has_brackets();
        let is_one_byte =
            |text: &String| self.first_reading(text).is_ok_and(|(_, bytes, _)| bytes.len() == 1);
        is_one_list
            || match self.notation {
                Some(Notation::Integer) => false,
                Some(Notation::Words(..)) => arguments
                    .iter()
                    .all(|text| items(text).count() == 1 && !List::of(text).has_brackets()),
                Some(Notation::Binary) => {
                    let is_whole = |bytes: Vec<u8>| Some(bytes.len()) >= self.expected.width;
                    !stated(first, Notation::Binary, self.expected).is_ok_and(is_whole)
                        || arguments.iter().all(is_one_byte)
                }
                _ => arguments.iter().all(is_one_byte),
            }
    }

    /// The bytes of `text`, and a note on each other plausible reading. `values` gives what some
    /// bytes hold, or `None` if they do not hold what is wanted.
    pub fn bytes(
        &self,
        text: &str,
        values: impl Fn(&[u8]) -> Option<Vec<String>>,
    ) -> Result<(Vec<u8>, Vec<String>)> {
        let (mut taken, mut bytes, others) =
            self.first_reading(text).map_err(|fault| self.error(text, &fault))?;
        let mut notes = Vec::new();
        for other in others {
            let Ok(other_bytes) = stated(text, other, self.expected) else { continue };
            let Some(shown) = values(&other_bytes).filter(|_| other_bytes != bytes) else {
                continue;
            };
            // `0b0100...` is valid hex too, but then it is rarely whole values.
            if other == Notation::Binary && values(&bytes).is_none() {
                (taken, bytes) = (other, other_bytes);
                continue;
            }
            let (option, shown) = (other.option(self.syntax), listed(shown));
            let [taken, other] = [taken, other].map(Notation::description);
            notes.push(format!(
                "the text was read as {taken}; as {other}, with {option}, it is {shown}"
            ));
        }
        if matches!(self.notation, Some(Notation::Words(..))) && could_be_hex(List::of(text).inside)
        {
            notes
                .push("the words were read as decimal; if they are hex, put 0x before each".into());
        }
        Ok((bytes, notes))
    }

    fn first_reading(&self, text: &str) -> super::Parsed<(Notation, Vec<u8>, Vec<Notation>)> {
        let reading = match self.notation {
            Some(notation) => (notation, stated(text, notation, self.expected)?, Vec::new()),
            None => guessed(text, self.expected)?,
        };
        if reading.1.is_empty() { Err(Fault::Empty) } else { Ok(reading) }
    }

    fn error(&self, text: &str, fault: &Fault) -> InputError {
        let option = |notation: Notation| notation.option(self.syntax);
        let advice = match (fault, remedy(text)) {
            (Fault::Ambiguous(other), _) => {
                format!("; say which with {} or {}", option(Notation::Hex), option(*other))
            }
            (Fault::Number, _) => format!("; if it is hex, add {}", option(Notation::Hex)),
            (Fault::Hex(_), Some(other)) => {
                format!("; if it is {}, add {}", other.description(), option(other))
            }
            _ => String::new(),
        };
        InputError::data(format!("{} {fault}{advice}", quoted(text)))
    }
}
