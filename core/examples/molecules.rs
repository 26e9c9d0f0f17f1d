//! Removes duplicates from a list of molecules, however their atoms are numbered.
//!
//! Elements are vertex colors and bond orders are edge colors. Hydrogen atoms are left out, and
//! stereochemistry is not described.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::error::Error;
use vsep::{Config, GraphBuf, GraphBuilder, GraphError, Solver};

/// A name, a letter for each atom, and the two atoms and the order of each bond.
struct Molecule(&'static str, &'static str, &'static [(usize, usize, u64)]);

const MOLECULES: [Molecule; 8] = [
    Molecule("ethanol", "CCO", &[(0, 1, 1), (1, 2, 1)]),
    Molecule("dimethyl ether", "COC", &[(0, 1, 1), (1, 2, 1)]),
    Molecule("acetaldehyde", "CCO", &[(0, 1, 1), (1, 2, 2)]),
    Molecule("vinyl alcohol", "CCO", &[(0, 1, 2), (1, 2, 1)]),
    Molecule("ethyl alcohol", "OCC", &[(2, 1, 1), (1, 0, 1)]),
    Molecule("acetic acid", "CCOO", &[(0, 1, 1), (1, 2, 2), (1, 3, 1)]),
    Molecule("methyl formate", "COCO", &[(0, 1, 1), (1, 2, 1), (2, 3, 2)]),
    Molecule("ethanoic acid", "OOCC", &[(0, 2, 1), (1, 2, 2), (2, 3, 1)]),
];

fn graph(atoms: &str, bonds: &[(usize, usize, u64)]) -> Result<GraphBuf<u16>, GraphError> {
    let mut builder = GraphBuilder::new(atoms.len());
    for (atom, element) in atoms.chars().enumerate() {
        builder.set_color(atom, element.into())?;
    }
    for &(from, to, order) in bonds {
        builder.add_colored_edge(from, to, order)?;
    }
    builder.build()
}

/// Each molecule that repeats an earlier one, with the name of that one.
fn duplicates() -> Result<Vec<(&'static str, &'static str)>, Box<dyn Error>> {
    // One solver serves the whole list and reuses its memory.
    let mut solver = Solver::new(Config::new());
    let mut first_with_key = HashMap::new();
    let mut duplicates = Vec::new();
    for Molecule(name, atoms, bonds) in MOLECULES {
        let key = solver.canonical(graph(atoms, bonds)?.as_graph())?.key()?;
        match first_with_key.entry(key) {
            Entry::Occupied(first) => duplicates.push((name, *first.get())),
            Entry::Vacant(place) => _ = place.insert(name),
        }
    }
    Ok(duplicates)
}

fn main() -> Result<(), Box<dyn Error>> {
    let duplicates = duplicates()?;
    for (name, first) in &duplicates {
        println!("{name} is {first}");
    }
    println!(
        "{} of {} molecules are distinct",
        MOLECULES.len() - duplicates.len(),
        MOLECULES.len()
    );
    Ok(())
}

#[test]
fn only_synonyms_are_duplicates() {
    let synonyms = [("ethyl alcohol", "ethanol"), ("ethanoic acid", "acetic acid")];
    assert_eq!(duplicates().unwrap(), synonyms);
}
