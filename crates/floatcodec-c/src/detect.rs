//! `fc_detect`: the verdict on a file, as text.

use std::ffi::{c_char, c_int, c_void};

use floatcodec::Verdict;
use floatcodec_scalar::FC_OK;

use crate::SYNTAX;
use crate::buffers::bytes_at;
use crate::entry::attempt;
use crate::failure::Failure;
use crate::report::{FcError, code_of, copy_text};

#[repr(C)]
pub struct FcDetection {
    pub format: [c_char; 64],
    pub explanation: [c_char; 4096],
}

impl FcDetection {
    fn set(&mut self, Verdict { name, remark, rows, twins }: Verdict) {
        let remark = remark.map(|it| if name.is_some() { it } else { format!("unsure, {it}") });
        let rows = rows.iter().map(|cells| cells.join("\t"));
        let lines: Vec<_> = remark.into_iter().chain(rows).chain(twins).collect();
        copy_text(&name.unwrap_or_default(), &mut self.format);
        copy_text(&lines.join("\n"), &mut self.explanation);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn fc_detect(
    bytes: *const c_void,
    byte_count: usize,
    detection: *mut FcDetection,
    error: *mut FcError,
) -> c_int {
    // SAFETY: The header asks for a true length, and for structs that are valid or null.
    let result = unsafe {
        attempt(error, || {
            let verdict = Verdict::of(bytes_at(bytes, byte_count, "source")?, SYNTAX);
            detection.as_mut().ok_or_else(|| Failure::null("detection"))?.set(verdict);
            Ok(((), Vec::new()))
        })
    };
    result.map_or_else(|failure| code_of(&failure), |()| FC_OK)
}
