//! The data file: a line of tab-separated values for each task and graph.

use super::row::{Row, Series};
use crate::measure::{Outcome, word};
use crate::publish::mebibytes;
use crate::solvers::{Mode, Solver};
use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueEnum;

/// The first cell of each line.
const VERSION: &str = "1";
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
    let Series { mode, set, shuffled } = &row.series;
    let mut cells = vec![
        VERSION.into(),
        word(*mode),
        set.clone(),
        if *shuffled { "shuffled" } else { "given" }.into(),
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
    ensure!(version == VERSION, "version {version} is not known");
    ensure!(runs.len() == 2 * Solver::value_variants().len(), "the wrong number of cells");
    let mode = Mode::from_str(task, false).map_err(|cause| anyhow!(cause))?;
    let series = Series { mode, set: set.into(), shuffled: numbering == "shuffled" };
    let mut row = Row::new(series, name, vertices.parse()?, &[]);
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

/// `new` in place of the rows of the same series. A narrowed run replaces only its own graphs.
pub fn merged(mut old: Vec<Row>, new: &[Row], is_narrowed: bool) -> Vec<Row> {
    let replaces =
        |new: &Row, old: &Row| new.series == old.series && (!is_narrowed || new.name == old.name);
    old.retain(|old| !new.iter().any(|new| replaces(new, old)));
    old.extend_from_slice(new);
    old.sort_by(|a, b| (&a.series, &a.name).cmp(&(&b.series, &b.name)));
    old
}

#[test]
fn a_run_replaces_its_own_series_and_keeps_every_figure_of_the_others() {
    let file = |lines: &[&str]| format!("{}\n{}\n", header(), lines.join("\n").replace(',', "\t"));
    let kept = "1,group,a,given,x,5,0.500,2.00,3.00,> 100,-,failed,-,-,-,4.00†,7.25,-,-";
    let old = "1,group,a,shuffled,x,5,-,1.00,3.00,-,-,-,-,-,-,-,-,-,-";
    let new = "1,group,a,shuffled,y,6,< 0.100,10.0,3.00,> 100,-,-,-,-,-,-,-,50.0,2.00";
    let merge = |old: &[&str], is_narrowed| {
        write(&merged(read(&file(old)).unwrap(), &read(&file(&[new])).unwrap(), is_narrowed))
    };
    assert_eq!(merge(&[old, kept], false), file(&[kept, new]));
    assert_eq!(merge(&[&old.replace(",x,", ",y,"), old, kept], true), file(&[kept, old, new]));
    assert!(read(&file(&[&kept.replacen('1', "2", 1)])).is_err());
}
