//! A path as a reader of graphs.

use crate::Documents;
use crate::unpack::{self, Bytes, Unpacked};
use std::path::{Path, PathBuf};
use vsep::formats::{Format, ReadError, ReadOptions, Reader};

const WRITE_ANOTHER: &str = "export the graph as GraphML, GML or an edge list";

/// Formats that are not read, and whose content can pass for an edge list.
const FOREIGN: &[(&[&str], &str, &str)] = &[
    (&["sif"], "SIF", WRITE_ANOTHER),
    (&["lgl"], "LGL", WRITE_ANOTHER),
    (&["tgf"], "TGF", WRITE_ANOTHER),
    (&["nt", "ttl", "n3"], "RDF", WRITE_ANOTHER),
    (&["hgr"], "an hMETIS hypergraph", "remove its counts and weights, and use --format incidence"),
];

/// Opens a file of graphs as the `vsep` command does: it is unpacked, its extension is the hint
/// unless `options` has one, and it may be in any format. The path `-` is standard input.
///
/// ```no_run
/// for record in vsep_cli::open("graphs.graphml.gz", Default::default())? {
///     println!("{} vertices", record?.graph().vertex_count());
/// }
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
pub fn open(path: impl AsRef<Path>, mut options: ReadOptions) -> Result<Reader<Bytes>, ReadError> {
    let path = path.as_ref();
    let Unpacked { bytes, inner_name } = unpack::open(path, options.limits.graph_bytes)?;
    let inner_path = inner_name.map_or(path.into(), PathBuf::from);
    if let Some((format, advice)) = foreign(&inner_path).filter(|_| options.format.is_none()) {
        return Err(ReadError::malformed(format_args!(
            "the extension is that of {format}, which is not supported; {advice}, or give \
             --format if the file is something else"
        )));
    }
    options.hint = options.hint.or(Format::from_path(&inner_path));
    Ok(Reader::new(bytes, options).with_parser(Documents::default()))
}

/// The name of the format that a file's extension stands for, if that is not read, and what to do.
fn foreign(path: &Path) -> Option<(&'static str, &'static str)> {
    let name = path.file_name()?.to_str()?.to_ascii_lowercase();
    let is_packing = |extension: &&str| ["gz", "xz", "lzma", "bz2", "zst"].contains(extension);
    let extension = name.split('.').skip(1).filter(|part| !is_packing(part)).last()?;
    FOREIGN
        .iter()
        .find(|(extensions, ..)| extensions.contains(&extension))
        .map(|entry| (entry.1, entry.2))
}
