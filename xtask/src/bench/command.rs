//! The command's main job against `dd`, and its memory. Linux only.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::data::{Data, codec, general};

const GIB: usize = 1 << 30;
const PIPED_GIB: usize = 10;
/// The best time of this many counts.
const ROUNDS: usize = 5;

/// Six seconds at 4 ms, as in a marine survey.
const SAMPLES: usize = 1500;
/// The file repeats a block of this many traces.
const TRACES: usize = 640;

const TEXT_HEADER: usize = 3200;
const FILE_HEADER: usize = 3600;
const SAMPLES_FIELD: usize = 3220;
const CODE_FIELD: usize = 3224;
const TRACE_HEADER: usize = 240;
const TRACE_SAMPLES_FIELD: usize = 114;
const IBM_CODE: u16 = 1;
const IEEE_CODE: u16 = 5;

pub fn run() -> Result<String> {
    let (program, folder) = (crate::build_command()?, tempfile::tempdir()?);
    let (input, output) = (folder.path().join("in"), folder.path().join("out"));
    let ibm = Data::Realistic.bytes("ibm32", "f32be", SAMPLES * TRACES);
    let mut ieee = vec![0; ibm.len()];
    general(codec("f32be")).convert_from(&codec("ibm32"), &ibm, &mut ieee)?;
    let (survey, expected) = (Survey::new(IBM_CODE, &ibm), Survey::new(IEEE_CODE, &ieee));
    let mut file = File::create(&input)?;
    survey.write(GIB, &mut file)?;
    file.sync_all()?;

    let convert = || {
        let mut command = Command::new(&program);
        command.args(["convert", "segy", "f32be", "--keep-rest"]);
        command
    };
    let (mut dd, mut ours) = (Command::new("dd"), convert());
    dd.args([format!("if={}", input.display()), format!("of={}", output.display())]);
    dd.args(["bs=256K", "status=none"]);
    ours.arg(&input).arg("-o").arg(&output);
    let (mut times, mut peak) = ([Duration::MAX; 2], 0.0);
    for _ in 0..ROUNDS {
        for (command, best) in [&mut dd, &mut ours].into_iter().zip(&mut times) {
            let _ = fs::remove_file(&output);
            let start = Instant::now();
            peak = finish(command.spawn()?)?;
            *best = start.elapsed().min(*best);
        }
    }
    ensure!(expected.is_in(GIB, &output)?, "the output is wrong");

    let mut child = convert().stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let mut pipe = child.stdin.take().context("the command has no input")?;
    let writer = thread::spawn(move || survey.write(PIPED_GIB * GIB, &mut pipe));
    let piped_peak = finish(child)?;
    writer.join().expect("the writer does not panic")?;

    let [dd, ours] = times.map(|time| time.as_secs_f64());
    Ok(format!(
        "`floatcodec convert segy f32be FILE --keep-rest -o OUT` on 1 GiB takes {:.2}× the time of \
         `dd bs=256K` (limit 1.5×; {ours:.2} s).\nIts peak memory is {peak:.1} MiB, and \
         {piped_peak:.1} MiB on {PIPED_GIB} GiB from a pipe (limit 32 MiB).\n",
        ours / dd,
    ))
}

/// A SEG-Y file: its header, and the traces that it repeats.
struct Survey {
    header: Vec<u8>,
    traces: Vec<u8>,
}

impl Survey {
    fn new(code: u16, samples: &[u8]) -> Self {
        let put = |header: &mut [u8], at: usize, field: u16| {
            header[at..][..size_of::<u16>()].copy_from_slice(&field.to_be_bytes());
        };
        let mut header = vec![b' '; TEXT_HEADER];
        header.resize(FILE_HEADER, 0);
        put(&mut header, SAMPLES_FIELD, SAMPLES as u16);
        put(&mut header, CODE_FIELD, code);
        let trace = |(number, samples): (u16, &[u8])| {
            let mut header = [0; TRACE_HEADER];
            put(&mut header, 0, number);
            put(&mut header, TRACE_SAMPLES_FIELD, SAMPLES as u16);
            [&header, samples].concat()
        };
        let traces = (1..).zip(samples.chunks(samples.len() / TRACES)).flat_map(trace).collect();
        Self { header, traces }
    }

    /// The parts of a file of about `len` bytes.
    fn parts(&self, len: usize) -> impl Iterator<Item = &Vec<u8>> {
        [&self.header].into_iter().chain(std::iter::repeat_n(&self.traces, len / self.traces.len()))
    }

    fn write(&self, len: usize, out: &mut impl Write) -> io::Result<()> {
        self.parts(len).try_for_each(|part| out.write_all(part))
    }

    fn is_in(&self, len: usize, path: &Path) -> Result<bool> {
        let mut file = File::open(path)?;
        for part in self.parts(len) {
            let mut found = vec![0; part.len()];
            file.read_exact(&mut found)?;
            if found != *part {
                return Ok(false);
            }
        }
        Ok(file.read(&mut [0])? == 0)
    }
}

/// Waits for success, and gives the peak resident memory in MiB.
fn finish(mut child: Child) -> Result<f64> {
    const POLL: Duration = Duration::from_millis(2);
    const KIB_IN_MIB: f64 = 1024.0;
    let mut peak = 0.0;
    loop {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id()))?;
        let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        peak = field.map_or(Ok(peak), |kib| kib.trim().parse())?;
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "the command failed");
            return Ok(peak / KIB_IN_MIB);
        }
        thread::sleep(POLL);
    }
}
