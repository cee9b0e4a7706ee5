//! The medical floats.

use core::ffi::{c_char, c_int};

use medfloat::{Medfloat16, Medfloat32, Reading};

use crate::codes::*;
use crate::text::{parse, print};

pub const FC_IS_NUMBER: c_int = 0;
pub const FC_IS_INFINITY: c_int = 1;
pub const FC_IS_NAN: c_int = 2;
pub const FC_IS_NRES: c_int = 3;
pub const FC_IS_RESERVED: c_int = 4;
pub const FC_IS_NEG_INFINITY: c_int = 5;

pub const FC_LESS: c_int = core::cmp::Ordering::Less as c_int;
pub const FC_EQUAL: c_int = core::cmp::Ordering::Equal as c_int;
pub const FC_GREATER: c_int = core::cmp::Ordering::Greater as c_int;
pub const FC_UNORDERED: c_int = 2;

fn class(reading: Reading) -> c_int {
    match reading {
        Reading::Number { .. } => FC_IS_NUMBER,
        Reading::Infinity => FC_IS_INFINITY,
        Reading::Nan => FC_IS_NAN,
        Reading::NRes => FC_IS_NRES,
        Reading::Reserved => FC_IS_RESERVED,
        Reading::NegInfinity => FC_IS_NEG_INFINITY,
    }
}

/// # Safety
/// Each pointer is null, or can be written.
unsafe fn split(reading: Reading, mantissa: *mut i32, exponent: *mut c_int) -> c_int {
    match reading {
        _ if mantissa.is_null() || exponent.is_null() => FC_ERROR_NULL,
        Reading::Number { mantissa: digits, exponent: power } => {
            // SAFETY: Neither is null, so the caller vouches for them.
            unsafe {
                mantissa.write(digits);
                exponent.write(power.into());
            }
            FC_OK
        }
        _ => FC_ERROR_DATA,
    }
}

/// The functions between a medfloat and `f32` or `f64`.
macro_rules! floats {
    (
        $format:ident($bits:ty), $float:ty:
        $to:ident = $to_method:ident, $from:ident = $from_method:ident, $at:ident = $at_method:ident
    ) => {
        #[unsafe(no_mangle)]
        pub extern "C" fn $to(bits: $bits) -> $float {
            $format::from_bits(bits).$to_method()
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn $from(value: $float) -> $bits {
            $format::$from_method(value).unwrap_or($format::NRES).to_bits()
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn $at(value: $float, exponent: c_int) -> $bits {
            let exponent = exponent.try_into().ok();
            let rounded = exponent.and_then(|at| $format::$at_method(value, at).ok());
            rounded.unwrap_or($format::NRES).to_bits()
        }
    };
}

/// The functions that need no float.
macro_rules! integers_and_text {
    (
        $format:ident($bits:ty):
        $classify:ident $compare:ident $from_fixed:ident $to_fixed:ident $split:ident
        $to_text:ident $from_text:ident
    ) => {
        #[unsafe(no_mangle)]
        pub extern "C" fn $classify(bits: $bits) -> c_int {
            class($format::from_bits(bits).reading())
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn $compare(a: $bits, b: $bits) -> c_int {
            let order = $format::from_bits(a).partial_cmp(&$format::from_bits(b));
            order.map_or(FC_UNORDERED, |order| order as c_int)
        }

        #[unsafe(no_mangle)]
        pub extern "C" fn $from_fixed(value: i32, exponent: c_int) -> $bits {
            let rounded = exponent.try_into().map(|at| $format::from_fixed_point(value, at));
            rounded.unwrap_or($format::NRES).to_bits()
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $to_fixed(bits: $bits, exponent: c_int, value: *mut i32) -> c_int {
            let number = $format::from_bits(bits);
            let fixed = exponent.try_into().ok().and_then(|at| number.to_fixed_point(at).ok());
            // SAFETY: The header asks for a valid pointer, and null is checked.
            unsafe { store(value, fixed.ok_or(FC_ERROR_DATA)) }
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $split(
            bits: $bits,
            mantissa: *mut i32,
            exponent: *mut c_int,
        ) -> c_int {
            // SAFETY: The header asks for valid pointers, and null is checked.
            unsafe { split($format::from_bits(bits).reading(), mantissa, exponent) }
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $to_text(
            bits: $bits,
            text: *mut c_char,
            capacity: usize,
        ) -> c_int {
            // SAFETY: The header asks for a buffer of this length, and null is checked.
            unsafe { print(&$format::from_bits(bits), text, capacity) }
        }

        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $from_text(
            text: *const c_char,
            length: usize,
            bits: *mut $bits,
        ) -> c_int {
            // SAFETY: The header asks for valid pointers and a true length, and null is checked.
            unsafe { store(bits, parse(text, length).map($format::to_bits)) }
        }
    };
}

floats! {
    Medfloat16(u16), f32:
    fc_medfloat16_to_f32 = to_f32,
    fc_medfloat16_from_f32 = from_f32,
    fc_medfloat16_from_f32_at = from_f32_fixed
}
floats! {
    Medfloat16(u16), f64:
    fc_medfloat16_to_f64 = to_f64,
    fc_medfloat16_from_f64 = from_f64,
    fc_medfloat16_from_f64_at = from_f64_fixed
}
floats! {
    Medfloat32(u32), f32:
    fc_medfloat32_to_f32 = to_f32,
    fc_medfloat32_from_f32 = from_f32,
    fc_medfloat32_from_f32_at = from_f32_fixed
}
floats! {
    Medfloat32(u32), f64:
    fc_medfloat32_to_f64 = to_f64,
    fc_medfloat32_from_f64 = from_f64,
    fc_medfloat32_from_f64_at = from_f64_fixed
}
integers_and_text! {
    Medfloat16(u16):
    fc_medfloat16_classify fc_medfloat16_compare
    fc_medfloat16_from_fixed fc_medfloat16_to_fixed fc_medfloat16_split
    fc_medfloat16_to_text fc_medfloat16_from_text
}
integers_and_text! {
    Medfloat32(u32):
    fc_medfloat32_classify fc_medfloat32_compare
    fc_medfloat32_from_fixed fc_medfloat32_to_fixed fc_medfloat32_split
    fc_medfloat32_to_text fc_medfloat32_from_text
}
