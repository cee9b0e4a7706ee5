//! Writes the conversion matrix, what each conversion may lose, as a table and as a picture.
//!
//! The losses are found by converting probes. The facade's matrix suite reads the table, and holds
//! every cell to its oracle on inputs of its own.

mod picture;
mod probe;

use std::fs;

use anyhow::{Context, Result, ensure};
use floatcodec::Format;

/// For each source, what each target may lose: some of the letters `ROUS`, or `=`.
struct Matrix {
    names: Vec<&'static str>,
    rows: Vec<Vec<String>>,
}

/// Writes the files, or with `check` fails if one is stale.
pub fn run(check: bool) -> Result<()> {
    let matrix = Matrix::measure()?;
    for (file, text) in
        [("docs/matrix.tsv", matrix.table()), ("docs/matrix.svg", picture::draw(&matrix))]
    {
        let path = crate::root().join(file);
        if check {
            let current = fs::read_to_string(&path).is_ok_and(|old| old.lines().eq(text.lines()));
            ensure!(current, "{file} is stale: run `cargo xtask matrix`");
        } else {
            fs::write(&path, text).with_context(|| format!("cannot write {file}"))?;
        }
    }
    Ok(())
}

impl Matrix {
    fn measure() -> Result<Self> {
        let row = |source| {
            let probes = probe::probes(source)?;
            Format::all().map(|target| probe::losses(source, target, &probes)).collect()
        };
        let rows = Format::all().map(row).collect::<Result<_>>()?;
        Ok(Self { names: Format::all().map(Format::name).collect(), rows })
    }

    fn table(&self) -> String {
        let rows = self.names.iter().zip(&self.rows);
        let lines = rows.map(|(name, row)| format!("{name}\t{}\n", row.join("\t")));
        format!("from\t{}\n{}", self.names.join("\t"), String::from_iter(lines))
    }
}
