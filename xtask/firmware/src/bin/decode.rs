//! Reads the mantissa and exponent from a packet.

#![no_std]
#![no_main]

use medfloat::prelude::*;
use medfloat::{Error, Medfloat16, Reading};

fn main() -> Result<Reading, Error> {
    Ok(Medfloat16::decode::<LittleEndian>(firmware::packet())?.0.reading())
}

firmware::entry!(main);
