//! Builds the graph that joins the blocks of an incidence list to their points.

use super::job::Job;
use crate::formats::Format;
use crate::formats::brief::{Brief, brief};
use crate::formats::read::table::load::{Table, Token};
use crate::formats::read::table::weigh::incidence::points;
use crate::formats::read::{ReadOptions, Result, draft::Draft};

/// The points keep their names and come first. The blocks are `b1`, `b2`, ... and have color 1.
pub fn read(job: Job<'_>) -> Result<Draft> {
    let Job { table, options, vertices, record, .. } = job;
    record.start(Format::Incidence, table.row(0).line, 0);
    table.rows_from(0).flat_map(points).try_for_each(|point| vertices.meet(point))?;
    let point_count =
        vertices.settle(table, table.preamble.vertices, table.len(), &options.limits, record)?;
    let count = options.limits.check_vertices((point_count + table.len()) as u64)?;
    let mut draft = Draft::new(count, ReadOptions { directed: false, ..options })?;
    let prefix = unused_prefix(table);
    for (block, row) in table.rows_from(0).enumerate() {
        record.names.push(&brief(format_args!("{prefix}{}", block + 1)))?;
        let mut add = |point| draft.add(vertices.get(point), point_count + block);
        points(row).try_for_each(&mut add).map_err(|error| error.at(row.line))?;
    }
    if table.rows_from(1).any(|row| row.gap != 0) && table.rows_from(1).any(|row| row.gap == 0) {
        record.warn("read the rows on both sides of a blank line as one structure")?;
    }
    draft.color_second_side(point_count..count)?;
    Ok(draft)
}

/// Enough of the letter b that no point has the name of a block.
fn unused_prefix(table: &Table) -> Brief {
    let letters = (0..table.token_count() as Token).filter_map(|token| {
        let digits = table.text(token).trim_start_matches('b');
        digits.parse::<u64>().ok().map(|_| table.text(token).len() - digits.len())
    });
    std::iter::repeat_n('b', letters.max().unwrap_or(0).min(64) + 1).collect()
}
