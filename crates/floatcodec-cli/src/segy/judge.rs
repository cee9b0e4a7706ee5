//! Whether the samples of a SEG-Y file are what its header says.

use floatcodec::{Codec, SegyLayout};

/// How many bytes of samples are looked at.
const JUDGED: usize = 1 << 20;
/// How many of those samples are searched for patterns that no encoder writes.
const SEARCHED: usize = 1 << 14;
/// A few such patterns may be damage. IEEE read as IBM has one in sixteen.
const SUSPECT_PERCENT: usize = 2;

/// The samples of the first traces that are not all zeros, back to back.
pub struct LiveSamples {
    layout: SegyLayout,
    bytes: Vec<u8>,
}

impl LiveSamples {
    pub fn new(layout: SegyLayout) -> Self {
        Self { layout, bytes: Vec::new() }
    }

    /// Looks at the `bytes` that the file has from `at` on.
    pub fn see(&mut self, mut at: u64, mut bytes: &[u8]) {
        let (first, trace_len) = (self.layout.first_trace, self.layout.trace_len());
        while !bytes.is_empty() && self.bytes.len() < JUDGED {
            let trace = first + at.saturating_sub(first) / trace_len * trace_len;
            let (start, end) = (trace + SegyLayout::TRACE_HEADER, trace + trace_len);
            let index = |place: u64| place.saturating_sub(at).min(bytes.len() as u64) as usize;
            self.bytes.extend(&bytes[index(start)..index(end)]);
            (at, bytes) = (at + index(end) as u64, &bytes[index(end)..]);
            if at == end {
                let before = self.bytes.len() - (end - start) as usize;
                if self.bytes[before..].iter().all(|&byte| byte == 0) {
                    self.bytes.truncate(before);
                }
            }
        }
    }

    pub fn whole(&self) -> &[u8] {
        let width = self.layout.format.codec().max_len();
        &self.bytes[..self.bytes.len() / width * width]
    }
}

/// What to tell the user if `samples` do not look like the format that the header claims.
pub fn misgiving(layout: &SegyLayout, samples: &[u8]) -> Option<String> {
    let claimed = layout.format;
    let cause = on_other_format(layout, samples).or_else(|| {
        let percent = percent_unwritten(&claimed.codec(), samples);
        (percent >= SUSPECT_PERCENT).then(|| {
            format!(
                "{percent}% of the samples are patterns that no encoder of it writes; if they are \
                 in another format, --samples FORMAT reads them so"
            )
        })
    })?;
    Some(format!("the header says {claimed}, but {cause}"))
}

fn on_other_format(layout: &SegyLayout, samples: &[u8]) -> Option<String> {
    let claimed = layout.format;
    let found = layout.may_be_mislabelled(samples).then(|| floatcodec::detect(samples))?;
    let own = found.candidates().find(|candidate| candidate.format() == claimed)?;
    let other = found.format().filter(|&other| other != own.same_as().unwrap_or(claimed))?;
    Some(format!(
        "the samples look like {other} (as {claimed}: {own}); --samples {other} reads them so"
    ))
}

fn percent_unwritten(codec: &Codec, samples: &[u8]) -> usize {
    let mut again = vec![0; codec.max_len()];
    let is_unwritten = |word: &&[u8]| {
        let differs = codec.convert_from(codec, word, &mut again).is_ok() && again != *word;
        // A zero with an exponent is common enough, and harmless.
        differs && codec.decode(word).is_ok_and(|(x, _)| x.to_f64().is_normal())
    };
    let words = samples.chunks(codec.max_len());
    let step = words.len().div_ceil(SEARCHED).max(1);
    let searched = words.step_by(step);
    let count = searched.len().max(1);
    100 * searched.filter(is_unwritten).count() / count
}
