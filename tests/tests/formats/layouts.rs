//! Graphs in layouts that are not read. None may pass for another graph without a word.

use fastrand::Rng;
use vsep::formats::ReadOptions;
use vsep_tests::graphs::{complete, cycle, path, petersen, random_regular, tree};
use vsep_tests::{Sketch, files};

/// A graph without isolated vertices, to be written as text.
pub struct Page<'a>(pub &'a Sketch);

impl Page<'_> {
    pub fn counts(&self) -> (usize, usize) {
        (self.0.vertex_count(), self.0.edges.len())
    }

    pub fn edges(&self, between: &str, text: impl Fn(usize, usize) -> String) -> String {
        joined(self.0.edges.iter().map(|&(from, to, _)| text(from, to)), between)
    }

    /// Gives `text` each vertex with its neighbors.
    pub fn vertices(&self, between: &str, text: impl Fn(usize, Vec<usize>) -> String) -> String {
        let neighbors = |row: &[bool]| (0..row.len()).filter(|&v| row[v]).collect();
        joined(self.0.matrix().iter().enumerate().map(|(v, row)| text(v, neighbors(row))), between)
    }

    pub fn pairs(&self) -> String {
        self.edges("\n", |a, b| format!("{a} {b}"))
    }
}

pub fn joined(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

pub fn letter(vertex: usize) -> char {
    char::from(b'a' + vertex as u8)
}

/// Regular graphs give rows of even length, which are the most like an edge list.
pub fn seeded_graphs() -> Vec<Sketch> {
    let mut rng = Rng::with_seed(20);
    let mut graphs =
        vec![cycle(5), cycle(8), path(6), tree(5, 1), tree(2, 2), complete(5), petersen()];
    for size in [6, 8, 10, 14] {
        graphs.push(random_regular(&mut rng, size, 3));
        for odds in [2, 3, 6] {
            graphs.push(Sketch::from_fn(size, |a, b| a.abs_diff(b) == 1 || rng.u8(..odds) == 0));
        }
    }
    graphs
}

type Layout = (&'static str, fn(Page<'_>) -> String);

const LAYOUTS: &[Layout] = &[
    ("Prolog", |g| g.edges("\n", |a, b| format!("edge({a},{b})."))),
    ("Lisp", |g| g.edges("\n", |a, b| format!("(edge {a} {b})"))),
    ("Mathematica", |g| format!("{{{}}}", g.edges(", ", |a, b| format!("{a} <-> {b}")))),
    ("Mermaid", |g| format!("graph LR\n{}", g.edges("\n", |a, b| format!("n{a} --- n{b}")))),
    ("arrows", |g| g.edges("\n", |a, b| format!("{a} -> {b}"))),
    ("Cypher", |g| g.edges("\n", |a, b| format!("CREATE (n{a})-[:TO]->(n{b})"))),
    ("SQL", |g| g.edges("\n", |a, b| format!("INSERT INTO edge VALUES ({a}, {b});"))),
    ("N-Triples", |g| g.edges("\n", |a, b| format!("<urn:{a}> <urn:to> <urn:{b}> ."))),
    ("relations", |g| g.edges("\n", |a, b| format!("n{a} knows n{b}"))),
    ("tagged rows", |g| g.edges("\n", |a, b| format!("link {a} {b}"))),
    ("weights between", |g| g.edges("\n", |a, b| format!("{a} 0.5 {b}"))),
    ("keys and values", |g| g.edges("\n", |a, b| format!("from={a} to={b}"))),
    ("XML rows", |g| g.edges("\n", |a, b| format!("<e{a} to{b}/>"))),
    ("YAML pairs", |g| g.edges("\n", |a, b| format!("- [{a}, {b}]"))),
    ("YAML fields", |g| {
        format!("order: {}\nedges: [{}]", g.counts().0, g.edges(", ", |a, b| format!("[{a}, {b}]")))
    }),
    ("Markdown", |g| {
        format!("| u | v |\n|---|---|\n{}", g.edges("\n", |a, b| format!("| {a} | {b} |")))
    }),
    ("TikZ", |g| g.edges("\n", |a, b| format!("\\draw ({a})--({b});"))),
    ("GAP", |g| {
        format!("Digraph([{}]);", g.vertices(",", |_, to| format!("[{}]", joined(to, ","))))
    }),
    ("Python dictionary", |g| format!("{{{}}}", g.vertices(",\n", |v, to| format!("{v}: {to:?}")))),
    ("MiniZinc", |g| format!("E = [|{}|];", g.edges("\n|", |a, b| format!("{a},{b}")))),
    ("braces around all", |g| format!("{{{}}}", g.pairs())),
    ("dashes in a line", |g| g.edges(" ", |a, b| format!("{a}-{b}"))),
    ("dashes and weights", |g| g.edges("\n", |a, b| format!("{a}-{b} {}", 1 + (a + b) % 2))),
    ("all ends in a line", |g| g.edges(" ", |a, b| format!("{a} {b}"))),
    ("two rows of ends", |g| {
        [g.edges(" ", |a, _| a.to_string()), g.edges(" ", |_, b| b.to_string())].join("\n")
    }),
    ("neighbors with commas", |g| g.vertices("\n", |v, to| format!("{v}\t{}", joined(to, ",")))),
    ("neighbors in brackets", |g| g.vertices("\n", |v, to| format!("{v} [{}]", joined(to, ",")))),
    ("neighbors with weights", |g| {
        g.vertices("\n", |v, to| {
            format!("{v}: {}", joined(to.iter().map(|w| format!("{w}(1)")), " "))
        })
    }),
    ("neighbors as a word", |g| {
        g.vertices("\n", |v, to| format!("{v} {}", to.into_iter().map(letter).collect::<String>()))
    }),
    ("neighbors as a mask", |g| {
        g.vertices("\n", |v, to| format!("{v} {:#x}", to.iter().map(|w| 1 << w).sum::<u32>()))
    }),
    ("neighbors with bars", |g| {
        g.vertices("\n", |v, to| {
            format!("{}\t{}", letter(v), joined(to.into_iter().map(letter), "|"))
        })
    }),
    ("two edges a line", |g| {
        let edges = g.edges(" ", |a, b| format!("{}:{}", letter(a), letter(b)));
        joined(edges.split(' ').collect::<Vec<_>>().chunks(2).map(|two| two.join(" ")), "\n")
    }),
    ("nodes and edges", |g| {
        let edges = g.edges("\n", |a, b| format!("edge n{a}-n{b}"));
        format!("{}\n{edges}", g.vertices("\n", |v, _| format!("node n{v}")))
    }),
    ("neighbors as bits", |g| {
        let bits = |to: Vec<_>| joined((0..g.counts().0).map(|w| u8::from(to.contains(&w))), "");
        g.vertices("\n", |v, to| format!("v{v} {}", bits(to)))
    }),
    ("neighbors up to -1", |g| g.vertices("\n", |_, to| format!("{} -1", joined(to, " ")))),
    ("offsets and targets", |g| {
        let before = |v| g.0.arcs().iter().filter(|arc| arc.0 < v).count();
        let offsets = joined((0..=g.counts().0).map(before), " ");
        format!("{offsets}\n{}", g.vertices(" ", |_, to| joined(to, " ")))
    }),
    ("labels above the edges", |g| {
        format!("{}\n{}", g.vertices("\n", |v, _| format!("{v} {}", letter(v))), g.pairs())
    }),
    ("TGF with numbers", |g| {
        format!("{}\n#\n{}", g.vertices("\n", |v, _| format!("{v} {v}")), g.pairs())
    }),
    ("GDF", |g| {
        let (nodes, edges) =
            (g.vertices("\n", |v, _| format!("{v},x")), g.pairs().replace(' ', ","));
        format!("nodedef>name,label\n{nodes}\nedgedef>one,other\n{edges}")
    }),
    ("LGL with weights", |g| {
        g.vertices("\n", |v, to| {
            format!("# {v}\n{}", joined(to.iter().map(|w| format!("{w} 1")), "\n"))
        })
    }),
    ("UCINET", |g| format!("dl n={}\nformat=edgelist1\ndata:\n{}", g.counts().0, g.pairs())),
    ("SteinLib", |g| {
        let ((n, m), edges) = (g.counts(), g.edges("\n", |a, b| format!("E {a} {b} 1")));
        format!("SECTION Graph\nNodes {n}\nEdges {m}\n{edges}\nEND")
    }),
    ("named counts", |g| {
        format!("order {}\nsize {}\nloops 0\n{}", g.counts().0, g.counts().1, g.pairs())
    }),
];

#[test]
fn no_layout_gets_a_wrong_answer_in_silence() {
    let mut misread = Vec::new();
    for graph in seeded_graphs() {
        for (name, write) in LAYOUTS {
            let file = write(Page(&graph)) + "\n";
            // With colors, the warning of ignored values cannot hide a silent misreading.
            for edge_colors in [false, true] {
                let options: ReadOptions = files::options(|it| it.edge_colors = edge_colors);
                let records = files::read(&file, options).unwrap_or_default();
                if records
                    .iter()
                    .any(|it| it.warnings().is_empty() && Sketch::of(it.graph()) != graph)
                {
                    misread.push((name, file.clone()));
                }
            }
        }
    }
    assert!(misread.is_empty(), "{misread:#?}");
}
