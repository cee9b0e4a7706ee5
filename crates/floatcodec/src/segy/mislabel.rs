//! Whether the samples of a file are in the format that its header says.

use super::Layout;
use super::header::code_of;
use crate::detect::detect_among;
use crate::layer::Syntax;
use crate::{Codec, Endian, Format, detect};

/// How many bytes of samples are looked at.
const JUDGED: usize = 1 << 20;
/// How many of those samples are searched for patterns that no encoder writes.
const SEARCHED: usize = 1 << 14;
/// A few such patterns may be damage. IEEE read as IBM has one in sixteen.
const SUSPECT_PERCENT: usize = 2;

/// The samples of the first traces that are not all zeros, back to back, with no swapped pairs.
#[derive(Clone, Debug, Default)]
pub struct LiveSamples(Vec<u8>);

impl LiveSamples {
    /// Takes samples from the whole traces in `bytes`, which the file has from `offset` on.
    pub fn add(&mut self, layout: &Layout, offset: u64, bytes: &[u8]) {
        let runs = layout.runs().iter().filter(|run| run.offset >= offset);
        let traces = runs.flat_map(|run| {
            let stride = usize::try_from(run.stride()).unwrap_or(usize::MAX);
            run.within(offset, bytes)
                .chunks_exact(stride)
                .map(|trace| &trace[run.header_len as usize..])
        });
        let width = layout.format().max_len();
        for samples in traces {
            let (before, room) = (self.0.len(), (JUDGED - self.0.len()) / width * width);
            if room == 0 {
                return;
            } else if samples.iter().any(|&byte| byte != 0) {
                self.0.extend(&samples[..samples.len().min(room)]);
            }
            if layout.header.has_swapped_samples() {
                self.0[before..].chunks_exact_mut(2).for_each(|pair| pair.swap(0, 1));
            }
        }
    }

    /// The samples.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// A warning if the samples do not look like the format that the header claims.
    #[inline]
    pub fn warning(&self, layout: &Layout, syntax: Syntax) -> Option<String> {
        // Whoever names the format of the samples has judged them already.
        let claimed = layout.format();
        if layout.format_was_given || self.is_plainly_ibm(claimed) {
            return None;
        }
        let cause = self.on_other_format(claimed, syntax).or_else(|| {
            let percent = self.percent_unwritten(&claimed.codec());
            (percent >= SUSPECT_PERCENT).then(|| {
                format!(
                    "{percent}% of the samples are patterns that no encoder of it writes; if they \
                     are in another format, {} reads them so",
                    syntax.wanting("samples", "FORMAT")
                )
            })
        })?;
        Some(format!("{} {claimed}, but {cause}", layout.kind().claim()))
    }

    /// A quick proof that samples are the IBM floats that they claim to be. It spares most such
    /// files the ranking of formats, which takes longer than decoding 100 MB.
    ///
    /// The first digit of an IBM fraction is never 0. In any other format, samples that have several
    /// exponents and all of the other 15 digits in that place would have 0 there too.
    fn is_plainly_ibm(&self, claimed: Format) -> bool {
        const LEAST_SAMPLES: usize = 256;
        let is_little = claimed.order() == Some(Endian::Little);
        let read = if is_little { u32::from_le_bytes } else { u32::from_be_bytes };
        let (mut count, mut digits, mut exponents) = (0, 0u16, 0u128);
        for bits in self.0.as_chunks().0.iter().take(SEARCHED).map(|&word| read(word)) {
            if bits << 1 != 0 {
                count += 1;
                digits |= 1 << (bits >> 20 & 0xf);
                exponents |= 1 << (bits >> 24 & 0x7f);
            }
        }
        claimed.name() == "ibm32"
            && count >= LEAST_SAMPLES
            && digits == !1
            && exponents.count_ones() > 1
    }

    #[inline]
    fn on_other_format(&self, claimed: Format, syntax: Syntax) -> Option<String> {
        // Ranking only the formats that such files have been written in takes a tenth of the time.
        let is_rival = |format: Format| {
            let is_used = code_of(format).is_some() || format.name() == "vaxf";
            is_used && format.max_len() == claimed.max_len()
        };
        detect_among(&self.0, &is_rival).format().filter(|&rival| rival != claimed)?;

        let found = detect(&self.0);
        let own = found.candidates().find(|candidate| candidate.format() == claimed)?;
        let other = found.format().filter(|&other| other != own.same_as().unwrap_or(claimed))?;
        let option = syntax.with("samples", other);
        Some(format!("the samples look like {other} (as {claimed}: {own}); {option} reads them so"))
    }

    fn percent_unwritten(&self, codec: &Codec) -> usize {
        let mut again = vec![0; codec.max_len()];
        let is_unwritten = |word: &&[u8]| {
            let differs = codec.convert_from(codec, word, &mut again).is_ok() && again != *word;
            // A zero with an exponent is common enough, and harmless.
            differs && codec.decode(word).is_ok_and(|(x, _)| x.to_f64().is_normal())
        };
        let words = self.0.chunks(codec.max_len());
        let step = words.len().div_ceil(SEARCHED).max(1);
        let searched = words.step_by(step);
        let count = searched.len().max(1);
        100 * searched.filter(is_unwritten).count() / count
    }
}
