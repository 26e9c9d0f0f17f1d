//! The streaming reader: detects a format, and hands the input to that format's parser.

mod cnf;
mod coloring;
mod detect;
mod dimacs;
mod document;
mod draft;
mod dreadnaut;
mod encoding;
mod error;
mod gml;
mod interner;
mod legend;
mod matrix_market;
mod memory;
mod message;
mod molecule;
mod options;
mod pajek;
#[cfg(feature = "postcard")]
mod postcard_file;
mod record;
mod six;
mod source;
mod table;
mod text;

pub use coloring::Coloring;
pub use document::{Document, DocumentParser, Element};
pub use encoding::Encoding;
pub use error::{ReadError, ReadErrorKind, Warning};
pub use options::{Limits, Molecules, ReadOptions};
pub use record::Record;
pub use table::VertexTable;

use super::Format;
use crate::ColoredGraph;
use document::Outside;
use error::malformed;
use source::Source;
use std::io::Read;

type Result<T> = std::result::Result<T, ReadError>;

/// Reads graphs from a stream, which it buffers itself. It is also an iterator of [`Record`]s.
///
/// ```
/// use vsep::formats::{ReadOptions, Reader, Record};
///
/// let mut reader = Reader::new(&b"Bw\nBg\n"[..], ReadOptions::default());
/// let (mut record, mut edges) = (Record::default(), 0);
/// while reader.read_into(&mut record)? {
///     edges += record.graph().edge_count();
/// }
/// assert_eq!(edges, 3 + 2);
/// # Ok::<(), vsep::formats::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Reader<R> {
    source: Source<R>,
    options: ReadOptions,
    coloring: Coloring,
    outside: Option<Outside>,
    parser: Parser,
}

/// The format being read, with what it must remember between graphs.
#[derive(Debug)]
enum Parser {
    Undetected,
    Six(six::Parser),
    Dimacs(dimacs::Parser),
    Dreadnaut(dreadnaut::Parser),
    Table(table::Parser),
    Gml(gml::Parser),
    Molecules(molecule::Parser),
    Outside(Format),
    MatrixMarket,
    Pajek,
    Cnf,
    #[cfg(feature = "postcard")]
    Postcard,
    Finished,
}

impl<R: Read> Reader<R> {
    /// Makes a reader. Nothing is read until a graph is asked for.
    pub fn new(input: R, options: ReadOptions) -> Self {
        let (source, coloring) = (Source::new(input, &options), Coloring::default());
        Self { source, options, coloring, outside: None, parser: Parser::Undetected }
    }

    /// Lets the reader read GraphML, DOT and JSON, whose parsers are not part of this crate.
    #[must_use]
    pub fn with_parser(self, parser: impl DocumentParser + 'static) -> Self {
        Self { outside: Some(Outside::new(parser)), ..self }
    }

    /// Where colors come from. Set it before the first graph is read.
    pub fn coloring_mut(&mut self) -> &mut Coloring {
        &mut self.coloring
    }

    /// The graph of a record from this reader, with each color as the number or text that the file
    /// has. Its key under scheme 2 is the same from every format, whatever the length of its labels.
    ///
    /// ```
    /// use vsep::Color;
    /// use vsep::formats::{ReadOptions, Reader};
    ///
    /// let file = "source,target,kind\na,b,splitter cable\nb,c,0.50\n";
    /// let mut reader = Reader::new(file.as_bytes(), ReadOptions::default());
    /// reader.coloring_mut().edge_attribute = Some("kind".into());
    /// reader.coloring_mut().any_text = true;
    /// let record = reader.next().unwrap()?;
    /// let values = [Color::float(0.5)?, Color::text("splitter cable")?];
    /// assert_eq!(reader.colored(&record)?.edge_table(), values);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn colored(&self, record: &Record) -> Result<ColoredGraph> {
        let of_vertex = |color| self.coloring.vertex_value(record, color);
        let of_edge = |color| self.coloring.edge_value(record, color);
        ColoredGraph::new(record.graph(), of_vertex, of_edge).or(Err(ReadError::OUT_OF_MEMORY))
    }

    /// Reads the next graph into `record`, reusing its memory. Returns `false` at the end of the
    /// input, and from then on after an error.
    #[inline]
    pub fn read_into(&mut self, record: &mut Record) -> Result<bool> {
        self.read_colored(record).map_err(|error| {
            self.parser = Parser::Finished;
            let is_of_whole_graph = matches!(error.kind(), ReadErrorKind::Unsolvable(_));
            self.source.locate(if is_of_whole_graph { error.at(record.line) } else { error })
        })
    }

    #[inline]
    fn read_colored(&mut self, record: &mut Record) -> Result<bool> {
        let found = self.parse(record)?;
        if found && self.source.lines.has_doubt() {
            self.warn_of_encoding(record)?;
        }
        let Coloring { vertex_attribute, vertex_table, .. } = &self.coloring;
        if found && (vertex_attribute.is_some() || vertex_table.is_some()) {
            self.color_vertices(record).map_err(|error| error.at(0))?;
        }
        Ok(found)
    }

    #[cold]
    fn warn_of_encoding(&mut self, record: &mut Record) -> Result<()> {
        use Format::*;
        let has_text =
            !matches!(record.format, Dimacs | Dreadnaut | MatrixMarket | Cnf | Sdf | Smiles);
        self.source.lines.take_doubt(has_text).map_or(Ok(()), |doubt| record.warn(doubt))
    }

    #[cold]
    fn color_vertices(&mut self, record: &mut Record) -> Result<()> {
        use Format::*;
        if let Some(table) = self.coloring.vertex_table.take() {
            let outcome = table.apply(&mut self.coloring, &self.options.limits, record);
            self.coloring.vertex_table = Some(table);
            return outcome;
        }
        // A format that has colors of its own can stand beside one that has attributes.
        match record.format {
            GraphMl | Gml | Dot | Pajek | Json | Metis | Dimacs | Dreadnaut | Saucy | Sdf
            | Smiles => Ok(()),
            #[cfg(feature = "postcard")]
            Postcard => Ok(()),
            format => Err(malformed!(
                "this file was read as {format}, which has no attributes for --vertex-color; give \
                 the colors in a --vertex-table"
            )),
        }
    }

    fn parse(&mut self, record: &mut Record) -> Result<bool> {
        if let Parser::Undetected = self.parser {
            self.detect()?;
        }
        let Self { source, options, coloring, outside, parser } = self;
        source.graph_bytes = 0;
        match parser {
            Parser::Six(parser) => return parser.read(source, options, record),
            Parser::Dimacs(parser) => return parser.read(source, options, coloring, record),
            Parser::Dreadnaut(parser) => return parser.read(source, options, record),
            Parser::Table(parser) => return parser.read(source, options, coloring, record),
            Parser::Gml(parser) => return parser.read(source, options, coloring, record),
            Parser::Molecules(parser) => return parser.read(source, options, coloring, record),
            Parser::Outside(format) => {
                let outside = outside.as_mut().ok_or_else(|| Outside::is_missing(*format))?;
                return outside.read(*format, source, options, coloring, record);
            }
            #[cfg(feature = "postcard")]
            Parser::Postcard => return postcard_file::read(source, options, record),
            Parser::Undetected | Parser::Finished => return Ok(false),
            Parser::MatrixMarket => matrix_market::read(source, *options, coloring, record)?,
            Parser::Pajek => pajek::read(source, options, coloring, record)?,
            Parser::Cnf => cnf::read(source, options, record)?,
        }
        *parser = Parser::Finished;
        Ok(true)
    }

    #[cold]
    fn detect(&mut self) -> Result<()> {
        use Format::*;
        self.options.edge_colors |= self.coloring.edge_attribute.is_some();
        // A vertex table may add vertices, so the least budget is known only afterwards.
        self.options.limits.budget.take_if(|_| self.coloring.vertex_table.is_some());
        let Some(format) = detect::format(&mut self.source, &self.options)? else {
            self.parser = Parser::Finished;
            return Ok(());
        };
        self.parser = match format {
            Graph6 | Sparse6 | Digraph6 => Parser::Six(Default::default()),
            Dimacs => Parser::Dimacs(Default::default()),
            Dreadnaut => Parser::Dreadnaut(Default::default()),
            EdgeList | Csv | CountedEdges | IndexedEdges | Matrix | AdjacencyList | Neighbors
            | Metis | Saucy | Incidence | Array | Latin | Hadamard => {
                Parser::Table(Default::default())
            }
            Gml => Parser::Gml(Default::default()),
            Sdf | Smiles => Parser::Molecules(molecule::Parser::new(format)),
            GraphMl | Dot | Json => Parser::Outside(format),
            MatrixMarket => Parser::MatrixMarket,
            Pajek => Parser::Pajek,
            Cnf => Parser::Cnf,
            #[cfg(feature = "postcard")]
            Postcard => Parser::Postcard,
        };
        Ok(())
    }

    /// Whether the next graph is known to be readable without waiting for the stream. When it is
    /// not, a filter should flush its output first.
    #[inline]
    pub fn has_buffered_graph(&self) -> bool {
        matches!(self.parser, Parser::Six(_)) && six::starts_with_graph(self.source.buffered())
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = Record::default();
        self.read_into(&mut record).map(|found| found.then_some(record)).transpose()
    }
}
