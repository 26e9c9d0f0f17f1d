//! The bytes of a file or of standard input, unpacked if they are gzipped.

use crate::failure::Failure;
use flate2::read::MultiGzDecoder;
use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::mem;
use std::path::{Path, PathBuf};

const GZIP_SIGNATURE: &[u8] = &[0x1f, 0x8b];

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub bytes: Box<dyn Read + Send>,
    /// Whether a read can wait for another program.
    pub may_wait: bool,
}

pub fn or_standard_input(files: Vec<PathBuf>) -> Vec<PathBuf> {
    if files.is_empty() { vec!["-".into()] } else { files }
}

impl Source {
    /// Gzip is known by its first bytes, whatever the file is called.
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let mut source = if path == Path::new("-") {
            Self { name: "standard input".into(), bytes: Box::new(io::stdin()), may_wait: true }
        } else {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| unreadable(&name, error))?;
            let may_wait = !file.metadata().is_ok_and(|metadata| metadata.is_file());
            Self { name, bytes: Box::new(file), may_wait }
        };
        if source.starts_with(GZIP_SIGNATURE)? {
            source.bytes = Box::new(Unpacked(MultiGzDecoder::new(source.bytes)));
        }
        Ok(source)
    }

    /// Looks at the first bytes without using them up. It reads no further than the first that
    /// differs, because a pipe may hold nothing more for now.
    pub fn starts_with(&mut self, signature: &[u8]) -> Result<bool, Failure> {
        let mut start = Vec::new();
        while start.len() < signature.len() && signature.starts_with(&start) {
            let count = self.bytes.by_ref().take(1).read_to_end(&mut start);
            if count.map_err(|error| unreadable(&self.name, error))? == 0 {
                break;
            }
        }
        let found = start == signature;
        let rest = mem::replace(&mut self.bytes, Box::new(io::empty()));
        self.bytes = Box::new(Cursor::new(start).chain(rest));
        Ok(found)
    }
}

fn unreadable(name: &str, error: io::Error) -> Failure {
    Failure::input(format!("{name}: {error}"))
}

/// A decoder whose errors say that they are about gzip.
struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the gzip data is cut short"),
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                io::Error::other(format!("the gzip data is damaged: {error}"))
            }
            _ => error,
        })
    }
}
