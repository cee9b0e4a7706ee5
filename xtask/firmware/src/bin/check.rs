//! Checks the arithmetic that only firmware uses against `core`, and against the general path.

#![no_std]
#![no_main]

use core::fmt::{self, Write};

use medfloat::{AnyFloat, Error, Medfloat16, Medfloat32, Options, convert_with, parse};

const CASES: u32 = 5_000;

struct Text {
    bytes: [u8; 256],
    len: usize,
}

impl Text {
    fn of(arguments: fmt::Arguments) -> Self {
        let mut text = Self { bytes: [0; 256], len: 0 };
        text.write_fmt(arguments).unwrap();
        text
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).unwrap()
    }
}

impl Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes[self.len..][..text.len()].copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}

fn check_reading(x: Medfloat32) {
    let (Some(mantissa), Some(exponent)) = (x.mantissa(), x.exponent()) else { return };
    let text = Text::of(format_args!("{mantissa}e{exponent}"));
    assert_eq!(text.as_str().parse(), Ok(x.to_f32()));
    assert_eq!(text.as_str().parse(), Ok(x.to_f64()));
    assert!(Medfloat32::from_f64_fixed(x.to_f64(), exponent).unwrap().same_reading(x));
    assert!(parse::<Medfloat32>(Text::of(format_args!("{x}")).as_str()).unwrap().same_reading(x));
}

fn check_float(x: f32) {
    if !x.is_finite() {
        return;
    }
    let shortest = Text::of(format_args!("{:e}", AnyFloat::from(x)));
    assert_eq!(shortest.as_str().parse(), Ok(x));
    assert_eq!(shortest.len, Text::of(format_args!("{x:e}")).len);
    let exact = convert_with::<_, Medfloat32>(x, Options::new().exact_value(true));
    assert!(exact.unwrap().value == parse(Text::of(format_args!("{x:.150e}")).as_str()).unwrap());
}

/// `AnyFloat` always takes the general path.
fn check_short_reading(x: Medfloat16) -> Result<(), Error> {
    let float = x.to_f32();
    assert_eq!(float.to_bits(), AnyFloat::from(x).to_f32().to_bits());
    for near in [float, float.next_up(), float * 1.0005] {
        let expected = AnyFloat::from(near).convert(Options::new())?.value;
        assert!(Medfloat16::from_f32(near)?.same_reading(expected));
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    // The golden ratio spreads the cases over all the bits.
    for bits in (0..CASES).map(|case| case.wrapping_mul(0x9e37_79b9)).map(firmware::black_box) {
        check_reading(Medfloat32::from_bits(bits));
        check_float(f32::from_bits(bits));
        check_short_reading(Medfloat16::from_bits((bits >> u16::BITS) as u16))?;
    }
    Ok(())
}

firmware::entry!(main);
