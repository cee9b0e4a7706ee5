//! `fc_codec`: one format, to and from floats and text.

use std::ffi::{CString, c_char, c_void};
use std::ptr;
use std::sync::LazyLock;

use floatcodec::layer::{Choices, Origin, Printer, bytes_for, resolve, spellings};
use floatcodec::{Codec, NamedFormat};

use crate::buffers::{options_at, string_at};
use crate::conversion::{Conversion, Places, native, values_in};
use crate::entry::{conversions, create, free};
use crate::failure::Result;
use crate::report::FcError;
use crate::{SYNTAX, text};

pub struct FcCodec {
    pub to_f32: Conversion,
    pub to_f64: Conversion,
    from_f32: Conversion,
    from_f64: Conversion,
    printer: Printer,
}

impl FcCodec {
    pub fn new(format: Codec, choices: &Choices) -> Result<Self> {
        let (source, writer) = (choices.reader(format)?, choices.writer(format, Origin::Numbers)?);
        // An exponent or a count of digits is for encoding.
        let decoding = choices.without_precision();
        let to = |float| decoding.writer(float, Origin::Stored);
        Ok(Self {
            to_f32: Conversion { source, writer: to(native::<f32>())? },
            to_f64: Conversion { source, writer: to(native::<f64>())? },
            from_f32: Conversion { source: native::<f32>(), writer },
            from_f64: Conversion { source: native::<f64>(), writer },
            printer: decoding.printer(Origin::Stored),
        })
    }

    fn reader(&self) -> &Codec {
        &self.to_f64.source
    }
}

/// A format whose byte order is known. A handle is for whole files, so it must not guess.
pub fn named(name: &str) -> Result<NamedFormat> {
    Ok(resolve(name, SYNTAX)?.with_known_order()?)
}

/// A name that can be lent to C. The layer's names have no NUL in them.
pub fn c_string(name: impl ToString) -> CString {
    CString::new(name.to_string()).unwrap_or_default()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_codec_new(
    format: *const c_char,
    options: *const c_char,
    error: *mut FcError,
) -> *mut FcCodec {
    // SAFETY: The header asks for strings that end with a NUL, and for a valid or null error.
    unsafe {
        create(error, || {
            let format = named(string_at(format, "format")?)?;
            let choices = Choices::parse(options_at(options)?, SYNTAX)?;
            let notes = format.note().into_iter().map(String::from).collect();
            Ok((FcCodec::new(format.codec(), &choices)?, notes))
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_codec_free(codec: *mut FcCodec) {
    // SAFETY: The header asks for a live handle or null.
    unsafe { free(codec) }
}

#[unsafe(no_mangle)]
pub extern "C" fn fc_format_name(index: usize) -> *const c_char {
    static NAMES: LazyLock<Vec<CString>> = LazyLock::new(|| spellings().map(c_string).collect());
    NAMES.get(index).map_or(ptr::null(), |name| name.as_ptr())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_bytes_for(codec: *const FcCodec, value_count: usize) -> usize {
    // SAFETY: The header asks for a live handle or null.
    unsafe { codec.as_ref() }.map_or(0, |codec| bytes_for(codec.reader(), value_count))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_values_in(codec: *const FcCodec, byte_count: usize) -> usize {
    // SAFETY: The header asks for a live handle or null.
    unsafe { codec.as_ref() }.map_or(0, |codec| values_in(codec.reader(), byte_count))
}

conversions! {
    fn fc_decode_f32(codec: FcCodec): c_void => f32 = |buffers| codec.to_f32.run(buffers);
    fn fc_decode_f64(codec: FcCodec): c_void => f64 = |buffers| codec.to_f64.run(buffers);
    fn fc_encode_f32(codec: FcCodec): f32 => c_void = |buffers| codec.from_f32.run(buffers);
    fn fc_encode_f64(codec: FcCodec): f64 => c_void = |buffers| codec.from_f64.run(buffers);

    fn fc_decode_strided_f32(codec: FcCodec, offset: usize, stride: usize, per_record: usize):
        c_void => f32 = |buffers|
        codec.to_f32.gather(Places { offset, stride, per_record }, buffers);
    fn fc_decode_strided_f64(codec: FcCodec, offset: usize, stride: usize, per_record: usize):
        c_void => f64 = |buffers|
        codec.to_f64.gather(Places { offset, stride, per_record }, buffers);
    fn fc_encode_strided_f32(codec: FcCodec, offset: usize, stride: usize, per_record: usize):
        f32 => c_void = |buffers|
        codec.from_f32.scatter(Places { offset, stride, per_record }, buffers);
    fn fc_encode_strided_f64(codec: FcCodec, offset: usize, stride: usize, per_record: usize):
        f64 => c_void = |buffers|
        codec.from_f64.scatter(Places { offset, stride, per_record }, buffers);

    fn fc_decode_text(codec: FcCodec):
        c_void => c_char = |buffers| text::decode(codec.reader(), codec.printer.clone(), buffers);
    fn fc_encode_text(codec: FcCodec):
        c_char => c_void = |buffers| text::encode(&codec.from_f64.writer, buffers);
}
