//! `fc_segy`: where the samples of a SEG-Y or Seismic Unix file are.

use std::borrow::Cow;
use std::ffi::{CString, c_char, c_int, c_void};
use std::ops::Range;
use std::ptr;
use std::sync::Arc;

use floatcodec::layer::{Choices, quoted, resolve};
use floatcodec::segy::{Kind, Layout, LiveSamples, Run, Scan};
use floatcodec::{Container, Endian, Report, Verdict};
use floatcodec_scalar::*;

use crate::SYNTAX;
use crate::buffers::{Buffers, bytes_at, options_at};
use crate::codec::{FcCodec, c_string};
use crate::conversion::{Conversion, fill};
use crate::entry::{conversions, create, free};
use crate::failure::{Failure, Result};
use crate::report::FcError;

/// What messages call the file.
const NAME: &str = "the file";

pub type FcReader = Option<unsafe extern "C" fn(*mut c_void, u64, *mut c_void, usize) -> c_int>;

#[repr(C)]
pub struct FcSegyRun {
    pub offset: u64,
    pub trace_count: u64,
    pub stride: u64,
    pub header_size: u64,
    pub samples_per_trace: u64,
}

#[repr(C)]
pub struct FcSegyInfo {
    pub format: *const c_char,
    pub codec: *const FcCodec,
    pub trace_count: u64,
    pub sample_count: u64,
    pub samples_per_trace: u64,
    pub text_header_offset: u64,
    pub is_little_endian: c_int,
    pub has_swapped_pairs: c_int,
    pub run_count: usize,
    pub runs: *const FcSegyRun,
}

// SAFETY: Its pointers are to memory that its handle owns, and that never changes.
unsafe impl Send for FcSegyInfo {}
// SAFETY: As for `Send`.
unsafe impl Sync for FcSegyInfo {}

pub struct FcSegy {
    layout: Layout,
    info: FcSegyInfo,
    /// Moving a `Box` would end the loan of its pointer to `info`.
    codec: Arc<FcCodec>,
    _lent: (CString, Vec<FcSegyRun>),
}

impl FcSegy {
    /// Scans a file of `len` bytes. `read` returns at least the bytes in a range.
    fn scan<'a>(
        len: u64,
        options: &str,
        mut read: impl FnMut(Range<u64>) -> Result<Cow<'a, [u8]>>,
    ) -> Result<(Self, Vec<String>)> {
        let (kind, samples, choices) = parse_options(options)?;
        let mut scan = Scan::new(kind, Some(len));
        if let Some(samples) = samples {
            scan = scan.samples_named(&resolve(samples, SYNTAX)?)?;
        }
        let start = read(0..len.min(Verdict::MOST_READ as u64))?;
        Container::check_traces(
            kind,
            &start[..start.len().min(Container::START_LEN)],
            NAME,
            SYNTAX,
        )?;
        while let Some(wanted) = scan.wanted() {
            let fed = match wanted.end <= start.len() as u64 {
                true => scan.feed(0, &start),
                false => scan.feed(wanted.start, &read(wanted)?),
            };
            fed.map_err(|error| error.worded(kind, NAME, SYNTAX))?;
        }
        let layout =
            scan.layout().ok_or_else(|| Failure::new(FC_ERROR_DATA, "the file is empty"))?;
        let mut live = LiveSamples::default();
        live.add(layout, 0, &start);
        let notes = live.warning(layout, SYNTAX).into_iter().chain(layout.notes()).collect();
        Ok((Self::new(layout.clone(), &choices)?, notes))
    }

    fn new(layout: Layout, choices: &Choices) -> Result<Self> {
        let describe = |run: &Run| FcSegyRun {
            offset: run.offset,
            trace_count: run.traces,
            stride: run.stride(),
            header_size: run.header_len,
            samples_per_trace: run.samples,
        };
        let runs: Vec<_> = layout.runs().iter().map(describe).collect();
        let codec = Arc::new(FcCodec::new(layout.codec(), choices)?);
        let format = c_string(layout.format());
        let info = FcSegyInfo {
            format: format.as_ptr(),
            codec: Arc::as_ptr(&codec),
            trace_count: layout.trace_count(),
            sample_count: layout.sample_count(),
            samples_per_trace: layout.samples_per_trace().unwrap_or(0),
            text_header_offset: layout.text_header_offset(),
            is_little_endian: (layout.order() == Endian::Little).into(),
            has_swapped_pairs: layout.has_swapped_pairs().into(),
            run_count: runs.len(),
            runs: runs.as_ptr(),
        };
        Ok(Self { layout, info, codec, _lent: (format, runs) })
    }

    fn decode(
        &self,
        Conversion { source, writer }: &Conversion,
        (first, count): (u64, u64),
        buffers: Buffers<'_>,
    ) -> Result<Report> {
        let ((file, out), all) = (buffers.apart()?, self.layout.trace_count());
        let end = first.checked_add(count).filter(|&end| end <= all).ok_or_else(|| {
            let message =
                format!("the file has {all} traces, and not {count} from trace {first} on");
            Failure::new(FC_ERROR_LAYOUT, message)
        })?;
        let runs = || self.layout.select(first..end);
        let samples: u64 = runs().map(|run| run.traces * run.samples).sum();
        fill(writer, samples.try_into().unwrap_or(usize::MAX), out, |out| {
            Ok(Layout::convert(runs(), source, (0, file), writer, out)?)
        })
    }
}

/// Takes `kind` and `samples` out of the options, and passes the others to the layer.
fn parse_options(options: &str) -> Result<(Kind, Option<&str>, Choices)> {
    let (mut kind, mut samples, mut others) = (Kind::Segy, None, Vec::new());
    for option in options.split(',') {
        match option.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
            Some(("kind", name)) => {
                let known = [Kind::Segy, Kind::Su].into_iter().find(|kind| kind.name() == name);
                let message = format!("kind must be 'segy' or 'su', not {}", quoted(name));
                kind = known.ok_or(Failure::new(FC_ERROR_OPTION, message))?;
            }
            Some(("samples", format)) => samples = Some(format),
            _ => others.push(option),
        }
    }
    Ok((kind, samples, Choices::parse(&others.join(","), SYNTAX)?))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_segy_new(
    file: *const c_void,
    size: usize,
    options: *const c_char,
    error: *mut FcError,
) -> *mut FcSegy {
    // SAFETY: The header asks for a true length, a string with a NUL, and a valid or null error.
    unsafe {
        create(error, || {
            let file = bytes_at(file, size, "file")?;
            let read =
                |range: Range<u64>| Ok(file.get(range.start as usize..).unwrap_or(&[]).into());
            FcSegy::scan(size as u64, options_at(options)?, read)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_segy_scan(
    reader: FcReader,
    context: *mut c_void,
    size: u64,
    options: *const c_char,
    error: *mut FcError,
) -> *mut FcSegy {
    let read = |Range { start, end }: Range<u64>| {
        let reader = reader.ok_or_else(|| Failure::null("read function"))?;
        let mut bytes = vec![0; end.saturating_sub(start) as usize];
        // SAFETY: The buffer has that length, and the header asks for a function that keeps to it.
        match unsafe { reader(context, start, bytes.as_mut_ptr().cast(), bytes.len()) } {
            0 => Ok(bytes.into()),
            code => Err(Failure::new(
                FC_ERROR_READ,
                format!("the read function returned {code} for the bytes from {start} to {end}"),
            )),
        }
    };
    // SAFETY: The header asks for a string that ends with a NUL, and for a valid or null error.
    unsafe { create(error, || FcSegy::scan(size, options_at(options)?, read)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_segy_free(segy: *mut FcSegy) {
    // SAFETY: The header asks for a live handle or null.
    unsafe { free(segy) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_segy_describe(segy: *const FcSegy) -> *const FcSegyInfo {
    // SAFETY: The header asks for a live handle or null.
    unsafe { segy.as_ref() }.map_or(ptr::null(), |segy| &segy.info)
}

conversions! {
    fn fc_segy_decode_f32(segy: FcSegy, first: u64, count: u64):
        c_void => f32 = |buffers| segy.decode(&segy.codec.to_f32, (first, count), buffers);
    fn fc_segy_decode_f64(segy: FcSegy, first: u64, count: u64):
        c_void => f64 = |buffers| segy.decode(&segy.codec.to_f64, (first, count), buffers);
}
