#![no_main]
#![allow(dead_code, reason = "the command's modules have more than their parsers")]

#[path = "../../crates/floatcodec-cli/src/failure.rs"]
mod failure;
#[path = "../../crates/floatcodec-cli/src/sheet/mod.rs"]
mod sheet;

use sheet::{Mark, Sheet};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_as_text(&String::from_utf8_lossy(bytes));
    read_as_saved(bytes);
});

fn cells(
    text: &str,
    column: Option<&str>,
    mark: Option<Mark>,
) -> failure::Result<Vec<sheet::Cell>> {
    let lines = text.split(['\n', '\r']).map(|line| Ok(line.to_owned()));
    let mut sheet = Sheet::new(lines, column, mark)?;
    std::iter::from_fn(|| sheet.next_cell().transpose()).collect()
}

/// No cell comes twice or out of its order.
fn read_as_text(text: &str) {
    for (column, mark) in
        [(None, None), (Some("2"), Some(Mark::Comma)), (Some("a"), Some(Mark::Point))]
    {
        let cells = cells(text, column, mark).unwrap_or_default();
        assert!(cells.is_sorted_by(|a, b| (a.line, a.column) < (b.line, b.column)));
    }
}

/// A table with a header gives back its values, in each dialect. A zero is an empty cell.
fn read_as_saved(bytes: &[u8]) {
    let (rows, _) = bytes.as_chunks::<2>();
    let value = |byte: &u8| (*byte != 0).then(|| (f64::from(byte.cast_signed()) / 4.0).to_string());
    let expected: Vec<_> = rows.as_flattened().iter().map(value).collect();
    for (delimiter, mark) in [(",", "."), (";", ","), ("\t", ",")] {
        let cell = |byte: u8| value(&byte).unwrap_or_default().replace('.', mark);
        let lines = rows.iter().map(|row| row.map(cell).join(delimiter) + "\n");
        let text = format!("a{delimiter}b\n{}", lines.collect::<String>());
        let read = cells(&text, None, None).unwrap();
        assert!(read.iter().map(|cell| &cell.text).eq(&expected), "{text}");
    }
}
