//! Kernels, at every vector level, against the general path.

use floatcodec::{Codec, Format, Options, Rounding};

use crate::data::{LEVELS, codec, convert, formats, general, near_ties, odd_values, plain_values};

fn natives() -> Vec<Format> {
    formats().into_iter().filter(|format| matches!(format.name(), "f32" | "f64")).collect()
}

/// Each format into and out of `f32` and `f64`.
fn native_pairs() -> Vec<(Format, Format)> {
    let both_ways = |format| natives().into_iter().flat_map(move |n| [(format, n), (n, format)]);
    formats().into_iter().flat_map(both_ways).collect()
}

#[track_caller]
fn check(source: &Codec, target: &Codec, bytes: &[u8], options: Options, misalignment: usize) {
    let expected = general(source, target, bytes, options);
    for level in LEVELS {
        let fast = target.with_options(options.simd_level(level));
        let got = convert(source, &fast, bytes, misalignment);
        let first_wrong = got.0.iter().zip(&expected.0).position(|(a, b)| a != b);
        let input = first_wrong.and_then(|at| {
            bytes.chunks(source.width()?).nth(at / target.width()?).map(<[u8]>::to_vec)
        });
        assert!(
            got == expected,
            "{source:?}\nto {fast:?}\ngave {:?}, not {:?}; first wrong input {input:02x?}",
            got.1,
            expected.1,
        );
    }
}

/// The values that convert without an error, so that none hides those after it.
fn convertible(source: &Codec, target: &Codec, values: &[Vec<u8>], options: Options) -> Vec<u8> {
    let converts = |value: &&Vec<u8>| general(source, target, value, options).1.is_ok();
    values.iter().filter(converts).flatten().copied().collect()
}

#[test]
fn odd_values_give_the_same_bits_and_report() {
    for (source, target) in native_pairs() {
        let values = odd_values(source, 5000);
        let (source, target) = (source.codec(), target.codec());
        let bytes = convertible(&source, &target, &values, Options::new());
        check(&source, &target, &bytes, Options::new(), 0);
    }
}

#[test]
fn each_value_alone_has_the_same_status_or_error() {
    // In a block, one deferred value would send its neighbours down the general path too.
    for (source, target) in native_pairs() {
        let (from, to) = (source.codec(), target.codec());
        for value in odd_values(source, 3000) {
            let expected = general(&from, &to, &value, Options::new());
            assert_eq!(
                convert(&from, &to, &value, 0),
                expected,
                "{source} {value:02x?} to {target}"
            );
        }
    }
}

#[test]
fn options_and_absent_values_are_honoured() {
    let default = Options::new();
    let choices = [
        default.rounding(Rounding::NearestAway),
        default.rounding(Rounding::TowardZero),
        default.rounding(Rounding::Up),
        default.saturate(true).substitute(-1.0),
        default.strict(true),
        default.exact_value(true),
    ];
    for (source, target) in native_pairs() {
        let values = [odd_values(source, 150), plain_values(source, 150)].concat();
        let (source, target) = (source.codec(), target.codec());
        for options in choices {
            check(&source, &target, &values.concat(), options, 0);
            check(&source, &target, &convertible(&source, &target, &values, options), options, 0);
        }
        let absent = |codec: Codec| codec.with_absent(-7.0).unwrap();
        for (source, target) in [(absent(source), target), (source, absent(target))] {
            check(&source, &target, &convertible(&source, &target, &values, default), default, 0);
        }
    }
}

#[test]
fn every_length_and_alignment_with_an_odd_value_in_any_lane() {
    for (source, target) in native_pairs() {
        let (plain, odd) = (plain_values(source, 2100), odd_values(source, 140));
        for len in (0..=135).chain(2046..=2050) {
            let mut values = plain[..len].to_vec();
            // The last lane as the length grows, and then one that wanders.
            for lane in [len.wrapping_sub(1), len * 7 / 11] {
                if let Some(value) = values.get_mut(lane) {
                    value.clone_from(&odd[(len + lane % 5) % odd.len()]);
                }
            }
            check(&source.codec(), &target.codec(), &values.concat(), Options::new(), len % 17);
        }
    }
}

#[test]
fn every_other_pair_gives_the_same_through_its_bridge() {
    for source in Format::all() {
        let (plain, odd) = (plain_values(source, 1100), odd_values(source, 200));
        for target in Format::all() {
            let (source, target) = (source.codec(), target.codec());
            let odd_ones = convertible(&source, &target, &odd, Options::new());
            let bytes = [plain.concat(), odd_ones, odd.concat()].concat();
            let expected = general(&source, &target, &bytes, Options::new());
            assert!(convert(&source, &target, &bytes, 3) == expected, "{source:?} to {target:?}");
        }
    }
}

#[test]
fn ties_of_the_target_round_alike() {
    for (source, target) in ["f32le", "f64le"]
        .into_iter()
        .flat_map(|name| Format::all().map(move |target| (name, target)))
    {
        let (from, to) = (codec(source), target.codec());
        for x in near_ties(target, 400) {
            // Enough copies to fill a vector, with no other value to send them down a slower path.
            let mut bytes = [0; 8];
            let len = from.encode(x, &mut bytes).unwrap().bytes_written();
            check(&from, &to, &bytes[..len].repeat(17), Options::new(), 0);
        }
    }
}
