//! Packed input, known by its first bytes whatever the file is called.

mod archive;
mod members;
mod zstd;

use crate::room::ensure_room;
use members::{Bzip2, Gzip, Lzma, Members};
use std::fs::File;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;
use zstd::Zstd;

/// A stream of bytes.
pub type Bytes = Box<dyn Read + Send>;

/// A stream after unpacking.
pub struct Unpacked {
    /// The bytes.
    pub bytes: Bytes,
    /// The name that the file has inside a zip archive.
    pub inner_name: Option<String>,
}

#[derive(Clone, Copy)]
enum Packing {
    Gzip,
    Xz,
    Lzma,
    Bzip2,
    Zstd,
    Zip,
}

/// A question mark stands for any byte.
const SIGNATURES: [(&[u8], Packing); 9] = [
    (b"\x1f\x8b", Packing::Gzip),
    (b"\xfd7zXZ\0", Packing::Xz),
    // This older format has no signature, but every preset of its programs starts so.
    (b"]\0\0", Packing::Lzma),
    (b"BZh?1AY&SY", Packing::Bzip2),
    (b"BZh?\x17rE8P\x90", Packing::Bzip2),
    (b"\x28\xb5\x2f\xfd", Packing::Zstd),
    (b"P*M\x18", Packing::Zstd),
    (b"PK\x03\x04", Packing::Zip),
    (b"PK\x05\x06", Packing::Zip),
];

/// A download may be packed twice, as a gzipped file in a zip archive is.
const MOST_LAYERS: usize = 2;

/// The largest window that packed data may ask for. `xz -9` takes 64 MiB, and `zstd --long=30` all
/// of this, with a little more for the decoder itself.
const MOST_WINDOW_KIB: u32 = (1 << 20) + (1 << 10);

/// What a decoder takes before its window or its block. None of them can report a lack of that.
const DECODER_BYTES: usize = 256 << 10;

/// Opens a file, or standard input for the path `-`, and [unpacks](unpack) it.
pub fn open(path: &Path, most_bytes: u64) -> io::Result<Unpacked> {
    let bytes: Bytes =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    unpack(bytes, most_bytes)
}

/// Unpacks gzip, xz, lzma, bzip2, zstd and a zip archive of one file, and passes anything else through.
/// An archive goes through a temporary file, and may be at most `most_bytes` long.
pub fn unpack(mut bytes: Bytes, most_bytes: u64) -> io::Result<Unpacked> {
    let mut inner_name = None;
    for _ in 0..MOST_LAYERS {
        let Some(found) = find_signature(&mut bytes, &SIGNATURES.map(|entry| entry.0))? else {
            break;
        };
        ensure_room(DECODER_BYTES)?;
        let input = BufReader::with_capacity(1 << 16, bytes);
        bytes = match SIGNATURES[found].1 {
            Packing::Gzip => named("gzip", Members::<Gzip>::new(input)),
            Packing::Xz => {
                named("xz", lzma_rust2::XzReader::new_mem_limit(input, true, MOST_WINDOW_KIB))
            }
            Packing::Lzma => {
                named("lzma", Lzma::new(input).map_err(|error| explained("lzma", error))?)
            }
            Packing::Bzip2 => named("bzip2", Members::<Bzip2>::new(input)),
            Packing::Zstd => named("zstd", Members::<Zstd>::new(input)),
            Packing::Zip => {
                let (name, file) = archive::only_file(input, most_bytes)?;
                inner_name = Some(name);
                named("zip", file)
            }
        };
    }
    Ok(Unpacked { bytes, inner_name })
}

/// Which of the signatures the stream starts with. It uses nothing up, and reads no further than
/// the first byte that rules them all out, because a pipe may hold nothing more for now.
pub fn find_signature(bytes: &mut Bytes, signatures: &[&[u8]]) -> io::Result<Option<usize>> {
    let mut start = Vec::new();
    let found = loop {
        let fits = |signature: &[u8]| {
            signature.iter().zip(&start).all(|(want, have)| want == have || *want == b'?')
        };
        let whole = signatures
            .iter()
            .position(|signature| fits(signature) && signature.len() == start.len());
        if whole.is_some()
            || !signatures.iter().any(|signature| fits(signature))
            || bytes.by_ref().take(1).read_to_end(&mut start)? == 0
        {
            break whole;
        }
    };
    let rest = std::mem::replace(bytes, Box::new(io::empty()));
    *bytes = Box::new(Cursor::new(start).chain(rest));
    Ok(found)
}

fn named(packing: &'static str, decoder: impl Read + Send + 'static) -> Bytes {
    Box::new(Named(packing, decoder))
}

/// A decoder whose errors say what they are about.
struct Named<R>(&'static str, R);

impl<R: Read> Read for Named<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.read(buffer).map_err(|error| explained(self.0, error))
    }
}

fn explained(packing: &str, error: io::Error) -> io::Error {
    io::Error::other(match error.kind() {
        ErrorKind::UnexpectedEof => format!("the {packing} data is cut short"),
        // A checksum follows the data that it covers.
        ErrorKind::InvalidInput | ErrorKind::InvalidData => format!(
            "the {packing} data is damaged: {error}; any graphs that were read from it before \
             this may be wrong"
        ),
        // A layer inside passes on the error of the one around it, which is explained already.
        ErrorKind::OutOfMemory if !error.get_ref().is_some_and(|inner| inner.is::<io::Error>()) => {
            let cause =
                format!("the {packing} data needs too much memory: {error}; unpack it first");
            return io::Error::new(ErrorKind::OutOfMemory, io::Error::other(cause));
        }
        _ => return error,
    })
}

fn damaged(cause: impl ToString) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause.to_string())
}
