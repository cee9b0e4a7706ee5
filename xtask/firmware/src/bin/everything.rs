//! Decodes, converts to and from `f32` and `f64`, parses and prints, in both widths.

#![no_std]
#![no_main]

use core::fmt::Write;

use firmware::{Serial, black_box};
use medfloat::prelude::*;
use medfloat::{Error, Medfloat16, Medfloat32};

fn main() -> Result<(), Error> {
    let (long, _) = Medfloat32::decode::<LittleEndian>(firmware::packet())?;
    let short: Medfloat16 = black_box("36.6").parse()?;
    black_box((Medfloat16::from_f32(long.to_f32())?, Medfloat32::from_f64(short.to_f64())?));
    let _ = write!(Serial, "{long} {short}");
    Ok(())
}

firmware::entry!(main);
