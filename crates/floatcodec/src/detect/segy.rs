//! Where a SEG-Y file keeps its samples, by its headers. Offsets count from 0.
//!
//! The command shares this. It is not public API: any release may change it.

use crate::{Endian, Format};

const TEXT_HEADER: usize = 3200;
const FILE_HEADER: usize = TEXT_HEADER + 400;

const SAMPLES: usize = 3220;
const CODE: usize = 3224;
const REVISION: usize = 3500;
const MINOR_REVISION: usize = 3501;
const EXTENDED_HEADERS: usize = 3504;
// From revision 2.
const MANY_SAMPLES: usize = 3268;
const MORE_TRACE_HEADERS: usize = 3506;
const FIRST_TRACE: usize = 3520;
const TRAILERS: usize = 3528;

/// The sample formats, by their codes.
const FORMATS: [(u16, &str); 11] = [
    (1, "ibm32"),
    (2, "i32"),
    (3, "i16"),
    (5, "f32"),
    (6, "f64"),
    (8, "i8"),
    (9, "i64"),
    (10, "u32"),
    (11, "u16"),
    (12, "u64"),
    (16, "u8"),
];

/// Why some bytes cannot be read as SEG-Y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SegyError {
    /// The bytes end before the headers do.
    #[error("it is cut short, or is not SEG-Y: it ends in its headers, after {0} bytes")]
    Short(usize),
    /// The format code, read in the order that makes it smaller, is not in the table.
    #[error("its sample format code is {0}, which is not supported, or it is not SEG-Y")]
    Code(u16),
    /// Neither header gives the length of a trace.
    #[error("neither its binary header nor its first trace says how many samples a trace has")]
    NoSamples,
    /// It has this, which is not handled.
    #[error("it has {0}, a layout that is not supported")]
    Unsupported(&'static str),
}

/// The traces of a SEG-Y file, all of one length.
#[derive(Clone, Copy, Debug)]
pub struct SegyLayout {
    /// The byte order of the headers.
    pub order: Endian,
    /// The format of the samples.
    pub format: Format,
    /// Where the first trace's header starts.
    pub first_trace: u64,
    /// The samples in a trace, at least 1.
    pub samples: u64,
}

impl SegyLayout {
    /// The length of a trace's header.
    pub const TRACE_HEADER: u64 = 240;
    /// Where a trace's header has its count of samples, in two bytes.
    pub const TRACE_SAMPLES: u64 = 114;
    /// Where the file has its format code, in two bytes.
    pub const CODE: usize = CODE;

    /// How many bytes [`read`](Self::read) may need, going by the `start` of the file.
    #[inline]
    pub fn needs(start: &[u8]) -> usize {
        // Only a missing count of samples sends it past the extended headers, to the first trace.
        let fields = Fields::of(start, None).ok().filter(|fields| fields.field(SAMPLES, 2) == 0);
        let extended = fields.map_or(0, |fields| fields.extended_headers().max(0));
        FILE_HEADER + TEXT_HEADER * (extended as usize + 1)
    }

    /// Reads the `start` of a file of `len` bytes. `samples` overrides the format that it claims.
    ///
    /// # Errors
    /// If the headers are cut short, or describe what is not handled.
    #[inline]
    pub fn read(
        start: &[u8],
        len: Option<u64>,
        samples: Option<Format>,
    ) -> Result<Self, SegyError> {
        let fields = Fields::of(start, samples.and_then(Format::order))?;
        let format = samples.or_else(|| fields.format()).ok_or(SegyError::Code(fields.code()))?;
        let after = |extended: usize| fields.layout(format, FILE_HEADER + TEXT_HEADER * extended);
        let is_extended = start.get(FILE_HEADER..FILE_HEADER + TEXT_HEADER).is_some_and(is_text);
        let is_revised = matches!(start[REVISION], 1 | 2);
        match usize::try_from(fields.extended_headers()) {
            Ok(claimed) if is_revised || claimed == 0 => after(claimed),
            // Before revision 1 the field may hold anything, and yet some files mean it.
            Ok(claimed) => {
                let fits = |layout: &Result<Self, _>| {
                    layout.is_ok_and(|layout| len.is_some_and(|len| layout.is_whole(len)))
                };
                let (with, without) = (after(claimed), after(0));
                let is_meant =
                    if fits(&with) == fits(&without) { is_extended } else { fits(&with) };
                if is_meant { with } else { without }
            }
            Err(_) if is_revised || is_extended => {
                Err(SegyError::Unsupported("a variable number of extended text headers"))
            }
            Err(_) => after(0),
        }
    }

    /// The code of a format, in either order, if SEG-Y has one.
    #[inline]
    pub fn code_of(format: Format) -> Option<u16> {
        FORMATS.iter().find(|(_, name)| *name == format.name()).map(|&(code, _)| code)
    }

    /// The length of a trace with its header.
    #[inline]
    pub fn trace_len(&self) -> u64 {
        Self::TRACE_HEADER + self.run()
    }

    /// Whether a file of `len` bytes ends where a trace does.
    #[inline]
    pub fn is_whole(&self, len: u64) -> bool {
        len.checked_sub(self.first_trace).is_some_and(|rest| rest % self.trace_len() == 0)
    }

    /// As [`read`](Self::read), if there is more to say that `bytes` are SEG-Y than a likely code.
    #[inline]
    pub fn recognise(bytes: &[u8], len: Option<u64>) -> Option<Self> {
        let layout = Self::read(bytes, len, None).ok()?;
        let (text, fields) = (&bytes[..TEXT_HEADER], Fields { bytes, order: layout.order });
        let is_confirmed = fields.get(fields.first_count(layout.first_trace as usize), 2)
            == Some(layout.samples)
            || text.iter().all(|&byte| byte == 0 || is_printed(byte));
        (is_text(text) || is_confirmed && layout.is_whole(len.unwrap_or(bytes.len() as u64)))
            .then_some(layout)
    }

    /// Whether `samples` look like another format that SEG-Y files have been written in. This takes
    /// a tenth of the time of [`detect`](super::detect), which has the last word.
    #[inline]
    pub fn may_be_mislabelled(&self, samples: &[u8]) -> bool {
        let is_rival = |format: Format| {
            let is_used = Self::code_of(format).is_some() || format.name() == "vaxf";
            is_used && format.max_len() == self.format.max_len()
        };
        super::detect_among(samples, &is_rival).format().is_some_and(|found| found != self.format)
    }

    /// How many bytes of whole samples the first `len` bytes of the file have.
    #[inline]
    pub(super) fn sample_bytes_in(&self, len: usize) -> usize {
        let rest = (len as u64).saturating_sub(self.first_trace);
        let in_last = (rest % self.trace_len()).saturating_sub(Self::TRACE_HEADER);
        (rest / self.trace_len() * self.run() + in_last) as usize
    }

    /// Where in the file a byte of the samples is.
    #[inline]
    pub(super) fn locate(&self, at: usize) -> usize {
        at + (self.first_trace + (at as u64 / self.run() + 1) * Self::TRACE_HEADER) as usize
    }

    #[inline]
    fn run(&self) -> u64 {
        self.samples * self.format.max_len() as u64
    }
}

/// The start of a file, with its whole binary header.
#[derive(Clone, Copy)]
struct Fields<'a> {
    bytes: &'a [u8],
    order: Endian,
}

impl<'a> Fields<'a> {
    /// Codes are small, so the zero byte of one tells the order. Failing that, it is `otherwise`.
    #[inline]
    fn of(bytes: &'a [u8], otherwise: Option<Endian>) -> Result<Self, SegyError> {
        let header = bytes.get(..FILE_HEADER).ok_or(SegyError::Short(bytes.len()))?;
        let order = match header[CODE..] {
            [0, 1..=u8::MAX, ..] => Endian::Big,
            [1..=u8::MAX, 0, ..] => Endian::Little,
            _ => otherwise.unwrap_or(Endian::Big),
        };
        Ok(Self { bytes, order })
    }

    #[inline]
    fn get(self, at: usize, len: usize) -> Option<u64> {
        let (bytes, push) = (self.bytes.get(at..at + len)?, |n, &byte| n << 8 | u64::from(byte));
        let is_big = self.order == Endian::Big;
        Some(if is_big { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) })
    }

    /// A field of the binary header.
    #[inline]
    fn field(self, at: usize, len: usize) -> u64 {
        self.get(at, len).unwrap_or(0)
    }

    #[inline]
    fn code(self) -> u16 {
        self.field(CODE, 2) as u16
    }

    #[inline]
    fn extended_headers(self) -> i16 {
        self.field(EXTENDED_HEADERS, 2) as i16
    }

    #[inline]
    fn first_count(self, first_trace: usize) -> usize {
        first_trace + SegyLayout::TRACE_SAMPLES as usize
    }

    #[inline]
    fn format(self) -> Option<Format> {
        let (_, name) = FORMATS.iter().find(|(code, _)| *code == self.code())?;
        Some(Format::all().find(|format| format.name() == *name)?.with_order(self.order))
    }

    #[inline]
    fn layout(self, format: Format, first_trace: usize) -> Result<SegyLayout, SegyError> {
        let mut samples = self.field(SAMPLES, 2);
        if self.bytes[REVISION] == 2 {
            // Revision 2.1 gave half of this field to another.
            let len = if self.bytes[MINOR_REVISION] == 0 { 4 } else { 2 };
            if self.field(MORE_TRACE_HEADERS, len) != 0 {
                return Err(SegyError::Unsupported("more than one header on a trace"));
            } else if self.field(TRAILERS, 4) != 0 {
                return Err(SegyError::Unsupported("a trailer after its traces"));
            } else if ![0, first_trace as u64].contains(&self.field(FIRST_TRACE, 8)) {
                return Err(SegyError::Unsupported("a gap before its first trace"));
            } else if self.field(MANY_SAMPLES, 4) != 0 {
                samples = self.field(MANY_SAMPLES, 4);
            }
        }
        if samples == 0 {
            let count = self.get(self.first_count(first_trace), 2);
            samples = count.ok_or(SegyError::Short(self.bytes.len()))?;
        }
        let layout =
            SegyLayout { order: self.order, format, first_trace: first_trace as u64, samples };
        if samples == 0 { Err(SegyError::NoSamples) } else { Ok(layout) }
    }
}

/// Whether it may be a character in ASCII or in EBCDIC.
#[inline]
fn is_printed(byte: u8) -> bool {
    byte >= b' ' || byte.is_ascii_whitespace()
}

/// Whether a block is lines of text, padded with the spaces of ASCII or of EBCDIC.
#[inline]
fn is_text(block: &[u8]) -> bool {
    const EBCDIC_SPACE: u8 = 0x40;
    const CARD: usize = 80;
    const MOST_PERCENT_UNPRINTED: usize = 2;
    const LEAST_PERCENT_PADDING: usize = 10;
    let percent =
        |is: fn(u8) -> bool| 100 * block.iter().filter(|&&byte| is(byte)).count() / block.len();
    // A trace header is mostly zeros, and text starts with none.
    block.iter().take(CARD / 2).all(|&byte| is_printed(byte))
        && percent(|byte| byte != 0 && !is_printed(byte)) < MOST_PERCENT_UNPRINTED
        && percent(|byte| matches!(byte, 0 | b' ' | EBCDIC_SPACE)) >= LEAST_PERCENT_PADDING
}
