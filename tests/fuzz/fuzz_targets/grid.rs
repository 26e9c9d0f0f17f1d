//! The reader of arrays, Latin squares and Hadamard matrices.

#![no_main]

use vsep::formats::Format;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for format in [Format::Array, Format::Latin, Format::Hadamard] {
        vsep_fuzz::check_reader(file, Some(format));
    }
});
