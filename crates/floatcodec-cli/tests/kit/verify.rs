//! The protocol, with programs that keep it and programs that break it.

use crate::run::{Outcome, PROGRAM, command, feed, run};

/// Tests a shell script, in which `$0` is the command.
fn verify(args: &str, script: &str) -> Outcome {
    feed(command(&format!("verify {args} -- sh -c")).args([script, PROGRAM]), b"")
}

/// Tests a script on 256 cases whose answers are their inputs, so that `cat` is right.
fn echo(script: &str) -> Outcome {
    verify("u8 u8", script)
}

#[test]
fn our_own_command_passes() {
    for (from, to) in [("ibm32", "f32le"), ("vaxd", "f64be"), ("f32be", "f16le")] {
        let script = format!(r#""$0" decode {from} --exact-value | "$0" encode {to}"#);
        assert!(verify(&format!("{from} {to}"), &script).text().ends_with(" cases passed.\n"));
    }
}

#[test]
fn a_wrong_answer_has_status_1_and_an_explanation() {
    let truncating = r#""$0" decode f64be --exact-value | "$0" encode f32be --round toward-zero"#;
    let outcome = verify("f64be f32be --count 500", truncating);
    assert_eq!(outcome.status, Some(1));
    let sentence = "except that it rounds in another mode (--round toward-zero).\n";
    assert!(String::from_utf8(outcome.out).unwrap().ends_with(sentence));
    verify("f64be f32be --count 500 --round toward-zero", truncating).says(&[]);
}

#[test]
fn the_form_of_an_answer_does_not_matter() {
    echo(r#"tr a-f A-F | while read -r line; do printf ' %s \r\n' "$line"; done"#).says(&[]);
    echo(r#"printf %s "$(sed 's/./& /g')""#).says(&[]);
    verify("i8 u8", r"sed 's/^[89a-f].*/ ERROR/'").says(&[]);
}

#[test]
fn a_program_may_answer_at_once_or_at_the_end() {
    // The cases fill a pipe many times over, so writing them all before reading would block.
    run("verify u16be u16be -- cat", "").says(&[]);
    verify("u16be u16be", r#"all=$(cat); echo "$all""#).says(&[]);
}

#[test]
fn exact_bytes_are_asked_for_only_with_the_flag() {
    let one_nan = "sed 's/^[7f][d-f]/7e/'";
    verify("e5m2 e5m2", one_nan).says(&[]);
    assert_eq!(verify("e5m2 e5m2 --exact-bytes", one_nan).status, Some(1));
}

#[test]
fn no_shell_reads_the_arguments() {
    let args = ["-c", r#"test "$0" = '$HOME; * `x`' && cat"#, "$HOME; * `x`"];
    feed(command("verify u8 u8 -- sh").args(args), b"").says(&[]);
}

#[test]
fn a_program_that_breaks_the_protocol_fails_with_the_reason() {
    echo("head -n 2").fails(1, &["too few lines", "2 of 256 cases", "02 (2, of class normal)"]);
    echo("true").fails(1, &["too few lines", "0 of 256"]);
    echo("cat; echo 00").fails(1, &["too many lines", "line 257"]);
    echo("yes 00").fails(1, &["too many lines"]);
    echo("echo Welcome; cat").fails(1, &[r#"printed "Welcome" on line 1"#]);
    echo("head -n 3; echo; cat").fails(1, &[r#"printed "" on line 4"#]);
    echo(r"printf '\377\033[2J\n'").fails(1, &[r"\u{1b}[2J"]);
    echo("cat /dev/zero").fails(1, &["neither hex bytes nor `error`"]);
    echo("yes 00 | tr -d '\n'").fails(1, &["neither hex bytes nor `error`"]);
    echo("head -n 1; echo oops >&2; kill -SEGV $$")
        .fails(1, &["oops\nerror: sh crashed", "SIGSEGV"]);
    echo("cat; exit 3").fails(1, &["exit status: 3", "it answered all 256 cases"]);
}

#[test]
fn a_program_that_does_not_finish_times_out() {
    let slow = |script| verify("u16be u16be --timeout 0.5", script);
    slow("sleep 600").fails(1, &["timed out after 0.5 s", "0 of 65536", "flush"]);
    slow("exec >&-; sleep 600").fails(1, &["timed out"]);
    slow("while read -r line; do echo $line; sleep 0.1; done").fails(1, &["timed out"]);
    verify("u8 u8 --timeout 3", "cat; sleep 600").fails(1, &["all 256 cases, but did not exit"]);
}

#[test]
fn a_process_that_keeps_the_pipes_open_is_not_waited_for() {
    // The loop ends with its first write after the command has gone.
    echo("cat; while echo >&2; do sleep 1; done &").says(&[]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_timeout_ends_what_the_program_started() {
    use std::time::Duration;

    let outcome = verify("u8 u8 --timeout 2", "sleep 600 & echo $! >&2; wait");
    let id: u32 = outcome.err.lines().next().unwrap().parse().unwrap();
    let is_running =
        || std::fs::read(format!("/proc/{id}/cmdline")).is_ok_and(|line| !line.is_empty());
    let has_ended = |_| {
        std::thread::sleep(Duration::from_millis(50));
        !is_running()
    };
    assert!((0..100).any(has_ended));
}
