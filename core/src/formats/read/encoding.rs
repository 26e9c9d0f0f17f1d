//! Bytes as UTF-8 text. No other part of a reader converts anything.

use super::Result;
use super::error::malformed;
use super::memory::filled;
use crate::formats::brief::{Brief, brief};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use std::io::{self, Chain, Cursor, Read};
use std::vec::Vec;
use std::{fmt, mem};

/// Enough bytes for any signature below.
pub(super) const SIGNATURE_BYTES: usize = 12;

const DECODER_BYTES: usize = 8 << 10;

const NOT_TEXT: &[(&[u8], &str)] = &[
    (b"\x1f\x8b", "gzip data; unpack it first"),
    (b"\xfd7zXZ", "xz data; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "zstd data; unpack it first"),
    (b"BZh91AY", "bzip2 data; unpack it first"),
    (b"7z\xbc\xaf", "a 7z archive; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "an Excel spreadsheet; save it as CSV"),
    (b"\x93NUMPY", "a binary NumPy array; write it with numpy.savetxt"),
    (b"PAR1\x15", "a Parquet table; save it as CSV"),
    (b"\x80\x04\x95", "a Python pickle; write the graph as GraphML"),
    (b"\x80\x05\x95", "a Python pickle; write the graph as GraphML"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
    (b"\0vsep-graph", "a postcard graph file, which is not the format being read"),
    (b"\0vsep-", "a file of results, which `vsep show` reads"),
];

/// A text encoding, for [`ReadOptions::encoding`](super::ReadOptions::encoding).
///
/// ```
/// use vsep::formats::{Encoding, ReadOptions, Reader};
///
/// let mut options = ReadOptions::default();
/// options.encoding = Encoding::from_name("windows-1250");
/// let record = Reader::new(&b"from,to\nPlze\xf2,Brno\n"[..], options).next().unwrap()?;
/// assert_eq!(record.names().get(0).to_string(), "Plzeň");
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with this label in the WHATWG Encoding Standard, in any letter case, such as
    /// `windows-1252`, `macintosh` or `shift_jis`.
    pub fn from_name(name: &str) -> Option<Self> {
        let named = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        // Python spells some of them `latin-1`, `utf-16-le` or `euc_kr`.
        let joined = || named(&name.rsplit_once('-').map(|(start, end)| [start, end].concat())?);
        named(name).or_else(|| named(&name.replace('_', "-"))).or_else(joined).map(Self)
    }

    /// The encoding of a file that begins with `start`, or `None` for one that is taken as it is.
    /// A byte-order mark outranks what was `asked` for.
    pub(super) fn of_file(start: &[u8], asked: Option<Self>) -> Result<Option<Self>> {
        if let Some((_, what)) = NOT_TEXT.iter().find(|(magic, _)| start.starts_with(magic)) {
            return Err(malformed!("this is {what}").at(0));
        }
        Ok(match (encoding_rs::Encoding::for_bom(start), start) {
            (Some((marked, _)), _) => (marked != UTF_8).then_some(Self(marked)),
            (_, [_, 0, 0, 0, ..] | [0, 0, 0, _, ..]) => {
                return Err(
                    malformed!("this is UTF-32 text or binary data; save it as UTF-8").at(0)
                );
            }
            _ if asked.is_some() => asked,
            (_, [1..=127, 0, ..]) => Some(Self(UTF_16LE)),
            (_, [0, 1..=127, ..]) => Some(Self(UTF_16BE)),
            _ => None,
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

/// A stream, which passes through a decoder once its first bytes have called for one.
#[derive(Debug)]
pub(super) enum Input<R> {
    Plain(R),
    Decoded(DecodeReaderBytes<Restarted<R>, Vec<u8>>),
    /// Only while `Plain` becomes `Decoded`.
    Taken,
}

/// A stream with its first bytes put back.
type Restarted<R> = Chain<Cursor<Vec<u8>>, R>;

impl<R: Read> Input<R> {
    /// Decodes `start`, which has been read already, and then the rest.
    pub(super) fn decode(&mut self, encoding: Encoding, start: Vec<u8>) -> Result<()> {
        let buffer = filled(0, DECODER_BYTES)?;
        *self = match mem::replace(self, Self::Taken) {
            Self::Plain(rest) => {
                let bytes = Cursor::new(start).chain(rest);
                let mut builder = DecodeReaderBytesBuilder::new();
                Self::Decoded(builder.encoding(Some(encoding.0)).build_with_buffer(bytes, buffer)?)
            }
            other => other,
        };
        Ok(())
    }

    pub(super) fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Plain(input) => input.read(buffer),
            Self::Decoded(input) => input.read(buffer),
            Self::Taken => Ok(0),
        }
    }
}

/// Sees that every line is UTF-8, and remembers what that cost.
#[derive(Debug, Default)]
pub(super) struct Lines {
    /// What the stream is decoded from, if anything.
    pub(super) encoding: Option<Encoding>,
    converted: Vec<u8>,
    has_latin1: bool,
    has_lost_character: bool,
}

impl Lines {
    #[inline]
    pub(super) fn text<'a>(&'a mut self, line: &'a mut [u8]) -> Result<&'a mut [u8]> {
        if line.is_ascii() { Ok(line) } else { self.beyond_ascii(line) }
    }

    fn beyond_ascii<'a>(&'a mut self, line: &'a mut [u8]) -> Result<&'a mut [u8]> {
        match self.encoding {
            // The decoder puts this character in the place of bytes that mean nothing. UTF-16 is
            // read without being asked for, and may hold the character itself.
            Some(encoding) if memchr::memmem::find(line, "\u{fffd}".as_bytes()).is_some() => {
                if ![UTF_16LE, UTF_16BE].contains(&encoding.0) {
                    return Err(malformed!("the text is not {encoding}; is --encoding right?"));
                }
                self.has_lost_character = true;
                return Ok(line);
            }
            _ if str::from_utf8(line).is_ok() => return Ok(line),
            _ => {}
        }
        self.has_latin1 |= !matches!(line.trim_ascii_start(), [b'#' | b'%', ..]);
        self.converted.clear();
        self.converted.try_reserve(2 * line.len())?;
        // A line may join cells from two sources, so what is UTF-8 in it stays as it is.
        for chunk in line.utf8_chunks() {
            self.converted.extend_from_slice(chunk.valid().as_bytes());
            for &byte in chunk.invalid() {
                self.converted.extend(char::from(byte).encode_utf8(&mut [0; 2]).bytes());
            }
        }
        Ok(&mut self.converted)
    }

    #[inline]
    pub(super) fn has_doubt(&self) -> bool {
        self.has_latin1 || self.has_lost_character
    }

    /// The remark on the lines since the last call. Latin-1 matters only where the file `has_text`
    /// outside its comments.
    #[cold]
    pub(super) fn take_doubt(&mut self, has_text: bool) -> Option<Brief> {
        let has_latin1 = mem::take(&mut self.has_latin1) && has_text;
        match self.encoding.filter(|_| mem::take(&mut self.has_lost_character)) {
            Some(encoding) => Some(brief(format_args!(
                "the {encoding} text has lost a character, which is read as U+FFFD; is the file \
                 damaged or cut short?"
            ))),
            None => has_latin1.then(|| {
                brief("read text that is not UTF-8 as Latin-1; --encoding names another encoding")
            }),
        }
    }
}
