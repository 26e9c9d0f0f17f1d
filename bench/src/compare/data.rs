//! The data file: a line of tab-separated values for each task, graph and numbering.
//!
//! The first cell of a line is its version, and a file may mix them. Both have the same columns.
//! In version 1 the numbering is `given` or `shuffled`, and each of the two is a series of its own.
//! In version 2 it is `given` or a shuffle's seed, and a graph's lines count together.

use super::row::{Coverage, Row, Series};
use crate::measure::{Outcome, word};
use crate::publish::mebibytes;
use crate::solvers::{Mode, Solver};
use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::ValueEnum;

const LEADING_COLUMNS: [&str; 7] =
    ["version", "task", "set", "numbering", "graph", "vertices", "ratio"];

fn header() -> String {
    let solvers = Solver::value_variants().iter().map(|&solver| word(solver));
    let columns = solvers.flat_map(|solver| [format!("{solver}_ms"), format!("{solver}_mib")]);
    format!("{}\t{}", LEADING_COLUMNS.join("\t"), columns.collect::<Vec<_>>().join("\t"))
}

pub fn write(rows: &[Row]) -> String {
    std::iter::once(header()).chain(rows.iter().map(line)).map(|line| line + "\n").collect()
}

fn line(row: &Row) -> String {
    let Series { mode, set, coverage } = &row.series;
    let mut cells = vec![
        if *coverage == Coverage::Several { "2" } else { "1" }.into(),
        word(*mode),
        set.clone(),
        row.numbering_word(),
        row.name.clone(),
        row.vertices.to_string(),
        row.ratio().map_or("-".into(), |ratio| ratio.to_string()),
    ];
    for run in Solver::value_variants().iter().map(|&solver| row.outcome(solver)) {
        cells.push(run.map_or("-".into(), Outcome::to_string));
        let answer = run.and_then(Outcome::answer);
        cells.push(answer.map_or("-".into(), |answer| mebibytes(answer.resident_bytes)));
    }
    cells.iter().map(|cell| cell.replace(['\t', '\n'], " ")).collect::<Vec<_>>().join("\t")
}

pub fn read(text: &str) -> Result<Vec<Row>> {
    let mut lines = text.lines();
    ensure!(
        lines.next().is_none_or(|first| first == header()),
        "the columns are not the known ones"
    );
    lines.zip(2..).map(|(line, at)| row(line).with_context(|| format!("line {at}"))).collect()
}

fn row(line: &str) -> Result<Row> {
    let cells: Vec<&str> = line.split('\t').collect();
    let (&[version, task, set, numbering, name, vertices, _], runs) =
        cells.split_first_chunk().context("too few cells")?;
    let (coverage, numbering) = match version {
        "1" if numbering == "shuffled" => (Coverage::OnlyShuffled, None),
        "1" => (Coverage::OnlyGiven, None),
        "2" => (Coverage::Several, Some(numbering.parse().map_err(anyhow::Error::msg)?)),
        _ => bail!("version {version} is not known"),
    };
    ensure!(runs.len() == 2 * Solver::value_variants().len(), "the wrong number of cells");
    let mode = Mode::from_str(task, false).map_err(|cause| anyhow!(cause))?;
    let series = Series { mode, set: set.into(), coverage };
    let mut row = Row { numbering, ..Row::new(series, name, vertices.parse()?, &[]) };
    for (&solver, run) in Solver::value_variants().iter().zip(runs.chunks(2)) {
        if run[0] != "-" {
            let mut outcome: Outcome = run[0].parse()?;
            if let Outcome::Done(answer) = &mut outcome {
                answer.resident_bytes = (run[1].parse::<f64>()? * f64::from(1 << 20)) as u64;
            }
            row.outcomes.push((solver, outcome));
        }
    }
    Ok(row)
}

/// `new` in place of the rows of the same task and set. A narrowed run replaces only its own graphs,
/// and so leaves a series of version 1 whole.
pub fn merged(mut old: Vec<Row>, new: &[Row], is_narrowed: bool) -> Vec<Row> {
    let replaces = |new: &Row, old: &Row| match is_narrowed {
        true => new.series == old.series && new.name == old.name,
        false => new.series.mode == old.series.mode && new.series.set == old.series.set,
    };
    old.retain(|old| !new.iter().any(|new| replaces(new, old)));
    old.extend_from_slice(new);
    old.sort_by(|a, b| (&a.series, &a.name).cmp(&(&b.series, &b.name)));
    old
}

#[cfg(test)]
mod tests {
    use super::super::summary;
    use super::*;

    const COLUMNS: &str = "version,task,set,numbering,graph,vertices,ratio,vsep_ms,vsep_mib,\
        traces_ms,traces_mib,nauty_ms,nauty_mib,bliss_ms,bliss_mib,dejavu_ms,dejavu_mib,\
        baseline_ms,baseline_mib";

    fn file(lines: &[&str]) -> String {
        format!("{COLUMNS}\n{}\n", lines.join("\n")).replace(',', "\t")
    }

    /// Vsep takes 4 ms in both numberings, and Traces 2 and 32.
    fn summary_of_two_numberings(version: u8, shuffle: &str) -> String {
        let text = file(&[
            &format!("{version},group,a,given,x,5,2.00,4.00,3.00,2.00,3.00,-,-,-,-,-,-,-,-"),
            &format!("{version},group,a,{shuffle},x,5,0.125,4.00,3.00,32.0,3.00,-,-,-,-,-,-,-,-"),
        ]);
        let rows = read(&text).unwrap();
        assert_eq!(write(&rows), text);
        summary::markdown(&rows)
    }

    #[test]
    fn version_1_keeps_a_series_for_each_numbering() {
        let text = summary_of_two_numberings(1, "shuffled");
        let lines = "Proven group, a | given | 1/1 | Traces | **2.00** | 2.00 | 1\n\
            Proven group, a, shuffled | shuffled | 1/1 | Traces | **0.125** | 0.125 | 0\n";
        assert!(text.contains(lines), "{text}");
    }

    #[test]
    fn version_2_takes_the_mean_of_a_graph_and_the_worst_of_its_numberings() {
        let text = summary_of_two_numberings(2, "7");
        let line = "Proven group, a | given, 7 | 1/1 | Traces | **0.500** | 2.00 | 0\n";
        assert!(text.contains(line) && text.ends_with(": x (2.00).\n"), "{text}");
    }

    #[test]
    fn a_run_replaces_its_own_series_and_keeps_every_figure_of_the_others() {
        let kept = "1,group,a,given,x,5,0.500,2.00,3.00,> 100,-,failed,-,-,-,4.00†,7.25,-,-";
        let older = "1,group,b,shuffled,y,6,-,1.00,3.00,-,-,-,-,-,-,-,-,-,-";
        let old = "2,group,b,1,x,5,-,1.00,3.00,-,-,-,-,-,-,-,-,-,-";
        let new = "2,group,b,2,y,6,< 0.100,10.0,3.00,> 100,-,-,-,-,-,-,-,50.0,2.00";
        let merge = |old: &[&str], is_narrowed| {
            write(&merged(read(&file(old)).unwrap(), &read(&file(&[new])).unwrap(), is_narrowed))
        };
        assert_eq!(merge(&[old, older, kept], false), file(&[kept, new]));
        let narrowed = merge(&[&old.replace(",x,", ",y,"), old, older, kept], true);
        assert_eq!(narrowed, file(&[kept, older, old, new]));
        assert!(read(&file(&[&kept.replacen('1', "3", 1)])).is_err());
        assert!(read(&file(&[&older.replacen('1', "2", 1)])).is_err());
    }
}
