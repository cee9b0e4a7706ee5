//! Reads the traces of a SEG-Y file, and writes them back into a copy if one is named.
//!
//!     cargo run --example segy_traces samples/wavelet.segy [COPY]

use std::error::Error;
use std::{env, fs};

use floatcodec::Report;
use floatcodec::segy::{Kind, Layout};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn read(file: &[u8]) -> Result<(Vec<f32>, Report)> {
    let layout = Layout::of(Kind::Segy, file)?;
    let mut samples = vec![0.0; layout.sample_count().try_into()?];
    let report = layout.decode(file, &mut samples)?;
    Ok((samples, report))
}

/// Replaces the samples of `file`, and keeps its headers.
fn write(mut samples: &[f32], file: &mut [u8]) -> Result<Report> {
    let (layout, mut report) = (Layout::of(Kind::Segy, file)?, Report::default());
    for run in layout.runs() {
        let count = (run.traces * run.samples) as usize;
        let values = samples.split_off(..count).ok_or("there are too few samples")?;
        let codec = layout.codec().repeated(run.samples as usize);
        let traces = &mut file[run.offset as usize..];
        report +=
            codec.encode_strided(values, run.header_len as usize, run.stride() as usize, traces)?;
    }
    Ok(report)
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
    let mut header = [[b' '; 3200].as_slice(), &[0; 400]].concat();
    header[3220..3226].copy_from_slice(&[0, 2, 0, 0, 0, 1]);
    let file =
        |first: &[u8], second: &[u8]| [&header[..], &[1; 240], first, &[2; 240], second].concat();
    let original = file(b"\x42\x99\0\0\xc2\x76\xa0\0", b"\0\0\0\0\x40\x80\0\0");
    let (samples, report) = read(&original).unwrap();
    assert_eq!((&samples[..], report.is_exact()), (&[153.0, -118.625, 0.0, 0.5][..], true));
    assert!(read(&original[..original.len() - 1]).is_err());

    let mut copy = file(&[0xff; 8], &[0xff; 8]);
    write(&samples, &mut copy).unwrap();
    assert_eq!(copy, original);
}
