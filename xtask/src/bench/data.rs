//! What the benchmarks convert.

use floatcodec::internal::SimdLevel;
use floatcodec::{Codec, Format, NativeEndian, Options, prelude::*};

#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    /// Mixed signs, magnitudes spread evenly over eight decades, and a tenth zeros.
    Realistic,
    /// Random bit patterns, but for those that the target would refuse.
    Random,
}

/// A format by name, with bare `f32` and `f64` in this machine's order.
pub fn codec(name: &str) -> Codec {
    match name {
        "f32" => f32::codec::<NativeEndian>(),
        "f64" => f64::codec::<NativeEndian>(),
        _ => name.parse::<Format>().expect("the jobs name real formats").codec(),
    }
}

/// The same format with no kernels: the answers that a fast path must give.
pub fn general(codec: Codec) -> Codec {
    general_with(codec, Options::new())
}

pub fn general_with(codec: Codec, options: Options) -> Codec {
    codec.with_options(options.simd_level(SimdLevel::Off))
}

impl Data {
    /// `count` values of format `source` that convert to `target`, repeating after 2^20.
    pub fn bytes(self, source: &str, target: &str, count: usize) -> Vec<u8> {
        let (source, target) = (codec(source), codec(target));
        let (mut random, mut bytes, distinct) =
            (fastrand::Rng::with_seed(1), Vec::new(), count.min(1 << 20));
        let candidates = std::iter::repeat_with(|| {
            let mut value = vec![0; source.max_len()];
            let len = match (self, source.width()) {
                (Self::Random, Some(width)) => {
                    random.fill(&mut value);
                    width
                }
                _ => source.encode(self.number(&mut random), &mut value).ok()?.bytes_written(),
            };
            value.truncate(len);
            target.convert_from(&source, &value, &mut [0; 64]).is_ok().then_some(value)
        });
        candidates.flatten().take(distinct).for_each(|value| bytes.extend(value));
        bytes.repeat(count / distinct)
    }

    pub fn number(self, random: &mut fastrand::Rng) -> f64 {
        match self {
            Self::Random => f64::from_bits(random.u64(..)),
            Self::Realistic if random.u8(..10) == 0 => 0.0,
            Self::Realistic => 10f64.powf(8.0 * random.f64() - 4.0).copysign(random.f64() - 0.5),
        }
    }
}
