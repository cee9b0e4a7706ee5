//! The grammar of a field list.
//!
//! ```text
//! list  = field { "," field }     a new line is a comma too; "#" begins a comment
//! field = [ name ":" ] type [ "[" count "]" ] | ":" bytes
//! ```

use super::{FieldList, FieldType, too_long};
use crate::layer::{InputError, Result};

type Resolver<'a> = &'a dyn Fn(&str) -> Result<FieldType>;

/// A part of the list without the spaces around it, and its byte offset in the list.
#[derive(Clone, Copy)]
struct Span<'a> {
    text: &'a str,
    start: usize,
}

impl<'a> Span<'a> {
    fn trimmed(text: &'a str, start: usize) -> Self {
        // Some editors begin a file with a byte order mark.
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        Self { text: rest.trim_end(), start: start + text.len() - rest.len() }
    }

    fn split_once(self, separator: char) -> Option<(Self, Self)> {
        let (before, after) = self.text.split_once(separator)?;
        let end = self.start + self.text.len();
        Some((Self::trimmed(before, self.start), Self::trimmed(after, end - after.len())))
    }

    fn split(self, separator: char) -> impl Iterator<Item = Self> {
        self.text.split(separator).scan(self.start, move |start, part| {
            let span = Self::trimmed(part, *start);
            *start += part.len() + separator.len_utf8();
            Some(span)
        })
    }

    fn error(self, offset: usize, message: &str) -> InputError {
        InputError::layout(message).at(self.start + offset)
    }

    /// Reads a count, which `what` describes.
    fn number(self, what: &str) -> Result<usize> {
        let wrong = self.text.find(|c: char| !c.is_ascii_digit());
        if let Some(offset) = wrong.or(self.text.is_empty().then_some(0)) {
            return Err(self.error(offset, &format!("{what} must be a whole number")));
        }
        match self.text.parse() {
            Ok(0) => Err(self.error(0, &format!("{what} cannot be 0"))),
            // A packed format has at most eight values to a byte.
            Ok(number) if number <= 8 * FieldList::MAX_BYTE_LEN => Ok(number),
            _ => Err(too_long().at(self.start)),
        }
    }
}

pub(super) fn list(text: &str, resolve: Resolver<'_>) -> Result<FieldList> {
    fields(Span { text, start: 0 }, resolve).map_err(|error| error.pointing_into(text))
}

fn fields(all: Span<'_>, resolve: Resolver<'_>) -> Result<FieldList> {
    let (mut list, mut position) = (FieldList::empty(), 0);
    for line in all.split('\n') {
        let line = line.split_once('#').map_or(line, |(code, _)| code);
        let mut items = line.split(',').peekable();
        while let Some(item) = items.next() {
            match item.text {
                "" if items.peek().is_none() => {}
                "" => return Err(item.error(0, "a field is missing before this comma")),
                _ => {
                    position += 1;
                    add(&mut list, item, position, resolve)?;
                }
            }
            if list.byte_len > FieldList::MAX_BYTE_LEN {
                return Err(too_long().at(item.start));
            }
        }
    }
    if list.fields.is_empty() {
        let message = "the list has no fields; an example is 'depth:i32be, :2, name:text[8]'";
        return Err(InputError::layout(message));
    }
    Ok(list)
}

fn add(list: &mut FieldList, item: Span<'_>, position: usize, resolve: Resolver<'_>) -> Result {
    let (name, rest) = match item.split_once(':') {
        Some((name, bytes)) if name.text.is_empty() => {
            return list.skip(bytes.number("the count of bytes to skip")?);
        }
        Some((name, rest)) => (checked_name(name)?.into(), rest),
        None => (position.to_string(), item),
    };
    if let Some(offset) = rest.text.find(':') {
        return Err(rest.error(offset, "a field has one colon; is a comma missing before it?"));
    }
    let (type_name, count) = split_count(rest)?;
    if type_name.text.is_empty() {
        return Err(type_name.error(0, "the field needs a type, such as 'f32be' or 'text[8]'"));
    }
    let kind = resolve(type_name.text).map_err(|error| error.after(type_name.start))?;
    let culprit = if list.find(&name).is_some() { item } else { type_name };
    list.push(&name, kind, count).map_err(|error| error.at(culprit.start))
}

/// Brackets are left to the headings of an array's columns, so that no two columns have one name.
fn checked_name(name: Span<'_>) -> Result<&str> {
    match name.text.char_indices().find(|&(_, c)| matches!(c, '[' | ']') || c.is_control()) {
        Some((offset, '[')) => {
            Err(name.error(offset, "a name cannot have '['; a count follows the type"))
        }
        Some((offset, c)) => Err(name.error(offset, &format!("a name cannot have {c:?}"))),
        None => Ok(name.text),
    }
}

fn split_count(field: Span<'_>) -> Result<(Span<'_>, Option<usize>)> {
    let Some((type_name, rest)) = field.split_once('[') else { return Ok((field, None)) };
    match rest.split_once(']') {
        None => Err(field.error(field.text.len(), "the count needs a closing ']'")),
        Some((count, Span { text: "", .. })) => Ok((type_name, Some(count.number("a count")?))),
        Some((_, extra)) => Err(extra.error(0, "the count must come last in its field")),
    }
}
