//! The command against `dd`, and its memory. Linux only.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Result, ensure};

use super::data::{Data, codec, general};

const MIB: usize = 1 << 20;

pub fn run() -> Result<String> {
    let (program, folder) = (crate::build_command()?, tempfile::tempdir()?);
    let (input, output) = (folder.path().join("in"), folder.path().join("out"));
    let block = Data::Realistic.bytes("ibm32", "f32le", MIB);
    let mut file = fs::File::create(&input)?;
    (0..256).try_for_each(|_| file.write_all(&block))?;
    file.sync_all()?;

    let convert = || {
        let mut command = Command::new(&program);
        command.args(["convert", "ibm32", "f32le"]);
        command
    };
    let (mut dd, mut ours) = (Command::new("dd"), convert());
    dd.args([format!("if={}", input.display()), format!("of={}", output.display())]);
    dd.args(["bs=256K", "status=none"]);
    ours.arg(&input).arg("-o").arg(&output);
    let (mut times, mut peak) = ([Duration::MAX; 2], 0);
    for _ in 0..5 {
        for (command, best) in [&mut dd, &mut ours].into_iter().zip(&mut times) {
            let _ = fs::remove_file(&output);
            let start = Instant::now();
            peak = finish(command.spawn()?)?;
            *best = start.elapsed().min(*best);
        }
    }
    let mut expected = vec![0; block.len()];
    general(codec("f32le")).convert_from(&codec("ibm32"), &block, &mut expected)?;
    ensure!(fs::read(&output)?.chunks(block.len()).eq([&expected[..]; 256]), "the output is wrong");

    let mut child = convert().stdin(Stdio::piped()).stdout(Stdio::null()).spawn()?;
    let mut pipe = child.stdin.take().expect("it was asked for");
    let writer = thread::spawn(move || (0..2560).try_for_each(|_| pipe.write_all(&block)));
    let piped_peak = finish(child)?;
    writer.join().expect("the writer does not panic")?;

    let [dd, ours] = times.map(|time| time.as_secs_f64());
    Ok(format!(
        "`floatcodec convert ibm32 f32le` on 1 GiB takes {:.2}× the time of `dd bs=256K` (limit 1.5×; \
         {ours:.2} s).\nIts peak memory is {:.1} MiB, and {:.1} MiB on 10 GiB from a pipe (limit 32 MiB).\n",
        ours / dd,
        peak as f64 / 1024.0,
        piped_peak as f64 / 1024.0,
    ))
}

/// Waits for success, and gives the peak resident memory in KiB.
fn finish(mut child: Child) -> Result<u64> {
    let mut peak = 0;
    loop {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id()))?;
        let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
        peak = field.map_or(Ok(peak), |kib| kib.trim().parse())?;
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "the command failed");
            return Ok(peak);
        }
        thread::sleep(Duration::from_millis(2));
    }
}
