//! Writes a medfloat16 from an integer and a power of ten, and reads it back as an integer.

#![no_std]
#![no_main]

use firmware::black_box;
use medfloat::prelude::*;
use medfloat::{Error, Medfloat16};

fn main() -> Result<(), Error> {
    let (count, exponent) = black_box((36_649, -3));
    let packet =
        black_box(Medfloat16::from_fixed_point(count, exponent).to_bytes::<LittleEndian>());
    let back = Medfloat16::from_bytes::<LittleEndian>(packet).to_fixed_point(exponent)?;
    assert!(back == 36_600);
    Ok(())
}

firmware::entry!(main);
