//! What a sample holds when it is read in one format, and the bits that describe that reading.

use super::grain::Grain;
use super::math::{arrangement_bits, bits_in, log2, log2_factorial};
use super::sample::{CAPACITY, Sample};
use super::spread;
use super::word::{Reader, Word};
use crate::Codec;

/// With fewer different numbers than this, there is too little evidence.
pub const ENOUGH: usize = 24;

/// Integers that span more binades than this are scattered.
const SCATTERED: f64 = 8.0;
/// The bits of roundness that come by chance to each of some evenly spaced numbers.
const CHANCE_ROUNDNESS: f64 = 1.0 / 16.0;
/// Numbers fill their grid if they take up one in this many of its points.
const FILLED: f64 = 4.0;
/// A clock that ticks in hours leaves four bits unused, and two more allow for the leading one and for chance.
const SPARE_BITS: f64 = 6.0;

/// An entry is a level and, in this many bits below it, where its word is in the sample.
const PLACE_BITS: u32 = CAPACITY.ilog2() + 1;
/// The level of a word that is not a number.
const NO_LEVEL: u64 = 1 << spread::LEVEL_BITS;

/// After `words`, every count is of different words: a fill value is one piece of evidence,
/// however often it comes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Survey {
    /// In the coarse and fine views of [`spread`], with no credit for roundness.
    pub bits: [f64; 2],
    /// The bits saved because the numbers are short in decimal.
    pub roundness: f64,
    /// From 0 for noise to 1 for a series that never turns.
    pub smoothness: f64,
    /// The logarithms between which the middle four fifths of the numbers lie.
    pub range: [f64; 2],
    /// Whether every other word is noise or zero, as the low halves of wider values are.
    pub is_halved: bool,
    /// Whether the numbers take up much of the grid that they are on, as counts do.
    pub fills_its_grid: bool,
    /// Whether they are neither round nor short of digits.
    pub uses_every_bit: bool,
    /// Whether they take both signs, and not just as two channels may, each with its own.
    pub is_signed: bool,
    pub is_fixed_point: bool,
    pub width: usize,
    pub words: usize,
    pub numbers: usize,
    pub zeros: usize,
    pub specials: usize,
    pub unwritten: usize,
    pub extreme: usize,
}

impl Survey {
    #[inline]
    pub fn of(codec: &Codec, sample: &Sample) -> Self {
        let (reader, width) = (Reader::new(codec), codec.max_len());
        let word_at = |place: usize| &sample.bytes()[place..][..width];
        let mut survey = Self { width, words: sample.places(width).count(), ..Self::default() };

        // A value that is held for a while needs only to be marked so.
        let is_held = |place: usize| place > 0 && word_at(place) == word_at(place - width);
        let (mut entries, mut len, mut turns) = ([0; CAPACITY / 2], 0, Turns::default());
        for place in sample.places(width).filter(|&place| !is_held(place)) {
            let level = match reader.read(word_at(place)) {
                Word::Number(x, _) => {
                    turns.push(x);
                    spread::level(x < 0.0, log2(x.abs()))
                }
                _ => NO_LEVEL,
            };
            entries[len] = level << PLACE_BITS | place as u64;
            len += 1;
        }
        let held_bits = arrangement_bits(&[len, survey.words - len]);

        let place = |entry: u64| (entry % (1 << PLACE_BITS)) as usize;
        let (entries, word) = (&mut entries[..len], |entry: u64| word_at(place(entry)));
        entries.sort_unstable_by_key(|&entry| (entry >> PLACE_BITS, word(entry), entry));
        let (different, repeat_bits) = remove_repeats(entries, |first, next| {
            let [low, high] = [first, next].map(|entry| entry >> PLACE_BITS);
            let changed = word(first).iter().zip(word(next)).filter(|(a, b)| a != b).count();
            // Doubles that are a rounding error apart are one value, which levels cannot resolve.
            let is_close = high != NO_LEVEL && high - low <= 1;
            (changed == 0 || is_close).then_some(bits_in(changed))
        });

        let (mut grain, mut lanes) = (Grain::new(), [Lane::default(); 2]);
        let (is_fixed_point, mut integers) = (codec.spec().exponents().count() == 1, 0);
        for &entry in &*different {
            let word = reader.read(word(entry));
            survey.count(word);
            if let Word::Number(x, exact) = word {
                grain.push(x.abs(), exact);
                integers += usize::from(is_fixed_point || exact.exponent() == 0);
                lanes[place(entry) / width % 2].push(x, reader.far);
            }
        }
        let levels = &mut different[..survey.numbers];
        levels.iter_mut().for_each(|entry| *entry >>= PLACE_BITS);
        let odd_bits = bits_in(sample.distinct_len()) - bits_in(survey.words * width);
        let other_bits = held_bits + repeat_bits + grain.bits() + survey.kind_bits() + odd_bits;
        let [broad, coarse, fine] = spread::bits(levels).map(|bits| bits + other_bits);
        let range = middle_range(levels);
        // Any bytes are an integer, so clusters of all sizes among integers are no evidence.
        let is_scattered = integers > survey.numbers / 2 && range[1] - range[0] > SCATTERED;
        let numbers = survey.numbers.max(1) as f64;
        let bits_each = (grain.bits() - grain.roundness()) / numbers;
        Self {
            bits: if is_scattered { [broad; 2] } else { [coarse, fine] },
            roundness: (grain.roundness() - numbers * CHANCE_ROUNDNESS).max(0.0),
            smoothness: turns.smoothness(),
            range,
            fills_its_grid: bits_each < log2(FILLED * numbers),
            uses_every_bit: bits_each > f64::from(codec.spec().digits()) - SPARE_BITS,
            is_fixed_point,
            is_signed: lanes.into_iter().any(Lane::is_signed),
            is_halved: lanes[0].is_noise() != lanes[1].is_noise()
                || is_every_other_zero(sample, width),
            ..survey
        }
    }

    #[inline]
    pub fn flaws(&self) -> usize {
        self.unwritten + self.extreme
    }

    /// A count as a share of the different words, rounded up.
    #[inline]
    pub fn percent(&self, count: usize) -> usize {
        (100 * count).div_ceil((self.numbers + self.zeros + self.specials + self.flaws()).max(1))
    }

    #[inline]
    fn count(&mut self, word: Word) {
        *match word {
            Word::Number(..) => &mut self.numbers,
            Word::Zero => &mut self.zeros,
            Word::Special => &mut self.specials,
            Word::Unwritten => &mut self.unwritten,
            Word::Extreme => &mut self.extreme,
        } += 1;
    }

    /// The bits that say which words are not numbers, and what they are.
    #[inline]
    fn kind_bits(&self) -> f64 {
        // A flawed word costs all of its bits, and the first one costs two more bytes.
        let flaw_bytes = self.flaws() * self.width + 2 * self.flaws().min(1);
        let bytes = self.zeros + 2 * self.specials + flaw_bytes;
        arrangement_bits(&[self.numbers, self.zeros + self.specials, self.flaws()]) + bits_in(bytes)
    }
}

/// The numbers at even places, or those at odd ones.
#[derive(Clone, Copy, Default)]
struct Lane {
    numbers: usize,
    negatives: usize,
    tiny: usize,
    huge: usize,
}

impl Lane {
    #[inline]
    fn push(&mut self, x: f64, far: f64) {
        self.numbers += 1;
        self.negatives += usize::from(x < 0.0);
        self.tiny += usize::from(x.abs() < 1.0 / far);
        self.huge += usize::from(x.abs() > far);
    }

    /// Measurements may be tiny or huge, but only noise is often both.
    #[inline]
    fn is_noise(self) -> bool {
        const OFTEN: usize = 16;
        self.tiny.min(self.huge) * OFTEN > self.numbers
    }

    #[inline]
    fn is_signed(self) -> bool {
        const OFTEN: usize = 8;
        self.negatives.min(self.numbers - self.negatives) * OFTEN > self.numbers
    }
}

/// Whether the words might be the halves of doubles that were once singles.
#[inline]
fn is_every_other_zero(sample: &Sample, width: usize) -> bool {
    let mut filled = [0; 2];
    for (index, word) in sample.bytes().chunks_exact(width).enumerate() {
        filled[index % 2] += usize::from(word.iter().any(|&byte| byte != 0));
    }
    // A header may add a few words that are not zero.
    width <= size_of::<f32>() && filled[0].max(filled[1]) > ENOUGH * filled[0].min(filled[1]).max(1)
}

/// Leaves one of each run of similar entries, and counts the bits that would put the others back.
/// `change` gives the bits that turn one entry into another, if they are alike.
#[inline]
fn remove_repeats(
    entries: &mut [u64],
    change: impl Fn(u64, u64) -> Option<f64>,
) -> (&mut [u64], f64) {
    let (mut kept, mut next, mut bits) = (0, 0, log2_factorial(entries.len()));
    let mut runs_by_size = [0; PLACE_BITS as usize];
    while let Some(&first) = entries.get(next) {
        let changes = entries[next..].iter().map_while(|&entry| change(first, entry));
        let run = changes.inspect(|change| bits += change).count();
        runs_by_size[run.ilog2() as usize] += 1;
        bits += f64::from(run.ilog2()) - log2_factorial(run);
        entries[kept] = first;
        (kept, next) = (kept + 1, next + run);
    }
    (&mut entries[..kept], bits + arrangement_bits(&runs_by_size) - log2_factorial(kept))
}

/// The logarithms of the numbers a tenth of the way in from the least and from the greatest.
#[inline]
fn middle_range(levels: &mut [u64]) -> [f64; 2] {
    levels.iter_mut().for_each(|level| *level = spread::level(false, spread::log_of(*level)));
    levels.sort_unstable();
    let middle = &levels[levels.len() / 10..levels.len() - levels.len() / 10];
    [middle.first(), middle.last()].map(|end| end.map_or(0.0, |&level| spread::log_of(level)))
}

/// How often a series changes direction.
#[derive(Default)]
struct Turns {
    last: f64,
    is_rising: bool,
    steps: u32,
    turns: u32,
}

impl Turns {
    #[inline]
    fn push(&mut self, x: f64) {
        if x != self.last {
            self.steps += 1;
            self.turns += u32::from(self.is_rising != (x > self.last));
            (self.is_rising, self.last) = (x > self.last, x);
        }
    }

    #[inline]
    fn smoothness(&self) -> f64 {
        const TURNS_OF_NOISE: f64 = 2.0 / 3.0;
        if (self.steps as usize) < ENOUGH {
            return 0.0;
        }
        (1.0 - f64::from(self.turns) / f64::from(self.steps) / TURNS_OF_NOISE).max(0.0)
    }
}
