#![no_main]

use floatcodec::{F128, parse};

libfuzzer_sys::fuzz_target!(|input: (u64, u8, i8, &str)| {
    let (significand, point, exponent, text) = input;
    let text = format!("0x{text}");
    assert_eq!(parse::<f32>(&text).is_ok(), parse::<F128>(&text).is_ok());

    // The cast rounds once, and the scaling is exact.
    let digits = format!("{significand:x}");
    let (whole, fraction) = digits.split_at(usize::from(point) % (digits.len() + 1));
    let scale = 2f64.powi(i32::from(exponent) - 4 * fraction.len() as i32);
    let read = parse::<f64>(&format!("-0x{whole}.{fraction}p{exponent}"));
    assert_eq!(read.ok(), Some(-(significand as f64) * scale));
});
