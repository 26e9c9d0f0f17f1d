//! Builds the graph of METIS, saucy or rows of neighbors.

use super::job::Job;
use crate::formats::Format;
use crate::formats::read::table::load::EMPTY;
use crate::formats::read::table::weigh::numbered::Listing;
use crate::formats::read::{Result, draft::Draft, error::malformed};

pub fn read(listing: &Listing, job: Job<'_>) -> Result<Draft> {
    let Job { table, mut options, coloring, record, .. } = job;
    let line = table.row(0).line;
    record.start(listing.format, line, listing.first_number);
    let vertices =
        options.limits.check_vertices(listing.vertices).map_err(|error| error.at(line))?;
    options.directed &= listing.format != Format::Metis;
    let is_halved = listing.is_symmetric && (!options.directed || options.undirected);
    let mut draft = Draft::new(vertices, options)?;
    for &[from, to, value] in listing.edges.iter().filter(|[from, to, _]| !is_halved || from <= to)
    {
        let value = (value != EMPTY).then(|| table.text(value).as_bytes());
        draft.add_valued([from as usize, to as usize], value, coloring)?;
    }
    let ends = listing.color_starts.iter().skip(1).chain([&vertices]);
    for (color, (&start, &end)) in (1..).zip(listing.color_starts.iter().zip(ends)) {
        (start..end).try_for_each(|vertex| draft.builder.set_color(vertex, color))?;
    }
    match coloring.own_vertex_attribute() {
        _ if listing.format != Format::Metis => {}
        Some(_) if listing.weights.is_empty() && vertices != 0 => {
            return Err(malformed!("the vertices have no weights for --vertex-color").at(line));
        }
        Some(_) => {
            for (vertex, weights) in listing.weights.iter().enumerate() {
                draft.builder.set_color(vertex, coloring.vertex_color(weights)?)?;
            }
        }
        None if listing.weights.is_empty() => {}
        None => {
            record.warn("ignored the weights of the vertices; --vertex-color weight reads them")?
        }
    }
    Ok(draft)
}
