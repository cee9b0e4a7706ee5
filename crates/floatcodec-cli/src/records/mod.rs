//! Records that `--fields` describes, as the rows of a table.

mod from_table;
mod header;
mod quoting;
mod sample;
mod split;
mod to_table;

use std::io::Read;
use std::path::Path;

use floatcodec::FieldList;
use floatcodec::layer::{Choices, Records, Syntax};
pub use from_table::TableReader;
pub use to_table::TableWriter;

use crate::failure::{Failure, Result};
use crate::rules::Rules;
use crate::stream::{Input, as_text, decoded};

/// The most bytes in a file that holds a list.
const LONGEST_LIST: u64 = 16 << 20;

/// The records of a list, or of the one in the file that `@FILE` names.
pub fn described(
    list: &str,
    stride: Option<u64>,
    choices: &Choices,
    rules: &Rules,
) -> Result<Records> {
    let parse = |text: &str, source: &str| {
        FieldList::parse(text, Syntax::Command)
            .map_err(|error| Failure::Usage(format!("{source}: {error}")))
    };
    let mut list = match list.strip_prefix('@') {
        Some(path) => parse(&read_list(path)?, path)?,
        None => parse(list, "--fields")?,
    };
    if let Some(stride) = stride {
        list = list.with_stride(stride, Syntax::Command)?;
    }
    rules.note(list.notes());
    let formats = list.fields().iter().filter_map(|field| field.format());
    rules.note(formats.filter_map(|format| choices.note_on_digits(format)).take(1));
    Ok(Records::new(list, choices)?)
}

fn read_list(path: &str) -> Result<String> {
    let (input, mut bytes) = (Input::open(Some(Path::new(path)))?, Vec::new());
    let read = decoded(path, input)?.take(LONGEST_LIST + 1).read_to_end(&mut bytes);
    if read.map_err(|error| Failure::io("read", path, &error))? as u64 > LONGEST_LIST {
        return Err(Failure::Usage(format!(
            "{path} is longer than the limit of 16 MiB for a list"
        )));
    }
    Ok(as_text(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}
