//! Running the command.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{fs, thread};

use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_floatcodec");

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub out: Vec<u8>,
    pub err: String,
}

pub fn command(args: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command.args(args.split_whitespace()).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command
}

pub fn run(args: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(&mut command(args), input.as_ref())
}

/// A file is sought in and a pipe is read through, to the same effect.
pub fn from_pipe_and_file(args: &str, input: &[u8]) -> [Outcome; 2] {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    [run(args, input), feed(command(args).arg(file.path()), b"")]
}

pub fn run_in(folder: &TempDir, args: &str, input: &[u8]) -> Outcome {
    feed(command(args).current_dir(folder), input)
}

/// A script in which `$0` is the command.
#[cfg(target_os = "linux")]
pub fn shell(folder: &TempDir, script: &str) -> Outcome {
    feed(Command::new("sh").args(["-c", script, PROGRAM]).current_dir(folder), b"")
}

pub fn feed(command: &mut Command, input: &[u8]) -> Outcome {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The command may stop before it has read everything.
        scope.spawn(move || pipe.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    let err = String::from_utf8(output.stderr).unwrap();
    Outcome { status: output.status.code(), out: output.stdout, err }
}

impl Outcome {
    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn bytes(&self) -> &[u8] {
        assert_eq!(self.status, Some(0), "{}", self.err);
        &self.out
    }

    #[track_caller]
    pub fn text(&self) -> &str {
        str::from_utf8(self.bytes()).unwrap()
    }

    /// The lines of output, joined by spaces.
    #[track_caller]
    pub fn words(&self) -> String {
        self.text().lines().collect::<Vec<_>>().join(" ")
    }

    /// Checks the notes of a run that must have succeeded.
    #[track_caller]
    pub fn says(&self, mentions: &[&str]) {
        self.fails(0, mentions);
    }

    #[track_caller]
    pub fn fails(&self, status: i32, mentions: &[&str]) {
        assert_eq!(self.status, Some(status), "{self:?}");
        for mention in mentions {
            assert!(self.err.contains(mention), "no {mention:?} in {:?}", self.err);
        }
    }
}
