//! Reads the IBM traces of a SEG-Y file, and writes them back into a copy if one is named.
//!
//!     cargo run --example segy_traces samples/wavelet.segy [COPY]

use std::error::Error;
use std::{env, fs};

use floatcodec::prelude::*;
use floatcodec::{Ibm32, Report};

const FILE_HEADER: usize = 3600;
const TRACE_HEADER: usize = 240;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// How many samples each trace has, and how many bytes it takes with its header.
fn trace_size(file: &[u8]) -> Result<(usize, usize)> {
    let header = file.get(..FILE_HEADER).ok_or("the file is too short for SEG-Y")?;
    let field = |at: usize| usize::from(u16::from_be_bytes([header[at], header[at + 1]]));
    match (field(3220), field(3224)) {
        (samples @ 1.., 1) => Ok((samples, TRACE_HEADER + samples * Ibm32::WIDTH)),
        _ => Err("the file has no big-endian IBM samples".into()),
    }
}

fn read(file: &[u8]) -> Result<(Vec<f32>, Report)> {
    let (per_trace, trace_len) = trace_size(file)?;
    let traces = &file[FILE_HEADER..];
    let mut samples = vec![0.0; traces.len().div_ceil(trace_len) * per_trace];
    let codec = Ibm32::codec::<BigEndian>().repeated(per_trace);
    let report = codec.decode_strided(traces, TRACE_HEADER, trace_len, &mut samples)?;
    Ok((samples, report))
}

fn write(samples: &[f32], file: &mut [u8]) -> Result<Report> {
    let (per_trace, trace_len) = trace_size(file)?;
    let codec = Ibm32::codec::<BigEndian>().repeated(per_trace);
    Ok(codec.encode_strided(samples, TRACE_HEADER, trace_len, &mut file[FILE_HEADER..])?)
}

fn main() -> Result<()> {
    let mut paths = env::args_os().skip(1);
    let mut file = fs::read(paths.next().ok_or("usage: segy_traces FILE [COPY]")?)?;
    let (samples, report) = read(&file)?;
    let peak = samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
    println!("read {report}; the peak is {peak}");
    if let Some(copy) = paths.next() {
        println!("wrote {}", write(&samples, &mut file)?);
        fs::write(copy, file)?;
    }
    Ok(())
}

#[test]
fn traces_are_read_and_written_back() {
    let mut header = [0x20; FILE_HEADER];
    header[3220..3226].copy_from_slice(&[0, 2, 0, 0, 0, 1]);
    let file = |first: &[u8], second: &[u8]| {
        [&header[..], &[1; TRACE_HEADER], first, &[2; TRACE_HEADER], second].concat()
    };
    let original = file(b"\x42\x99\0\0\xc2\x76\xa0\0", b"\0\0\0\0\x40\x80\0\0");
    let (samples, report) = read(&original).unwrap();
    assert_eq!((&samples[..], report.is_exact()), (&[153.0, -118.625, 0.0, 0.5][..], true));
    assert!(read(&original[..original.len() - 1]).is_err());

    let mut copy = file(&[0xff; 8], &[0xff; 8]);
    write(&samples, &mut copy).unwrap();
    assert_eq!(copy, original);
}
