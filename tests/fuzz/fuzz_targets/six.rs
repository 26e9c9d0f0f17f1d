//! The reader of graph6, sparse6 and digraph6.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vsep_fuzz::check_reader(
    file,
    Some(vsep::formats::Format::Graph6)
));
