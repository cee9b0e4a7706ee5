//! What the headers at the start of a file say about its traces.

use core::ops::Range;

use super::text::{self, BLOCK};
use super::window::{Order, Stop, Window};
use super::{Error, revisions};
use crate::Format;

pub const TRACE_HEADER: u64 = 240;
/// The text header and the binary header.
pub const FILE_HEADER: u64 = BLOCK + 400;
const TAPE_LABEL: u64 = 128;

// Fields of the file's header. Offsets count from 0, after any tape label.
pub const CODE: Range<usize> = 3224..3226;
const ORDER_MARK: Range<usize> = 3296..3300;
// Fields of a trace, whose second header is the standard's "extension 1".
pub const TRACE_SAMPLES: Range<usize> = 114..116;
const EXTENSION_SAMPLES: Range<usize> = 376..380;
const EXTENSION_HEADERS: Range<usize> = 396..398;
const EXTENSION_NAME: Range<usize> = 472..480;

/// The sample formats, by their codes.
pub const FORMATS: [(u16, &str); 13] = [
    (1, "ibm32"),
    (2, "i32"),
    (3, "i16"),
    (5, "f32"),
    (6, "f64"),
    (7, "i24"),
    (8, "i8"),
    (9, "i64"),
    (10, "u32"),
    (11, "u16"),
    (12, "u64"),
    (15, "u24"),
    (16, "u8"),
];
const FIXED_POINT_WITH_GAIN: u16 = 4;

/// The size of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub headers: u64,
    pub samples: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    pub(super) label_len: u64,
    pub(super) order: Order,
    /// With swapped pairs, this is the big-endian format.
    pub(crate) format: Format,
    pub(super) first_trace: u64,
    /// The shape of a trace that claims no other.
    pub(super) shape: Shape,
    /// The number of trailers, unless that is unknown.
    pub(super) trailers: Option<u64>,
    /// The number of traces, if the file gives it.
    pub(super) traces: Option<u64>,
}

impl Header {
    /// Reads the start of a SEG-Y file. `samples` overrides the format that it claims.
    pub(super) fn read(window: Window<'_>, samples: Option<Format>) -> Result<Self, Stop> {
        let start = window.get(0, TAPE_LABEL + FILE_HEADER)?;
        let label_len = if has_label(start) { TAPE_LABEL } else { 0 };
        let fields = start.get(label_len as usize..(label_len + FILE_HEADER) as usize);
        let fields = fields.ok_or(Error::EndsInHeaders(start.len() as u64))?;

        let marked = marked_order(fields);
        let order =
            marked.or(order_of_code(fields)).or(samples.and_then(Format::order).map(Order::of));
        let order = order.unwrap_or(Order::Big);
        let format = match samples {
            Some(format) => format,
            None => format_of(order.number(fields, CODE) as u16)?.with_order(order.endian()),
        };
        let shape = Shape { headers: 1, samples: 0 };
        let (first_trace, trailers) = (label_len + FILE_HEADER, Some(0));
        let bare = Self { label_len, order, format, first_trace, shape, trailers, traces: None };
        revisions::choose(window, fields, bare, marked.is_some())
    }

    /// The header of a file that starts with `bytes`, if more than a likely code says it is SEG-Y.
    pub(crate) fn recognise(bytes: &[u8], file_len: Option<u64>) -> Option<Self> {
        let header = Self::read(Window { at: 0, bytes, file_len }, None).ok()?;
        let text = &bytes[header.label_len as usize..][..BLOCK as usize];
        let first = bytes.get(usize::try_from(header.first_trace).ok()?..).unwrap_or_default();
        let is_confirmed = header.order.number(first, TRACE_SAMPLES) == header.shape.samples
            || header.has_text(bytes);
        let fits = header.fits(header.first_trace, Some(file_len.unwrap_or(bytes.len() as u64)));
        let is_segy = text::is_card_images(text) || is_confirmed && fits != Some(false);
        (is_segy && header.shape.samples > 0).then_some(header)
    }

    /// Whether the text header in a file's `start` is text, or blank.
    pub(super) fn has_text(&self, start: &[u8]) -> bool {
        let block = &start[self.label_len as usize..][..BLOCK as usize];
        text::is_card_images(block) || block.iter().all(|&byte| byte == 0 || text::is_printed(byte))
    }

    /// The shape that a trace claims. A field that is 0 claims nothing.
    #[inline]
    pub(super) fn claim(&self, trace: &[u8]) -> Shape {
        let given = |field| Some(self.order.number(trace, field)).filter(|&number| number > 0);
        let mut shape = self.shape;
        shape.samples = given(TRACE_SAMPLES).unwrap_or(shape.samples);
        // The name of a header is optional.
        let is_unnamed = || trace.get(EXTENSION_NAME) == Some(&[0; 8]);
        if shape.headers > 1 && (is_unnamed() || has_named_extension(trace)) {
            shape.samples = given(EXTENSION_SAMPLES).unwrap_or(shape.samples);
            let extra = given(EXTENSION_HEADERS).filter(|&extra| extra < shape.headers);
            shape.headers = extra.map_or(shape.headers, |extra| extra + 1);
        }
        shape
    }

    #[inline]
    pub(super) fn width(&self) -> u64 {
        self.format.max_len() as u64
    }

    /// The length of a trace with its headers.
    #[inline]
    pub(super) fn len_of(&self, shape: Shape) -> u64 {
        shape.headers * TRACE_HEADER + shape.samples * self.width()
    }

    /// Where the traces end, if that can be known without looking.
    #[inline]
    pub(super) fn end_of_traces(&self, file_len: Option<u64>) -> Option<u64> {
        Some(file_len?.saturating_sub(self.trailers? * BLOCK))
    }

    /// Whether traces of the usual shape fill the file from `start` on, if that can be known.
    pub(super) fn fits(&self, start: u64, file_len: Option<u64>) -> Option<bool> {
        if file_len? < start {
            return Some(false);
        }
        let rest = self.end_of_traces(file_len)?.checked_sub(start);
        Some(rest.is_some_and(|rest| rest % self.len_of(self.shape) == 0))
    }

    /// The samples in the start of a file, as a number of bytes and a function that gives each one.
    /// Every trace is taken to have the usual shape. Swapped pairs are put back.
    pub(crate) fn samples_in<'a>(
        &self,
        bytes: &'a [u8],
    ) -> (usize, impl Fn(usize) -> u8 + use<'a>) {
        let (first, stride) = (self.first_trace, self.len_of(self.shape));
        let headers = self.shape.headers * TRACE_HEADER;
        let (rest, run) = ((bytes.len() as u64).saturating_sub(first), stride - headers);
        let len = rest / stride * run + (rest % stride).saturating_sub(headers);
        let swap = u64::from(self.has_swapped_samples());
        let place = move |at: u64| first + (at / run + 1) * headers + (at ^ swap);
        ((len - len % self.width()) as usize, move |at| bytes[place(at as u64) as usize])
    }

    pub(super) fn has_swapped_samples(&self) -> bool {
        self.order == Order::SwappedPairs && self.width().is_multiple_of(2)
    }
}

/// Whether the second header of a trace has the name of the standard extension.
pub fn has_named_extension(trace: &[u8]) -> bool {
    trace.get(EXTENSION_NAME).is_some_and(|name| text::begins_with(name, "SEG00001"))
}

/// The code of a format, in either order, if SEG-Y has one.
pub fn code_of(format: Format) -> Option<u16> {
    FORMATS.iter().find(|(_, name)| *name == format.name()).map(|&(code, _)| code)
}

fn format_of(code: u16) -> Result<Format, Error> {
    if code == FIXED_POINT_WITH_GAIN {
        return Err(Error::FixedPointWithGain);
    }
    Format::all().find(|&format| code_of(format) == Some(code)).ok_or(Error::Code(code))
}

/// After a label, the place of the code holds the end of the text header.
fn has_label(start: &[u8]) -> bool {
    /// A label gives its revision here, as in `SY2.0`.
    const REVISION: Range<usize> = 4..9;
    let has_code = |at: u64| {
        let code = |order: Order| order.number(start.get(at as usize..).unwrap_or_default(), CODE);
        [Order::Big, Order::Little].into_iter().any(|order| (1..=16).contains(&code(order)))
    };
    let is_signed = start.get(REVISION).is_some_and(|revision| {
        ["SY0", "SY1", "SY2"].iter().any(|name| text::begins_with(revision, name))
    });
    !has_code(0) && (is_signed || has_code(TAPE_LABEL))
}

fn marked_order(fields: &[u8]) -> Option<Order> {
    let orders = [Order::Big, Order::Little, Order::SwappedPairs];
    let marked =
        orders.into_iter().find(|order| order.number(fields, ORDER_MARK) == 0x0102_0304)?;
    // A program that changes a file's byte order may not know of the mark.
    let is_big = |order| order == Order::Big;
    order_of_code(fields).is_none_or(|order| is_big(order) == is_big(marked)).then_some(marked)
}

/// Codes are small, so the zero byte of one tells the order.
fn order_of_code(fields: &[u8]) -> Option<Order> {
    match fields[CODE] {
        [0, 1..=u8::MAX] => Some(Order::Big),
        [1..=u8::MAX, 0] => Some(Order::Little),
        _ => None,
    }
}
