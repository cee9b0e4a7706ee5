//! Reading a file in each of the ways that a front end does.

use floatcodec::segy::{Error, Kind, Layout, Scan};

pub type Outcome = Result<Vec<f32>, Error>;

/// The samples, which must be the same from memory, from ranges and from a stream.
#[track_caller]
pub fn read(kind: Kind, file: &[u8]) -> Outcome {
    let len = Some(file.len() as u64);
    let in_memory = Layout::of(kind, file).map(|layout| decoded(&layout, file));
    assert!(
        by_ranges(Scan::new(kind, len), file).0.map(|layout| decoded(&layout, file)) == in_memory
    );
    assert!(streamed(Scan::new(kind, len).sequential(), file) == in_memory);
    assert!(streamed(Scan::new(kind, None), file).ok() == in_memory.clone().ok(), "from a pipe");
    in_memory
}

pub fn decoded(layout: &Layout, file: &[u8]) -> Vec<f32> {
    let mut samples = vec![f32::NAN; layout.sample_count() as usize];
    layout.decode(file, &mut samples).unwrap();
    samples
}

/// Gives the scan exactly what it asks for, and counts the reads.
pub fn by_ranges(mut scan: Scan, file: &[u8]) -> (Result<Layout, Error>, usize) {
    let mut reads = 0;
    while let Some(range) = scan.wanted() {
        reads += 1;
        assert!(reads < file.len() + 2, "the scan makes no progress");
        if let Err(error) = scan.feed(range.start, &file[range.start as usize..range.end as usize])
        {
            return (Err(error), reads);
        }
    }
    (Ok(scan.layout().unwrap().clone()), reads)
}

fn streamed(mut scan: Scan, file: &[u8]) -> Outcome {
    let (mut samples, mut position) = (vec![], 0);
    while let Some(range) = scan.wanted() {
        assert!(range.start >= position, "a stream cannot go back");
        position = range.start;
        let [start, end] = [range.start, range.end].map(|at| (at as usize).min(file.len()));
        scan.feed(start as u64, &file[start..end])?;
        let Some(layout) = scan.layout() else { continue };
        for run in layout.runs() {
            let traces =
                &file[start..end][run.offset as usize - start..run.range().end as usize - start];
            let mut part = vec![0.0; (run.traces * run.samples) as usize];
            let codec = layout.codec().repeated(run.samples as usize);
            codec
                .decode_strided(traces, run.header_len as usize, run.stride() as usize, &mut part)
                .unwrap();
            samples.extend(part);
        }
    }
    Ok(samples)
}
