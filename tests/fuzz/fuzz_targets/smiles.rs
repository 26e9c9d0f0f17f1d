//! The reader of SMILES.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| vsep_fuzz::check_reader(
    file,
    Some(vsep::formats::Format::Smiles)
));
