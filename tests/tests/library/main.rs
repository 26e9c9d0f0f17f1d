//! Tests of the library through its public interface, one module a topic.

mod allocation;
mod bouquet;
mod budget_table;
mod canonical;
mod census;
mod cliffs;
#[cfg(corpus)]
mod corpus;
mod depth;
mod fallback;
mod golden;
mod isomorphism;
mod job;
mod known_groups;
mod large;
mod lean;
mod limits;
mod multipedes;
mod petgraph;
mod properties;
mod reductions;
mod scheme_one;
mod scheme_two;
mod structure;
mod symmetry;
mod threads;
mod work;
mod workspace;

use vsep_tests::meter::Meter;

#[global_allocator]
static METER: Meter = Meter;

/// Whether the command asks to rewrite the named snapshot.
fn updating(snapshot: &str) -> bool {
    std::env::var("VSEP_UPDATE").is_ok_and(|name| name == snapshot)
}
