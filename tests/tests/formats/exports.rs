//! The case that an edge list must make: what other programs write fails it, and real lists pass.

use crate::layouts::{Page, joined, letter, seeded_graphs};
use crate::{assert_reads, assert_refused, path, read, read_as, read_with, sketches};
use vsep::formats::{Format, ReadOptions};
use vsep_tests::{Sketch, files};

/// Checks that a file is refused for this cause, with a way out, and with only these readings.
#[track_caller]
fn assert_offers(file: impl AsRef<[u8]>, cause: &str, offers: &[&str]) {
    let shown = String::from_utf8_lossy(file.as_ref()).into_owned();
    let Err(error) = files::read(file, ReadOptions::default()) else { panic!("read {shown:?}") };
    let message = error.to_string();
    let is_offer = |rest: &str| offers.iter().any(|offer| rest.starts_with(offer));
    assert!(message.contains(cause) && message.contains("export it as"), "{message}\n{shown}");
    assert!(message.split("--format ").skip(1).all(is_offer), "{message}\n{shown}");
    assert!(!message.contains("'#'"), "{message}\n{shown}");
}

#[test]
fn rows_that_fit_no_reading_get_no_advice() {
    for graph in seeded_graphs() {
        let g = Page(&graph);
        let ((n, m), pairs) = (g.counts(), g.pairs());
        let nodes = g.vertices("\n", |v, _| format!("v {v} 1"));
        let arcs = g.edges("\n", |a, b| format!("e {a} {b} 1"));
        let lists = g.vertices("\n", |v, to| format!("{v} : {};", joined(to, " ")));
        let degrees = g.vertices("\n", |_, to| format!("{} {}", to.len(), joined(to, " ")));
        let counted = g.vertices("\n", |v, to| {
            format!("{}\n{}", to.len(), joined(to.iter().map(|w| format!("{v} {w}")), "\n"))
        });
        for file in [
            format!("{n}\n{degrees}"),
            format!("{n}\n{}", joined((0..n).map(|v| format!("1 {}", (v + 1) % n)), "\n")),
            format!("t {n} {m}\n{nodes}\n{arcs}"),
            format!("t # 0\n{nodes}\n{arcs}"),
            format!("{n}\n{}\n{counted}", g.vertices("\n", |v, _| format!("{v} 1"))),
            format!("{n},{m},d,graph,2,Int64,simplegraph\n{}", pairs.replace(' ', ",")),
            format!("@nodes\nlabel\n{}\n@arcs\n-\n{pairs}", joined(0..n, "\n")),
            format!("{n}\n{lists}"),
            format!("{}\n\nRegular: No\n", lists.replace(';', "")),
            format!("{}\n\nChromatic Number: 3\n", lists.replace(';', "")),
            format!(
                "g := Graph<{n}|[\n{}]>;",
                g.vertices(",\n", |_, to| format!("{{{}}}", joined(to, ",")))
            ),
        ] {
            assert_offers(file, "", &[]);
        }
    }
    assert_offers("3\n\nC 0.0 0.0 0.0\nS 0.0 0.0 1.55\nS 0.0 0.0 -1.55\n", "\"3\" in line 1", &[]);
    assert_offers([2, 0, 1, 0, 1, 0, 0, 0], "binary data", &[]);
    assert_offers("h 1 2 0\nh -1 -2 0\n4 2 3 0\n", "WCNF", &[]);
    assert_offers("2 1 2 0\n2 -1 -2 0\n5 2 3 0\n", "WCNF", &[]);
}

#[test]
fn cells_that_are_no_names_need_a_header_or_a_flag() {
    for graph in seeded_graphs() {
        let g = Page(&graph);
        let (n, m) = g.counts();
        let rotation = g.vertices(",", |_, to| to.into_iter().map(letter).collect());
        let sets = g.edges(", ", |a, b| format!("{{{a}, {b}}}"));
        let one_line = format!("{n} {m} {}\n", g.pairs().replace('\n', " "));
        for (file, seen) in [
            (format!("{n} {rotation}\n").repeat(2), "does not look like a name"),
            (format!("Graph<{n} | {{ {sets} }}>"), "\"Graph<"),
            (g.edges("\n", |a, b| format!("x{a}>x{b},blue")), "does not look like a name"),
            (format!(";n{n}g{}.", g.vertices(";", |_, to| joined(to, " "))), "full stop"),
            (one_line.repeat(3), "cells of one kind"),
        ] {
            assert_offers(file, seen, &["edgelist"]);
        }
    }
    assert_offers("++++\n+-+-\n++--\n+--+\n", "\"++++\"", &["hadamard"]);
    assert_offers("+ + + +\n+ - + -\n+ + - -\n+ - - +\n", "\"+\"", &["edgelist", "hadamard"]);
    assert_offers("FF AA CC 99 F0 A5 C3 96\n", "8 cells of one kind", &["edgelist"]);
    assert_offers("0 1 2 3 1\n0 1 2 2 1\n0 1 1 1 1\n", "5 cells of one kind", &["edgelist"]);
    assert_offers(",12,12.\n1,2,12.\n", "full stop", &["edgelist"]);

    let file = "a>b,x\nc>d,x\n";
    assert_reads(&format!("# source,target\n{file}"), Sketch::new(3, [(0, 1), (1, 2)]), &[]);
    let told = read_with(file, |options| options.format = Some(Format::Csv));
    assert!(told.warnings()[0].to_string().contains("\"a>b\" does not look like a name"));
}

#[test]
fn a_latin_square_is_not_taken_for_a_matrix() {
    for (size, first) in [(4, 0), (4, 1), (5, 0), (7, 1)] {
        let row = |i| joined((0..size).map(|j| (i + j) % size + first), " ");
        assert_refused(joined((0..size).map(row), "\n"), 1, "does not settle");
    }
    let rectangle = read("0 3 5 4\n3 0 4 5\n5 4 0 3\n4 5 3 0\n");
    assert_eq!((rectangle.format(), rectangle.graph().edge_count()), (Format::Matrix, 6));
}

#[test]
fn graph6_with_a_remark_is_read_when_asked() {
    let triangle = Sketch::new(3, [(0, 1), (0, 2), (1, 2)]);
    for file in ["Bg 2\nBw 6\n", "Bg,2\nBw,6\n", ":Bd\tthe path\nBw\ttriangle\n"] {
        assert_refused(file, 1, "--format graph6");
        for change in [
            |options: &mut ReadOptions| options.format = Some(Format::Graph6),
            |options: &mut ReadOptions| options.hint = Some(Format::Graph6),
        ] {
            let [one, other] = &files::read(file, files::options(change)).unwrap()[..] else {
                panic!("not two graphs in {file:?}")
            };
            assert_eq!([one, other].map(|it| Sketch::of(it.graph())), [path(), triangle.clone()]);
            assert_eq!((one.warnings().len(), other.warnings().len()), (1, 0));
        }
    }
    assert_reads("Bo Ann\nCy Ann\n", path(), &[]);
}

#[test]
fn variants_of_formats_that_are_read() {
    assert_eq!(sketches(":Bd~\n:Bd~~~\n"), [path(), path()]);
    assert_reads(",1,\n1,,1\n,1,\n", path(), &[]);
    let colored = Sketch::new(4, [(0, 1), (1, 2)]).colored(|vertex| [0, 1, 1, 2][vertex]);
    assert_reads("4 2 3 1 3\n0 1\n1 2\n", colored, &[]);
    let ring = "4 4 2 3\n0 1\n1 2\n2 3\n3 0\n";
    assert_refused(ring, 2, "--format saucy");
    assert_eq!(read_as(Format::Saucy, ring).edges.len(), 4);
}

#[test]
fn an_absurd_graph_gets_a_warning() {
    let apart = || Sketch::new(4, [(0, 1), (2, 3)]);
    for file in ["CCO ethanol\nCCN ethylamine\n", "10 170\n2500 9000\n", "1.5 2.5\n3.5 4.5\n"] {
        assert_reads(file, apart(), &["no name occurs twice"]);
        assert_reads(&format!("source target\n{file}"), apart(), &[]);
    }
    assert_reads("0 600\n1 900\n2 600\n", Sketch::new(5, [(0, 3), (1, 4), (2, 3)]), &["a number"]);
    assert_reads("0.5 1.5\n1.5 -2.5\n", path(), &["fractions"]);
    assert_reads("0 -1\n1 0\n2 1\n", Sketch::new(4, [(0, 1), (1, 2), (2, 3)]), &["no vertex"]);
}

#[test]
fn ordinary_lists_pass_without_a_word() {
    let styles: [fn(usize) -> String; 10] = [
        |v| v.to_string(),
        |v| letter(v).to_string(),
        |v| format!("Ann {}. Lee", letter(v)),
        |v| format!("{}.lee@example.org", letter(v)),
        |v| format!("https://example.org/page?id={v}&part=2"),
        |v| format!("10.0.0.{v}"),
        |v| format!("NKX2-{v}"),
        |v| format!("9606.ENSP{v:011}"),
        |v| format!("GO:{v:07}"),
        |v| format!("std::array<int {v}>"),
    ];
    let matching = Sketch::new(6, [(0, 1), (2, 3), (4, 5)]);
    for graph in seeded_graphs().into_iter().chain([matching, Sketch::new(2, [(0, 1)])]) {
        for name in styles {
            let file = Page(&graph).edges("\n", |a, b| format!("{}\t{}", name(a), name(b)));
            let record = read(&file);
            let place =
                |v| (0..).find(|&it| name(it) == record.names().get(v).to_string()).unwrap();
            let places: Vec<_> = (0..record.graph().vertex_count()).map(place).collect();
            assert_eq!(Sketch::of(record.graph()).relabelled(&places), graph, "{file}");
            assert_eq!(record.warnings(), [], "{file}");
        }
    }
}

#[test]
fn a_formula_names_what_is_not_plain_cnf() {
    let clauses = "p cnf 2 1\n1 2 0\n";
    for comment in ["c p weight 1 0.3 0", "c p weight -2 0.3 0", "c p show 1 0", "c ind 2 0"] {
        let record = read(format!("{comment}\n{clauses}{comment}\n"));
        let [warning] = record.warnings() else { panic!("{:?}", record.warnings()) };
        let (words, _) = comment.split_once(['1', '2', '-']).unwrap();
        assert!(warning.to_string().contains(words.trim()), "{warning}");
    }
    assert_eq!(read(format!("c ind is no set here\nc t mc\n{clauses}")).warnings(), []);
    assert_refused(format!("{clauses}x1 -2 0\n"), 3, "XOR");
    assert_refused("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", 2, "QDIMACS");
    assert_refused("p wcnf 2 1 9\n5 1 2 0\n", 1, "WCNF");
    assert_refused("c a \"new\", weighted file\nh 1 2 0\n3 -1 0\n", 2, "WCNF");
}
