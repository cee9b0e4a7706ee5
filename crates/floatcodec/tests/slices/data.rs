//! Inputs, and the answers that the general path gives for them.

use floatcodec::internal::SimdLevel;
use floatcodec::{AnyFloat, Codec, Endian, Error, Format, Options, Report};
use quickcheck::{Arbitrary, Gen};

pub const LEVELS: [SimdLevel; 3] = [SimdLevel::Best, SimdLevel::Avx2, SimdLevel::Baseline];

pub fn codec(name: &str) -> Codec {
    name.parse::<Format>().unwrap().codec()
}

/// Every format in each of its byte orders.
pub fn formats() -> Vec<Format> {
    let orders = |format: Format| [Endian::Big, Endian::Little].map(|end| format.with_order(end));
    let mut formats: Vec<_> = Format::all().flat_map(orders).collect();
    formats.dedup();
    formats
}

/// Values of `format`, each as its bytes, that are rich in ties, edges and specials.
pub fn odd_values(format: Format, count: usize) -> Vec<Vec<u8>> {
    let (codec, mut random) = (format.codec(), Gen::from_size_and_seed(1, count as u64));
    let mut values = Vec::new();
    while values.len() < count {
        let mut bytes: Vec<u8> = (0..codec.max_len())
            .map(|_| {
                let any = u8::arbitrary(&mut random);
                *random
                    .choose(&[0, 0, 0, 0xff, 0xff, 0x80, 0x7f, 1 << (any % 8), any, any])
                    .unwrap()
            })
            .collect();
        if let Ok((_, rest)) = codec.decode(&bytes) {
            bytes.truncate(bytes.len() - rest.len());
            values.push(bytes);
        }
    }
    values
}

/// Numbers of `format`, the points halfway to their neighbours, and the `f64` on either side.
pub fn near_ties(format: Format, count: usize) -> Vec<f64> {
    let wide = AnyFloat::to_f64;
    let values =
        odd_values(format, count).into_iter().map(|bytes| format.codec().decode(&bytes).unwrap().0);
    let halfway = |x: AnyFloat, next: Option<AnyFloat>| {
        wide(x) / 2.0 + next.map_or(wide(x) * 1.0003, wide) / 2.0
    };
    let points = values.flat_map(|x| [wide(x), halfway(x, x.next_up()), halfway(x, x.next_down())]);
    points.flat_map(|x| [x.next_down(), x, x.next_up()]).collect()
}

/// Small whole numbers in `format`. All but the shortest formats hold them exactly.
pub fn plain_values(format: Format, count: usize) -> Vec<Vec<u8>> {
    let encode = |i: usize| {
        let mut bytes = vec![0; format.codec().max_len()];
        let codec = format.codec().with_options(Options::new().saturate(true));
        let report = codec.encode((i % 9) as f32, &mut bytes).unwrap();
        bytes[..report.bytes_written()].to_vec()
    };
    (0..count).map(encode).collect()
}

/// A number that nearly every format holds, and that is among the plain values.
pub const ABSENT: f64 = 7.0;

/// The output and the report, or the output before an error and the error.
pub type Outcome = (Vec<u8>, Result<Report, Error>);

/// Converts `bytes`, with input and output `misalignment` bytes off their allocations.
pub fn convert(source: &Codec, target: &Codec, bytes: &[u8], misalignment: usize) -> Outcome {
    let input = [&vec![0; misalignment], bytes].concat();
    let input = &input[misalignment..];
    let most = bytes.len() / source.width().unwrap_or(1);
    let mut out = vec![0xa5; misalignment + most * target.max_len()];
    let out = &mut out[misalignment..];
    let result = target.convert_from(source, input, out);
    let len = match (result, target.width()) {
        (Ok(report), _) => report.bytes_written(),
        (Err(error), width) => error.index().unwrap() * width.unwrap_or(0),
    };
    (out[..len].to_vec(), result)
}

/// As [`convert`], with no kernel, bridge or block.
pub fn general(source: &Codec, target: &Codec, bytes: &[u8], options: Options) -> Outcome {
    convert(source, &target.with_options(options.simd_level(SimdLevel::Off)), bytes, 0)
}
