//! Choosing among the ways to read a binary header.
//!
//! An older file may have anything in the fields that later revisions added, and some files use
//! those fields without saying so. Each possible reading is therefore checked against the file.

use core::ops::Range;

use super::Error;
use super::header::{Header, Shape, TRACE_HEADER, TRACE_SAMPLES, has_named_extension};
use super::text::{self, BLOCK};
use super::window::{MOST_WANTED, Order, Stop, Window};

const SAMPLES: Range<usize> = 3220..3222;
// From revision 1.
const MAJOR_REVISION: usize = 3500;
const MINOR_REVISION: usize = 3501;
const TEXT_HEADERS: Range<usize> = 3504..3506;
// From revision 2.
const WIDE_SAMPLES: Range<usize> = 3268..3272;
const EXTRA_HEADERS: Range<usize> = 3506..3508;
/// Revision 2.0 gave that field four bytes. Revision 2.1 keeps the type of survey in the last two.
const WIDE_EXTRA_HEADERS: Range<usize> = 3506..3510;
const TRACES: Range<usize> = 3512..3520;
const FIRST_TRACE: Range<usize> = 3520..3528;
const TRAILERS: Range<usize> = 3528..3532;

/// How far into a file a reading is checked, if that only serves to compare it with another.
const FURTHEST_CHECK: u64 = 16 << 20;

/// Completes the `bare` header of a file from its `fields`.
pub fn choose(
    window: Window<'_>,
    fields: &[u8],
    mut bare: Header,
    has_order_mark: bool,
) -> Result<Header, Stop> {
    bare.shape.samples = bare.order.number(fields, SAMPLES);
    let (major, minor) = match (fields[MAJOR_REVISION], fields[MINOR_REVISION]) {
        // Revision 1 defined the two bytes as one number, which has the file's byte order.
        (minor @ (0 | 1), major @ (1 | 2)) if bare.order != Order::Big && minor < major => {
            (major, minor)
        }
        bytes => bytes,
    };
    let is_second = major == 2 || has_order_mark && major != 1;
    let file = File { window, fields, bare, is_revised: major == 1 || is_second };

    let [narrow, wide] = [EXTRA_HEADERS, WIDE_EXTRA_HEADERS].map(|field| file.number(field));
    let [usual, other] = match narrow {
        1.. => [narrow; 2],
        0 if minor == 0 => [wide, 0],
        0 => [0, wide],
    };
    // Each reading is that of revision 2 with so many extra headers, or else the older one.
    let readings: &[Option<u64>] = match (is_second, has_order_mark) {
        (true, true) => &[Some(usual), Some(other)],
        (true, false) => &[Some(usual), Some(other), None],
        (false, _) => &[None, Some(usual)],
    };
    file.likeliest(readings)
}

struct File<'a> {
    window: Window<'a>,
    fields: &'a [u8],
    bare: Header,
    /// Whether the file says that it is of revision 1 or later.
    is_revised: bool,
}

impl File<'_> {
    fn number(&self, field: Range<usize>) -> u64 {
        self.bare.order.number(self.fields, field)
    }

    /// The first reading, unless the file bears out another one better.
    fn likeliest(&self, readings: &[Option<u64>]) -> Result<Header, Stop> {
        let read = |extra: Option<u64>| {
            let header = match extra {
                Some(extra) => self.second_revision(extra),
                None => self.after_text_headers(self.bare),
            };
            match header.and_then(|header| self.with_sample_count(header)) {
                Err(Stop::Failed(error)) => Ok(Err(error)),
                header => header.map(Ok),
            }
        };
        let mut best = read(readings[0])?;
        for &reading in &readings[1..] {
            let Ok(other) = read(reading)? else { continue };
            let is_better = match best {
                Ok(best) => best != other && self.evidence(&other)? > self.evidence(&best)?,
                Err(Error::Field(_)) => self.evidence(&other)?.contains(&true),
                Err(_) => false,
            };
            if is_better {
                best = Ok(other);
            }
        }
        Ok(best?)
    }

    /// What speaks for a reading, strongest first.
    fn evidence(&self, header: &Header) -> Result<[bool; 3], Stop> {
        let trace_at = |at: u64| match at {
            ..FURTHEST_CHECK => self.window.get_from_top(at, 2 * TRACE_HEADER),
            _ => Ok(&[][..]),
        };
        let count = |trace| header.order.number(trace, TRACE_SAMPLES);
        let first = trace_at(header.first_trace)?;
        let second = trace_at(header.first_trace.saturating_add(header.len_of(header.shape)))?;
        Ok([
            header.shape.headers > 1 && has_named_extension(first),
            count(first) > 0 && count(first) == count(second),
            header.fits(header.first_trace, self.window.file_len) == Some(true),
        ])
    }

    fn second_revision(&self, extra_headers: u64) -> Result<Header, Stop> {
        let bare = self.bare;
        let impossible = |field: Range<usize>| Error::Field(bare.label_len + field.start as u64);
        let count = |field: Range<usize>| {
            let count = self.number(field.clone());
            i32::try_from(count).map(|_| count).map_err(|_| impossible(field))
        };
        i16::try_from(extra_headers).map_err(|_| impossible(EXTRA_HEADERS))?;
        let samples = Some(count(WIDE_SAMPLES)?).filter(|&samples| samples > 0);
        let is_known = self.number(TRAILERS) as i32 != -1;
        let header = Header {
            shape: Shape {
                headers: 1 + extra_headers,
                samples: samples.unwrap_or(bare.shape.samples),
            },
            trailers: is_known.then(|| count(TRAILERS)).transpose()?,
            traces: Some(self.number(TRACES)).filter(|&traces| traces > 0),
            ..bare
        };
        match self.number(FIRST_TRACE) {
            0 => self.after_text_headers(header),
            offset => {
                let first_trace = offset.saturating_add(bare.label_len);
                if !(bare.first_trace..1 << 62).contains(&first_trace) {
                    return Err(impossible(FIRST_TRACE).into());
                }
                Ok(Header { first_trace, ..header })
            }
        }
    }

    /// Moves the first trace of `header` past the extended text headers.
    fn after_text_headers(&self, header: Header) -> Result<Header, Stop> {
        let after =
            |blocks: u64| Header { first_trace: header.first_trace + blocks * BLOCK, ..header };
        let block = |index: u64| self.window.get_from_top(after(index).first_trace, BLOCK);
        let blocks = match self.number(TEXT_HEADERS) as i16 {
            -1 if self.is_revised || text::is_text(block(0)?) => {
                let is_last = |block: &[u8]| text::begins_with(block, "((SEG:ENDTEXT))");
                1 + self
                    .first_block(|block| block.is_empty() || is_last(block))?
                    .filter(|&index| block(index).is_ok_and(is_last))
                    .ok_or(Error::NoEndText)?
            }
            claimed @ 1..
                if self.has_text_headers(claimed as u16, after(claimed as u64), header)? =>
            {
                claimed as u64
            }
            _ => self.first_block(|block| !text::is_stanza(block))?.unwrap_or(0),
        };
        Ok(after(blocks))
    }

    /// The index of the first block after the binary header that `is_wanted`.
    fn first_block(&self, is_wanted: impl Fn(&[u8]) -> bool) -> Result<Option<u64>, Stop> {
        for index in 0..MOST_WANTED / BLOCK / 2 {
            // Asking for ever more at once keeps the number of reads small.
            let ahead = (index + 1).next_power_of_two() - index;
            let blocks =
                self.window.get_from_top(self.bare.first_trace + index * BLOCK, ahead * BLOCK)?;
            if is_wanted(&blocks[..blocks.len().min(BLOCK as usize)]) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Whether the `claimed` text headers are there, given the readings `with` and `without` them.
    fn has_text_headers(&self, claimed: u16, with: Header, without: Header) -> Result<bool, Stop> {
        let block = self.window.get_from_top(without.first_trace, BLOCK)?;
        let is_confirmed = |header: &Header| {
            let trace = self.window.get_from_top(header.first_trace, TRACE_HEADER)?;
            let count = header.order.number(trace, TRACE_SAMPLES);
            Ok::<_, Stop>(count > 0 && count == header.shape.samples)
        };
        if text::is_text(block) {
            return Ok(true);
        } else if is_confirmed(&without)? {
            return Ok(false);
        } else if self.is_revised || is_confirmed(&with)? {
            return Ok(true);
        }
        let fits = |header| match self.with_sample_count(header) {
            Ok(header) => Ok(header.fits(header.first_trace, self.window.file_len)),
            Err(Stop::Failed(_)) => Ok(Some(false)),
            Err(needs) => Err(needs),
        };
        // Most fields of a trace header are unused, and a blank text header has nothing else.
        let zeros = block.iter().take(TRACE_HEADER as usize).filter(|&&byte| byte == 0).count();
        let is_trace = zeros as u64 > TRACE_HEADER / 2 && block.iter().any(|&byte| byte != 0);
        match (fits(with)?, fits(without)?) {
            (Some(false), _) => Ok(false),
            (Some(true), Some(false)) => Ok(true),
            _ if is_trace => Ok(false),
            _ => Err(Error::AmbiguousTextHeaders(claimed).into()),
        }
    }

    /// Takes the number of samples from the first trace, if the binary header has none.
    fn with_sample_count(&self, mut header: Header) -> Result<Header, Stop> {
        if header.shape.samples == 0 {
            let trace = self.window.get_from_top(header.first_trace, 2 * TRACE_HEADER)?;
            header.shape.samples = header.claim(trace).samples;
            if header.shape.samples == 0 && trace.len() as u64 >= TRACE_HEADER {
                return Err(Error::NoSampleCount.into());
            }
        }
        Ok(header)
    }
}
