//! A sensor that sends both widths, from `f32` and from integers, and reads them back.

#![no_std]
#![no_main]

use firmware::{black_box, packet};
use medfloat::prelude::*;
use medfloat::{Error, Medfloat16, Medfloat32};

macro_rules! send_and_read {
    ($format:ty) => {
        let (reading, count, exponent) = black_box((36.6f32, 72i32, -1i8));
        for value in [
            <$format>::from_f32(reading)?,
            <$format>::from_f32_fixed(reading, exponent)?,
            <$format>::new(count, exponent)?,
            <$format>::from_fixed_point(count, exponent),
        ] {
            black_box(value.to_bytes::<LittleEndian>());
        }
        let (value, _) = <$format>::decode::<LittleEndian>(packet())?;
        black_box((value.reading(), value.to_f32()));
    };
}

fn main() -> Result<(), Error> {
    send_and_read!(Medfloat16);
    send_and_read!(Medfloat32);
    Ok(())
}

firmware::entry!(main);
