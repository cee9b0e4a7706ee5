//! What depending on the facade costs: the time of a clean build, and the bytes of a binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The most that a build through the facade may take, over one that uses `half`.
const MAX_BUILD_RATIO: f64 = 3.5;
/// The most that choosing a format by name may add to a binary.
const MAX_MEGABYTES: f64 = 2.6;

/// Each program decodes its standard input, and prints the sum.
const WITH_HALF: &str = "
    let bits: Vec<u16> = bytes.chunks_exact(2).map(|b| u16::from_be_bytes([b[0], b[1]])).collect();
    let mut values = vec![0f32; bits.len()];
    use half::slice::{HalfBitsSliceExt, HalfFloatSliceExt};
    bits.reinterpret_cast::<half::f16>().convert_to_f32_slice(&mut values);";
const TYPED: &str = "
    use floatcodec::prelude::*;
    let mut values = vec![0f32; bytes.len() / 4];
    floatcodec::Ibm32::decode_slice::<BigEndian>(&bytes, &mut values)?;";
const BY_NAME: &str = "
    let format: floatcodec::Format = std::env::args().nth(1).unwrap_or_default().parse()?;
    let mut values = vec![0f32; bytes.len() / format.codec().max_len()];
    format.codec().decode_slice(&bytes, &mut values)?;";

/// Prints the table, and fails if a figure is past its limit.
pub fn run() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let half = Project::new(folder.path().join("half"), r#"half = "2""#)?.build(WITH_HALF)?;
    let facade = format!("floatcodec.path = {:?}", crate::root().join("crates/floatcodec"));
    let project = Project::new(folder.path().join("facade"), &facade)?;
    let typed = project.build(TYPED)?;
    let by_name = project.build(BY_NAME)?;

    let ratio = typed.seconds / half.seconds;
    let megabytes = by_name.bytes.saturating_sub(typed.bytes) as f64 / 1e6;
    println!("| cost | measured | limit |\n|---|--:|--:|");
    println!(
        "| a clean release build that decodes one `ibm32` slice, over one that uses `half` \
         | {ratio:.1}× ({:.0} and {:.0} CPU seconds) | {MAX_BUILD_RATIO}× |",
        typed.seconds, half.seconds
    );
    println!(
        "| what `Format` by name adds to the binary | {megabytes:.2} MB | {MAX_MEGABYTES} MB |"
    );
    println!("| what it adds to the build | {:.0} CPU seconds | |", by_name.seconds);
    ensure!(ratio <= MAX_BUILD_RATIO && megabytes <= MAX_MEGABYTES, "a cost is past its limit");
    Ok(())
}

/// A package with one dependency, at the versions in the workspace's lock file.
struct Project(PathBuf);

struct Build {
    /// Of CPU time, which other work on the machine changes little.
    seconds: f64,
    /// Of the binary, without its symbols.
    bytes: u64,
}

impl Project {
    fn new(folder: PathBuf, dependency: &str) -> Result<Self> {
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = 'program'\nedition = '2024'\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(crate::root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self(folder))
    }

    /// Builds a program whose `decoding` turns `bytes` into `values`.
    fn build(&self, decoding: &str) -> Result<Build> {
        let main = format!(
            r#"fn main() -> Result<(), Box<dyn std::error::Error>> {{
                let mut bytes = Vec::new();
                std::io::Read::read_to_end(&mut std::io::stdin(), &mut bytes)?;
                {decoding}
                Ok(println!("{{}}", values.iter().sum::<f32>()))
            }}"#
        );
        fs::write(self.0.join("src/main.rs"), main)?;
        crate::succeed(
            Command::new(env!("CARGO")).current_dir(&self.0).args(["fetch", "--quiet"]),
        )?;
        let seconds = seconds_to_build(&self.0)?;
        Ok(Build { seconds, bytes: fs::metadata(self.0.join("target/release/program"))?.len() })
    }
}

/// The shell's `times` ends with its children's user and system time, as in `1m2.50s 0m0.25s`.
fn seconds_to_build(folder: &Path) -> Result<f64> {
    let script = r#""$0" build --quiet --release --jobs 1 --target-dir target && times"#;
    let mut shell = Command::new("sh");
    shell.current_dir(folder).args(["-c", script, env!("CARGO")]).stderr(Stdio::inherit());
    let output = shell.env("RUSTC_WRAPPER", "").output().context("cannot run sh")?;
    ensure!(output.status.success(), "the build in {} failed", folder.display());
    let seconds = |time: &str| {
        let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
        Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
    };
    let times = String::from_utf8(output.stdout)?;
    let children = times.lines().last().and_then(|line| line.split_whitespace().map(seconds).sum());
    children.with_context(|| format!("cannot read the shell's times: {times:?}"))
}
