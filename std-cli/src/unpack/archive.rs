//! A zip archive of one file.

use super::members::{Bzip2, Member};
use super::{Bytes, damaged, explained};
use crate::room::ensure_room;
use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use std::borrow::Cow;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use zip::{CompressionMethod, ZipArchive};

/// The zip crate aborts if it cannot hold the directory. That takes up to this many times the
/// length of the archive, and at most this much for the 65,535 files of a plain one.
const DIRECTORY_FACTOR: u64 = 16;
const MOST_DIRECTORY_BYTES: u64 = 64 << 20;

/// The name and the bytes of the archive's only file. The directory is at the end of an archive, so
/// the input, which may be a pipe, is first copied to a temporary file.
pub fn only_file(
    input: impl Read,
    most_bytes: u64,
) -> io::Result<(String, impl Read + Send + 'static)> {
    let mut copy = tempfile::tempfile().map_err(|error| {
        io::Error::other(format!(
            "a zip archive needs a temporary file: {error}; set TMPDIR, or unpack it first"
        ))
    })?;
    let length = io::copy(&mut input.take(most_bytes.saturating_add(1)), &mut copy)?;
    if length > most_bytes {
        return Err(io::Error::other(format!(
            "the zip archive is longer than the limit of {most_bytes} bytes; --max-unpacked \
             raises it"
        )));
    }
    let directory = length.saturating_mul(DIRECTORY_FACTOR).min(MOST_DIRECTORY_BYTES) as usize;
    ensure_room(directory + Bzip2::ROOM).map_err(|error| explained("zip", error))?;
    let invalid =
        |error| io::Error::other(format!("the zip archive is damaged or cut short: {error}"));
    let mut archive = ZipArchive::new(BufReader::new(&copy)).map_err(invalid)?;
    let (index, name) = choose(archive.file_names_raw().map(String::from_utf8_lossy))?;
    let entry = archive.by_index_raw(index).map_err(invalid)?;
    let (method, length, checksum) = (entry.compression(), entry.compressed_size(), entry.crc32());
    let start = entry.data_start().filter(|_| !entry.encrypted());
    let start =
        start.ok_or_else(|| io::Error::other("the zip archive is encrypted; unpack it first"))?;
    drop(entry);

    copy.seek(SeekFrom::Start(start))?;
    let packed = copy.take(length);
    let bytes: Bytes = match method {
        _ if method == CompressionMethod::STORE => Box::new(packed),
        _ if method == CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(packed)),
        _ if method == CompressionMethod::BZIP2 => Box::new(bzip2::read::BzDecoder::new(packed)),
        _ => {
            return Err(io::Error::other(
                "the zip archive has an unusual compression; unpack it first",
            ));
        }
    };
    Ok((name, Checked(CrcReader::new(bytes), checksum)))
}

/// The place and the name of the one entry that is neither a folder nor something that macOS adds.
fn choose<'a>(names: impl Iterator<Item = Cow<'a, str>>) -> io::Result<(usize, String)> {
    let is_clutter = |name: &str| {
        name.ends_with('/') || name.starts_with("__MACOSX/") || name.ends_with(".DS_Store")
    };
    let mut is_spreadsheet = false;
    let names = names
        .inspect(|name| is_spreadsheet |= name == "[Content_Types].xml" || name == "content.xml");
    let mut files = names.enumerate().filter(|(_, name)| !is_clutter(name));
    let (first, second, count) = (files.next(), files.next(), 2 + files.count());
    let cause = match (first, second) {
        _ if is_spreadsheet => "this is a spreadsheet; save it as CSV".into(),
        (Some((_, only)), None) if only.ends_with(".npy") => {
            "this is a binary NumPy array; write it with numpy.savetxt".into()
        }
        (Some((index, only)), None) => return Ok((index, only.into())),
        (None, _) => "the zip archive holds no file".into(),
        (Some((_, first)), Some((_, second))) => format!(
            "the zip archive holds {count} files, such as {first:?} and {second:?}; pipe one in \
             with `unzip -p ARCHIVE FILE`"
        ),
    };
    Err(io::Error::other(cause))
}

/// Bytes whose checksum is compared at their end.
struct Checked(CrcReader<Bytes>, u32);

impl Read for Checked {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 if !buffer.is_empty() && self.0.crc().sum() != self.1 => {
                Err(damaged("the checksum is wrong"))
            }
            count => Ok(count),
        }
    }
}
