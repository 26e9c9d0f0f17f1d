//! What more cores than this machine has would give, from the work on each round's busiest thread.

use crate::inputs::Selection;
use crate::publish::{Destination, Report, figure, table};
use anyhow::Result;
use vsep::families::shuffled;
use vsep::{Config, Solver};

const THREADS: [u16; 4] = [2, 4, 16, 64];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    graphs: Selection,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    let mut rows = Vec::new();
    args.graphs.visit(&mut |input| {
        let graph = shuffled(input.graph.as_graph(), 1)?;
        // By thread count: the work in all, and the part of it that no other thread's hides.
        let mut works = Vec::new();
        for threads in THREADS {
            let mut config = Config::new();
            config.threads = threads;
            let stats = *Solver::new(config).automorphisms(graph.as_graph(), |_| {})?.stats();
            works.push((
                stats.threaded_work.max(1) as f64,
                (stats.threaded_work - stats.overlapped_work).max(1) as f64,
            ));
        }
        // More threads do more in vain, so each span is set against the total of the fewest.
        let useful = works[0].0;
        let cells = works
            .iter()
            .map(|(total, span)| format!("{} ({})", figure(useful / span), figure(total / span)));
        let serial_share = works.last().map_or(1.0, |(_, span)| span / useful);
        rows.push(
            [input.name.clone()]
                .into_iter()
                .chain(cells)
                .chain([format!("{:.0}%", 100.0 * serial_share)])
                .collect(),
        );
        Ok(())
    })?;
    let header = ["Graph", "2 threads", "4", "16", "64", "Serial share"];
    args.destination.publish(Report::new("simulation", table(&header, rows), Vec::new()))
}
