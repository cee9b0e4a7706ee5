//! The same arguments must give the same cases in every release.
//!
//! If this fails, a change to the generator or to a codec has broken that promise. Only the
//! correction of a wrong result is a reason to change a digest.

use crate::kit;

/// FNV-1a, which does not change between releases as the standard library's hashers may.
fn digest(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

#[test]
fn the_cases_never_change() {
    let pinned = [
        (kit("ibm32", "f32be"), (13865, 0x2efb7deed17d68bf)),
        (kit("sas8", "f64le").count(3000), (3000, 0xd1e620fb8602446e)),
        (
            kit("vaxd", "f64le").options("rounding=nearest-away").seed(7).count(3000),
            (3000, 0xc9f268e229087f14),
        ),
        (kit("f64be", "f16be"), (16679, 0xa0734ea04971f260)),
        (
            kit("f32le", "medfloat16le").options("exponent=-1").count(3000),
            (3000, 0x950c79c727c43a81),
        ),
        (kit("f80le", "lis68").count(3000), (3000, 0xc94dc380fbfac594)),
        (kit("decimal64be", "i32be").count(3000), (3000, 0x36ca6cff683c451c)),
        (kit("compact", "dpd32be").count(3000), (3000, 0x676bac60488e7df2)),
        (kit("e5m2", "knx9").count(100).seed(u64::MAX), (100, 0x87bbcc1d0b9f0c7d)),
        (kit("e4m3fn", "u8"), (256, 0x77664d9c20f23cce)),
        (kit("f32le", "i24le*-0.01+5").count(1000), (1000, 0xf94f98fcec5b3b3c)),
        (kit("s9(7)v99 comp-3", "f64be").count(1000), (1000, 0x1ee40e85caea2069)),
        (kit("f32be", "segd8015").count(1000), (1000, 0xec103dd79ee224c9)),
    ];
    let (found, wanted): (Vec<_>, Vec<_>) = pinned
        .into_iter()
        .map(|(kit, wanted)| {
            let cases = kit.cases().unwrap();
            let rows = cases.iter().flat_map(|case| {
                let status = case.status().map(|status| status.to_string()).unwrap_or_default();
                let words = format!("{status} {} {}\n", case.class(), kit.value(case));
                [case.input(), case.expected().unwrap_or_default(), words.as_bytes()].concat()
            });
            ((cases.len(), digest(rows)), wanted)
        })
        .unzip();
    assert_eq!(found, wanted, "{found:x?}");
}
