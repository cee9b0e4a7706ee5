#![no_main]

use floatcodec::segy::{Kind, Layout, Scan};

const TEXT_HEADER: usize = 3200;

// For SEG-Y, the input is the binary header and what follows it, since the text is only padding.
libfuzzer_sys::fuzz_target!(|input: (bool, &[u8])| {
    let (kind, file) = match input {
        (true, rest) => (Kind::Segy, [&[b' '; TEXT_HEADER], rest].concat()),
        (false, traces) => (Kind::Su, traces.to_vec()),
    };
    let in_memory = Layout::of(kind, &file);
    if let Ok(layout) = &in_memory {
        let mut samples = vec![0f64; layout.sample_count() as usize];
        assert_eq!(layout.decode(&file, &mut samples).unwrap().values(), samples.len());
    }

    // A scan that is given only what it asks for finds the same traces.
    let (mut scan, mut outcome) = (Scan::new(kind, Some(file.len() as u64)), Ok(()));
    while let Some(range) = scan.wanted() {
        outcome = scan.feed(range.start, &file[range.start as usize..range.end as usize]);
    }
    let runs = outcome.map(|()| scan.layout().unwrap().runs().to_vec());
    assert_eq!(runs, in_memory.map(|layout| layout.runs().to_vec()));
});
