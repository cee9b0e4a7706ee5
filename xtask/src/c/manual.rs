//! The examples in `docs/c.md`. Each is a code block whose first line is a comment that begins with
//! a file's name. The block after it has what it prints.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::tools::output;
use crate::root;

pub struct Example {
    pub file: PathBuf,
    printed: String,
}

impl Example {
    /// Copies the example called `name` into `folder`.
    pub fn named(name: &str, folder: &Path) -> Result<Self> {
        let page = fs::read_to_string(root().join("docs/c.md"))?;
        let fenced = page.split("```").skip(1).step_by(2);
        let mut blocks = fenced.filter_map(|block| Some(block.split_once('\n')?.1));
        let is_named = |block: &&str| block.split([' ', ':', '\n']).nth(1) == Some(name);
        let code = blocks.find(is_named).with_context(|| format!("the manual has no {name}"))?;
        let file = folder.join(name);
        fs::write(&file, code)?;
        let session = blocks.next().unwrap_or_default().lines();
        let printed = session.filter(|line| !line.starts_with("$ ")).collect::<Vec<_>>().join("\n");
        Ok(Self { file, printed })
    }

    /// Fails unless `command` prints what the manual shows.
    pub fn check(&self, command: &mut Command) -> Result<()> {
        let (printed, shown) = (output(command.env_remove("LD_LIBRARY_PATH"))?, &self.printed);
        ensure!(printed.trim_end() == shown, "{command:?} printed\n{printed}and not\n{shown}");
        Ok(())
    }
}
