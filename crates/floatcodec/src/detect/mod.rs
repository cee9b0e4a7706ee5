//! Identifying the format of some bytes.
//!
//! Every format and byte order decodes the same [`sample`]. Each [`reading`] is scored by its
//! description length: the number of bits needed to describe the sample if those were its values.
//! Real measurements cluster, thin out smoothly ([`spread`]), are often round ([`grain`]) and
//! resemble their neighbours. A wrong reading has holes, steps, noise and patterns that no encoder
//! writes. Under this model, a lead of n bits means odds of 2^n to one. The model is only
//! approximate, so a format is named only if it leads by a wide margin and its values are plausible.
//!
//! Functions that use a codec are `#[inline]`, so that only a program that calls [`detect`] compiles it.

mod container;
mod grain;
mod math;
mod rarity;
mod reading;
mod sample;
mod spread;
mod survey;
mod text;
#[cfg(feature = "layer")]
mod verdict;
mod word;

use core::fmt;

#[doc(hidden)]
pub use container::Container;
use rarity::Rarity;
use reading::Reading;
use sample::Sample;
#[cfg(feature = "layer")]
#[doc(hidden)]
pub use verdict::Verdict;

use crate::segy::Header;
use crate::{Endian, Format};

/// Room for every format in both orders.
const MOST_CANDIDATES: usize = 128;

/// Ranks the formats and byte orders by how much `bytes`, read as consecutive values, look like
/// real measurements. For a SEG-Y file, it ranks the samples.
///
/// It judges at most 13 KiB, taken from all over `bytes`, and needs about 100 KiB of stack. It does
/// not rank formats of one byte or of varying width, or others that it could not tell apart.
///
/// ```
/// let wave = (0..500).map(|n| (n as f32 / 9.0).sin() * n as f32);
/// let bytes: Vec<u8> = wave.flat_map(f32::to_le_bytes).collect();
/// assert_eq!(floatcodec::detect(&bytes).format(), "f32le".parse().ok());
/// assert_eq!(floatcodec::detect(&[0; 2000]).format(), None);
/// ```
#[inline]
pub fn detect(bytes: &[u8]) -> Detection {
    let mut detection = detect_among(bytes, &|_| true);
    if let Some(container) = Container::of(bytes) {
        (detection.doubt, detection.segy) = (Some(container.identity()), None);
        detection.container = Some(container.name());
    }
    detection
}

#[inline]
pub(crate) fn detect_among(bytes: &[u8], is_wanted: &dyn Fn(Format) -> bool) -> Detection {
    let segy = Header::recognise(bytes, Some(bytes.len() as u64));
    let sample = match &segy {
        Some(segy) => {
            let (len, byte_at) = segy.samples_in(bytes);
            Sample::gather(len, byte_at)
        }
        None => Sample::gather(bytes.len(), |at| bytes[at]),
    };
    let sample = sample.without_duplicates();
    let mut detection = Detection {
        ranked: rank(&sample, is_wanted),
        doubt: None,
        container: None,
        segy: segy.map(|segy| segy.format),
    };
    detection.doubt = detection.find_doubt(&sample).or_else(|| {
        let is_out_of_step = segy.is_none()
            && (detection.is_as_good_from_the_end(bytes) || detection.is_better_a_word_in(bytes));
        is_out_of_step.then_some("the values may have a header, and it is unclear where they start")
    });
    detection
}

/// What [`detect`] found.
#[derive(Clone, Debug)]
pub struct Detection {
    ranked: [Option<Candidate>; MOST_CANDIDATES],
    doubt: Option<&'static str>,
    segy: Option<Format>,
    container: Option<&'static str>,
}

/// One way to read the bytes. `Display` gives the evidence for and against it, in a line.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    format: Format,
    /// The format that represents all those that read these bytes as this one does.
    group: Format,
    reading: Reading,
}

impl Detection {
    /// The format, if the evidence is strong. If several formats give the same values, or values
    /// that differ by a constant factor, this is the most common of them.
    #[inline]
    pub fn format(&self) -> Option<Format> {
        self.candidates().next().filter(|_| self.doubt.is_none()).map(Candidate::format)
    }

    /// Why no format is named, in words for a person.
    #[inline]
    pub fn doubt(&self) -> Option<&'static str> {
        self.doubt
    }

    /// If the bytes are a SEG-Y file or its start, the format that its header claims.
    #[inline]
    pub fn segy(&self) -> Option<Format> {
        self.segy
    }

    /// If the bytes start with the signature of a container or a compressor, its usual extension,
    /// such as `gz` or `xpt`. No format is named then, and [`doubt`](Self::doubt) says what it is.
    #[inline]
    pub fn container(&self) -> Option<&'static str> {
        self.container
    }

    /// Every reading, likeliest first. Equivalent formats are next to each other.
    #[inline]
    pub fn candidates(&self) -> impl Iterator<Item = &Candidate> + Clone {
        self.ranked.iter().flatten()
    }

    /// Why the first candidate cannot be named, if there is a reason.
    #[inline]
    fn find_doubt(&self, sample: &Sample) -> Option<&'static str> {
        let Some(best) = self.candidates().next() else { return Some("there are too few values") };
        if text::is_text(sample.bytes()) {
            return Some("the bytes are text");
        }
        let mut rivals = self.candidates().filter(|other| other.group != best.group);
        let is_close = rivals.any(|rival| !best.reading.beats(&rival.reading));
        let is_contested = is_close || self.is_as_good_in_halves(best, sample.bytes());
        best.reading.doubt().or(is_contested.then_some("more than one format fits"))
    }

    /// Whether values that are half zeros could be narrower ones with zeros between them, like real
    /// numbers in a complex array. This is ignored if both readings give the same numbers.
    #[inline]
    fn is_as_good_in_halves(&self, best: &Candidate, sample: &[u8]) -> bool {
        /// Of the halves that would be zeros, one in this many may be something else.
        const NONZERO_RATIO: usize = 4;
        let width = best.format.max_len() / 2;
        [0, 1].into_iter().any(|full| {
            let len = sample.len() / (2 * width) * width;
            let others = sample.chunks_exact(width).skip(1 - full).step_by(2);
            let nonzero_bytes =
                others.filter(|half| half.iter().any(|&byte| byte != 0)).count() * width;
            if width < size_of::<f32>() || nonzero_bytes > len / NONZERO_RATIO {
                return false;
            }
            let halves = Sample::gather(len, |at| sample[at + (at / width + full) * width]);
            // The two have their duplicates in different places, so both keep them.
            let wide = Reading::of(best.format, &Sample::gather(sample.len(), |at| sample[at]));
            self.readings(width, &halves).any(|narrow| {
                narrow.bits_in_any_order() + math::bits_in(nonzero_bytes) < wide.bits_in_any_order()
                    && !narrow.has_range_of(&wide)
            })
        })
    }

    /// Whether the leftover bytes at the end could be a header instead. If `f32le` is misaligned by
    /// two bytes, it looks just like `vaxf`.
    #[inline]
    fn is_as_good_from_the_end(&self, bytes: &[u8]) -> bool {
        /// Two samples differ by chance, so a rival need only explain this share as much.
        const AS_GOOD: f64 = 0.75;
        let Some(best) = self.candidates().next() else { return false };
        let own = best.format.max_len();
        let is_as_good = |width: usize| {
            self.saves_more(width, &bytes[bytes.len() % width..], best.reading.saving() * AS_GOOD)
        };
        !bytes.len().is_multiple_of(own) && [own, 2 * own].into_iter().any(is_as_good)
    }

    /// Whether they are likelier to be doubles after a header of one word, as a Fortran record has.
    /// If they are misaligned, their halves can look like single-precision values.
    #[inline]
    fn is_better_a_word_in(&self, bytes: &[u8]) -> bool {
        let rest = bytes.get(size_of::<f32>()..).unwrap_or_default();
        let best = self.candidates().next();
        best.is_some_and(|best| self.saves_more(size_of::<f64>(), rest, best.reading.saving()))
    }

    /// Whether any format of one width explains more than this `share` of other `bytes`.
    #[inline]
    fn saves_more(&self, width: usize, bytes: &[u8], share: f64) -> bool {
        let sample = Sample::gather(bytes.len(), |at| bytes[at]).without_duplicates();
        self.readings(width, &sample).any(|other| other.saving() > share)
    }

    /// The readings of another sample in each format of one width.
    #[inline]
    fn readings(&self, width: usize, sample: &Sample) -> impl Iterator<Item = Reading> {
        let formats = self.candidates().filter(|other| other.same_as().is_none());
        formats
            .map(Candidate::format)
            .filter(move |format| format.max_len() == width)
            .map(|format| Reading::of(format, sample))
    }
}

impl Candidate {
    /// The format and byte order.
    #[inline]
    pub fn format(&self) -> Format {
        self.format
    }

    /// A more common format that gives the same values, or values that differ by a constant factor.
    #[inline]
    pub fn same_as(&self) -> Option<Format> {
        Some(self.group).filter(|&group| group != self.format)
    }
}

impl fmt::Display for Candidate {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reading.fmt(f)
    }
}

#[inline]
fn rank(
    sample: &Sample,
    is_wanted: &dyn Fn(Format) -> bool,
) -> [Option<Candidate>; MOST_CANDIDATES] {
    let fits = |format: &Format| {
        format.codec().width().is_some_and(|width| (2..=sample.bytes().len()).contains(&width))
    };
    let formats = crate::table::ranked().filter(fits).flat_map(|format| {
        let [big, little] = [Endian::Big, Endian::Little].map(|order| format.with_order(order));
        [big].into_iter().chain((little != big).then_some(little))
    });
    let formats = formats.filter(|&format| is_wanted(format));
    let mut ranked = [None; MOST_CANDIDATES];
    for (slot, format) in ranked.iter_mut().zip(formats) {
        let reading = Reading::of(format, sample);
        *slot = Some(Candidate { format, group: format, reading });
    }

    // The first format of a group represents it. SAS's missing values are flaws in any other format.
    let precedence = |one: &Candidate| (one.reading.percent_flawed(), Rarity::of(one.format));
    ranked.sort_unstable_by_key(|slot| (slot.is_none(), slot.as_ref().map(precedence)));
    for index in 0..MOST_CANDIDATES {
        let (earlier, [Some(this), ..]) = ranked.split_at_mut(index) else { break };
        let mut leaders = earlier.iter_mut().flatten().filter(|other| other.same_as().is_none());
        let is_alike = |other: &&mut Candidate| {
            word::are_proportional(&this.format.codec(), &other.format.codec(), sample.bytes())
        };
        if let Some(leader) = leaders.find(is_alike) {
            this.group = leader.format;
            leader.reading.share_credit(&this.reading);
        }
    }

    let unsorted = ranked;
    ranked.sort_unstable_by_key(|slot| {
        let place = slot.as_ref().and_then(|this| {
            let mut all = unsorted.iter().flatten().enumerate();
            let (index, leader) = all.find(|(_, other)| other.format == this.group)?;
            Some((leader.reading.bits() as i64, index, this.same_as().is_some(), precedence(this)))
        });
        (place.is_none(), place)
    });
    ranked
}
