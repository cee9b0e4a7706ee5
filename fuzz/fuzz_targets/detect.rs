#![no_main]

const TEXT_HEADER: usize = 3200;
const SAMPLES: usize = 20;
const CODE: usize = 24;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(bytes);
    // Chance would take long to make a SEG-Y header.
    if let [count, code, samples @ ..] = bytes {
        let mut binary_header = [0; 400];
        (binary_header[SAMPLES], binary_header[CODE]) = (*count, *code);
        let trace_header = [0; 240];
        check(&[&[b' '; TEXT_HEADER][..], &binary_header, &trace_header, samples].concat());
    }
});

fn check(bytes: &[u8]) {
    let found = floatcodec::detect(bytes);
    assert_ne!(found.format().is_some(), found.doubt().is_some());
    assert!(found.candidates().next().is_none_or(|first| first.same_as().is_none()));
    for candidate in found.candidates() {
        let evidence = candidate.to_string();
        assert!(!evidence.contains("NaN") && !evidence.contains("inf"), "{evidence}");
    }
}
