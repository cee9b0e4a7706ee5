//! The IBM, VAX and LIS formats.

use core::ffi::c_int;

use ibm_vax::{FloatFormat, Ibm32, Ibm64, Options, Status, VaxD, VaxF, VaxG, convert_with};
use well_log::{Fshort, Lis50, Lis68, Lis70};

use crate::codes::store;

pub const FC_EXACT: c_int = 0;
pub const FC_ROUNDED: c_int = 1;
pub const FC_OVERFLOWED: c_int = 2;
pub const FC_UNDERFLOWED: c_int = 3;
pub const FC_CHANGED: c_int = 4;

/// The nearest value that `F` has. A NaN with nowhere to go becomes zero.
///
/// # Safety
/// `loss` is null, or can be written.
#[inline]
unsafe fn nearest<F: FloatFormat + Default>(value: impl FloatFormat, loss: *mut c_int) -> F {
    let rounded = convert_with(value, Options::new().saturate(true));
    let code = match rounded.map(|rounded| rounded.status) {
        Ok(Status::Exact) => FC_EXACT,
        Ok(Status::Rounded) => FC_ROUNDED,
        Ok(Status::Overflowed) => FC_OVERFLOWED,
        Ok(Status::Underflowed) => FC_UNDERFLOWED,
        _ => FC_CHANGED,
    };
    // SAFETY: The caller makes the same promise.
    unsafe { store(loss, Ok(code)) };
    rounded.map_or_else(|_| F::default(), |rounded| rounded.value)
}

macro_rules! formats {
    ($(
        $format:ident($bits:ty): $to_f32:ident $to_f64:ident $from_f32:ident $from_f64:ident;
    )*) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $to_f32(bits: $bits) -> f32 {
            $format::from_bits(bits).to_f32()
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn $to_f64(bits: $bits) -> f64 {
            $format::from_bits(bits).to_f64()
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $from_f32(value: f32, loss: *mut c_int) -> $bits {
            // SAFETY: The header asks for a valid pointer or null.
            unsafe { nearest::<$format>(value, loss) }.to_bits()
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $from_f64(value: f64, loss: *mut c_int) -> $bits {
            // SAFETY: The header asks for a valid pointer or null.
            unsafe { nearest::<$format>(value, loss) }.to_bits()
        }
    )*};
}

formats! {
    Ibm32(u32): fc_ibm32_to_f32 fc_ibm32_to_f64 fc_ibm32_from_f32 fc_ibm32_from_f64;
    Ibm64(u64): fc_ibm64_to_f32 fc_ibm64_to_f64 fc_ibm64_from_f32 fc_ibm64_from_f64;
    VaxF(u32): fc_vaxf_to_f32 fc_vaxf_to_f64 fc_vaxf_from_f32 fc_vaxf_from_f64;
    VaxD(u64): fc_vaxd_to_f32 fc_vaxd_to_f64 fc_vaxd_from_f32 fc_vaxd_from_f64;
    VaxG(u64): fc_vaxg_to_f32 fc_vaxg_to_f64 fc_vaxg_from_f32 fc_vaxg_from_f64;
    Fshort(u16): fc_fshort_to_f32 fc_fshort_to_f64 fc_fshort_from_f32 fc_fshort_from_f64;
    Lis50(u32): fc_lis50_to_f32 fc_lis50_to_f64 fc_lis50_from_f32 fc_lis50_from_f64;
    Lis68(u32): fc_lis68_to_f32 fc_lis68_to_f64 fc_lis68_from_f32 fc_lis68_from_f64;
    Lis70(u32): fc_lis70_to_f32 fc_lis70_to_f64 fc_lis70_from_f32 fc_lis70_from_f64;
}
