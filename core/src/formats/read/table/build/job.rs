//! What a reading needs to build one graph.

use super::vertices::Vertices;
use crate::formats::read::table::load::Table;
use crate::formats::read::{Coloring, ReadOptions, Record};

pub struct Job<'a> {
    pub table: &'a Table,
    pub options: ReadOptions,
    pub coloring: &'a mut Coloring,
    pub vertices: &'a mut Vertices,
    pub record: &'a mut Record,
}
