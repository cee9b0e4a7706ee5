//! Real frames against the rows that dlisio read from them.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use floatcodec::{Channel, Frame, LisCode, Rp66Code};

/// Checks a `NAME.frames` file against `NAME.channels.tsv` and `NAME.expected.f64le`, in bulk, one
/// frame at a time, by columns, and written back. Says how many values it has.
pub fn check(path: &Path) -> Result<usize> {
    let channel = |line: &str| {
        let mut fields = line.split('\t').skip(1);
        let mut number = || fields.next().context("a row is short");
        let (code, count) = (number()?.parse()?, number()?.parse()?);
        // The two standards' codes do not overlap.
        Ok(Rp66Code::channel(code, count).or_else(|_| LisCode::channel(code, count))?)
    };
    let table = fs::read_to_string(path.with_extension("channels.tsv"))?;
    let frame = Frame::new(table.lines().skip(1).map(channel).collect::<Result<Vec<Channel>>>()?)?;
    let (bytes, expected) = (fs::read(path)?, fs::read(path.with_extension("expected.f64le"))?);
    let expected: Vec<f64> =
        expected.as_chunks().0.iter().copied().map(f64::from_le_bytes).collect();

    let mut rows = vec![0.0; expected.len()];
    frame.decode_rows(&bytes, &mut rows)?;
    ensure!(rows == expected, "the rows differ");
    for (bytes, expected) in bytes.chunks(frame.byte_len()).zip(expected.chunks(frame.row_len())) {
        frame.decode_rows(bytes, &mut rows[..expected.len()])?;
        ensure!(rows[..expected.len()] == *expected, "a single frame differs");
    }

    let column = |channel: &Channel| {
        expected.chunks(frame.row_len()).flat_map(|row| &row[channel.values()]).copied().collect()
    };
    let by_channel: Vec<Vec<f64>> = frame.channels().iter().map(column).collect();
    let mut columns: Vec<_> = by_channel.iter().map(|column| vec![0.0; column.len()]).collect();
    frame.decode_columns(&bytes, &mut columns)?;
    ensure!(columns == by_channel, "the columns differ");

    // A logger need not normalise, so the values must come back and the bytes need not.
    let mut written = vec![0; bytes.len()];
    ensure!(frame.encode_columns(&columns, &mut written)?.is_exact(), "writing lost something");
    frame.decode_rows(&written, &mut rows)?;
    ensure!(rows == expected, "the frames that were written back differ");
    Ok(expected.len())
}
