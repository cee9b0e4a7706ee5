//! How often `detect` is right on real values, rewritten in each common format.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use floatcodec::{Format, detect};

const FORMATS: [&str; 11] = [
    "f32le", "f32be", "ibm32", "ibm32le", "vaxf", "lis68", "f64le", "f64be", "ibm64", "vaxd",
    "vaxg",
];

/// Shorter files are a handful of values, for which `unsure` is the right answer.
const FEWEST: usize = 100;

/// Takes the values from every `*.expected.FORMAT` file under `folder`.
pub fn run(folder: &Path) -> Result<()> {
    let mut sets = Vec::new();
    for path in files(folder)? {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if let Some((name, format)) = name.rsplit_once(".expected.") {
            sets.push((name.to_owned(), numbers(&path, format.parse()?)?));
        }
    }
    sets.retain(|(_, values)| values.len() >= FEWEST);
    ensure!(!sets.is_empty(), "{} has no files of expected values", folder.display());

    println!("| format | right | unsure | wrong |\n|---|--:|--:|--:|");
    let (mut total, mut misses) = ([0; 3], Vec::new());
    for name in FORMATS {
        let (format, mut row) = (name.parse::<Format>()?, [0; 3]);
        for (file, values) in &sets {
            let mut bytes = vec![0; values.len() * format.codec().max_len()];
            format.codec().encode_slice(values, &mut bytes).with_context(|| file.clone())?;
            let found = detect(&bytes);
            let truth = found.candidates().find(|one| one.format() == format);
            let truth = truth.and_then(|one| one.same_as()).unwrap_or(format);
            let (column, miss) = match found.format() {
                Some(named) if named == truth => (0, None),
                None => (1, Some(format!("unsure  {file} as {name}"))),
                Some(named) => (2, Some(format!("WRONG   {file} as {name}: {named}"))),
            };
            row[column] += 1;
            total[column] += 1;
            misses.extend(miss);
        }
        println!("| `{name}` | {} | {} | {} |", row[0], row[1], row[2]);
    }
    let [right, unsure, wrong] = total;
    println!("| all | {right} | {unsure} | {wrong} |\n\n{}", misses.join("\n"));
    ensure!(wrong == 0, "detect named a wrong format");
    Ok(())
}

fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let path = entry?.path();
        found.extend(if path.is_dir() { files(&path)? } else { vec![path] });
    }
    found.sort();
    Ok(found)
}

/// The finite values of a file, since not every format has others.
fn numbers(path: &Path, format: Format) -> Result<Vec<f64>> {
    let bytes = fs::read(path)?;
    let mut values = vec![0.0f64; bytes.len() / format.codec().max_len()];
    format.codec().decode_slice(&bytes, &mut values)?;
    values.retain(|x| x.is_finite());
    Ok(values)
}
