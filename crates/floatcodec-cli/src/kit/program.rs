//! Running the program under test.
//!
//! Each of its three pipes has a thread, and nothing waits for a thread without a time limit. So
//! neither the program nor a process that it leaves behind can make us hang.

use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use floatcodec::layer::paste::hex;
use floatcodec::layer::quoted;
use floatcodec::testing::{Case, Kit};

use super::{REFUSED, tree};
use crate::failure::{Failure, Result};

/// No answer is this long, so a longer line is not read to its end.
const LONGEST_LINE: u64 = 4096;

/// How many lines may be read ahead of those that have been checked.
const READ_AHEAD: usize = 4096;

/// How long a pipe may stay open and silent once the program has ended.
const GRACE: Duration = Duration::from_millis(200);

/// How often to look whether a program that has closed its output has ended.
const POLL: Duration = Duration::from_millis(2);

/// The bytes of an answer, or `None` for a refusal.
type Answer = Option<Vec<u8>>;

/// How a program broke the protocol.
enum Fault {
    NotAnAnswer(String),
    ExtraLine(String),
    Ended(ExitStatus),
    TimedOut,
    Io(io::Error),
}

/// Starts `command`, gives it the cases, and returns its answer to each.
pub fn ask(
    command: &[OsString],
    timeout: Duration,
    kit: &Kit,
    cases: &[Case],
) -> Result<Vec<Answer>> {
    let name = command[0].to_string_lossy();
    let mut child = Command::new(&command[0])
        .args(&command[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| Failure::Usage(format!("cannot start {name}: {error}")))?;

    let mut answers = Vec::with_capacity(cases.len());
    let outcome =
        connect(&mut child, cases).map_err(Fault::Io).and_then(|(lines, stderr_closed)| {
            let outcome = collect(&mut child, &lines, timeout, cases.len(), &mut answers);
            tree::end(&mut child);
            // What the program had to say belongs before what we say of it.
            let _ = stderr_closed.recv_timeout(GRACE);
            outcome
        });
    match outcome {
        Ok(()) => Ok(answers),
        Err(fault) => {
            let next = cases.get(answers.len()).map(|case| kit.describe(case));
            let progress = Progress { answered: answers.len(), total: cases.len(), next };
            Err(Failure::Data(format!("{name} {}", fault.describe(&progress, timeout))))
        }
    }
}

/// Starts the threads. Returns the lines of output, and a channel that closes with standard error.
fn connect(child: &mut Child, cases: &[Case]) -> io::Result<(Receiver<String>, Receiver<()>)> {
    let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
    let (Some(mut stdin), Some(stdout), Some(mut stderr)) = pipes else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    let questions: String = cases.iter().map(|case| hex::print(case.input()) + "\n").collect();
    let (line_sender, lines) = mpsc::sync_channel(READ_AHEAD);
    let (stderr_open, stderr_closed) = mpsc::channel();
    // A program that stops reading shows itself by its missing answers.
    thread::Builder::new().spawn(move || stdin.write_all(questions.as_bytes()))?;
    thread::Builder::new().spawn(move || send_lines(stdout, &line_sender))?;
    thread::Builder::new().spawn(move || {
        let _ = io::copy(&mut stderr, &mut io::stderr());
        let _ = io::copy(&mut stderr, &mut io::sink());
        drop(stderr_open);
    })?;
    Ok((lines, stderr_closed))
}

fn send_lines(pipe: impl Read, lines: &SyncSender<String>) {
    let (mut reader, mut line) = (BufReader::new(pipe), Vec::new());
    while reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).is_ok_and(|len| len > 0)
        && lines.send(String::from_utf8_lossy(&line).into()).is_ok()
    {
        line.clear();
    }
}

/// Fills `answers` until the program ends, and succeeds if it gave all of them and ended well.
fn collect(
    child: &mut Child,
    lines: &Receiver<String>,
    timeout: Duration,
    total: usize,
    answers: &mut Vec<Answer>,
) -> std::result::Result<(), Fault> {
    let (start, mut status) = (Instant::now(), None);
    while let Some(left) = timeout.checked_sub(start.elapsed()) {
        let is_closed = match lines.recv_timeout(left.min(GRACE)) {
            Ok(line) if answers.len() == total => return Err(Fault::ExtraLine(line)),
            Ok(line) => {
                answers.push(answer(&line).ok_or(Fault::NotAnAnswer(line))?);
                continue;
            }
            Err(error) => error == RecvTimeoutError::Disconnected,
        };
        // This status is from before the wait, so all that the program printed has been read.
        match (status, answers.len() == total) {
            (Some(status), true) if ExitStatus::success(&status) => return Ok(()),
            (Some(status), _) if is_closed || !status.success() => {
                return Err(Fault::Ended(status));
            }
            _ if is_closed => thread::sleep(POLL),
            _ => {}
        }
        status = child.try_wait().map_err(Fault::Io)?;
    }
    Err(Fault::TimedOut)
}

fn answer(line: &str) -> Option<Answer> {
    if line.len() as u64 >= LONGEST_LINE {
        return None;
    }
    let squeezed: String = line.split_whitespace().collect();
    match squeezed.eq_ignore_ascii_case(REFUSED) {
        true => Some(None),
        false => hex::parse(&squeezed).ok().map(Some),
    }
}

/// How far the program got.
struct Progress {
    answered: usize,
    total: usize,
    /// The first case that has no answer.
    next: Option<String>,
}

impl Fault {
    /// The rest of a sentence about the program.
    fn describe(&self, progress: &Progress, timeout: Duration) -> String {
        let Progress { answered, total, next } = progress;
        let seconds = timeout.as_secs_f64();
        let so_far = match next {
            Some(case) => {
                format!("it answered {answered} of {total} cases, and the next is {case}")
            }
            None => format!("it answered all {total} cases"),
        };
        match self {
            Self::NotAnAnswer(line) => format!(
                "printed {} on line {}, which is neither hex bytes nor `{REFUSED}`; {so_far}",
                quoted(line.trim_end()),
                answered + 1
            ),
            Self::ExtraLine(line) => format!(
                "printed too many lines: there are {total} cases, and line {} is {}",
                total + 1,
                quoted(line.trim_end())
            ),
            Self::Ended(status) if status.success() => format!("printed too few lines: {so_far}"),
            Self::Ended(status) => {
                let how = if status.code().is_some() { "failed" } else { "crashed" };
                let caveat = next
                    .as_ref()
                    .map_or("", |_| ". If it buffers its output, a later case may be the cause");
                format!("{how} ({status}); {so_far}{caveat}")
            }
            Self::TimedOut if next.is_none() => format!(
                "timed out after {seconds} s: {so_far}, but did not exit at the end of its input"
            ),
            Self::TimedOut => format!(
                "timed out after {seconds} s: {so_far}. It must flush its output and exit at the end of its input; if it is only slow, raise --timeout or lower --count"
            ),
            Self::Io(error) => format!("could not be run: {error}"),
        }
    }
}
