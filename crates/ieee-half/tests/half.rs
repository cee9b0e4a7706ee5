//! Every pattern and every midpoint, one at a time and in slices.

use std::fmt::Debug;

use ieee_half::prelude::*;
use ieee_half::{
    AnyFloat, Native, Options, Rounding, Status, Value, bf16, convert, convert_with, f16, parse,
};
use quickcheck::{Gen, QuickCheck};

trait Half: FixedWidth<Bits = u16> + Debug {}

impl Half for f16 {}
impl Half for bf16 {}

fn all_patterns_survive<H: Half, N: Native>() {
    let bytes: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_le_bytes).collect();
    let (mut wide, mut back) = (vec![N::default(); 1 << 16], vec![0; 2 << 16]);
    assert!(H::decode_slice::<LittleEndian>(&bytes, &mut wide).unwrap().is_exact());
    assert!(H::encode_slice::<LittleEndian>(&wide, &mut back).unwrap().is_exact());
    assert!(back == bytes);
    for (bits, in_slice) in (0..=u16::MAX).zip(wide) {
        // The x87 quiets a NaN that passes through it by value.
        let is_x87 = cfg!(all(target_arch = "x86", not(target_feature = "sse2")));
        if is_x87 && matches!(H::from_bits(bits).unpack(), Value::Nan(nan) if nan.is_signalling()) {
            continue;
        }
        let alone: N = convert(H::from_bits(bits)).unwrap();
        assert_eq!(alone.unpack(), in_slice.unpack());
        assert_eq!(convert::<_, H>(alone).unwrap().to_bits(), bits);
    }
}

#[test]
fn every_pattern_survives_f32_and_f64() {
    all_patterns_survive::<f16, f32>();
    all_patterns_survive::<f16, f64>();
    all_patterns_survive::<bf16, f32>();
    all_patterns_survive::<bf16, f64>();
}

/// Enough copies to fill a vector, with no other value to send them down a slower path.
fn slice_rounds_to<H: Half>(x: f64, bits: u16) {
    let mut bytes = [[0; 2]; 32];
    let report = H::encode_slice::<BigEndian>(&[x; 32], bytes.as_flattened_mut()).unwrap();
    let status = convert_with::<_, H>(x, Options::new()).unwrap().status;
    assert_eq!((bytes, report.count(status)), ([bits.to_be_bytes(); 32], 32), "{x:e}");
}

/// `value` is half's own widening, and `infinity` the first pattern past the numbers.
fn all_midpoints_round<H: Half>(value: fn(u16) -> f64, infinity: u16) {
    use Rounding::*;
    for below in 0..infinity {
        let (above, even) = (below + 1, (below + 1) & !1);
        let last_step = if above == infinity { below - 1 } else { below };
        let middle = value(below) + (value(last_step + 1) - value(last_step)) / 2.0;
        for (x, nearest, away) in [
            (middle.next_down(), below, below),
            (middle, even, above),
            (middle.next_up(), above, above),
        ] {
            for (x, sign, up, down) in [(x, 0, above, below), (-x, 0x8000, below, above)] {
                for (mode, bits) in [
                    (NearestEven, nearest),
                    (NearestAway, away),
                    (TowardZero, below),
                    (Up, up),
                    (Down, down),
                ] {
                    let rounded = convert_with::<_, H>(x, Options::new().rounding(mode)).unwrap();
                    assert_eq!(rounded.value.to_bits(), sign | bits, "{x:e} {mode:?}");
                    assert_ne!(rounded.status, Status::Exact);
                }
            }
            slice_rounds_to::<H>(x, nearest);
            assert_eq!(parse::<H>(&x.unpack().to_string()).unwrap().to_bits(), nearest);
        }
        slice_rounds_to::<H>(value(below).next_up(), below);
        slice_rounds_to::<H>(value(above).next_down(), above);
    }
}

#[test]
fn every_midpoint_and_its_two_neighbours_round_once() {
    all_midpoints_round::<f16>(|bits| f16::from_bits(bits).to_f64(), 0x7c00);
    all_midpoints_round::<bf16>(|bits| bf16::from_bits(bits).to_f64(), 0x7f80);
}

#[test]
fn text_reads_back() {
    fn returns<H: Half>(bits: u16) -> bool {
        let x = AnyFloat::from(H::from_bits(bits));
        x.value().is_nan() || parse::<H>(&x.to_string()).unwrap().to_bits() == bits
    }
    let property: fn(u16) -> bool = |bits| returns::<f16>(bits) && returns::<bf16>(bits);
    QuickCheck::new().rng(Gen::from_size_and_seed(1, 1)).tests(5000).quickcheck(property);
}
