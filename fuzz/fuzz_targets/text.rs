#![no_main]

use codec_core::{F128, parse};
use compact_float::{Compact, Decimal64};
use floatcodec::layer::{Choices, Origin, Setting, tidy};
use medfloat::Medfloat16;

libfuzzer_sys::fuzz_target!(|raw: &str| {
    let text = &*tidy(raw);
    let x = match parse::<f64>(text) {
        // The standard library reads no hexadecimal floats, which have a target of their own.
        Ok(x) if x.is_nan() || text.contains(['x', 'X']) => return,
        Ok(x) => x,
        Err(_) => {
            let mut printer = Choices::default().printer(Origin::Numbers);
            assert!(printer.print_text(raw, Setting::Line).is_err());
            return assert!(text.parse::<f64>().is_err());
        }
    };
    assert_eq!(text.parse().map(f64::to_bits), Ok(x.to_bits()));
    assert_eq!(text.parse::<f32>().ok(), parse(text).ok());

    let (wide, decimal): (F128, Decimal64) = (text.parse().unwrap(), text.parse().unwrap());
    assert_eq!(wide.to_string().parse(), Ok(wide));
    assert_eq!(decimal.to_string().parse().map(Decimal64::to_bits), Ok(decimal.to_bits()));
    let reading: Medfloat16 = text.parse().unwrap();
    assert!(reading.same_reading(reading.to_string().parse().unwrap()));
    if let Ok(exact) = text.parse::<Compact>() {
        assert_eq!(exact.to_f64().to_bits(), x.to_bits());
    }
});
