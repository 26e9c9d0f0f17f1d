//! The graphs to run on: generated families, or the files under some paths.

use crate::families::generate;
use crate::solvers::{Answer, Magnitude};
use anyhow::{Context, Result, ensure};
use flate2::bufread::MultiGzDecoder;
use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use vsep::GraphBuf;
use vsep::formats::{Format, ReadOptions, Reader};

/// Known orders for the graphs beside it, in the columns `file`, `order` or `log10_order`, and
/// perhaps `index`.
const EXPECTED: &str = "expected.tsv";

/// The default graphs, as arguments to `vsep gen`.
const GENERATED: &[&str] = &[
    "affine-plane 32",
    "cfi 200",
    "cfi-ladder 50",
    "complete 100",
    "gnp 2000 1 2",
    "gnp 20000 1 10000",
    "grid 200 200",
    "hadamard 112",
    "hadamard 256",
    "hall-plane 16",
    "hall-plane 25",
    "higman-sims",
    "hypercube 12",
    "johnson 30 2",
    "kneser 13 5",
    "latin 30",
    "lattice 30",
    "paley 461",
    "projective-plane 32",
    "random-latin 30",
    "random-regular 10000 3",
    "random-steiner 61",
    "random-tree 20000",
    "steiner 79",
    "torus 100 100",
    "triangles 500",
];

#[derive(clap::Args)]
pub struct Selection {
    /// Graph files or folders, plain or gzipped [default: generated families]
    ///
    /// Graphs may be in any format of Vsep's core, and have no loops or repeated edges. Traces and
    /// dejavu take no directed graphs. For edge colors, nauty, Traces and bliss get one copy of the
    /// vertices for each color, with each vertex's copies joined. An expected.tsv beside the graphs,
    /// with the columns `file` and `order` or `log10_order`, is checked too.
    paths: Vec<PathBuf>,
    /// Only the graphs whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    only: Vec<String>,
    /// Leave out the graphs whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    skip: Vec<String>,
}

pub struct Input {
    pub name: String,
    /// The name of the graph's folder.
    pub set: String,
    pub graph: GraphBuf,
    pub expected: Option<Answer>,
}

type Filter<'a> = &'a dyn Fn(&str) -> bool;
type Visitor<'a> = &'a mut dyn FnMut(Input) -> Result<()>;

impl Selection {
    /// Passes on the graphs, one at a time.
    pub fn visit(&self, visitor: Visitor) -> Result<()> {
        let mut count = 0;
        visit(&self.paths, &|name| self.wants(name), &mut |input| {
            count += 1;
            visitor(input)
        })?;
        ensure!(count > 0, "no graph was found, or none matches the filters");
        Ok(())
    }

    /// Whether the filters may leave out some graphs of a set.
    pub fn is_narrowed(&self) -> bool {
        !self.only.is_empty() || !self.skip.is_empty()
    }

    fn wants(&self, name: &str) -> bool {
        let matches = |texts: &[String]| texts.iter().any(|text| name.contains(text));
        (self.only.is_empty() || matches(&self.only)) && !matches(&self.skip)
    }
}

fn visit(paths: &[PathBuf], wanted: Filter, visitor: Visitor) -> Result<()> {
    for recipe in GENERATED.iter().filter(|_| paths.is_empty()) {
        let name = recipe.replace(' ', "-");
        if wanted(&name) {
            visitor(Input {
                name,
                set: "generated".into(),
                graph: generate(recipe, 1)?,
                expected: None,
            })?;
        }
    }
    for path in paths {
        for file in files_at(path).with_context(|| path.display().to_string())? {
            visit_file(&file, wanted, visitor).with_context(|| file.display().to_string())?;
        }
    }
    Ok(())
}

/// A file, or the files of a folder that are not notes or tables.
fn files_at(path: &Path) -> Result<Vec<PathBuf>> {
    if !fs::metadata(path)?.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        let file = entry?.path();
        if file.is_file()
            && !file.ends_with(EXPECTED)
            && file.extension().is_none_or(|it| it != "md")
        {
            files.push(file);
        }
    }
    files.sort();
    Ok(files)
}

fn visit_file(file: &Path, wanted: Filter, visitor: Visitor) -> Result<()> {
    let file_name = file.file_name().unwrap_or_default().to_string_lossy();
    let unpacked = Path::new(file_name.trim_end_matches(".gz"));
    let stem = unpacked.file_stem().unwrap_or_default().to_string_lossy();
    if !wanted(&stem) {
        return Ok(());
    }
    let mut orders = expected_orders(&file.with_file_name(EXPECTED), &file_name);
    let graphs = read(open(file)?, unpacked)?;
    let path = std::path::absolute(file)?;
    let set = path.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    let several = graphs.len() > 1;
    graphs.into_iter().enumerate().try_for_each(|(index, graph)| {
        let name = if several { format!("{stem} #{index}") } else { stem.to_string() };
        visitor(Input { name, set: set.to_string(), graph, expected: orders.remove(&index) })
    })
}

fn open(file: &Path) -> Result<Box<dyn BufRead>> {
    let mut source = BufReader::new(File::open(file)?);
    Ok(if source.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
        Box::new(BufReader::new(MultiGzDecoder::new(source)))
    } else {
        Box::new(source)
    })
}

fn read(source: impl BufRead, name: &Path) -> Result<Vec<GraphBuf>> {
    let mut options = ReadOptions::default();
    options.hint = Format::from_path(name);
    Reader::new(source, options).map(|record| Ok(record?.into_graph())).collect()
}

/// The order of each graph of a file, by its place in the file.
fn expected_orders(table: &Path, file_name: &str) -> HashMap<usize, Answer> {
    let text = fs::read_to_string(table).unwrap_or_default();
    let mut lines = text.lines().map(|line| line.split('\t'));
    let header: Vec<&str> = lines.next().into_iter().flatten().collect();
    lines
        .map(|cells| header.iter().copied().zip(cells).collect::<HashMap<_, _>>())
        .filter(|row| row.get("file") == Some(&file_name))
        .filter_map(|row| {
            let index = row.get("index").map_or(Ok(0), |index| index.parse()).ok()?;
            let exact = row.get("order").and_then(|digits| Answer::with_digits(digits).ok());
            Some((index, exact.or_else(|| rounded_order(row.get("log10_order")?))?))
        })
        .collect()
}

/// An order that is known to the last decimal of its logarithm.
fn rounded_order(log10: &str) -> Option<Answer> {
    let decimals = log10.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let order = Magnitude { log10: log10.parse().ok()?, error: 0.1f64.powi(decimals as i32) };
    Some(Answer { order: Some(order), ..Answer::default() })
}
