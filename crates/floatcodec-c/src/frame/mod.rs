//! `fc_frame`: records that are described by a list of fields.

mod columns;
mod rows;

use std::ffi::{CString, c_char, c_void};
use std::ptr;

use floatcodec::layer::{Choices, Records};
use floatcodec::{Field, FieldList};
use floatcodec_scalar::*;

use crate::SYNTAX;
use crate::buffers::{options_at, string_at};
use crate::codec::c_string;
use crate::entry::{conversions, create, free};
use crate::failure::{Failure, Result};
use crate::report::FcError;

#[repr(C)]
pub struct FcField {
    pub name: *const c_char,
    pub format: *const c_char,
    pub offset: usize,
    pub size: usize,
    pub count: usize,
}

#[repr(C)]
pub struct FcFrameInfo {
    pub record_size: usize,
    pub row_length: usize,
    pub field_count: usize,
    pub fields: *const FcField,
}

pub struct FcFrame {
    records: Records,
    description: Description,
}

/// What C may read, with the memory that it points into.
struct Description {
    info: FcFrameInfo,
    fields: Vec<FcField>,
    _names: Vec<[CString; 2]>,
}

// SAFETY: Its pointers are to memory that it owns, and that never changes.
unsafe impl Send for Description {}
// SAFETY: As for `Send`.
unsafe impl Sync for Description {}

impl Description {
    fn of(list: &FieldList) -> Self {
        let type_name = |field: &Field| match field.format() {
            Some(format) => c_string(format),
            None => c_string(field.encoding().map_or("", |encoding| encoding.name())),
        };
        let names: Vec<_> =
            list.fields().iter().map(|field| [c_string(field.name()), type_name(field)]).collect();
        let describe = |(field, [name, format]): (&Field, &[CString; 2])| FcField {
            name: name.as_ptr(),
            format: format.as_ptr(),
            offset: field.bytes().start,
            size: field.bytes().len(),
            count: field.format().map_or(0, |_| field.count()),
        };
        let fields: Vec<_> = list.fields().iter().zip(&names).map(describe).collect();
        let info = FcFrameInfo {
            record_size: list.byte_len(),
            row_length: fields.iter().map(|field| field.count).sum(),
            field_count: fields.len(),
            fields: fields.as_ptr(),
        };
        Self { info, fields, _names: names }
    }
}

impl FcFrame {
    fn new(fields: &str, options: &str) -> Result<(Self, Vec<String>)> {
        let (list, choices) = (FieldList::parse(fields, SYNTAX)?, Choices::parse(options, SYNTAX)?);
        let notes = list.notes().into_iter().map(String::from).collect();
        let description = Description::of(&list);
        Ok((Self { records: Records::new(list, &choices)?, description }, notes))
    }

    fn record_size(&self) -> usize {
        self.description.info.record_size
    }

    fn count_records(&self, bytes: &[u8]) -> Result<usize> {
        let count = self.records.list().count_records(bytes.len() as u64, 0);
        Ok(count.map_err(Failure::in_records)? as usize)
    }
}

/// How many records `count` values make.
fn whole_records(count: usize, per_record: usize) -> Result<usize> {
    if count.is_multiple_of(per_record) {
        return Ok(count.checked_div(per_record).unwrap_or(0));
    }
    let message = format!("{count} values are not whole records, which have {per_record} each");
    Err(Failure::new(FC_ERROR_LAYOUT, message))
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_frame_new(
    fields: *const c_char,
    options: *const c_char,
    error: *mut FcError,
) -> *mut FcFrame {
    // SAFETY: The header asks for strings that end with a NUL, and for a valid or null error.
    unsafe { create(error, || FcFrame::new(string_at(fields, "fields")?, options_at(options)?)) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_frame_free(frame: *mut FcFrame) {
    // SAFETY: The header asks for a live handle or null.
    unsafe { free(frame) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_frame_describe(frame: *const FcFrame) -> *const FcFrameInfo {
    // SAFETY: The header asks for a live handle or null.
    unsafe { frame.as_ref() }.map_or(ptr::null(), |frame| &frame.description.info)
}

conversions! {
    fn fc_frame_decode_f32(frame: FcFrame):
        c_void => f32 = |buffers| frame.read_rows::<f32>(buffers);
    fn fc_frame_decode_f64(frame: FcFrame):
        c_void => f64 = |buffers| frame.read_rows::<f64>(buffers);
    fn fc_frame_encode_f32(frame: FcFrame):
        f32 => c_void = |buffers| frame.write_rows::<f32>(buffers);
    fn fc_frame_encode_f64(frame: FcFrame):
        f64 => c_void = |buffers| frame.write_rows::<f64>(buffers);

    fn fc_field_decode_f32(frame: FcFrame, field: usize):
        c_void => f32 = |buffers| frame.read_column::<f32>(field, buffers);
    fn fc_field_decode_f64(frame: FcFrame, field: usize):
        c_void => f64 = |buffers| frame.read_column::<f64>(field, buffers);
    fn fc_field_decode_i64(frame: FcFrame, field: usize):
        c_void => i64 = |buffers| frame.read_column::<i64>(field, buffers);
    fn fc_field_decode_text(frame: FcFrame, field: usize):
        c_void => c_char = |buffers| frame.read_text(field, buffers);

    fn fc_field_encode_f32(frame: FcFrame, field: usize):
        f32 => c_void = |buffers| frame.write_column::<f32>(field, buffers);
    fn fc_field_encode_f64(frame: FcFrame, field: usize):
        f64 => c_void = |buffers| frame.write_column::<f64>(field, buffers);
    fn fc_field_encode_i64(frame: FcFrame, field: usize):
        i64 => c_void = |buffers| frame.write_column::<i64>(field, buffers);
    fn fc_field_encode_text(frame: FcFrame, field: usize):
        c_char => c_void = |buffers| frame.write_text(field, buffers);
}
