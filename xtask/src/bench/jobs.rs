//! The jobs that readers really do, each beside what its author would use instead.

use std::fmt::Write;
use std::hint::black_box;

use anyhow::Result;
use bytemuck::{cast_slice, cast_slice_mut};
use floatcodec::{Codec, Error, Ibm32, Native, Options, Precision, Rounding, prelude::*};
use ibm_hfp::IbmFloat64;

use super::data::{Data, codec};
use super::race::{Table, options};
use super::rivals::*;

/// Forty traces of 600 samples.
const COUNT: usize = 24_000;
const TRACE: usize = 600;
const TRACE_HEADER: usize = 240;

pub fn run(table: &mut Table) -> Result<()> {
    seismic(table)?;
    well_logs(table)?;
    others(table)?;
    text(table)?;
    siblings(table)
}

/// A codec at each of the vector levels.
fn at_levels(codec: Codec, more: impl Fn(Options) -> Options) -> [Codec; 2] {
    [0, 1].map(|level| codec.with_options(more(options(level))))
}

fn plain(name: &str) -> [Codec; 2] {
    at_levels(codec(name), |options| options)
}

fn decoding<N: Native>(
    codecs: [Codec; 2],
    bytes: &[u8],
) -> impl Fn(usize, &mut [N]) -> Result<(), Error> {
    move |level, out| codecs[level].decode_slice(black_box(bytes), out).map(drop)
}

fn encoding<N: Native>(
    codecs: [Codec; 2],
    values: &[N],
) -> impl Fn(usize, &mut [u8]) -> Result<(), Error> {
    move |level, out| codecs[level].encode_slice(black_box(values), out).map(drop)
}

/// Realistic numbers, of which about one in `gaps` is NaN.
fn with_gaps(gaps: u8) -> Vec<f64> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..COUNT)
        .map(
            |_| if random.u8(..gaps) == 0 { f64::NAN } else { Data::Realistic.number(&mut random) },
        )
        .collect()
}

fn bytes_of(codec: Codec, values: &[f64]) -> Result<Vec<u8>> {
    let mut bytes = vec![0; values.len() * codec.max_len()];
    codec.encode_slice(values, &mut bytes)?;
    Ok(bytes)
}

fn seismic(table: &mut Table) -> Result<()> {
    let (ibm, samples) = (plain("ibm32"), Data::Realistic.bytes("ibm32", "f32", COUNT));
    let by_hfp = |bytes: &[u8], out: &mut [f32]| {
        each(black_box(bytes), cast_slice_mut(out), |x| hfp(x) as f32);
    };
    for (per_call, floor) in [(COUNT, 16.0), (TRACE, 12.0), (75, 4.0), (8, 1.0), (1, 0.6)] {
        let calls = || samples.chunks(4 * per_call);
        let ours = |level: usize, out: &mut [f32]| {
            calls().zip(out.chunks_mut(per_call)).try_for_each(|(bytes, out)| match level {
                // Only a codec can be capped, and a call too short for vectors needs no cap.
                1.. if per_call > 8 => ibm[level].decode_slice(black_box(bytes), out).map(drop),
                _ => Ibm32::decode_slice::<BigEndian>(black_box(bytes), out).map(drop),
            })
        };
        let rival = |out: &mut [f32]| {
            calls().zip(out.chunks_mut(per_call)).for_each(|(bytes, out)| by_hfp(bytes, out));
        };
        table.race(
            (&format!("SEG-Y ibm32 → f32, {per_call} a call"), "ibm_hfp", floor),
            COUNT,
            ours,
            rival,
        )?;
    }

    let trace_len = TRACE_HEADER + 4 * TRACE;
    let file: Vec<u8> =
        samples.chunks(4 * TRACE).flat_map(|trace| [&[0; TRACE_HEADER], trace].concat()).collect();
    table.race(
        ("SEG-Y ibm32 → f32, strided over traces", "ibm_hfp", 12.0),
        COUNT,
        |level, out| {
            ibm[level].repeated(TRACE).decode_strided(&file, TRACE_HEADER, trace_len, out).map(drop)
        },
        |out| {
            file.chunks(trace_len)
                .zip(out.chunks_mut(TRACE))
                .for_each(|(trace, out)| by_hfp(&trace[TRACE_HEADER..], out));
        },
    )?;

    let floats = Data::Realistic.bytes("f32", "ibm32", COUNT);
    let truncating = at_levels(codec("ibm32"), |options| options.rounding(Rounding::TowardZero));
    let ours = encoding::<f32>(truncating, cast_slice(&floats));
    table.race(("SEG-Y f32 → ibm32, toward zero", "ibm_hfp", 18.0), 4 * COUNT, ours, |out| {
        HFP_ENCODE(&floats, out);
    })?;

    let large = samples.repeat((16 << 20) / COUNT);
    let mut expected = vec![0f32; COUNT];
    by_hfp(&samples, &mut expected);
    table.race_with(
        ("SEG-Y ibm32 → f32, 16 Mi values", "a byte swap", 0.9),
        large.len() / 4,
        decoding::<f32>(ibm, &large),
        |out| each(&large, cast_slice_mut(out), f32::from_be_bytes),
        |ours, _| ours.chunks(COUNT).all(|part| part == expected),
    )
}

fn well_logs(table: &mut Table) -> Result<()> {
    /// As in a real mud log.
    const CURVES: usize = 44;

    let readings = with_gaps(3);
    let [lis, fsingl] = ["lis68", "f32be"].map(|name| {
        codec(name).with_absent(ABSENT).map(|codec| at_levels(codec, |options| options))
    });
    let (lis, fsingl) = (lis?, fsingl?);
    let bytes = bytes_of(lis[0], &readings)?;
    let rival =
        |out: &mut [f32]| each(black_box(&bytes), cast_slice_mut(out), |x| masked(lis68(x)));
    table.race(
        ("LIS code 68 → f32, a third absent", "a plain loop", 4.0),
        COUNT,
        decoding(lis, &bytes),
        rival,
    )?;

    let (frames, depth) = (&bytes[..COUNT / CURVES * CURVES * 4], COUNT / CURVES);
    table.race(
        ("LIS code 68 → f32, curve by curve", "a plain loop", 1.3),
        depth * CURVES,
        |level, out: &mut [f32]| {
            let mut curves = out.chunks_mut(depth).enumerate();
            curves.try_for_each(|(index, curve)| {
                lis[level].decode_strided(frames, 4 * index, 4 * CURVES, curve).map(drop)
            })
        },
        |out| {
            for (index, curve) in out.chunks_mut(depth).enumerate() {
                let cells = black_box(frames)
                    .as_chunks::<4>()
                    .0
                    .chunks_exact(CURVES)
                    .map(|frame| frame[index]);
                cells.zip(curve).for_each(|(cell, value)| *value = masked(lis68(cell)));
            }
        },
    )?;

    let bytes = bytes_of(fsingl[0], &readings)?;
    let rival = |out: &mut [f32]| {
        each(black_box(&bytes), cast_slice_mut(out), |x| masked(f32::from_be_bytes(x)));
    };
    table.race(
        ("DLIS FSINGL → f32, a third absent", "a plain loop", 1.5),
        COUNT,
        decoding(fsingl, &bytes),
        rival,
    )?;

    let floats: Vec<f32> = readings.iter().map(|&x| x as f32).collect();
    let rival = |out: &mut [u8]| {
        each(cast_slice(black_box(&floats)), out, |x: f32| {
            if x.is_nan() { ABSENT } else { x }.to_be_bytes()
        });
    };
    table.race(
        ("f32 → DLIS FSINGL, a third absent", "a plain loop", 1.5),
        4 * COUNT,
        encoding(fsingl, &floats),
        rival,
    )
}

fn others(table: &mut Table) -> Result<()> {
    const MISSING: [u8; 8] = *b".\0\0\0\0\0\0\0";

    let bytes = Data::Realistic.bytes("vaxf", "f32", COUNT);
    let rival = |out: &mut [f32]| each(black_box(&bytes), cast_slice_mut(out), vaxf);
    table.race(
        ("C3D vaxf → f32", "vax-floating", 18.0),
        COUNT,
        decoding(plain("vaxf"), &bytes),
        rival,
    )?;

    let (sas, survey) = (plain("sas8"), with_gaps(5));
    let bytes = bytes_of(sas[0], &survey)?;
    let is_missing = |x: [u8; 8]| x[1..] == [0; 7] && matches!(x[0], b'.' | b'_' | b'A'..=b'Z');
    let rival = |out: &mut [f64]| {
        each(black_box(&bytes), cast_slice_mut(out), |x| {
            if is_missing(x) { f64::NAN } else { hfp_long(x) }
        });
    };
    table.race(
        ("XPORT sas8 → f64, a fifth missing", "ibm_hfp", 5.0),
        COUNT,
        decoding(sas, &bytes),
        rival,
    )?;
    let rival = |out: &mut [u8]| {
        each(cast_slice(black_box(&survey)), out, |x: f64| {
            IbmFloat64::try_from(x).map_or(MISSING, IbmFloat64::to_be_bytes)
        });
    };
    table.race(
        ("f64 → XPORT sas8, a fifth missing", "ibm_hfp", 5.0),
        8 * COUNT,
        encoding(sas, &survey),
        rival,
    )?;

    let weights: Vec<f32> = cast_slice(&Data::Realistic.bytes("f32", "f16", COUNT))
        .iter()
        .map(|x: &f32| x / 1000.0)
        .collect();
    let rival = |out: &mut [u8]| F16_ENCODE(cast_slice(black_box(&weights)), out);
    table.race(
        ("f32 → f16, many subnormal", "half", 1.0),
        2 * COUNT,
        encoding(plain("f16le"), &weights),
        rival,
    )?;

    // In 1001ths, so that none is near a tie, where the plain loop would round twice.
    let vitals: Vec<f32> = (0..COUNT).map(|i| 35.0 + (i * 7919 % 6007) as f32 / 1001.0).collect();
    let tenths =
        at_levels(codec("medfloat16le"), |options| options.precision(Precision::Fixed(-1)));
    let rival = |out: &mut [u8]| {
        each(cast_slice(black_box(&vitals)), out, |x: f32| {
            (0xf000 | (x * 10.0).round() as u16).to_le_bytes()
        });
    };
    table.race(
        ("f32 → medfloat16, in tenths", "a plain loop", 1.5),
        2 * COUNT,
        encoding(tenths, &vitals),
        rival,
    )
}

/// std reads and prints the nearest `f32`, so it does a like job with other results.
fn text(table: &mut Table) -> Result<()> {
    let bytes = Data::Realistic.bytes("ibm32", "f32", COUNT);
    let numbers = Ibm32::decode_iter::<BigEndian>(&bytes).collect::<Result<Vec<_>, _>>()?;
    let floats: Vec<f32> = numbers.iter().map(|x| x.to_f32()).collect();
    let texts: Vec<String> = floats.iter().map(f32::to_string).collect();
    table.race_with(
        ("text → ibm32", "`str::parse`", 0.7),
        COUNT,
        |_, out| {
            texts
                .iter()
                .zip(out)
                .try_for_each(|(text, bits)| text.parse().map(|x: Ibm32| *bits = x.to_bits()))
        },
        |out| {
            texts
                .iter()
                .zip(out)
                .for_each(|(text, bits)| *bits = text.parse().unwrap_or(0f32).to_bits());
        },
        |ours, theirs| {
            ours.iter()
                .zip(theirs)
                .all(|(&a, &b)| Ibm32::from_bits(a).to_f32() == f32::from_bits(b))
        },
    )?;

    let reads_back = numbers.iter().all(|x| x.to_string().parse() == Ok(*x));
    let (mut our_text, mut their_text) = (String::new(), String::new());
    table.race_with::<u8, _>(
        ("ibm32 → text", "std's `Display`", 1.0),
        0,
        |_, _| numbers.iter().try_for_each(|x| (our_text.clear(), write!(our_text, "{x}")).1),
        |_| floats.iter().for_each(|x| _ = (their_text.clear(), write!(their_text, "{x}"))),
        |_, _| reads_back,
    )
}

/// Formats that should keep up with a sibling of ours, on readings that both hold.
fn siblings(table: &mut Table) -> Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let readings: Vec<f64> =
        (0..COUNT).map(|_| f64::from(random.i16(-2000..2000)) / 100.0).collect();
    for (name, sibling, floor) in
        [("knx9", "medfloat16", 1.0), ("fp2", "medfloat16", 1.0), ("dpd64", "decimal64", 0.5)]
    {
        let (ours, theirs) = (plain(name), codec(sibling));
        let (our_bytes, their_bytes) =
            (bytes_of(ours[0], &readings)?, bytes_of(theirs, &readings)?);
        let rival = |out: &mut [f64]| _ = theirs.decode_slice(&their_bytes, out);
        table.race(
            (&format!("{name} → f64"), &format!("our {sibling}"), floor),
            COUNT,
            decoding(ours, &our_bytes),
            rival,
        )?;
    }
    let bid = codec("decimal64");
    table.race_with(
        ("f64 → dpd64", "our decimal64", 0.5),
        8 * COUNT,
        encoding(plain("dpd64"), &readings),
        |out| _ = bid.encode_slice(&readings, out),
        |ours, theirs| {
            let mut as_bid = vec![0; theirs.len()];
            bid.convert_from(&codec("dpd64"), ours, &mut as_bid).is_ok() && as_bid == theirs
        },
    )
}
