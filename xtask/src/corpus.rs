//! Real files against the values that other tools read from them.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use floatcodec::{Format, Rp66Code};

/// Checks `folder` and its `more` against their manifest.tsv, and the files outside those that its
/// README describes.
pub fn run(folder: &Path) -> Result<()> {
    let corpus = Corpus { folder, program: &crate::build_command()? };
    let mut checks = corpus.manifest()?;
    let more = folder.join("more");
    if more.exists() {
        let rows = Corpus { folder: &more, ..corpus }.manifest()?;
        checks.extend(rows.into_iter().map(|(file, result)| (format!("more/{file}"), result)));
    }

    let mut check = |file: &str, check: &dyn Fn(&Path) -> Result<usize>| {
        if folder.join(file).exists() {
            checks.push((file.into(), check(&folder.join(file))));
        }
    };
    check("compact/rvlq.tsv", &|path| corpus.compact(path, "compact"));
    check("compact/uleb.tsv", &|path| corpus.compact(path, "compact-uleb"));
    check("dlis/01-fshort.x2.dlis", &|path| dlis(path, 1, [-1.0, 153.0]));
    check("dlis/05-isingl.x2.dlis", &|path| dlis(path, 5, [-12.0, 65536.5]));
    check("dlis/06-vsingl.x2.dlis", &|path| dlis(path, 6, [0.125, -21.25]));
    check("xpt/paxraw_d_short.xpt", &short_sas_fields);
    check("frames/206_05a.frames", &crate::frames::check);
    check("frames/DILLSON-013.frames", &crate::frames::check);
    check("../cases.tsv", &|path| corpus.cases(path));

    for (file, result) in &checks {
        match result {
            Ok(count) => println!("ok      {file}: {count} checked"),
            Err(error) => println!("FAILED  {file}: {error:#}"),
        }
    }
    ensure!(checks.iter().all(|(_, result)| result.is_ok()), "the corpus does not match");
    Ok(())
}

/// The fields of each line after the first.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = table.lines().skip(1).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split('\t').collect())
}

struct Corpus<'a> {
    folder: &'a Path,
    program: &'a Path,
}

impl Corpus<'_> {
    /// The command's output, or else its message.
    fn floatcodec(&self, args: &[&str]) -> Result<Vec<u8>> {
        let output = Command::new(self.program).current_dir(self.folder).args(args).output()?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr).trim());
        Ok(output.stdout)
    }

    fn lines(&self, args: &[&str]) -> Result<String> {
        Ok(String::from_utf8(self.floatcodec(args)?)?.lines().collect::<Vec<_>>().join(" "))
    }

    /// Each file of the manifest, with how many of its values were checked.
    fn manifest(&self) -> Result<Vec<(String, Result<usize>)>> {
        let path = self.folder.join("manifest.tsv");
        let table = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let checks =
            Vec::from_iter(rows(&table).map(|row| (row[0].into(), self.manifest_row(&row))));
        ensure!(!checks.is_empty(), "{} has no rows", path.display());
        Ok(checks)
    }

    fn manifest_row(&self, row: &[&str]) -> Result<usize> {
        let &[file, from, offset, stride, per_record, count, expected, to] = row else {
            bail!("the row does not have eight fields");
        };
        let place =
            ["--offset", offset, "--stride", stride, "--per-record", per_record, "--count", count];
        let got = self.floatcodec(&[&["convert", from, to, file][..], &place].concat())?;
        compare(&got, &fs::read(self.folder.join(expected))?, to.parse()?)
    }

    fn compact(&self, path: &Path, format: &str) -> Result<usize> {
        let table = fs::read_to_string(path)?;
        for row in rows(&table) {
            let &[value, digits, bytes, decoded, ..] = &row[..] else { bail!("a row is short") };
            let rounding = if digits == "0" { &[][..] } else { &["--digits", digits] };
            let encoded = self.lines(&[&["encode", format, value], rounding].concat());
            let read = self.lines(&["decode", format, bytes]);
            if decoded.bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
                > 39
            {
                let is_refused = |result: Result<_>| {
                    result.is_err_and(|e| e.to_string().contains("more digits"))
                };
                ensure!(is_refused(encoded) && is_refused(read), "{value} is past the limit");
                continue;
            }
            ensure!(encoded? == bytes.replace(' ', ""), "{value} does not encode as {bytes}");
            // decimal128 holds each of them exactly, so this compares values and not spellings.
            let value_of = |text: &str| {
                text.parse::<floatcodec::Decimal128>()
                    .map(|x| floatcodec::Compact::from(x).to_string())
            };
            ensure!(
                value_of(&read?)? == value_of(decoded)?,
                "{bytes} does not decode as {decoded}"
            );
        }
        Ok(rows(&table).count())
    }

    fn cases(&self, path: &Path) -> Result<usize> {
        let table = fs::read_to_string(path)?;
        for row in rows(&table) {
            let got = self.lines(&row[0].split(' ').collect::<Vec<_>>()).unwrap_or("ERROR".into());
            ensure!(row.get(1) == Some(&&*got), "`{}` gives {got}", row[0]);
        }
        Ok(rows(&table).count())
    }
}

/// Byte for byte, except that any NaN matches any NaN.
fn compare(got: &[u8], expected: &[u8], format: Format) -> Result<usize> {
    ensure!(got.len() == expected.len(), "{} bytes, not {}", got.len(), expected.len());
    let (codec, width) = (format.codec(), format.codec().max_len());
    for (index, (got, expected)) in got.chunks(width).zip(expected.chunks(width)).enumerate() {
        let (x, y) = (codec.decode(got)?.0, codec.decode(expected)?.0);
        ensure!(
            got == expected || x.value().is_nan() && y.value().is_nan(),
            "value {index} is {x}, not {y}"
        );
    }
    Ok(got.len() / width)
}

/// Two values from offset 338, each in a frame with one more byte.
fn dlis(path: &Path, code: u8, expected: [f64; 2]) -> Result<usize> {
    let (file, code, mut curve) = (fs::read(path)?, Rp66Code::try_from(code)?, [0.0; 2]);
    let frames = file.get(338..339 + 2 * code.size()).context("the file is short")?;
    code.codec().decode_strided(frames, 0, code.size() + 1, &mut curve)?;
    ensure!(curve == expected, "{curve:?}, not {expected:?}");
    Ok(curve.len())
}

/// 100 rows from offset 2000, in fields of five or six bytes.
fn short_sas_fields(path: &Path) -> Result<usize> {
    const WIDTHS: [usize; 9] = [6, 5, 5, 5, 6, 5, 5, 6, 6];
    let file = fs::read(path)?;
    let rows = file.get(2000..2000 + 100 * 49).context("the file is short")?;
    let (mut columns, mut offset) = ([[0.0f64; 100]; 9], 0);
    for (column, width) in columns.iter_mut().zip(WIDTHS) {
        format!("sas{width}")
            .parse::<Format>()?
            .codec()
            .decode_strided(rows, offset, 49, column)?;
        offset += width;
    }
    let by_row = (0..100).flat_map(|row| columns.map(|column| column[row].to_le_bytes()));
    let expected = fs::read(path.with_extension("xpt.expected.f64le"))?;
    compare(&by_row.flatten().collect::<Vec<_>>(), &expected, "f64le".parse()?)
}
