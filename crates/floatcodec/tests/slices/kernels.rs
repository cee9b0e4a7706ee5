//! Kernels, at every vector level, against the general path.

use floatcodec::{Codec, F128, Format, Options, Precision, Rounding, Value, prelude::*};

use crate::data::{
    ABSENT, LEVELS, codec, convert, formats, general, near_ties, odd_values, plain_values,
};

fn natives() -> Vec<Format> {
    formats().into_iter().filter(|format| matches!(format.name(), "f32" | "f64")).collect()
}

/// Each format into and out of `f32` and `f64`.
fn native_pairs() -> Vec<(Format, Format)> {
    let both_ways = |format| natives().into_iter().flat_map(move |n| [(format, n), (n, format)]);
    formats().into_iter().flat_map(both_ways).collect()
}

/// Each format under its bare name, into and out of this machine's `f32` and `f64`.
pub fn bare_pairs() -> Vec<(Format, Format)> {
    let order = if cfg!(target_endian = "little") { "le" } else { "be" };
    let natives = ["f32", "f64"].map(|name| format!("{name}{order}").parse::<Format>().unwrap());
    Format::all().flat_map(|format| natives.map(|n| [(format, n), (n, format)])).flatten().collect()
}

pub const MODES: [Rounding; 5] = [
    Rounding::NearestEven,
    Rounding::NearestAway,
    Rounding::TowardZero,
    Rounding::Up,
    Rounding::Down,
];

/// Values of `source` that are odd for it, and that are near a tie or a limit of `target`.
pub fn testing_values(source: Format, target: Format, count: usize) -> Vec<Vec<u8>> {
    let (codec, spec) = (source.codec(), target.spec());
    let limits = [spec.max(), spec.min(), spec.min_positive()]
        .map(|x| f64::from_value(x, Options::new()).unwrap().value);
    let around = limits
        .into_iter()
        .flat_map(|x| [0.25, 0.5, 0.75, 1.0, 1.0003, 2.0].map(|factor| x * factor));
    let edges = around.flat_map(|x| [x.next_down(), x, x.next_up(), -x]);
    let others = [
        0.0,
        -0.0,
        ABSENT,
        ABSENT + 1e-5,
        ABSENT - 1e-13,
        f64::NAN,
        f64::INFINITY,
        f64::NEG_INFINITY,
    ];
    let encode = |x: f64| {
        let mut bytes = vec![0; codec.max_len()];
        let len = codec.encode(x, &mut bytes).ok()?.bytes_written();
        Some(bytes[..len].to_vec())
    };
    let numbers = near_ties(target, count / 9).into_iter().chain(edges).chain(others);
    numbers.filter_map(encode).chain(odd_values(source, count)).collect()
}

#[track_caller]
pub fn check(source: &Codec, target: &Codec, bytes: &[u8], options: Options, misalignment: usize) {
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
pub fn convertible(
    source: &Codec,
    target: &Codec,
    values: &[Vec<u8>],
    options: Options,
) -> Vec<u8> {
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

/// Holds `values` to the general path together, and each in a run of its own: one odd value sends a
/// whole block to the full kernel, which would hide a fault in the quick one.
fn check_together_and_alone(source: &Codec, target: &Codec, values: &[Vec<u8>], options: Options) {
    check(source, target, &values.concat(), options, 0);
    check(source, target, &convertible(source, target, values, options), options, 0);
    let fast = target.with_options(options);
    for value in values {
        assert_eq!(
            convert(source, &fast, value, 0),
            general(source, target, value, options),
            "{source:?} {value:02x?} to {fast:?}"
        );
    }
}

#[test]
fn every_mode_is_honoured_with_every_other_option() {
    for (source, target) in bare_pairs() {
        let values = testing_values(source, target, 120);
        for mode in MODES {
            let plain = Options::new().rounding(mode);
            for options in [
                plain,
                plain.saturate(true).substitute(1.0),
                plain.strict(true),
                plain.exact_value(true),
            ] {
                check_together_and_alone(&source.codec(), &target.codec(), &values, options);
            }
        }
    }
}

#[test]
fn absent_values_are_honoured_on_either_side() {
    for (source, target) in bare_pairs() {
        let values = [testing_values(source, target, 120), plain_values(source, 40)].concat();
        let (from, to) = (source.codec(), target.codec());
        // Saturation lands on the largest number, and underflow on zero.
        let largest =
            |codec: Codec| f64::from_value(codec.spec().max(), Options::new()).unwrap().value;
        let with_absent = |codec: Codec| {
            [ABSENT, 0.0, largest(codec)].into_iter().filter_map(move |x| codec.with_absent(x).ok())
        };
        let pairs =
            with_absent(from).map(|from| (from, to)).chain(with_absent(to).map(|to| (from, to)));
        for (from, to) in pairs {
            for options in [
                Options::new(),
                Options::new().rounding(Rounding::Up).saturate(true),
                Options::new().strict(true),
            ] {
                check_together_and_alone(&from, &to, &values, options);
            }
        }
    }
}

#[test]
fn an_exponent_that_wraps_is_not_taken_for_the_absent_value() {
    // Just past either end of `f32` and `f64`, where a float's field would carry into its sign.
    let exponents = [-1027..-1019, -131..-123, 125..133, 1021..1029].into_iter().flatten();
    for (source, target) in bare_pairs() {
        let Ok(from) = source.codec().with_absent(0.0) else { continue };
        let power = |exponent| {
            let mut bytes = vec![0; from.max_len()];
            let x = F128::from_value(Value::binary(false, 1, exponent), Options::new()).unwrap();
            let report = from.encode(x.value, &mut bytes).ok()?;
            Some(bytes[..report.bytes_written()].to_vec())
        };
        let values: Vec<_> = exponents.clone().filter_map(power).collect();
        check_together_and_alone(&from, &target.codec(), &values, Options::new().saturate(true));
    }
}

#[test]
fn a_chosen_exponent_is_honoured_in_every_mode() {
    for (source, target) in bare_pairs() {
        let choices = [
            Precision::Finest,
            Precision::Keep,
            Precision::Fixed(-2),
            Precision::Fixed(0),
            Precision::Fixed(3),
        ];
        let is_valid =
            |&choice: &Precision| Options::new().precision(choice).check(target.spec()).is_ok();
        for precision in choices.into_iter().filter(is_valid) {
            let ties = (-2100..2100)
                .step_by(7)
                .flat_map(|n| [f64::from(n) / 200.0, f64::from(n) / 2.0, f64::from(n) * 500.0]);
            let readings = ties.map(|x| {
                let mut bytes = vec![0; source.codec().max_len()];
                source.codec().encode(x, &mut bytes).map(|_| bytes).unwrap()
            });
            let values: Vec<_> =
                testing_values(source, target, 90).into_iter().chain(readings).collect();
            for mode in MODES {
                let options = Options::new()
                    .precision(precision)
                    .rounding(mode)
                    .saturate(mode == Rounding::Up);
                check_together_and_alone(&source.codec(), &target.codec(), &values, options);
            }
        }
    }
}

#[test]
fn every_length_and_alignment_with_an_odd_value_in_any_lane() {
    for (source, target) in bare_pairs() {
        let (plain, odd) = (plain_values(source, 4200), odd_values(source, 140));
        for len in (0..=70).chain([255, 257, 959, 961, 975, 3839, 3841, 3857, 4113]) {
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
