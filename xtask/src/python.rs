//! The Python package: one wheel, built and installed in an environment under `target/python`.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::{root, succeed};

/// The tests that need nothing but NumPy.
const CORE_TESTS: [&str; 8] =
    ["arrays", "cases", "detect", "formats", "frames", "ibm2ieee", "loss", "testing"];
const MEASURED: [&str; 2] = ["<!-- measured -->\n", "<!-- end -->\n"];

#[derive(clap::Args)]
pub struct Args {
    /// Instead of the checks, time each job beside its rival, and Dask on a large file
    #[arg(long)]
    bench: bool,
    /// Put the benchmark's tables in docs/python.md
    #[arg(long, requires = "bench")]
    write: bool,
    /// Instead of the checks, install from an sdist and from this repository's last commit
    #[arg(long, conflicts_with = "bench")]
    installs: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let tools = Environment::at("tools")?;
    tools.install(["-r", "requirements/check.txt"])?;
    if args.installs {
        return check_installs(&tools);
    }
    let wheel = tools.package(&["build", "--release"])?;
    tools.reinstall(&wheel)?;
    if args.bench {
        return bench(&tools, args.write);
    }
    lint(&tools)?;
    tools.test([package().join("tests")])?;
    test_with_oldest_numpy(&wheel)
}

fn lint(tools: &Environment) -> Result<()> {
    succeed(tools.module("ruff").args(["check", ".."]))?;
    succeed(tools.module("ruff").args(["format", "--check", "."]))?;
    succeed(&mut tools.module("mypy"))?;
    succeed(tools.command(env!("CARGO")).args(["fmt", "--check"]))?;
    succeed(tools.command(env!("CARGO")).args(["clippy", "--quiet", "--", "-D", "warnings"]))
}

fn test_with_oldest_numpy(wheel: &Path) -> Result<()> {
    let oldest = Environment::at("numpy-1.26")?;
    // NumPy 1.26 has no wheels for later Pythons, which get the newest NumPy instead.
    oldest.install(["pytest", "numpy", "numpy==1.26.*; python_version < '3.13'"])?;
    oldest.reinstall(wheel)?;
    oldest.test_core()
}

fn check_installs(tools: &Environment) -> Result<()> {
    let sdist = tools.package(&["sdist"])?;
    let git = format!("git+file://{}#subdirectory=python", root().display());
    for source in [sdist.as_os_str(), git.as_ref()] {
        remove(&scratch().join("user"))?;
        let user = Environment::at("user")?;
        // This checks only that no source file is missing, so it needs no optimisation.
        let mut pip = user.pip();
        succeed(pip.env("MATURIN_PEP517_ARGS", "--profile dev").arg("pytest").arg(source))?;
        user.test_core()?;
    }
    Ok(())
}

fn bench(tools: &Environment, write: bool) -> Result<()> {
    tools.install(["-r", "requirements/bench.txt"])?;
    let mut tables = Vec::new();
    let scripts = [
        ("bench/speed.py", None),
        ("bench/scale.py", None),
        ("bench/tables.py", Some(crate::build_command()?)),
    ];
    for (script, argument) in scripts {
        let mut command = tools.command(tools.python());
        command.env("PYTHONUTF8", "1").arg(script).args(argument);
        let output = command.stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "{script} failed");
        let table = String::from_utf8(output.stdout)?;
        println!("{table}");
        tables.push(table);
    }
    if write {
        let (path, [start, end]) = (root().join("docs/python.md"), MEASURED);
        let page = fs::read_to_string(&path)?;
        let (before, rest) = page.split_once(start).context("the page has no place for tables")?;
        let (_, after) = rest.split_once(end).context("the page's tables have no end")?;
        fs::write(&path, [before, start, &tables.join("\n"), end, after].concat())?;
    }
    Ok(())
}

fn package() -> PathBuf {
    root().join("python")
}

fn scratch() -> PathBuf {
    root().join("target/python")
}

fn remove(folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    Ok(())
}

/// A virtual environment.
pub struct Environment(PathBuf);

impl Environment {
    pub fn at(name: &str) -> Result<Self> {
        let environment = Self(scratch().join(name));
        if !environment.programs().join("pip").exists() {
            succeed(Command::new("python3").args(["-m", "venv"]).arg(&environment.0))
                .context("this needs Python 3.11 or later with venv (Debian's python3-venv)")?;
        }
        Ok(environment)
    }

    fn programs(&self) -> PathBuf {
        self.0.join(if cfg!(windows) { "Scripts" } else { "bin" })
    }

    pub fn python(&self) -> PathBuf {
        self.programs().join("python")
    }

    /// A command to run in the package's folder, which builds for this environment's Python.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.current_dir(package()).env_remove("PYTHONPATH");
        command.env("PYO3_PYTHON", self.python()).env("CARGO_TARGET_DIR", scratch().join("cargo"));
        command
    }

    fn module(&self, name: &str) -> Command {
        let mut command = self.command(self.python());
        command.args(["-m", name]);
        command
    }

    fn pip(&self) -> Command {
        let mut command = self.module("pip");
        command.args(["install", "--quiet"]);
        command
    }

    pub fn install<const N: usize>(&self, args: [&str; N]) -> Result<()> {
        succeed(self.pip().args(args))
    }

    fn reinstall(&self, wheel: &Path) -> Result<()> {
        succeed(self.pip().args(["--force-reinstall", "--no-deps"]).arg(wheel))
    }

    /// The one file that maturin makes with these arguments.
    fn package(&self, args: &[&str]) -> Result<PathBuf> {
        let folder = scratch().join("dist");
        remove(&folder)?;
        succeed(self.module("maturin").args(args).arg("--out").arg(&folder))?;
        Ok(fs::read_dir(folder)?.next().context("maturin made nothing")??.path())
    }

    /// Runs outside the source folder, so that the installed package is the one that is imported.
    fn test(&self, paths: impl IntoIterator<Item = PathBuf>) -> Result<()> {
        succeed(self.module("pytest").current_dir(&self.0).arg("--quiet").args(paths))
    }

    fn test_core(&self) -> Result<()> {
        self.test(CORE_TESTS.map(|name| package().join(format!("tests/test_{name}.py"))))
    }
}
