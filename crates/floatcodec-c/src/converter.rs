//! `fc_converter`: one format to another.

use std::ffi::{c_char, c_void};

use floatcodec::layer::{Choices, Origin};

use crate::SYNTAX;
use crate::buffers::{options_at, string_at};
use crate::codec::named;
use crate::conversion::Conversion;
use crate::entry::{conversions, create, free};
use crate::failure::Result;
use crate::report::FcError;

pub struct FcConverter(Conversion);

impl FcConverter {
    fn new(from: &str, to: &str, options: &str) -> Result<(Self, Vec<String>)> {
        let (from, to, choices) = (named(from)?, named(to)?, Choices::parse(options, SYNTAX)?);
        let mut notes: Vec<_> =
            from.note().into_iter().chain(to.note()).map(String::from).collect();
        notes.dedup();
        notes.extend(choices.check_all_apply(Some(&to.codec()))?);
        let source = choices.reader(from.codec())?;
        let writer = choices.writer(to.codec(), Origin::Stored)?;
        Ok((Self(Conversion { source, writer }), notes))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_converter_new(
    from: *const c_char,
    to: *const c_char,
    options: *const c_char,
    error: *mut FcError,
) -> *mut FcConverter {
    // SAFETY: The header asks for strings that end with a NUL, and for a valid or null error.
    unsafe {
        create(error, || {
            let (from, to) =
                (string_at(from, "source's format")?, string_at(to, "target's format")?);
            FcConverter::new(from, to, options_at(options)?)
        })
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_converter_free(converter: *mut FcConverter) {
    // SAFETY: The header asks for a live handle or null.
    unsafe { free(converter) }
}

conversions! {
    fn fc_convert(converter: FcConverter): c_void => c_void = |buffers| converter.0.run(buffers);
}
