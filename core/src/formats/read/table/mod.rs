//! The formats that are only rows of cells: edge lists, matrices, adjacency lists and their kin.
//!
//! None has a keyword, and the same rows can mean different graphs. So a table goes down a line,
//! and each step imports only those before it: `load` holds the cells, `weigh` has each reading
//! make its case, `choose` takes one or refuses the file, and `build` reads the graph.

mod build;
mod choose;
mod load;
mod vertex_table;
mod weigh;

pub(super) use load::{is_header, is_header_comment};
pub use vertex_table::VertexTable;

use crate::formats::read::memory::boxed;
use crate::formats::read::source::Source;
use crate::formats::read::{Coloring, ReadError, ReadErrorKind, ReadOptions, Record, Result};
use allocator_api2::boxed::Box;
use build::job::Job;
use build::vertices::Vertices;
use choose::Reading;
use load::Table;
use std::{io::Read, vec::Vec};

/// Holds the table while the graphs in it are handed out.
#[derive(Debug, Default)]
pub(super) struct Parser(Option<Box<(Table, Reading, Vertices)>>);

const WAY_OUT: &str =
    "if the file is in a format that Vsep does not read, export it as GraphML, DIMACS or graph6";

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<bool> {
        // The first graph is told about the file as a whole.
        let mut warnings = Vec::new();
        let (table, reading, vertices) = &mut **match &mut self.0 {
            Some(loaded) => loaded,
            none => {
                let with_way_out = |error: ReadError| match (error.kind(), options.format) {
                    (ReadErrorKind::Malformed, None) => error.and(WAY_OUT),
                    _ => error,
                };
                let mut table =
                    load::table(source, options, &mut warnings).map_err(with_way_out)?;
                let reading = choose::reading(&table, &mut warnings).map_err(with_way_out)?;
                table.drop_index();
                let vertices = Vertices::new(&table)?;
                none.insert(boxed((table, reading, vertices))?)
            }
        };
        let job = Job { table, options: table.preamble.options, coloring, vertices, record };
        let (draft, others) = match reading {
            Reading::Edges(format, layout) => (Some(build::edges::read(*format, layout, job)), 0),
            Reading::Matrices(left) => {
                (left.pop_front().map(|it| build::matrix::read(&it, job)), left.len())
            }
            Reading::Lists(left) => {
                (left.pop_front().map(|it| build::adjacency::read(it, job)), left.len())
            }
            Reading::Grids(format, left) => {
                (left.pop_front().map(|it| build::grid::read(*format, it, job)), left.len())
            }
            Reading::Numbered(listing) => (Some(build::numbered::read(listing, job)), 0),
            Reading::Incidence => (Some(build::incidence::read(job)), 0),
            Reading::Done => (None, 0),
        };
        let Some(draft) = draft else { return Ok(false) };
        // The fault may be that the wrong reading was taken.
        let doubt = warnings.iter().find(|warning| warning.contains("--format"));
        let draft =
            draft.map_err(|error| doubt.iter().fold(error, |error, doubt| error.and(doubt)))?;
        if others == 0 {
            // Building the graph takes the most memory, and no longer needs the cells.
            (*table, *reading, *vertices) = (Table::default(), Reading::Done, Vertices::default());
        }
        record.warn_first(warnings.into_iter().map(super::Warning))?;
        draft.finish(record).map(|()| true)
    }
}
