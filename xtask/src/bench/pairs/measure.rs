//! Running one job beside its rival, and checking both answers.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use bytemuck::{cast_slice, cast_slice_mut};
use floatcodec::internal::SimdLevel;
use floatcodec::{Options, Report};

use super::jobs::{self, FRAME_LEN, Job, Ours, Rival};
use crate::bench::data::{Data, codec, general};
use crate::bench::race::best_times;
use crate::bench::rivals::{MEMCPY, ibmfloat, singly};

const LEVELS: [SimdLevel; 3] = [SimdLevel::Best, SimdLevel::Avx2, SimdLevel::Baseline];

/// Nanoseconds for each value.
pub struct Times {
    /// At each of the levels, or only once for a job that has no vectors.
    pub ours: Vec<f64>,
    pub rival: f64,
    pub memcpy: f64,
}

type Contestant<'a> = Box<dyn Fn(&mut [u8]) + 'a>;

pub fn measure(job: &Job, data: Data) -> Result<Times> {
    let (source, target) = (codec(job.source), codec(job.target));
    let dense = data.bytes(job.source, job.target, job.count);
    let mut out = vec![0; job.count * target.max_len().max(source.max_len())];
    let mut expected = vec![0; job.count * target.max_len()];
    let report = general(target).convert_from(&source, &dense, &mut expected)?;
    expected.truncate(report.bytes_written());
    let input = match job.ours {
        Ours::Strided => dense.chunks(4).flat_map(|value| value.repeat(FRAME_LEN / 4)).collect(),
        _ => dense.clone(),
    };

    let mut field: Vec<Contestant> = Vec::new();
    let len = expected.len();
    for &level in if let Ours::Singly(_) = job.ours { &LEVELS[..1] } else { &LEVELS } {
        out.fill(0xa5);
        let run = ours(job, level);
        let got = run(&input, &mut out[..len]);
        ensure!(out[..len] == expected, "the answers differ from the general path's");
        ensure!(got.is_none_or(|got| got == report), "the report differs from the general path's");
        let input = &input;
        field.push(Box::new(move |out| _ = black_box(run(input, &mut out[..len]))));
    }

    let rival = rival(job, data, &input, len)?;
    if let (Rival::Same(name, _, tolerance), Data::Realistic) = (job.rival, data) {
        rival(&mut out);
        let values = |bytes: &[u8]| {
            let mut values = vec![0.0f64; job.count];
            target.decode_slice(bytes, &mut values).map(|_| values)
        };
        for (ours, theirs) in values(&expected)?.into_iter().zip(values(&out[..len])?) {
            ensure!(
                (ours - theirs).abs() <= tolerance * ours.abs(),
                "{name} has {theirs}, not {ours}"
            );
        }
    }
    let copied = vec![1; len.max(dense.len())];
    field.extend([rival, Box::new(move |out: &mut [u8]| MEMCPY(&copied, out))]);

    let times = best_times(field.len(), Duration::from_millis(300), |index| {
        field[index](black_box(&mut out));
    });
    let mut ours: Vec<f64> = times.iter().map(|time| time / job.count as f64).collect();
    let (memcpy, rival) = (ours.pop().unwrap_or(0.0), ours.pop().unwrap_or(0.0));
    Ok(Times { ours, rival, memcpy })
}

/// Our call for the job. The formats are looked up here, outside what is timed.
fn ours(job: &Job, level: SimdLevel) -> impl Fn(&[u8], &mut [u8]) -> Option<Report> + use<> {
    let (job, options) = (*job, Options::new().simd_level(level));
    let [source, target] = [job.source, job.target].map(|name| codec(name).with_options(options));
    move |input, out| {
        let result = match (job.ours, job.source, job.target) {
            (Ours::Singly(run), ..) => {
                run(input, out);
                return None;
            }
            (Ours::Strided, ..) => {
                source.decode_strided::<f32>(input, 0, FRAME_LEN, cast_slice_mut(out))
            }
            (_, _, "f32") => source.decode_slice::<f32>(input, cast_slice_mut(out)),
            (_, _, "f64") => source.decode_slice::<f64>(input, cast_slice_mut(out)),
            (_, "f32", _) => target.encode_slice::<f32>(cast_slice(input), out),
            (_, "f64", _) => target.encode_slice::<f64>(cast_slice(input), out),
            _ => target.convert_from(&source, input, out),
        };
        Some(result.expect("the general path converted the same input"))
    }
}

fn rival<'a>(job: &Job, data: Data, input: &'a [u8], len: usize) -> Result<Contestant<'a>> {
    Ok(match job.rival {
        Rival::Same(_, run, _) | Rival::Yardstick(_, run) => {
            Box::new(move |out| run(input, &mut out[..len]))
        }
        Rival::Own(source, target) => {
            let run = ours(&jobs::slice(source, target, 1.0, job.rival), SimdLevel::Best);
            let input = data.bytes(source, target, job.count);
            Box::new(move |out| _ = run(&input, &mut out[..len]))
        }
        Rival::IbmfloatSingly => {
            let input = data.bytes("ibm32", "f32", job.count);
            let out = std::cell::RefCell::new(input.clone());
            Box::new(move |_| singly(&input, &mut out.borrow_mut(), ibmfloat::<f32>))
        }
        Rival::Parse => {
            let mut values = vec![0.0f64; job.count];
            codec(job.source).decode_slice(input, &mut values)?;
            let texts: Vec<String> =
                values.iter().map(|&x| zmij::Buffer::new().format(x).into()).collect();
            let reads_back = |(text, x): (&String, &f64)| x.is_nan() || text.parse() == Ok(*x);
            ensure!(texts.iter().zip(&values).all(reads_back), "str::parse has other values");
            Box::new(move |out| {
                for (text, value) in texts.iter().zip(cast_slice_mut::<_, f64>(out)) {
                    *value = text.parse().unwrap_or(0.0);
                }
            })
        }
    })
}
