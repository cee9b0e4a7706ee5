//! Which code converts the values. Every other test here would pass if no kernel ever ran.

use floatcodec::internal::{Event, SimdLevel, Tier, trace};
use floatcodec::{Channel, Codec, Format, Frame, Options, Radix, Rounding};

use crate::data::codec;

/// Every format holds these numbers.
fn ordinary(count: usize) -> Vec<f64> {
    [1.0, 2.0, 4.0].into_iter().cycle().take(count).collect()
}

fn stored(codec: &Codec, values: &[f64]) -> Vec<u8> {
    let mut bytes = vec![0; values.len() * codec.max_len()];
    let len = codec.encode_slice(values, &mut bytes).unwrap().bytes_written();
    bytes[..len].to_vec()
}

fn decoding(codec: &Codec, values: &[f64]) -> [Vec<Event>; 2] {
    let bytes = stored(codec, values);
    [
        trace(|| _ = codec.decode_slice(&bytes, &mut vec![0f32; values.len()]).unwrap()),
        trace(|| _ = codec.decode_slice(&bytes, &mut vec![0f64; values.len()]).unwrap()),
    ]
}

fn encoding(codec: &Codec, values: &[f64]) -> [Vec<Event>; 2] {
    let mut bytes = vec![0; values.len() * codec.max_len()];
    let singles: Vec<f32> = values.iter().map(|&x| x as f32).collect();
    [
        trace(|| _ = codec.encode_slice(&singles, &mut bytes).unwrap()),
        trace(|| _ = codec.encode_slice(values, &mut bytes).unwrap()),
    ]
}

fn only_kernels(events: &[Event]) -> bool {
    events.iter().any(|it| matches!(it, Event::Kernel(_))) && !events.contains(&Event::GeneralPath)
}

#[test]
fn kernels_decode_every_format_of_fixed_width() {
    for codec in Format::all().map(Format::codec).filter(|codec| codec.width().is_some()) {
        for count in [1, 3, 5, 47, 49, 5000] {
            let events = decoding(&codec, &ordinary(count));
            assert!(events.iter().all(|it| only_kernels(it)), "{count} of {codec:?}: {events:?}");
        }
    }
}

#[test]
fn kernels_encode_the_short_binary_formats_in_every_mode() {
    let is_served = |format: &Format| {
        let is_short = format.codec().width().is_some_and(|width| width <= 8);
        // The kernels assume a zero, and evenly spaced exponents.
        is_short
            && format.spec().radix() == Radix::Binary
            && !["e8m0", "cdsn"].contains(&format.name())
    };
    for format in
        Format::all().filter(is_served).chain(["medfloat16", "fp2"].map(|it| it.parse().unwrap()))
    {
        for &mode in Rounding::ALL {
            let codec = format.codec().with_options(Options::new().rounding(mode));
            let events = encoding(&codec, &ordinary(100));
            assert!(events.iter().all(|it| only_kernels(it)), "{codec:?}: {events:?}");
        }
    }
}

#[test]
fn a_block_takes_the_first_tier_that_accepts_it() {
    let lis = codec("lis68").with_absent(-999.25).unwrap();
    for (codec, odd, [single, double]) in [
        (codec("ibm32"), 3.0, [Tier::Ordinary; 2]),
        (lis, f64::NAN, [Tier::WithSpecials, Tier::Ordinary]),
        (codec("medfloat16le"), f64::INFINITY, [Tier::WithSpecials; 2]),
        (codec("ibm64"), 1e-40, [Tier::Any, Tier::Ordinary]),
    ] {
        let events = decoding(&codec, &[ordinary(99), vec![odd]].concat());
        for (events, tier) in events.iter().zip([single, double]) {
            assert!(
                events.contains(&Event::Kernel(tier)) && only_kernels(events),
                "{codec:?}: {events:?}"
            );
        }
    }
}

#[test]
fn a_frame_alone_and_compact_float_have_their_own_loops() {
    let channels = [("fshort", 1), ("i32be", 1), ("lis68", 8), ("fshort", 14)];
    let frame = channels.map(|(name, count)| Channel::new(codec(name), count).with_absent(-999.25));
    let (frame, mut row, mut bytes) = (Frame::new(frame).unwrap(), ordinary(24), [0; 66]);
    frame.encode_rows(&row, &mut bytes).unwrap();
    let events = trace(|| _ = frame.decode_rows(&bytes, &mut row).unwrap());
    assert!(events.contains(&Event::Frame) && !events.contains(&Event::GeneralPath), "{events:?}");

    for name in ["compact", "compact-uleb"] {
        let events = encoding(&codec(name), &ordinary(100));
        assert!(events.iter().all(|it| it.contains(&Event::ShortestDigits)), "{name}");
    }
}

#[test]
fn the_reference_of_the_other_tests_uses_no_kernel() {
    for name in ["ibm32", "medfloat16", "f16", "compact"] {
        let codec = codec(name).with_options(Options::new().simd_level(SimdLevel::Off));
        let all = [decoding(&codec, &ordinary(100)), encoding(&codec, &ordinary(100))].concat();
        assert!(all.iter().all(|events| events == &[Event::GeneralPath]), "{name}: {all:?}");
    }
}

/// The kernels have steps for CPUs with the wide operations of AVX-512 and NEON, and steps for those
/// without. The baseline loop takes the former, so a host with AVX2 runs both.
#[test]
#[cfg(target_arch = "x86_64")]
fn the_levels_run_both_kinds_of_steps() {
    let has_avx2 = is_x86_feature_detected!("avx2");
    for (level, wide_ops) in [(SimdLevel::Baseline, true), (SimdLevel::Avx2, false)] {
        let codec = codec("ibm64").with_options(Options::new().simd_level(level));
        let expected = [Event::Instructions(level), Event::Loop { wide_ops }];
        for events in [decoding(&codec, &ordinary(100)), encoding(&codec, &ordinary(100))].concat()
        {
            assert!(events.starts_with(&expected) || !has_avx2, "{level:?}: {events:?}");
        }
    }
}
