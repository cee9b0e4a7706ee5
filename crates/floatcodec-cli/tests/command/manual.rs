//! Every `console` example in the manual prints what it shows.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::run::PROGRAM;

const PAGES: [&str; 10] = [
    "README.md",
    "crates/floatcodec-cli/README.md",
    "docs/command.md",
    "docs/detect.md",
    "docs/files.md",
    "docs/formats.md",
    "docs/packets.md",
    "docs/records.md",
    "docs/segy.md",
    "docs/tables.md",
];

#[test]
fn the_examples_in_the_manual_are_true() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(root.join("samples"), folder.path().join("samples")).unwrap();
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    let path = format!("{programs}:{}", env::var("PATH").unwrap());

    for page in PAGES {
        let text = fs::read_to_string(root.join(page)).unwrap();
        let blocks =
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
        let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty(), "{page} has no examples");
        for example in examples {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let script = line.replace("cargo run --release --", "floatcodec");
            let mut shell = Command::new("sh");
            shell
                .args(["-c", &format!("exec 2>&1; {script}")])
                .env("PATH", &path)
                .env("NO_COLOR", "1")
                .env("LC_ALL", "C");
            let printed = shell.current_dir(&folder).output().unwrap().stdout;
            assert_eq!(String::from_utf8_lossy(&printed).trim_end(), shown, "{page}: {line}");
        }
    }
}
