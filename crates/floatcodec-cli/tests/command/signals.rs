//! Signals that come while a file is being written.

use std::fs;
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use tempfile::{TempDir, tempdir};

use crate::run::{PROGRAM, shell};

/// Starts a conversion to `out` under an option of `env`, and signals it while it waits for input.
fn signalled(folder: &TempDir, option: &str, signal: i32) -> Child {
    let mut env = Command::new("env");
    env.args([option, PROGRAM]).args("convert u8 i8 -o out".split(' ')).current_dir(folder);
    let mut child = env.stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command has begun to read when it returns.
    child.stdin.as_mut().unwrap().write_all(&vec![0; WRITTEN]).unwrap();
    shell(folder, &format!("kill -{signal} {}", child.id())).says(&[]);
    child
}

const WRITTEN: usize = 2 << 20;

#[test]
fn a_signal_ends_the_run_as_itself_and_leaves_no_draft() {
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        let folder = tempdir().unwrap();
        fs::write(folder.path().join("out"), "precious").unwrap();
        // Waiting closes the input, as the end of a pipeline does, and that is no success.
        let status = signalled(&folder, "--default-signal", signal).wait().unwrap();
        assert_eq!(status.signal(), Some(signal));
        assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"precious");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        let folder = tempdir().unwrap();
        let mut child = signalled(&folder, &format!("--ignore-signal={signal}"), signal);
        assert!(child.wait().unwrap().success());
        assert_eq!(fs::read(folder.path().join("out")).unwrap().len(), WRITTEN);
    }
}

#[test]
fn a_limit_on_the_size_of_files_leaves_no_draft() {
    let folder = tempdir().unwrap();
    let convert = format!("head -c 100000 /dev/zero | {PROGRAM} convert u8 i8 -o out");
    shell(&folder, &format!("ulimit -c 0; ulimit -f 1; ! {convert}")).says(&[]);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
