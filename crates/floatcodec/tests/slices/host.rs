//! No result depends on the floating-point environment that another library has left.

use std::hint::black_box;

use floatcodec::{Ibm32, Ibm64, Lis70, Medfloat16, Options, convert_with, f16};
use host_float::{ENVIRONMENTS, with_environment};

use crate::data::{LEVELS, convert, general, plain_values};
use crate::kernels::{bare_pairs, convertible, testing_values};

#[test]
fn the_environments_do_change_arithmetic() {
    let sums = || {
        [(1.0, 0.75 * f64::EPSILON), (1.0, 1e-30), (1e-310, 1e-310)]
            .map(|(a, b)| black_box(black_box(a) + b).to_bits())
    };
    for &(name, bits) in ENVIRONMENTS {
        assert_ne!(with_environment(bits, &mut || sums()), sums(), "{name}");
    }
}

#[test]
fn slices_are_the_same_in_every_environment() {
    for (source, target) in bare_pairs() {
        let (from, to) = (source.codec(), target.codec());
        let values = [testing_values(source, target, 60), plain_values(source, 9)].concat();
        // Runs of one value reach the quick kernels, which a mixture would not.
        let runs = values.iter().map(|value| value.repeat(16)).chain([convertible(
            &from,
            &to,
            &values,
            Options::new(),
        )]);
        for bytes in runs {
            let expected = general(&from, &to, &bytes, Options::new());
            for (&(name, bits), level) in
                ENVIRONMENTS.iter().flat_map(|host| LEVELS.map(|level| (host, level)))
            {
                let to = to.with_options(Options::new().simd_level(level));
                let got = with_environment(bits, &mut || convert(&from, &to, &bytes, 0));
                assert!(
                    got == expected,
                    "{source} {:02x?} to {target}: {name}, {level:?}",
                    &bytes[..16]
                );
            }
        }
    }
}

#[test]
fn single_values_are_the_same_in_every_environment() {
    let results = || {
        let strict = Options::new().strict(true);
        let subnormal = black_box(f32::from_bits(0x0040_0000));
        [
            convert_with::<f32, f64>(subnormal, strict).unwrap().value.to_bits(),
            convert_with::<f64, f32>(black_box(0.1), Options::new())
                .unwrap()
                .value
                .to_bits()
                .into(),
            convert_with::<f32, f16>(black_box(3e-6), Options::new())
                .unwrap()
                .value
                .to_bits()
                .into(),
            Lis70::from_f32(black_box(f32::from_bits(0xbfb6_6b4a))).unwrap().to_bits().into(),
            black_box(Ibm32::from_bits(0x2110_0000)).to_f32().to_bits().into(),
            black_box(Ibm32::from_bits(0)).to_f64().to_bits(),
            black_box(Ibm64::from_bits(0x41ff_ffff_ffff_fffb)).to_f64().to_bits(),
            black_box(Medfloat16::from_bits(0xf16e)).to_f64().to_bits(),
        ]
    };
    let expected = [
        0x3800 << 48,
        0x3dcc_cccd,
        0x0032,
        0xfffe_9329,
        0x0020_0000,
        0,
        0x402f_ffff_ffff_ffff,
        36.6f64.to_bits(),
    ];
    assert_eq!(results(), expected);
    for &(name, bits) in ENVIRONMENTS {
        assert_eq!(with_environment(bits, &mut || results()), expected, "{name}");
    }
}
