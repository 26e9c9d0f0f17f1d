//! Any bytes, with the format and the encoding left to detection.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vsep_fuzz::check_reader(file, None));
