//! Files, devices and pipes as the output.

use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::net::UnixStream;
use std::process::{Command, Stdio};

use tempfile::tempdir;

use crate::run::{command, run, run_in, shell};

const IBM: &[u8] = b"\x42\x99\0\0";
const F32: [u8; 4] = 153f32.to_be_bytes();

#[test]
fn a_file_is_replaced_even_by_itself_and_keeps_its_permissions() {
    let folder = tempdir().unwrap();
    let (file, link) = (folder.path().join("data"), folder.path().join("link"));
    fs::write(&file, IBM).unwrap();
    fs::set_permissions(&file, Permissions::from_mode(0o640)).unwrap();
    symlink("data", &link).unwrap();
    assert_eq!(run_in(&folder, "convert ibm32 f32be data -o link", b"").text(), "");
    assert_eq!(fs::read(&file).unwrap(), F32);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
}

#[test]
fn a_failure_leaves_the_folder_as_it_was() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("old"), "precious").unwrap();
    for name in ["old", "new"] {
        let cut_off = [&IBM.repeat(100_000), &IBM[..1]].concat();
        run_in(&folder, &format!("convert ibm32 f32be -o {name}"), &cut_off).fails(1, &["cut off"]);
    }
    run_in(&folder, "convert ibm32 f32be absent -o old", b"").fails(1, &["cannot read absent"]);
    run_in(&folder, "convert ibm32 f32be -o no/such", IBM).fails(1, &["cannot write no/such"]);
    assert_eq!(fs::read(folder.path().join("old")).unwrap(), b"precious");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn devices_and_pipes_are_written_through() {
    assert_eq!(run("convert ibm32 f32be -o /dev/stdout", IBM).bytes(), F32);
    assert_eq!(run("convert ibm32 f32be - -o -", IBM).bytes(), F32);

    let folder = tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let reader = std::thread::spawn(move || fs::read(fifo).unwrap());
    assert_eq!(run_in(&folder, "convert ibm32 f32be -o fifo", IBM).text(), "");
    assert_eq!(reader.join().unwrap(), F32);
}

#[test]
fn a_full_disk_is_an_error() {
    for args in ["formats", "encode f32 1", "convert ibm32 f32be /dev/zero --count 1"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let output = command(args).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{args}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write standard output"));
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    for args in ["convert ibm32 text /dev/zero", "convert ibm32 f32le /dev/zero"] {
        let mut child =
            command(args).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
    }
}

#[test]
fn raw_bytes_are_not_dumped_on_a_terminal() {
    let terminal = File::options().write(true).open("/dev/ptmx").unwrap();
    let output = command("convert ibm32 f32be").stdout(terminal).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("-o OUT"));
}

#[test]
fn a_socket_is_written_through_under_any_of_its_names() {
    for name in ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"] {
        let (mut ours, theirs) = UnixStream::pair().unwrap();
        let args = format!("convert ibm32 f32be /dev/zero --count 2 -o {name}");
        assert!(command(&args).stdout(OwnedFd::from(theirs)).status().unwrap().success());
        let mut received = Vec::new();
        ours.read_to_end(&mut received).unwrap();
        assert_eq!(received, [0; 8], "{name}");
    }
}

#[test]
fn appending_to_the_input_is_refused() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("x"), "1234").unwrap();
    for line in [
        "convert ibm32 f32le x >> x",
        "convert ibm32 text < x >> x",
        "convert ibm32 f32le x -o /dev/stdout >> x",
        "convert csv f32le x >> x",
        "encode f32 < x >> x",
        "decode f16 < x >> x",
    ] {
        // The limit is for the day that this fails.
        shell(&folder, &format!(r#"ulimit -f 100; "$0" {line}"#)).fails(1, &["also the output"]);
        assert_eq!(fs::read(folder.path().join("x")).unwrap(), b"1234", "{line}");
    }
}

#[test]
fn a_file_is_synced_before_it_replaces_another() {
    let folder = tempdir().unwrap();
    if shell(&folder, "strace -o /dev/null true").status != Some(0) {
        return eprintln!("skipped: strace cannot run here");
    }
    for files in ["-o x < x", "x -o x", "x -o other"] {
        for name in ["x", "other"] {
            fs::write(folder.path().join(name), IBM).unwrap();
        }
        let line = format!(r#"strace -f -e trace=/sync,/rename "$0" convert ibm32 f32be {files}"#);
        let calls = shell(&folder, &line).err;
        assert!(calls.split_once("rename").unwrap().0.contains("fsync("), "{calls}");
    }
}

#[test]
fn a_path_that_passes_through_proc_is_replaced_like_any_other() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("old"), "something longer").unwrap();
    for name in ["old", "new"] {
        run_in(&folder, &format!("convert ibm32 f32be -o /proc/self/cwd/{name}"), IBM).says(&[]);
        run_in(&folder, &format!("convert ibm32 f32be -o /proc/self/cwd/{name}"), b"cut off")
            .fails(1, &[]);
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), F32);
    }
}

#[test]
fn a_file_that_is_a_mount_point_is_overwritten_on_success() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("in"), IBM).unwrap();
    for name in ["real", "mounted"] {
        fs::write(folder.path().join(name), "something longer").unwrap();
    }
    let mounted = |line: &str| {
        shell(&folder, &format!(r#"unshare -rm sh -c 'mount --bind real mounted && {line}' "$0""#))
    };
    if mounted("true").status != Some(0) {
        return eprintln!("skipped: nothing can be mounted here");
    }
    mounted(r#""$0" convert ibm64 f32be in -o mounted"#).fails(1, &["cut off"]);
    assert_eq!(fs::read(folder.path().join("real")).unwrap(), b"something longer");
    mounted(r#""$0" convert ibm32 f32be in -o mounted"#).says(&[]);
    assert_eq!(fs::read(folder.path().join("real")).unwrap(), F32);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}
