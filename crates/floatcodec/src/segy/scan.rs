//! Finding the traces of a file that is read piece by piece.

use std::ops::Range;

use super::header::{Header, Shape, TRACE_HEADER, code_of};
use super::text::{self, BLOCK};
use super::window::{MOST_WANTED, Order, Stop, Window};
use super::{Error, Kind, Layout, stale, unix};
use crate::{Format, InputError, InputErrorKind, NamedFormat};

/// The least that is asked for, which is enough for the headers of most files.
const LEAST_WANTED: u64 = 1 << 14;
/// How many traces a spot check looks at, after the first.
const SPOT_CHECKS: u64 = 8;
/// After this many different counts have proved stale, the rest are ignored.
pub const MOST_STALE: usize = 64;

/// Works out a [`Layout`] from the parts of a file that it asks for.
///
/// ```
/// use floatcodec::segy::{Kind, Scan};
///
/// # let mut file = [&[b' '; 3200][..], &[0; 648]].concat();
/// # (file[3221], file[3225]) = (2, 5);
/// let mut scan = Scan::new(Kind::Segy, Some(file.len() as u64));
/// while let Some(range) = scan.wanted() {
///     scan.feed(range.start, &file[range.start as usize..range.end as usize])?;
/// }
/// assert_eq!(scan.layout().map(|layout| layout.trace_count()), Some(1));
/// # Ok::<(), floatcodec::segy::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scan {
    kind: Kind,
    file_len: Option<u64>,
    samples: Option<Format>,
    samples_take_file_order: bool,
    is_sequential: bool,
    spot_checks_left: u64,
    wanted: Option<Range<u64>>,
    layout: Option<Layout>,
}

impl Scan {
    /// Starts on a file of `len` bytes. Without a length the scan is
    /// [sequential](Self::sequential).
    pub fn new(kind: Kind, len: Option<u64>) -> Self {
        Self {
            kind,
            file_len: len,
            samples: None,
            samples_take_file_order: false,
            is_sequential: len.is_none(),
            spot_checks_left: 0,
            wanted: Some(0..len.unwrap_or(u64::MAX).min(LEAST_WANTED)),
            layout: None,
        }
    }

    /// Reads the samples as `format`, whatever the header says. Its width must be fixed.
    #[must_use]
    pub fn samples(self, format: Format) -> Self {
        Self { samples: Some(format), ..self }
    }

    /// Suits a stream. The scan never goes back, and the traces that a [`feed`](Self::feed) finds
    /// are wholly in the bytes that it was given. They replace the earlier ones in
    /// [`Layout::runs`], so memory stays constant. A trace may take up to 256 MiB.
    #[must_use]
    pub fn sequential(self) -> Self {
        Self { is_sequential: true, ..self }
    }

    /// Suits a file that is slow to read. If traces like the first would fill the file, the scan
    /// looks at only a few of the others. Pass those that you read later to [`Layout::check`].
    #[must_use]
    pub fn spot_check(self) -> Self {
        Self { spot_checks_left: SPOT_CHECKS, ..self }
    }

    /// The bytes that are needed next, or `None` when the scan has finished or failed.
    pub fn wanted(&self) -> Option<Range<u64>> {
        self.wanted.clone()
    }

    /// Gives the `bytes` that the file has from `offset` on. They must include all that are
    /// [`wanted`](Self::wanted), unless the file ends with them. Giving more saves calls.
    ///
    /// # Errors
    /// If the file is cut short, or its headers are impossible or ambiguous. The traces that were
    /// found before the fault stay in the [`layout`](Self::layout).
    pub fn feed(&mut self, offset: u64, bytes: &[u8]) -> Result<(), Error> {
        let Some(wanted) = self.wanted.take() else { return Ok(()) };
        let end = offset.saturating_add(bytes.len() as u64);
        if end < wanted.end {
            self.file_len = Some(end);
        }
        match self.advance(Window { at: offset, bytes, file_len: self.file_len }) {
            Ok(()) => Ok(()),
            Err(Stop::Failed(error)) => Err(error),
            Err(Stop::Needs(Range { start, end })) => {
                let end = end.max(start + LEAST_WANTED).min(self.file_len.unwrap_or(u64::MAX));
                self.wanted = Some(start..end);
                Ok(())
            }
        }
    }

    /// What has been found so far. It is `None` until the file's headers have been read.
    pub fn layout(&self) -> Option<&Layout> {
        self.layout.as_ref()
    }

    /// Finishes the scan on a whole file in memory.
    ///
    /// # Errors
    /// As [`feed`](Self::feed).
    pub fn read(mut self, file: &[u8]) -> Result<Layout, Error> {
        self.file_len = Some(file.len() as u64);
        self.wanted = Some(0..0);
        self.feed(0, file)?;
        self.layout.ok_or(Error::EndsInHeaders(file.len() as u64))
    }

    fn advance(&mut self, window: Window<'_>) -> Result<(), Stop> {
        let layout = match self.layout.take() {
            Some(layout) => layout,
            None => Layout::new(self.kind, self.header(window)?, self.samples.is_some()),
        };
        let layout = self.layout.insert(layout);
        if self.is_sequential {
            layout.forget_runs();
        }
        loop {
            if layout.trace_count() == 1 && !self.is_sequential {
                spot_check(layout, window, &mut self.spot_checks_left)?;
            }
            if is_at_end(layout, window)? {
                return Ok(());
            }
            add_trace(layout, window, self.is_sequential)?;
        }
    }

    fn header(&self, window: Window<'_>) -> Result<Header, Stop> {
        let given = self.samples.filter(|_| !self.samples_take_file_order).and_then(Format::order);
        let mut header = match self.kind {
            Kind::Segy => Header::read(window, self.samples)?,
            Kind::Su => unix::read(window, self.samples, given.map(Order::of))?,
        };
        if self.samples_take_file_order {
            header.format = header.format.with_order(header.order.endian());
        }
        if header.order == Order::SwappedPairs
            && header.width() > 1
            && !header.has_swapped_samples()
        {
            return Err(Error::OddWidth.into());
        }
        Ok(header)
    }
}

#[doc(hidden)]
#[allow(clippy::missing_errors_doc, reason = "an `InputError` explains itself")]
impl Scan {
    /// As [`samples`](Self::samples). A name with no byte order takes that of the file.
    pub fn samples_named(self, named: &NamedFormat) -> Result<Self, InputError> {
        let format =
            named.format().filter(|_| named.codec().width().is_some()).ok_or_else(|| {
                let message =
                    format!("the samples of {} are in a plain format of fixed width", self.kind);
                InputError::new(InputErrorKind::Format, message)
            })?;
        let samples_take_file_order = !named.has_order() && code_of(format).is_some();
        Ok(Self { samples_take_file_order, ..self.samples(format) })
    }
}

/// Whether the traces that have been found are followed by nothing, or by trailers alone.
fn is_at_end(layout: &Layout, window: Window<'_>) -> Result<bool, Stop> {
    let (header, at) = (&layout.header, layout.end());
    match window.file_len {
        Some(len) if len < at => return Err(Error::EndsInHeaders(len).into()),
        Some(len) if len == at || header.end_of_traces(Some(len)) == Some(at) => return Ok(true),
        Some(_) => {}
        // If the stream has more than the trailers would take, this is a trace.
        None => drop(window.get(at, header.trailers.unwrap_or(0) * BLOCK + 1)?),
    }
    let block = window.get(at, BLOCK)?;
    let is_trailer = match header.trailers {
        None => header.traces == Some(layout.trace_count()) || text::is_text(block),
        Some(_) => layout.kind() == Kind::Segy && text::is_stanza(block),
    };
    if is_trailer && window.file_len.is_none() {
        // The rest of a stream is wanted only for its length.
        window.get(at, MOST_WANTED / 4)?;
    }
    Ok(is_trailer && window.file_len.is_some_and(|len| (len - at) % BLOCK == 0))
}

/// Adds the next trace.
fn add_trace(layout: &mut Layout, window: Window<'_>, is_sequential: bool) -> Result<(), Stop> {
    let (header, at) = (layout.header, layout.end());
    let claim = header.claim(window.get(at, 2 * TRACE_HEADER)?);
    let is_new = claim != header.shape && !layout.stale.contains(&claim);
    if is_new && !layout.follows_claims && layout.stale.len() < MOST_STALE {
        layout.follows_claims = stale::claim_is_true(&header, window, at, claim)?;
        layout.stale.extend(Some(claim).filter(|_| !layout.follows_claims));
    }
    let shape = if layout.follows_claims { claim } else { header.shape };
    let needed = header.len_of(shape);
    if is_sequential {
        let trailers = header.trailers.filter(|_| window.file_len.is_none()).unwrap_or(0);
        window.get(at, needed + trailers * BLOCK)?;
    }
    let end = header.end_of_traces(window.file_len).or(window.file_len).unwrap_or(u64::MAX);
    let available = end.saturating_sub(at);
    if available < needed {
        return Err(Error::EndsInTrace {
            traces: layout.trace_count(),
            offset: at,
            available,
            needed,
        }
        .into());
    }
    layout.push(shape, 1);
    Ok(())
}

/// Adds all but the last trace at once, if some from all over the file are like the first.
fn spot_check(layout: &mut Layout, window: Window<'_>, left: &mut u64) -> Result<(), Stop> {
    let (first, at) = (layout.runs()[0], layout.end());
    let rest = layout.header.end_of_traces(window.file_len).map_or(0, |end| end.saturating_sub(at));
    let others = rest / first.stride();
    if *left == 0 || !rest.is_multiple_of(first.stride()) || others <= SPOT_CHECKS {
        return Ok(());
    }
    while *left > 0 {
        let index = others / SPOT_CHECKS * (SPOT_CHECKS - *left + 1) + others % SPOT_CHECKS;
        let trace = window.get(first.offset + index * first.stride(), 2 * TRACE_HEADER)?;
        if !layout.agrees(&first, trace) {
            *left = 0;
            return Ok(());
        }
        *left -= 1;
    }
    layout.push(
        Shape { headers: first.header_len / TRACE_HEADER, samples: first.samples },
        others - 1,
    );
    Ok(())
}
