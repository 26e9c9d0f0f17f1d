//! Tables that are not plain edge lists, and how one reading is chosen among several.

use crate::{assert_reads, assert_refused, names, path, read, read_as, read_with, sketches};
use fastrand::Rng;
use vsep::formats::{Format, ReadOptions};
use vsep_tests::graphs::{cycle, petersen};
use vsep_tests::{Sketch, files};

fn lines(rows: impl IntoIterator<Item = Vec<usize>>, separator: &str) -> String {
    let line = |row: Vec<usize>| {
        row.iter().map(usize::to_string).collect::<Vec<_>>().join(separator) + "\n"
    };
    rows.into_iter().map(line).collect()
}

fn matrix(graph: &Sketch, separator: &str) -> String {
    lines(graph.matrix().iter().map(|row| row.iter().map(|&bit| bit.into()).collect()), separator)
}

fn neighbors(graph: &Sketch, first: usize) -> Vec<Vec<usize>> {
    let row = |bits: &Vec<bool>| (0..bits.len()).filter(|&v| bits[v]).map(|v| v + first).collect();
    graph.matrix().iter().map(row).collect()
}

fn adjacency_list(graph: &Sketch) -> String {
    let rows = neighbors(graph, 0).into_iter().enumerate();
    lines(rows.map(|(vertex, row)| [vec![vertex], row].concat()), " ")
}

fn edges(graph: &Sketch, first: usize) -> String {
    lines(graph.edges.iter().map(|&(from, to, _)| vec![from + first, to + first]), " ")
}

#[test]
fn a_matrix_may_have_any_separator_spelling_and_labels() {
    for file in [
        "0 1 0\n1 0 1\n0 1 0\n",
        "010\n101\n010\n",
        "3\n010\n101\n010\n",
        "3,3\n0,1,0\n1,0,1\n0,1,0\n",
        "0,0;1,0;0,0\n1,0;0,0;1,0\n0,0;1,0;0,0\n",
        "0.0e+00\t1.0e+00\t0.0e+00\n\n1.0e+00\t0.0e+00\t1.0e+00\n\n0.0e+00\t1.0D+00\t0.0e+00\n",
        "[0 1 0]\n[1 0 1]\n[0 1 0]\n",
        "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]",
        "FALSE TRUE FALSE\nTRUE FALSE TRUE\nFALSE TRUE FALSE\n",
        "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
        ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
        "id,a,b,c\na,,1,\nb,1,,1\nc,,1,\n",
        ",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n",
        "- 1 0\n1 - 1\n0 1 -\n",
        "0 1 0;\n1 0 1;\n0 1 0;\n",
        "\t#a\tb\tc\n#a\t0\t1\t0\nb\t1\t0\t1\nc\t0\t1\t0\n",
        "a,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n",
        "0\u{a0}1\u{a0}0\n1\u{a0}0\u{a0}1\n0\u{a0}1\u{a0}0\n",
    ] {
        assert_reads(file, path(), &[]);
        assert_eq!(read(file).format(), Format::Matrix, "{file}");
    }
    assert_eq!(names(",x,y,z\n0,0,1,0\n1,1,0,1\n2,0,1,0\n"), ["x", "y", "z"]);
}

#[test]
fn a_matrix_states_direction_weights_and_counts() {
    assert_reads("0 1 0\n0 0 1\n1 0 0\n", Sketch::new(3, [(0, 1), (1, 2), (2, 0)]).oriented(), &[]);
    assert_reads("0 1 0\n0 0 1\n0 0 0\n", path().oriented(), &["--undirected"]);
    let weighted = "0 5 0 2\n5 0 2 0\n0 2 0 5\n2 0 5 0\n";
    assert_reads(weighted, cycle(4), &["--edge-colors"]);
    let colored = cycle(4).edge_colored(|from, to| if from / 2 == to / 2 { 5 } else { 2 });
    assert_eq!(Sketch::of(read_with(weighted, |o| o.edge_colors = true).graph()), colored);
    assert_eq!(read_with(weighted, |options| options.multi = true).graph().edge_count(), 14);
    let both_ways = read_with("010\n101\n010\n", |options| options.directed = true);
    assert_eq!(Sketch::of(both_ways.graph()), path().both_ways());
}

#[test]
fn matrices_may_be_stacked_and_a_rectangle_is_read_only_when_asked() {
    let graphs = [cycle(5), cycle(5).plus([(0, 2)])];
    for (separator, between) in [("", "\n"), (",", ""), (" ", "\nGraph 2, order 5.\n")] {
        let file = graphs.each_ref().map(|graph| matrix(graph, separator)).join(between);
        assert_eq!(sketches(&file), graphs, "{file}");
    }
    let rectangle = "1 1 0 0\n0 1 1 1\n1 0 0 0\n";
    assert_refused(rectangle, 1, "--format matrix");
    let joined = Sketch::new(7, [(0, 3), (0, 4), (1, 4), (1, 5), (1, 6), (2, 3)]);
    assert_eq!(read_as(Format::Matrix, rectangle), joined.colored(|v| (v > 2).into()));
    let crosstab = ",tea,jam\nann,1,0\nbo,1,1\n";
    assert_refused(crosstab, 1, "--format matrix");
    let joined = Sketch::new(4, [(0, 2), (1, 2), (1, 3)]);
    assert_eq!(read_as(Format::Matrix, crosstab), joined.colored(|v| (v > 1).into()));
}

#[test]
fn counts_are_obeyed_unless_they_could_be_an_edge() {
    let graph = petersen();
    for (counts, first) in [("10 15", 0), ("10", 0), ("10", 1), ("10\n15", 1), ("10 10 15", 1)] {
        assert_reads(&format!("{counts}\n{}", edges(&graph, first)), graph.clone(), &[]);
    }
    let with_isolated = Sketch::new(5, [(0, 1), (1, 2)]);
    assert_reads("5 2\n0 1\n1 2\n", with_isolated.clone(), &["--format edgelist"]);
    assert_reads("3 2\n3 1 5\n2 1 6\n", Sketch::new(3, [(0, 1), (0, 2)]), &["--edge-colors"]);
    assert_reads("5 2\n0 1 7\n1 2 8\n", with_isolated, &["--edge-colors"]);
    assert_eq!(names("5 2\n1 2\n2 4\n"), ["1", "2", "3", "4", "5"]);

    let either = "3 2\n0 1\n1 2\n";
    assert_refused(either, 1, "--format counted");
    assert_refused(either, 1, "--format edgelist");
    assert_eq!(read_as(Format::CountedEdges, either), path());
    assert_eq!(read_as(Format::EdgeList, either), Sketch::new(4, [(0, 1), (1, 2), (2, 3)]));
    assert_refused(format!("15\n{}", edges(&graph, 0)), 2, "a row that counts the vertices");
    for (file, doubt) in
        [("3 2\n0 1\n1 2\n4 2\n0 3\n1 3\n", "2 graphs"), ("1 2\n2 3\n0 0\n", "the end")]
    {
        assert!(read(file).warnings()[0].to_string().contains(doubt), "{file}");
    }
    let cut = read(format!("10 16\n{}", edges(&graph, 0)));
    assert!(cut.warnings()[0].to_string().contains("if these are counts"));
}

#[test]
fn headers_that_say_more_are_obeyed() {
    let snap =
        "# Directed graph (each pair is saved once): a.txt\n# Nodes: 4 Edges: 2\n0\t1\n1\t2\n";
    assert_reads(snap, Sketch::new(4, [(0, 1), (1, 2)]).oriented(), &[]);
    assert_reads("# Undirected graph\n# Nodes: 3 Edges: 3\n0 1\n1 2\n", path(), &["cut short"]);
    assert_reads("# A directed path\n1 2\n2 3\n", path(), &["--directed"]);
    assert_reads("# 4 vertices, 2 edges\n0 1\n1 2\n", Sketch::new(4, [(0, 1), (1, 2)]), &[]);
    assert_refused(format!("Road map\n{snap}"), 2, "must come first");
    assert_reads("% asym unweighted\n1 2\n2 3\n", path().oriented(), &[]);
    let sides = Sketch::new(5, [(0, 2), (0, 3), (1, 2)]).colored(|vertex| (vertex > 1).into());
    assert_reads("% bip unweighted\n% 3 2 3\n1 1\n1 2\n2 1\n", sides, &[]);
    assert_reads("Source;Target;Type\na;b;DIRECTED\nb;c;Directed\n", path().oriented(), &[]);
    let mixed = Sketch::new(3, [(0, 1), (1, 2), (2, 1)]).oriented();
    assert_reads("source,target,type\na,b,Directed\nb,c,Undirected\n", mixed, &["each way"]);
    assert_reads("source,target,type\na,b,road\nb,c,rail\n", path(), &["--edge-colors"]);
}

#[test]
fn undirected_drops_the_direction_of_every_format() {
    let arcs = Sketch::new(3, [(0, 1), (1, 0), (2, 1)]).oriented().build();
    let written = Format::ALL
        .iter()
        .filter_map(|&f| files::write(f, arcs.as_graph(), &Default::default()).ok());
    let typed =
        ["0 1 0\n1 0 0\n0 1 0\n", "*Vertices 3\n*Arcs\n1 2\n2 1\n3 2\n", "% asym\n1 2\n3 2\n"];
    for file in written.chain(typed.map(Vec::from)) {
        assert!(read(&file).graph().is_directed());
        assert_eq!(
            Sketch::of(read_with(&file, |options| options.undirected = true).graph()),
            path()
        );
    }
}

#[test]
fn adjacency_lists_come_in_several_styles() {
    let stamp = "#make.py\n# GMT Tue Jan 05 10:00:00 2027\n# \n";
    for file in [
        "0 1\n1 0 2\n2 1\n".into(),
        "a: b\nb: a, c\nc: b\n".into(),
        "1:2\n2:1,3\n3:2\n".into(),
        "  0 : 1;\n  1 : 0 2;\n  2 : 1;\n".into(),
        format!("{stamp}0 1\n1 2\n2\n"),
        format!("{stamp}(0, 0) (0, 1)\n(0, 1) (0, 2)\n(0, 2)\n"),
        format!("{stamp}a 1\nb {{}}\nb 1\nc {{}}\nc 0\n"),
    ] {
        assert_reads(&file, path(), &[]);
        assert_eq!(read_with(&file, |options| options.multi = true).graph().edge_count(), 2);
    }
    assert_reads("1: 2\n2: 1 3\n3:\n", path(), &["--directed"]);
    assert_eq!(sketches("1: 2\n2: 1\n\n1: 2\n2: 1 3\n3: 2\n"), [Sketch::new(2, [(0, 1)]), path()]);
    assert_refused(format!("{stamp}New York Boston\nBoston\n"), 5, "names with blanks");
    assert_refused(format!("3\n{}", adjacency_list(&path())), 2, "\"3\" in line 1");
}

#[test]
fn metis_has_weights_and_blank_lines() {
    assert_reads("% remark\n5 2\n\n3\n2 4\n3\n\n", Sketch::new(5, [(1, 2), (2, 3)]), &[]);
    let file = "3 2 011\n4 2 7\n5 1 7 3 8\n4 2 8\n";
    assert_reads(file, path(), &["--vertex-color", "--edge-colors"]);
    let record = crate::read_colored(file, Some("weight"), Some("weight")).unwrap();
    let expected = path().colored(|v| [4, 5, 4][v]).edge_colored(|from, _| 7 + from as u64);
    assert_eq!(Sketch::of(record.graph()), expected);

    let ring = format!("7 7\n{}", lines(neighbors(&cycle(7), 1), " "));
    assert_refused(&ring, 1, "--format metis");
    let by_extension = read_with(&ring, |options| options.hint = Format::from_name("graph"));
    assert_eq!(Sketch::of(by_extension.graph()), cycle(7));
    for (file, cause) in [("3 2\n2\n1 3\n1\n", "only one"), ("4 2\n2\n1 3\n", "cut short")] {
        let options = files::options(|options| options.format = Some(Format::Metis));
        assert!(files::read(file, options).unwrap_err().cause().contains(cause));
    }
}

#[test]
fn saucy_has_colors_and_incidence_has_two_sides() {
    let colored = Sketch::new(4, [(0, 1), (1, 2)]).colored(|vertex| [0, 1, 1, 2][vertex]);
    assert_reads("4 2 3\n1 3\n0 1\n1 2\n", colored.clone(), &[]);
    assert_eq!(read_as(Format::Saucy, "4 2 3 1 3 0 1 1 2"), colored);

    let fano = lines((0..7).map(|line| [0, 1, 3].map(|point| (line + point) % 7).to_vec()), " ");
    assert_refused(&fano, 1, "--format incidence");
    let flags = (0..7).flat_map(|line| [0, 1, 3].map(|point| ((line + point) % 7, 7 + line)));
    assert_eq!(
        read_as(Format::Incidence, &fano),
        Sketch::new(14, flags).colored(|v| (v > 6).into())
    );
}

#[test]
fn other_tables_are_refused_for_what_they_show() {
    assert_refused("a\tpp\tb\nb\tpp\tc\n", 1, "column 2 looks like labels");
    assert_refused("a\tpp\tb\na\tpp\tc\n", 1, "column 2 looks like labels");
    assert_refused("# a\nb\nc\n# b\nc\n", 2, "one is missing");
    assert_refused("1 a\n2 b\n#\n1 2\n", 1, "vertices with labels");
    assert_refused("0 1 1 2 5\n1 2 3 4 6\n", 1, "5 cells of one kind");
    assert_refused("x 1 0\n1 x 1\n0 1 x\n", 1, "--format matrix");
    assert_refused("Adjacency\n0 1 0\n1 0 1\n0 1 0\n", 2, "if line 1 is only a title");
    assert_refused("LEDA.GRAPH\nvoid\n", 1, "\"LEDA.GRAPH\"");
    assert_refused("\nGraph 1, order 3.\n3 2\n0 1  1 2\n", 3, "under titles");
    assert_refused("1 2 3\n2 4\n3 5 6 7\n", 2, "--format adjlist");
    assert_refused("Red Hill Old Town {}\nOld Town Sea View {}\n", 1, "delimiter");
}

/// The rule of the whole module, on graphs that are small and regular enough to be ambiguous.
#[test]
fn a_table_is_read_right_or_the_right_format_is_named() {
    let mut rng = Rng::with_seed(5);
    let random = (0..300).map(|_| {
        let (vertices, odds) = (rng.usize(4..10), rng.u8(2..5));
        Sketch::from_fn(vertices, |_, _| rng.u8(..odds) == 0)
    });
    let graphs = (4..9).map(cycle).chain([petersen()]).chain(random);
    for graph in graphs.filter(|graph| graph.edges.len() > 1) {
        let (n, m) = (graph.vertex_count(), graph.edges.len());
        for (format, file) in [
            (Format::Matrix, matrix(&graph, " ")),
            (Format::AdjacencyList, adjacency_list(&graph)),
            (Format::Neighbors, lines(neighbors(&graph, 1), " ")),
            (Format::Metis, format!("{n} {m}\n{}", lines(neighbors(&graph, 1), " "))),
            (Format::Saucy, format!("{n} {m} 1\n{}", edges(&graph, 0))),
            (Format::CountedEdges, format!("{n} {m}\n{}", edges(&graph, 1))),
            (Format::CountedEdges, format!("{n}\n{}", edges(&graph, 1))),
        ] {
            assert_eq!(read_as(format, &file), graph, "{format}\n{file}");
            let message = match files::read(&file, ReadOptions::default()).as_deref() {
                Ok([record]) if Sketch::of(record.graph()) == graph => continue,
                Ok(records) => format!("{:?}", records[0].warnings()),
                Err(error) => error.to_string(),
            };
            assert!(message.contains(&format!("--format {format}")), "{format}: {message}\n{file}");
        }
    }
}
