//! An `f32` to bytes at a fixed exponent.

#![no_std]
#![no_main]

use medfloat::prelude::*;
use medfloat::{Error, Medfloat16};

fn main() -> Result<[u8; 2], Error> {
    Ok(Medfloat16::from_f32_fixed(firmware::black_box(36.6), -1)?.to_bytes::<LittleEndian>())
}

firmware::entry!(main);
