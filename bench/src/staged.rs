//! A graph on disk, in forms that a child process loads without disturbing its own heap.

use anyhow::{Result, ensure};
use std::fs::{self, File};
use std::io::{BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::TempDir;
use vsep::Graph;

/// A folder with the graph's three arrays, and the same graph as DIMACS.
pub struct Staged(TempDir);

impl Staged {
    pub fn new(graph: Graph<'_>) -> Result<Self> {
        ensure!(
            !graph.is_directed()
                && graph.vertex_count() > 0
                && graph.edges().all(|e| e.from != e.to && e.color == 0 && e.multiplicity == 1),
            "all solvers share only simple undirected graphs with at least one vertex"
        );
        let staged = Self(TempDir::new()?);
        let arrays = Arrays::of(graph);
        for (name, words) in
            FILES.into_iter().zip([arrays.offsets, arrays.neighbors, arrays.colors])
        {
            let bytes: Vec<u8> = words.into_iter().flat_map(u32::to_ne_bytes).collect();
            fs::write(staged.folder().join(name), bytes)?;
        }
        write_dimacs(graph, &staged.dimacs())?;
        Ok(staged)
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn dimacs(&self) -> PathBuf {
        self.folder().join("graph.dimacs")
    }
}

fn write_dimacs(graph: Graph<'_>, path: &Path) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "p edge {} {}", graph.vertex_count(), graph.edge_count())?;
    for vertex in (0..graph.vertex_count()).filter(|&vertex| graph.color(vertex) != 0) {
        writeln!(file, "n {} {}", vertex + 1, graph.color(vertex))?;
    }
    for edge in graph.edges() {
        writeln!(file, "e {} {}", edge.from + 1, edge.to + 1)?;
    }
    Ok(file.flush()?)
}

const FILES: [&str; 3] = ["offsets", "neighbors", "colors"];

/// A simple undirected graph in compressed adjacency form.
pub struct Arrays {
    pub offsets: Vec<u32>,
    pub neighbors: Vec<u32>,
    pub colors: Vec<u32>,
}

impl Arrays {
    pub fn of(graph: Graph<'_>) -> Self {
        let mut arrays = Self { offsets: vec![0], neighbors: Vec::new(), colors: Vec::new() };
        for vertex in 0..graph.vertex_count() {
            arrays.neighbors.extend(graph.neighbors(vertex));
            arrays.offsets.push(arrays.neighbors.len() as u32);
            arrays.colors.push(graph.color(vertex));
        }
        arrays
    }

    /// Reads the folder of a [`Staged`] graph.
    pub fn load(folder: &Path) -> Result<Self> {
        let [offsets, neighbors, colors] = FILES.map(|name| read_words(&folder.join(name)));
        Ok(Self { offsets: offsets?, neighbors: neighbors?, colors: colors? })
    }

    pub fn graph(&self) -> Result<Graph<'_>> {
        Ok(Graph::new(&self.offsets, &self.neighbors)?.with_colors(&self.colors)?)
    }
}

fn read_words(path: &Path) -> Result<Vec<u32>> {
    let mut words = vec![0; fs::metadata(path)?.len() as usize / 4];
    let mut file = BufReader::new(File::open(path)?);
    for word in &mut words {
        let mut bytes = [0; 4];
        file.read_exact(&mut bytes)?;
        *word = u32::from_ne_bytes(bytes);
    }
    Ok(words)
}
