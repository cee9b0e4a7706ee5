//! Every 32-bit pattern through the fast paths and through the general path.

use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use anyhow::{Result, ensure};
use floatcodec::internal::SimdLevel;
use floatcodec::{Codec, Endian, Format, NativeEndian, Options, Radix, Rounding, prelude::*};
use indicatif::{ProgressBar, ProgressStyle};

/// Patterns go in runs of 2^this. Short runs keep one deferred value from hiding many others.
const RUN_BITS: u32 = 12;

/// One pass over every pattern.
struct Sweep {
    name: String,
    source: Codec,
    target: Codec,
    options: Options,
    levels: &'static [SimdLevel],
}

/// Every four-byte binary format into `f32` and `f64`, and `f32` into those that most files have:
/// under the defaults at every vector level, and in the other modes at the best.
fn sweeps() -> Vec<Sweep> {
    use Rounding::*;
    const EVERY_LEVEL: &[SimdLevel] = &[SimdLevel::Best, SimdLevel::Avx2, SimdLevel::Baseline];

    let (f32, f64) = (f32::codec::<NativeEndian>(), f64::codec::<NativeEndian>());
    let binary = Format::all().filter(|format| format.spec().radix() == Radix::Binary);
    let binary = binary.map(|format| format.with_order(Endian::Big).codec());
    let sweep = |source: Codec, target: Codec| {
        let name = format!("{} → {}", source.spec().name(), target.spec().name());
        Sweep { name, source, target, options: Options::new(), levels: EVERY_LEVEL }
    };
    let sources = binary.clone().filter(|codec| codec.width() == Some(4));
    let mut sweeps: Vec<_> =
        sources.flat_map(|source| [sweep(source, f32), sweep(source, f64)]).collect();
    for target in binary.filter(|codec| {
        ["ibm32", "vaxf", "lis50", "lis68", "f16", "bf16"].contains(&codec.spec().name())
    }) {
        sweeps.push(sweep(f32, target));
        for mode in [NearestAway, TowardZero, Up, Down] {
            // The defaults have been through the errors, which end a call and so take far longer.
            let options = Options::new().rounding(mode).saturate(true).substitute(0f32);
            let plain = sweep(f32, target);
            sweeps.push(Sweep {
                name: format!("{}, {mode:?}", plain.name),
                options,
                levels: &EVERY_LEVEL[..1],
                ..plain
            });
        }
    }
    sweeps
}

pub fn run(filter: Option<&str>) -> Result<()> {
    for job in sweeps().iter().filter(|job| filter.is_none_or(|filter| job.name.contains(filter))) {
        let style = ProgressStyle::with_template("{msg:26} {wide_bar} {percent}%, {eta} left")?;
        let bar =
            ProgressBar::new(1 << (32 - RUN_BITS)).with_style(style).with_message(job.name.clone());
        let refused = sweep(job, &bar)?;
        bar.finish_and_clear();
        println!(
            "{}: all 2^32 agree, {refused} of them as errors ({:.0?})",
            job.name,
            bar.elapsed()
        );
    }
    Ok(())
}

/// Shares the runs among the cores, and says how many patterns both paths refused.
fn sweep(job: &Sweep, bar: &ProgressBar) -> Result<usize> {
    let (Sweep { source, target, .. }, next) = (job, AtomicU32::new(0));
    // Neighbouring patterns share an exponent, and so a fate, whichever the byte order.
    let is_big = source.bits(&[0, 0, 0, 1])? == 1;
    let worker = || {
        let (mut input, mut refused) = (vec![[0; 4]; 1 << RUN_BITS], 0);
        let mut outputs = [(); 2].map(|()| vec![0; target.max_len() << RUN_BITS]);
        while let run = next.fetch_add(1, Ordering::Relaxed)
            && run < 1 << (32 - RUN_BITS)
        {
            for (bytes, low) in input.iter_mut().zip(0..) {
                let bits: u32 = run << RUN_BITS | low;
                *bytes = if is_big { bits.to_be_bytes() } else { bits.to_le_bytes() };
            }
            refused += compare(job, input.as_flattened(), &mut outputs)?;
            bar.inc(1);
        }
        Ok(refused)
    };
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(worker)).collect();
        workers.into_iter().map(|worker| worker.join().expect("a worker does not panic")).sum()
    })
}

/// Holds each vector level to the general path's bytes, report and errors.
fn compare(
    Sweep { source, target, options, levels, .. }: &Sweep,
    mut input: &[u8],
    outputs: &mut [Vec<u8>; 2],
) -> Result<usize> {
    let ([expected, got], mut refused) = (outputs, 0);
    let at = |level| target.with_options(options.simd_level(level));
    while !input.is_empty() {
        let result = at(SimdLevel::Off).convert_from(source, input, expected);
        let count =
            result.map_or_else(|error| error.index().unwrap_or(0), |report| report.values());
        // An error ends the call, so the value that caused it goes last.
        let (done, rest) = input.split_at(4 * (count + usize::from(result.is_err())));
        for &level in *levels {
            let len = count * target.max_len();
            let agrees = at(level).convert_from(source, done, got) == result
                && got[..len] == expected[..len];
            ensure!(agrees, "{level:?} differs in the run from {:08x}", source.bits(input)?);
        }
        (input, refused) = (rest, refused + usize::from(result.is_err()));
    }
    Ok(refused)
}
