//! Timing a job beside its rival, with the answers checked.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use floatcodec::Options;
use floatcodec::internal::SimdLevel;

/// The vectors to measure with: the CPU's best, and below AVX-512 also what most laptops have.
pub fn levels() -> &'static [&'static str] {
    #[cfg(target_arch = "x86_64")]
    match fearless_simd::Level::new() {
        level if level.as_avx512().is_some() => return &["AVX-512", "AVX2"],
        level if level.as_avx2().is_some() => return &["AVX2"],
        _ => {}
    }
    &["baseline"]
}

pub fn has_avx512() -> bool {
    levels().contains(&"AVX-512")
}

/// The defaults, with vectors capped at one of the [`levels`].
pub fn options(level: usize) -> Options {
    Options::new().simd_level([SimdLevel::Best, SimdLevel::Avx2][level])
}

/// Each contestant's best time, in nanoseconds. They take turns, so that noise falls on all alike.
pub fn best_times(contestants: usize, budget: Duration, mut run: impl FnMut(usize)) -> Vec<f64> {
    let mut best = vec![Duration::MAX; contestants];
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < 4 || start.elapsed() < budget {
        for (index, best) in best.iter_mut().enumerate() {
            // The first of the two warms the cache.
            for _ in 0..2 {
                let start = Instant::now();
                run(index);
                *best = start.elapsed().min(*best);
            }
        }
        rounds += 1;
    }
    best.iter().map(|time| time.as_secs_f64() * 1e9).collect()
}

/// A job's name, its rival's, and its floors.
pub type Terms<'a, F> = (&'a str, &'a str, F);

/// The least speed that we aim for, as a multiple of the rival's.
#[derive(Clone, Copy)]
pub struct Floors {
    pub avx512: f64,
    /// For any other CPU.
    pub avx2: f64,
}

impl Floors {
    pub fn both(floor: f64) -> Self {
        Self { avx512: floor, avx2: floor }
    }

    fn at(self, level: &str) -> f64 {
        if level == "AVX-512" { self.avx512 } else { self.avx2 }
    }
}

/// From the floor for AVX-512. With half as many lanes it is halved, but not to below the rival.
impl From<f64> for Floors {
    fn from(avx512: f64) -> Self {
        Self { avx512, avx2: (avx512 / 2.0).max(avx512.min(1.0)) }
    }
}

pub struct Row {
    pub job: String,
    pub rival: String,
    pub floors: Floors,
    /// Our speed as a multiple of the rival's, at each of the levels.
    pub ratios: Vec<f64>,
}

/// The jobs that have been timed, of those with `filter` in their names.
pub struct Table<'a> {
    pub filter: &'a str,
    pub rows: Vec<Row>,
}

impl Table<'_> {
    pub fn heading() -> String {
        let names: String = levels().iter().map(|level| format!(" {level} | floor |")).collect();
        format!("| job | rival |{names}\n|---|---|{}", "--:|--:|".repeat(levels().len()))
    }

    /// Times two ways of filling `len` results, which must agree. Ours is given the level.
    pub fn race<T: Copy + Default + Debug, E>(
        &mut self,
        terms: Terms<impl Into<Floors>>,
        len: usize,
        ours: impl FnMut(usize, &mut [T]) -> Result<(), E>,
        rival: impl FnMut(&mut [T]),
    ) -> Result<()>
    where
        anyhow::Error: From<E>,
    {
        // By their text, so that one NaN agrees with another.
        let agree = |ours: &[T], theirs: &[T]| format!("{ours:?}") == format!("{theirs:?}");
        self.race_with(terms, len, ours, rival, agree)
    }

    /// As [`race`](Self::race), where `agree` judges our results and the rival's.
    pub fn race_with<T: Copy + Default, E>(
        &mut self,
        (job, rival_name, floors): Terms<impl Into<Floors>>,
        len: usize,
        mut ours: impl FnMut(usize, &mut [T]) -> Result<(), E>,
        mut rival: impl FnMut(&mut [T]),
        agree: impl Fn(&[T], &[T]) -> bool,
    ) -> Result<()>
    where
        anyhow::Error: From<E>,
    {
        if !job.contains(self.filter) {
            return Ok(());
        }
        let mut out = vec![T::default(); len];
        rival(&mut out);
        for level in 0..levels().len() {
            let mut got = vec![T::default(); len];
            ours(level, &mut got)?;
            ensure!(agree(&got, &out), "{job}: our answers and {rival_name}'s differ");
        }
        let times =
            best_times(levels().len() + 1, Duration::from_millis(500), |index| match index {
                0 => rival(black_box(&mut out)),
                _ => drop(ours(index - 1, black_box(&mut out))),
            });
        let ratios = times[1..].iter().map(|ours| times[0] / ours).collect();
        self.rows.push(Row {
            job: job.into(),
            rival: rival_name.into(),
            floors: floors.into(),
            ratios,
        });
        println!("{}", self.rows[self.rows.len() - 1].line());
        Ok(())
    }
}

impl Row {
    pub fn line(&self) -> String {
        let Self { job, rival, floors, ratios } = self;
        let cells = levels().iter().zip(ratios).map(|(level, &ratio)| {
            format!(" {} | {} |", judged(ratio, ratio >= floors.at(level)), floors.at(level))
        });
        format!("| {job} | {rival} |{}", cells.collect::<String>())
    }
}

pub fn figure(x: f64) -> String {
    if x < 2.0 { format!("{x:.2}") } else { format!("{x:.1}") }
}

pub fn judged(x: f64, holds: bool) -> String {
    if holds { figure(x) } else { format!("**{}** (missed)", figure(x)) }
}
