//! Writes a medfloat16 from an `f32`, at the finest exponent and at a fixed one, and reads it back.

#![no_std]
#![no_main]

use firmware::black_box;
use medfloat::prelude::*;
use medfloat::{Error, Medfloat16};

fn main() -> Result<(), Error> {
    let (reading, exponent) = black_box((36.6, -1));
    for value in [Medfloat16::from_f32(reading)?, Medfloat16::from_f32_fixed(reading, exponent)?] {
        let packet = black_box(value.to_bytes::<LittleEndian>());
        let back = Medfloat16::from_bytes::<LittleEndian>(packet).to_f32();
        assert!(packet == [0x6e, 0xf1] && back.to_bits() == reading.to_bits());
    }
    Ok(())
}

firmware::entry!(main);
