//! The manual's two adapters, and its `console` examples.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::run::PROGRAM;

const PAGE: &str = include_str!("../../../../docs/conformance.md");

fn blocks(language: &str) -> Vec<&'static str> {
    let starts =
        PAGE.split("\n```").filter_map(|rest| rest.strip_prefix(language)?.strip_prefix('\n'));
    starts.collect()
}

#[test]
fn the_adapters_and_the_examples_work_as_shown() {
    let folder = tempfile::tempdir().unwrap();
    for (language, file) in [("c", "adapter.c"), ("python", "adapter.py")] {
        let adapter = blocks(language)[0];
        assert!(adapter.lines().filter(|line| !line.is_empty()).count() <= 10, "{file}");
        fs::write(folder.path().join(file), format!("{adapter}\n")).unwrap();
    }
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    let path = format!("{programs}:{}", env::var("PATH").unwrap());
    // Rust needs `cc` for its linker, but it does not need Python.
    let has_python = Command::new("python3").arg("--version").output().is_ok();

    let examples: Vec<_> =
        blocks("console").into_iter().flat_map(|block| block["$ ".len()..].split("\n$ ")).collect();
    assert!(examples.len() >= 4);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        if line.contains("python3") && !has_python {
            continue;
        }
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", &path).current_dir(&folder);
        assert_eq!(
            String::from_utf8_lossy(&shell.output().unwrap().stdout).trim_end(),
            shown,
            "{line}"
        );
    }
}
