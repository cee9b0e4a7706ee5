//! Values to test with, and their bytes.

use floatcodec::Format;

/// A ringing trace that dies away, in values that `ibm32` and `f32` both hold.
pub fn trace(len: usize) -> Vec<f64> {
    let at = |n: usize| {
        let (t, noise) = ((n % 1000) as f64, (n as f64).powi(2).sin());
        ((t / 3.0).sin() + noise / 2.0) * 9000.0 * (-t / 200.0).exp()
    };
    let values: Vec<_> = (0..len).map(at).collect();
    let mut rounded = vec![0.0; len];
    named("ibm32").codec().decode_slice(&written(&values, "ibm32"), &mut rounded).unwrap();
    rounded
}

pub fn written(values: &[f64], name: &str) -> Vec<u8> {
    let codec = named(name).codec();
    let mut bytes = vec![0; values.len() * codec.max_len()];
    codec.encode_slice(values, &mut bytes).unwrap();
    bytes
}

fn named(name: &str) -> Format {
    name.parse().unwrap()
}
