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
        (kit("ibm32", "f32be"), (13865, 0x95e6f3a789c0357a)),
        (kit("sas8", "f64le"), (14858, 0x633fc0fb2d285ba5)),
        (
            kit("vaxd", "f64le").options("rounding=nearest-away").seed(7),
            (15191, 0x886e778b7365d64e),
        ),
        (kit("f64be", "f16be"), (16679, 0xecd09ddebdb7d69c)),
        (kit("f32le", "medfloat16le").options("exponent=-1"), (13156, 0xfe236fba943495d1)),
        (kit("f80le", "lis68").count(3000), (3000, 0xf9ad079ee2809e75)),
        (kit("decimal64be", "i32be").count(3000), (3000, 0xf1cbf4fcd759825d)),
        (kit("compact", "dpd32be").count(3000), (3000, 0xad0838c0265a227b)),
        (kit("knx9", "f32be").count(500).seed(u64::MAX), (500, 0x4726274960c45638)),
        (kit("e4m3fn", "u8"), (256, 0x77664d9c20f23cce)),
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
