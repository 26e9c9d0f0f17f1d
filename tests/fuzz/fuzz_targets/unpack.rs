//! The decoders of gzip, xz, lzma, bzip2, zstd and zip. The first byte picks a signature.

#![no_main]

use std::io::{self, Cursor, Read};

const SIGNATURES: [&[u8]; 6] =
    [b"\x1f\x8b\x08", b"\xfd7zXZ\0", b"]\0\0", b"BZh91AY&SY", b"\x28\xb5\x2f\xfd", b"PK\x03\x04"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, rest)) = input.split_first() else { return };
    let file = [SIGNATURES[usize::from(choice) % SIGNATURES.len()], rest].concat();
    if let Ok(unpacked) = vsep_cli::unpack::unpack(Box::new(Cursor::new(file)), 1 << 20) {
        let _ = io::copy(&mut unpacked.bytes.take(1 << 20), &mut io::sink());
    }
});
