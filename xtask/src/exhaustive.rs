//! Every 32-bit pattern through the fast paths and through the general path.

use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use anyhow::{Result, ensure};
use floatcodec::internal::SimdLevel;
use floatcodec::*;
use indicatif::{ProgressBar, ProgressStyle};

use crate::bench::has_avx512;

/// Patterns go in runs of 2^this. Short runs keep one deferred value from hiding many others.
const RUN_BITS: u32 = 12;

/// One pass over every pattern.
#[derive(Clone)]
struct Sweep {
    name: String,
    source: Codec,
    target: Codec,
    options: Options,
    levels: &'static [SimdLevel],
    general: fn(&[u8], Options, &mut [u8]) -> Option<Report>,
}

impl Sweep {
    /// Under the defaults, at every vector level that the CPU has.
    fn of<S: Decode + Encode, T: Decode + Encode, I: ByteOrder, O: ByteOrder>() -> Self {
        const LEVELS: &[SimdLevel] = &[SimdLevel::Best, SimdLevel::Avx2, SimdLevel::Baseline];
        Self {
            name: format!("{} → {}", S::SPEC.name(), T::SPEC.name()),
            source: S::codec::<I>(),
            target: T::codec::<O>(),
            options: Options::new(),
            levels: if has_avx512() { LEVELS } else { &LEVELS[1..] },
            general: general::<S, T, I, O>,
        }
    }

    /// The same in another mode, at the best level.
    fn in_mode(&self, mode: Rounding) -> Self {
        // The defaults have been through the errors, which end a call and so take far longer.
        let options = Options::new().rounding(mode).saturate(true).substitute(0f32);
        let name = format!("{}, {mode}", self.name);
        Self { name, options, levels: &self.levels[..1], ..*self }
    }
}

/// The general path compiled for one pair, which is several times as fast as through a codec.
/// Returns `None` if a value is an error.
fn general<S: Decode, T: Encode, I: ByteOrder, O: ByteOrder>(
    input: &[u8],
    options: Options,
    out: &mut [u8],
) -> Option<Report> {
    let (options, mut counts, mut non_numbers) = (options.simd_level(SimdLevel::Off), [0; 8], 0);
    for (bytes, slot) in input.chunks_exact(4).zip(out.chunks_exact_mut(T::MAX_LEN)) {
        let value = S::decode::<I>(bytes).ok()?.0;
        let rounded = convert_with::<S, T>(value, options).ok()?;
        rounded.value.encode::<O>(slot).ok()?;
        counts[rounded.status as usize] += 1;
        non_numbers += usize::from(value.unpack().is_nan());
    }
    Some(Report::from_counts(input.len() / 4, out.len(), non_numbers, |it| counts[it as usize]))
}

/// Every four-byte binary format into `f32` and `f64`, and `f32` into those that most files have.
fn sweeps() -> Result<Vec<Sweep>> {
    macro_rules! decoding {
        ($($format:ty),*) => {
            vec![$(
                Sweep::of::<$format, f32, BigEndian, NativeEndian>(),
                Sweep::of::<$format, f64, BigEndian, NativeEndian>()
            ),*]
        };
    }
    macro_rules! encoding {
        ($($format:ty),*) => { [$(Sweep::of::<f32, $format, NativeEndian, BigEndian>()),*] };
    }

    let mut sweeps = decoding!(
        f32,
        Ibm32,
        Sas<4>,
        VaxF,
        Lis50,
        Lis68,
        Lis70,
        Mil1750a32,
        F32Cdab,
        F32Badc,
        Mbf32,
        i32,
        u32
    );
    for format in Format::all().filter(|format| format.spec().radix() == Radix::Binary) {
        let is_swept = sweeps.iter().any(|sweep| sweep.source.spec() == format.spec());
        ensure!(is_swept || format.codec().width() != Some(4), "{format} has no sweep");
    }
    let encoding = encoding!(Ibm32, VaxF, Lis50, Lis68, f16, bf16);
    let modes = Rounding::ALL.iter().filter(|&&mode| mode != Rounding::NearestEven);
    let in_modes = modes.flat_map(|&mode| encoding.iter().map(move |sweep| sweep.in_mode(mode)));
    sweeps.extend(encoding.iter().cloned().chain(in_modes));
    Ok(sweeps)
}

pub fn run(filter: Option<&str>) -> Result<()> {
    for job in sweeps()?.iter().filter(|job| filter.is_none_or(|it| job.name.contains(it))) {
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
    Sweep { source, target, options, levels, general, .. }: &Sweep,
    mut input: &[u8],
    outputs: &mut [Vec<u8>; 2],
) -> Result<usize> {
    let ([expected, got], mut refused) = (outputs, 0);
    let at = |level| target.with_options(options.simd_level(level));
    let mut without_errors = general(input, *options, expected);
    while !input.is_empty() {
        let result = (without_errors.take())
            .map_or_else(|| at(SimdLevel::Off).convert_from(source, input, expected), Ok);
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
