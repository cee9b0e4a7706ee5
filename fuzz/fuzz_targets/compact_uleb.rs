#![no_main]

mod compact;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| compact::check::<compact_float::Uleb>(bytes));
