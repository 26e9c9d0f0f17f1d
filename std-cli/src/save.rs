//! Writes a file so that a failure leaves the old one as it was. Both programs include this module.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Gives `path` what `content` writes. A regular file is replaced by a finished copy, which gets its
/// permissions. Anything else, such as a pipe or `/dev/stdout`, is written directly.
pub fn save(path: &Path, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    let target = behind_links(path).filter(|_| old.as_ref().is_none_or(Metadata::is_file));
    if let Some(target) = target {
        if old.is_some() {
            // A file that may not be written may not be replaced either.
            File::options().write(true).open(&target)?;
        }
        match replace(&target, old.as_ref(), &content) {
            // The folder is closed to us, or the file is mounted on its own.
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::PermissionDenied
                        | ErrorKind::ReadOnlyFilesystem
                        | ErrorKind::ResourceBusy
                ) => {}
            outcome => return outcome,
        }
    }
    write(&File::create(path)?, content)
}

/// The path that symbolic links lead to, which need not exist. `None` if they lead to the name of
/// an open stream, whose owner would not see a new file.
fn behind_links(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..MOST_LINKS {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return None;
        }
        let Ok(next) = fs::read_link(&path) else { return Some(path) };
        path = folder.join(next);
    }
    None
}

fn replace(
    target: &Path,
    old: Option<&Metadata>,
    content: impl Fn(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let folder = target.parent().unwrap_or(target);
    let copy = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        // Only root can give a file away, so this may fail.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&copy, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(&copy, None, Some(old.gid())));
        }
        copy.as_file().set_permissions(old.permissions())?;
    }
    write(copy.as_file(), content)?;
    if old.is_some() {
        // Some file systems report a lack of space only now.
        copy.as_file().sync_data()?;
    }
    copy.persist(target).map(drop).map_err(|failure| failure.error)
}

fn write(file: &File, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(file);
    content(&mut out)?;
    out.flush()
}
