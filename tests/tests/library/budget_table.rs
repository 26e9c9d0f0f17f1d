//! The measured tables of `memory-budgets.md`, which are snapshots. To rewrite them:
//! `VSEP_UPDATE=memory-budgets cargo test -p vsep-tests --test library budget_table`

use std::fmt::Write;
use vsep::{Blueprint, Config, OnFull, Requirement, Status, Task};
use vsep_tests::check::{Answer, metered};
use vsep_tests::graphs::family;
use vsep_tests::known::Known;
use vsep_tests::settings::{TASKS, config};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../memory-budgets.md");

fn with_commas(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// The minimum for each task, as a formula.
fn minimums() -> String {
    let mut table = "| Task | 16-bit indexes | 32-bit indexes |\n|---|---|---|\n".to_owned();
    for task in TASKS {
        let widths = [Requirement::new::<u16>, Requirement::new::<u32>];
        let [narrow, wide] = widths.map(|requirement| {
            let [none, one, many] = [0, 1, 50_000].map(|n| requirement(task, n).minimum());
            assert_eq!(many, none + 50_000 * (one - none), "the minimum is not linear");
            format!("{} *n* + {}", one - none, with_commas(none))
        });
        writeln!(table, "| {task:?} | {narrow} | {wide} |").unwrap();
    }
    table
}

/// Where the minimum goes, for a graph of 1,000 vertices.
fn parts() -> String {
    let mut table = "| Part | Bytes | Needed by |\n|---|--:|---|\n".to_owned();
    let parts_of = |task| Requirement::new::<u32>(task, 1000).parts();
    for task in TASKS {
        for part in parts_of(task) {
            let is_common = TASKS.iter().all(|&other| parts_of(other).any(|same| same == part));
            let users = if is_common { "Every task".to_owned() } else { format!("{task:?}") };
            if !is_common || task == TASKS[0] {
                writeln!(table, "| {} | {} | {users} |", part.0, with_commas(part.1)).unwrap();
            }
        }
    }
    table
}

/// The block for a key, with 16-bit indexes.
fn jobs() -> String {
    let mut table =
        "| Key of | Vertices | Edges | Graph | Whole job |\n|---|--:|--:|--:|--:|\n".to_owned();
    let jobs = [
        ("[The ring with two edge colors](docs/embedding.md)", 4, 4, 2),
        ("The lattice of `keys`, with two edge colors", 48, 82, 2),
        ("A simple graph", 1000, 3000, 0),
    ];
    for (name, vertices, edges, colors) in jobs {
        let blueprint = Blueprint::<u16>::new(vertices, edges).edge_colors(colors);
        let figures =
            [vertices, edges, blueprint.graph_bytes(), blueprint.job_bytes(Task::Canonical)];
        writeln!(table, "| {name} | {} |", figures.map(with_commas).join(" | ")).unwrap();
    }
    table
}

fn route(answer: &Answer) -> String {
    match (answer.status, answer.fallback, answer.stats.thinnings) {
        (Status::Stopped(_), ..) => "stopped".to_owned(),
        (_, Some(heuristic), _) => format!("fell back to {heuristic:?}").to_lowercase(),
        (_, None, 0) => "exact".to_owned(),
        _ => "exact, thinned".to_owned(),
    }
}

/// One row for each budget, and for each policy if the store fills.
fn rows(table: &mut String, known: &Known, plain: bool, kibibytes: &[usize]) {
    let vertices = known.graph.vertex_count();
    let least = Requirement::new::<u16>(Task::Automorphisms, vertices).minimum();
    let mut label = format!("{}{}", known.name, if plain { ", `--plain`" } else { "" });
    let mut budgets = vec![("default".to_owned(), least + Config::DEFAULT_HEADROOM)];
    budgets.extend(kibibytes.iter().map(|size| (format!("{size} KiB"), size << 10)));
    budgets.extend((!plain).then(|| (format!("minimum, {}", with_commas(least)), least)));
    for (budget, memory) in budgets {
        for on_full in [OnFull::Heuristic, OnFull::Exact] {
            let config =
                config(|c| (c.memory, c.plain, c.on_full) = (Some(memory), plain, on_full));
            let answer = metered::<u16>(known, config);
            answer.assert_whole(known, config);
            let filled = answer.fallback.is_some() || on_full == OnFull::Exact;
            let cells = [
                std::mem::take(&mut label),
                budget.clone(),
                if filled { format!("{on_full:?}").to_lowercase() } else { "any".to_owned() },
                route(&answer),
                if answer.status == Status::Proven { "yes" } else { "no" }.to_owned(),
                with_commas(answer.stats.peak_bytes),
                with_commas(answer.stats.nodes),
            ];
            writeln!(table, "| {} |", cells.join(" | ")).unwrap();
            if !filled {
                break;
            }
        }
    }
}

fn measurements() -> String {
    let mut table = "| Graph | Budget | `--on-full` | Route | Proven | Peak bytes | Nodes |\n\
                     |---|---|---|---|---|--:|--:|\n"
        .to_owned();
    let known = |name: &str, arguments: &[u32], order: u32, orbits| {
        let graph = family(name, arguments, 0);
        let arguments: String = arguments.iter().map(|argument| format!(" {argument}")).collect();
        Known::new(
            &format!("`{name}{arguments}`, *n* = {}", with_commas(graph.vertex_count())),
            graph,
            order,
            orbits,
        )
    };
    rows(&mut table, &known("petersen", &[], 120, 1), false, &[]);
    rows(&mut table, &known("higman-sims", &[], 88_704_000, 1), false, &[]);
    rows(&mut table, &known("torus", &[200, 200], 8 * 200 * 200, 1), false, &[]);
    let plane = known("hall-plane", &[16], 921_600, 6);
    rows(&mut table, &plane, false, &[32]);
    rows(&mut table, &plane, true, &[128, 64, 32]);
    table
}

/// Puts `table` between the two comments that bear its name.
fn replace(page: &str, name: &str, table: &str) -> String {
    let (start, end) = (format!("<!-- {name} -->\n"), format!("<!-- end of {name} -->"));
    let (before, rest) = page.split_once(&start).expect("the table's first marker");
    let (_, after) = rest.split_once(&end).expect("the table's second marker");
    format!("{before}{start}\n{table}\n{end}{after}")
}

#[test]
fn the_page_has_the_current_figures() {
    let page = std::fs::read_to_string(PAGE).unwrap();
    let tables = [
        ("minimums", minimums()),
        ("parts", parts()),
        ("jobs", jobs()),
        ("measurements", measurements()),
    ];
    let current =
        tables.iter().fold(page.clone(), |page, (name, table)| replace(&page, name, table));
    if crate::updating("memory-budgets") {
        std::fs::write(PAGE, current).unwrap();
    } else {
        let first_change = page.lines().zip(current.lines()).find(|(old, new)| old != new);
        assert!(page == current, "stale: {first_change:?}; rerun with VSEP_UPDATE=memory-budgets");
    }
}
