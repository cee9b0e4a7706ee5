#![no_main]
#![allow(dead_code, reason = "the command's modules have more than their parsers")]

#[path = "../../crates/floatcodec-cli/src/failure.rs"]
mod failure;
#[path = "../../crates/floatcodec-cli/src/sheet/mod.rs"]
mod sheet;
#[path = "../../crates/floatcodec-cli/src/stream/lines.rs"]
mod stream;

use sheet::{Block, Mark, Sheet};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_as_text(&String::from_utf8_lossy(bytes));
    read_as_saved(bytes);
    read_in_blocks(bytes);
});

/// Reading in blocks gives as many values as reading by rows, and fails where that does.
fn read_in_blocks(bytes: &[u8]) {
    let text = ["1.5,2\n".repeat(1000).as_bytes(), bytes].concat();
    let count = |column: Option<&str>, uses_blocks: bool| -> failure::Result<u64> {
        let mut sheet = Sheet::new(stream::Lines::new(String::new(), &text[..])?, column, None)?;
        let (mut block, mut values) = (Block::default(), 0);
        loop {
            if uses_blocks && sheet.peek_block(&mut block, u64::MAX)? {
                sheet.skip_block(&block);
                values += block.values();
            } else if sheet.next_cell()?.is_some() {
                values += 1;
            } else {
                return Ok(values);
            }
        }
    };
    for column in [None, Some("2")] {
        assert_eq!(format!("{:?}", count(column, true)), format!("{:?}", count(column, false)));
    }
}

fn cells(
    text: &str,
    column: Option<&str>,
    mark: Option<Mark>,
) -> failure::Result<Vec<sheet::Cell>> {
    let lines = stream::Lines::new(String::new(), text.as_bytes())?;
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
