#![no_main]

use floatcodec::{Format, SegyLayout};

const TEXT_HEADER: usize = 3200;

// The input is the binary header and what follows it, since the text before is only padding.
libfuzzer_sys::fuzz_target!(|input: (bool, Option<u8>, Option<u64>, &[u8])| {
    let (is_text, samples, len, rest) = input;
    let file = [&[if is_text { b' ' } else { 1 }; TEXT_HEADER], rest].concat();
    let samples = samples.and_then(|index| Format::all().nth(index.into()));

    let read = |start: &[u8]| {
        let layout = SegyLayout::read(start, len, samples).ok()?;
        assert!(layout.samples > 0 && layout.is_whole(layout.first_trace + layout.trace_len()));
        Some((layout.format, layout.first_trace, layout.samples))
    };
    // The command reads only as much as it is told to.
    let layout = read(&file);
    assert_eq!(read(&file[..file.len().min(SegyLayout::needs(&file))]), layout);
    if samples.is_none() && SegyLayout::recognise(&file, len).is_some() {
        assert!(SegyLayout::read(&file, len, None).is_ok());
    }
});
