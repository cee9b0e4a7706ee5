//! Telling a format from its bytes.

#![cfg(all(feature = "ibm-vax", feature = "well-log"))]

use std::f64::consts::TAU;

use floatcodec::{Format, detect};

const COMMON: [&str; 9] =
    ["f32le", "f32be", "ibm32", "vaxf", "lis68", "f64le", "f64be", "ibm64", "vaxd"];

/// Numbers spread evenly from 0 to 1, by Knuth's linear congruential generator.
fn uniform(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    }
}

/// A ringing trace that dies away, as a seismometer records.
fn trace(len: usize) -> Vec<f64> {
    let mut random = uniform(1);
    let at = |n: usize| {
        let t = (n % 1000) as f64;
        ((t / 3.0).sin() + random() - 0.5) * 9000.0 * (-t / 200.0).exp()
    };
    (0..len).map(at).collect()
}

/// Rows of a depth, two readings in hundredths, and a channel that is often absent.
fn table() -> Vec<f64> {
    let mut random = uniform(2);
    let row = |n: i32| {
        let mut reading = |scale: f64| (random() * scale * 100.0).round() / 100.0;
        let (ohms, volts, gamma) = (reading(300.0), reading(12.0) - 6.0, reading(150.0));
        [1000.0 + f64::from(n) / 2.0, ohms, volts, if n % 3 == 0 { -999.25 } else { gamma }]
    };
    (0..800).flat_map(row).collect()
}

fn named(name: &str) -> Format {
    name.parse().unwrap()
}

fn written(values: &[f64], name: &str) -> Vec<u8> {
    let codec = named(name).codec();
    let mut bytes = vec![0; values.len() * codec.max_len()];
    codec.encode_slice(values, &mut bytes).unwrap();
    bytes
}

#[test]
fn measurements_are_named_in_every_common_format() {
    for (kind, values) in [("trace", trace(20_000)), ("table", table())] {
        for name in COMMON {
            assert_eq!(detect(&written(&values, name)).format(), Some(named(name)), "{kind}");
        }
    }
}

#[test]
fn repetition_favours_no_wider_format() {
    let sine: Vec<_> = (0..6000).map(|n| 70.0 * (f64::from(n) * TAU / 500.0).sin()).collect();
    let held: Vec<_> = trace(600).into_iter().flat_map(|x| [x; 10]).collect();
    for (kind, values) in [("sine", sine), ("tiled", trace(500).repeat(20)), ("held", held)] {
        for name in ["f32le", "vaxf", "f64le"] {
            assert_eq!(detect(&written(&values, name)).format(), Some(named(name)), "{kind}");
        }
    }
}

#[test]
fn integers_are_not_taken_for_floats() {
    for name in ["i16le", "i16be", "i32le", "i32be", "i64le"] {
        let found = detect(&written(&trace(5000), name));
        assert_eq!(found.candidates().next().unwrap().format(), named(name));
    }
}

#[test]
fn formats_that_read_alike_count_as_one() {
    for (name, commonest) in [("f32badc", "vaxf"), ("vaxfbe", "f32be"), ("sas8", "ibm64")] {
        let found = detect(&written(&table(), name));
        let twin = found.candidates().find(|one| one.format() == named(name)).unwrap();
        assert_eq!([found.format(), twin.same_as()], [Some(named(commonest)); 2]);
    }
    let mut with_missing = table();
    with_missing.iter_mut().step_by(7).for_each(|x| *x = f64::NAN);
    assert_eq!(detect(&written(&with_missing, "sas8")).format(), Some(named("sas8")));
}

#[test]
fn weak_evidence_names_nothing() {
    let mut random = uniform(3);
    let noise: Vec<u8> = (0..50_000).map(|_| (random() * 256.0) as u8).collect();
    let text: String = table().iter().map(|x| format!("{x:7.2}\n")).collect();
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let utf32 = text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect();
    let ebcdic_digits = (0..5000).map(|_| 0xf0 + (random() * 10.0) as u8).collect();
    // These are 10 to 300 as f32.
    let seconds: Vec<_> = (0..3000).map(|n| 1.1e9 + (f64::from(n) + random()) * 1e4).collect();
    let counts: Vec<_> = trace(3000).iter().map(|x| 16_500.0 + x / 10.0).collect();
    // These are 2320 or so as ibm32, and as believable.
    let kelvins: Vec<_> = (0..3000).map(|_| 290.0 + random()).collect();
    let out_of_step = [&[0, 0], &written(&trace(3000), "f32le")[..]].concat();
    let complex: Vec<_> = trace(2000).into_iter().flat_map(|real| [0.0, real / 900.0]).collect();
    for (bytes, doubt) in [
        (vec![], "too few"),
        (vec![0; 100_000], "too few"),
        (written(&trace(10), "ibm32"), "too few"),
        (noise, "random"),
        (text.into_bytes(), "text"),
        (utf16, "text"),
        (utf32, "text"),
        (ebcdic_digits, "text"),
        (written(&seconds, "i32le"), ""),
        (written(&counts, "i16le"), ""),
        (written(&kelvins, "f32be"), "more than one"),
        (out_of_step, "where they start"),
        (written(&complex, "f32le"), ""),
    ] {
        let found = detect(&bytes);
        assert_eq!(found.format(), None, "{doubt}");
        assert!(found.doubt().unwrap().contains(doubt), "{:?}, not {doubt}", found.doubt());
    }
}

#[test]
fn doubles_in_a_fortran_record_are_not_taken_for_singles() {
    let mut random = uniform(4);
    let mut bell = || (0..12).map(|_| random()).sum::<f64>() - 6.0;
    let tenths: Vec<_> = (0..3000).map(|_| (2880.0 + 80.0 * bell()).round() / 10.0).collect();
    let widened: Vec<_> = (0..3000).map(|_| f64::from((20.0 + 5.0 * bell()) as f32)).collect();
    for (values, name) in [(&tenths, "f64le"), (&tenths, "f64be"), (&widened, "f64be")] {
        let record = [&[0; 4], &written(values, name)[..], &[0; 4]].concat();
        assert_eq!(detect(&record).format(), None, "{name}");
    }
}

#[test]
fn a_header_and_long_silences_are_passed_over() {
    let data = written(&trace(4000), "vaxf");
    let file = [&b"Station log ".repeat(100)[..], &[0; 60_000], &data, &[0; 30_000]].concat();
    assert_eq!(detect(&file).format(), Some(named("vaxf")));
}

#[test]
fn the_samples_of_segy_are_judged_whatever_its_header_claims() {
    for name in ["ibm32", "f32be"] {
        let mut file = [vec![0x40; 3200], vec![0; 400]].concat();
        file[3220..3226].copy_from_slice(&[0, 250, 0, 0, 0, 1]);
        for samples in written(&trace(10_000), name).chunks(1000) {
            file.extend([&[7; 240], samples].concat());
        }
        let found = detect(&file);
        assert_eq!((found.segy(), found.format()), (Some(named("ibm32")), Some(named(name))));
    }
    assert_eq!(detect(&written(&[1.0; 4000], "i16be")).segy(), None);
}

#[test]
fn a_format_that_is_ranked_is_ranked_in_each_order() {
    let found = detect(&written(&trace(100), "f32le"));
    assert_eq!(found.candidates().count(), 98);
    for format in found.candidates().map(|one| one.format()) {
        let width = format.codec().width().unwrap();
        assert!(width <= 16 && 1680 % width == 0, "the sample would cut values of {format}");
        let orders = found.candidates().filter(|one| one.format().name() == format.name());
        assert_eq!(orders.count(), if format.order().is_some() { 2 } else { 1 }, "{format}");
    }
}

#[test]
fn a_container_is_named_and_its_values_are_not() {
    let found = detect(&[&b"\x93NUMPY\x01\0"[..], &written(&trace(1000), "f32le")].concat());
    assert_eq!((found.container(), found.format()), (Some("npy"), None));
    assert!(found.doubt().is_some_and(|doubt| doubt.contains("NumPy")));
}
