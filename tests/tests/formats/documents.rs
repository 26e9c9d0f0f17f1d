//! GML and Pajek, and the colors that come from attributes and vertex tables. The command line's
//! tests cover GraphML, DOT and JSON, whose parsers it holds.

use crate::{assert_reads, assert_refused, names, path, read_colored, sketches};
use std::collections::HashSet;
use vsep::formats::{Limits, ReadOptions, Reader, VertexTable, vertex_color_from_text};
use vsep_tests::Sketch;

const NODES: &str = "node [ id 7 ] node [ id 8 ] node [ id 9 ]";
const EDGES: &str = "edge [ source 7 target 8 ] edge [ source 8 target 9 ]";

#[test]
fn gml_states_direction_and_repeats() {
    assert_reads(&format!("Creator \"x [\"\ngraph\n[ {EDGES} {NODES} ]"), path(), &[]);
    assert_reads(&format!("graph [ {NODES} {EDGES} directed 1 ]"), path().oriented(), &[]);
    let again = "edge [ source 8 target 7 ]";
    assert_reads(&format!("graph [ {NODES} {EDGES} {again} ]"), path(), &["--multi"]);
    assert_reads(
        &format!("graph [ multigraph 1 {NODES} {EDGES} {again} ]"),
        path().plus([(0, 1)]),
        &[],
    );
    assert_eq!(
        sketches(&format!("graph [ {NODES} ]\ngraph [ ]")),
        [Sketch::new(3, []), Sketch::new(0, [])]
    );
    assert_eq!(names("graph [ node [ id 0 label \"&#233; &amp; &x\" ] ]"), ["é & &x"]);
    assert_eq!(names("graph [ node [ id 4 label \"a\" ] node [ id 5 label \"a\" ] ]"), ["4", "5"]);

    assert_refused(format!("graph [ {NODES}\n{EDGES}"), 2, "cut short");
    assert_refused(format!("graph [ {EDGES} ]"), 1, "no node has that id");
    assert_refused(format!("graph [ {NODES} {NODES} ]"), 1, "two nodes");
    assert_refused(format!("graph [ ] {NODES}"), 1, "outside");
    assert_refused(format!("graph [ {}", "a [ ".repeat(100_000)), 1, "nesting");
}

#[test]
fn pajek_has_five_kinds_of_section() {
    assert_reads("*Network x\n*Vertices 3\n*Arcs\n*Edges\n1 2\n2 3\n", path(), &[]);
    assert_reads("*vertices 3\n*edgeslist\n2 1 3\n", path(), &[]);
    assert_reads("*Vertices 3\n*Arcslist\n1 2\n2 3\n", path().oriented(), &[]);
    assert_reads("*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 0 0\n", path().oriented(), &[]);
    let mixed = Sketch::new(3, [(0, 1), (1, 2), (2, 1)]).oriented();
    assert_reads("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", mixed, &["each way"]);
    let sides = Sketch::new(3, [(0, 1), (0, 2)]).colored(|vertex| (vertex > 0).into());
    assert_reads("*Vertices 3 1\n*Matrix\n1 1\n", sides, &[]);
    assert_refused("*Vertices 2\n*Edges\n1 3\n", 3, "out of range");
    assert_refused("*Vertices 2\n*Matrix\n0 1\n", 3, "cut short");

    let file = "*Vertices 3\n1 a 0.1 0.2 box ic 4\n2 b ic 5\n3 c ic 4\n*Edges\n1 2\n2 3 2.0\n";
    assert_reads(file, path(), &["--edge-color", "--vertex-color"]);
    let record = read_colored(file, Some("color"), Some("weight")).unwrap();
    let expected = path().colored(|v| [4, 5, 4][v]).edge_colored(|from, _| 1 + from as u64);
    assert_eq!(Sketch::of(record.graph()), expected);
}

#[test]
fn the_partitions_and_vectors_of_pajek_are_attributes() {
    let network = "*Network path\n*Vertices 3\n*Edges\n1 2\n2 3\n";
    let (partition, vector) =
        ("*Partition two sides.clu\n*Vertices 3\n1\n2\n1\n", "*Vector\n*Vertices 3\n4.0\n5\n6\n");
    for file in [[network, partition, vector].concat(), [partition, network, vector].concat()] {
        assert_reads(&file, path(), &["\"two sides.clu\", \"vector\"; --vertex-color"]);
        for (title, colors) in [("two sides.clu", [1, 2, 1]), ("vector", [4, 5, 6])] {
            let record = read_colored(&file, Some(title), None).unwrap();
            assert_eq!(Sketch::of(record.graph()), path().colored(|vertex| colors[vertex]));
        }
    }
    assert_reads(
        &format!("{network}*Partition side\n*Vertices 2\n1\n2\n"),
        path(),
        &["another size"],
    );
    assert_reads(
        &format!("{network}*Permutation p\n*Vertices 3\n3\n1\n2\n"),
        path(),
        &["Permutation"],
    );
    assert_reads("*Vertices 3\n1 a 5\n2 b 6\n3 c 5\n*Edgeslist\n2 1 3\n", path(), &["\"value\""]);
    assert_refused(format!("{network}*Vector v\n*Vertices 3\n1\n"), 8, "cut short");
    assert_refused([network, partition, network].concat(), 11, "second network");
    assert_refused(partition, 5, "of a network");
}

#[test]
fn directed_in_a_gml_edge_is_an_attribute_only_for_networkx() {
    let nodes =
        [0, 1].map(|id| format!("  node [\n    id {id}\n    label \"{id}\"\n  ]\n")).concat();
    let file = format!("graph [\n{nodes}  edge [ source 0 target 1 directed 1 ]\n]");
    let edge = || Sketch::new(2, [(0, 1)]);
    assert_reads(&file, edge(), &["--directed"]);
    assert_reads(&format!("Creator \"Gephi\"\n{file}"), edge().oriented(), &[]);
    assert_reads(&file.replace("\n ", " "), edge().oriented(), &[]);
}

#[test]
fn gml_names_what_it_skips() {
    for (more, word) in [
        ("is_directed 1", "is_directed"),
        ("link [ source 7 target 9 ]", "link"),
        ("hyperedge [ member 7 ]", "hyperedge"),
    ] {
        assert_reads(&format!("graph [ {NODES} {EDGES} {more} ]"), path(), &[word]);
    }
    assert_reads(&format!("directed 1\ngraph [ {NODES} {EDGES} ]"), path(), &["directed"]);
    let yed = format!("Creator \"yFiles\"\ngraph [ directed 1 {NODES} {EDGES} ]");
    assert_reads(&yed, path().oriented(), &["--undirected"]);
    let arrows = yed.replace("source", "graphics [ targetArrow \"standard\" ] source");
    assert_reads(&arrows, path().oriented(), &[]);

    let versions = "graph [ node [ id 1 v \"1.1\" ] node [ id 2 v \"1.10\" ] ]";
    let record = read_colored(versions, Some("v"), None).unwrap();
    assert_ne!(record.graph().color(0), record.graph().color(1));
}

#[test]
fn dimacs_and_matrix_market_name_what_may_change_the_graph() {
    assert_reads("c A directed path\np edge 3 2\ne 1 2\ne 2 3\n", path(), &["--directed"]);
    assert_reads("c An undirected path\np edge 3 2\ne 1 2\ne 2 3\n", path(), &[]);
    assert_reads("p sp 3 2\na 1 2\ne 2 3\n", path().oriented(), &["other edges as arcs"]);
    let matrix = |kind, rest| format!("%%MatrixMarket matrix coordinate {kind}\n{rest}");
    for (comment, word) in [("undirected graph", "--undirected"), ("bipartite graph", "square")] {
        let file = matrix("pattern general", format!("% kind: {comment}\n3 3 2\n1 2\n2 3\n"));
        assert_reads(&file, path().oriented(), &[word]);
    }
    let zero = matrix("real symmetric", "3 3 2\n2 1 0.0e0\n3 2 0.5\n".into());
    assert_reads(&zero, path(), &["zero, 1 in all", "--edge-colors"]);
}

#[test]
fn vertex_colors_are_pinned_and_never_collide() {
    let first_text = 1 << 31;
    assert_eq!(vertex_color_from_text("6.0"), Some(6));
    // "ab" is 66 * 95 + 67, and the texts of up to four characters are 82,317,121.
    assert_eq!(vertex_color_from_text("ab"), Some(first_text + 6337));
    // "aaaaa" is 11111 in base 26, and each letter case takes 321,272,408 colors.
    assert_eq!(vertex_color_from_text("aaaaa"), Some(first_text + 82_317_121 + 475_255));
    let decimals = first_text + 82_317_121 + 3 * 321_272_408;
    let code = [12, 2, 11, 3, 6].iter().fold(0, |code, digit| code * 12 + digit);
    assert_eq!(vertex_color_from_text("-1.250"), Some(decimals + code));
    let values = [
        "",
        " ",
        "~~~~",
        "green",
        "Green",
        "GREEN",
        "zzzzzz",
        "ZZZZZZ",
        "-1",
        "0.125",
        "2147483647",
    ];
    let colors: HashSet<_> = values.map(|value| vertex_color_from_text(value).unwrap()).into();
    assert_eq!(colors.len(), values.len());
    for value in ["2147483648", "gReen", "seventh", "é", "0.123456"] {
        assert_eq!(vertex_color_from_text(value), None, "{value}");
    }
}

#[test]
fn an_attribute_must_exist_and_a_missing_value_is_a_color_of_its_own() {
    let file = "graph [ node [ id 1 kind 0 ] node [ id 2 ] edge [ source 1 target 2 w 3 ] ]";
    let record = read_colored(file, Some("kind"), Some("w")).unwrap();
    assert_ne!(record.graph().color(0), record.graph().color(1));
    assert!(record.warnings()[0].to_string().contains("1 of the vertices have no \"kind\""));
    let cause = |file, vertex, edge| read_colored(file, vertex, edge).unwrap_err().to_string();
    assert!(cause(file, Some("sort"), None).contains("they have \"kind\""));
    assert!(cause("from,to,w\na,b,1\n", None, Some("x")).contains("the titles are \"w\""));
    assert!(cause("a b {'w': 1}\n", None, Some("x")).contains("they have \"w\""));
    assert!(cause("a b\n", Some("kind"), None).contains("--vertex-table"));
}

#[test]
fn an_edge_color_is_picked_by_title_number_or_key() {
    let expected = path().edge_colored(|from, _| 5 + from as u64);
    for (file, name) in [
        ("from,to,weight,Bond Order\na,b,1,5\nb,c,1,6\n", "bond order"),
        ("7 8 1.5 5\n8 9 1.5 6\n", "4"),
        ("a b {'x': 'y, z: {', 'k': np.float64(5.0)}\nb c {'k': 6}\n", "k"),
        ("p edge 3 2\ne 1 2 5\ne 2 3 6\n", "any"),
    ] {
        assert_eq!(
            Sketch::of(read_colored(file, None, Some(name)).unwrap().graph()),
            expected,
            "{file}"
        );
    }
}

#[test]
fn long_labels_compare_only_within_one_coloring() {
    let mut coloring = vsep::formats::Coloring::default();
    coloring.edge_attribute = Some("k".into());
    let mut colors = |any_text, [one, other]: [&str; 2]| {
        let file = format!("from,to,k\na,b,{one}\nb,c,{other}\n");
        let mut reader = Reader::new(file.as_bytes(), ReadOptions::default());
        coloring.any_text = any_text;
        std::mem::swap(reader.coloring_mut(), &mut coloring);
        let record = reader.next().unwrap();
        std::mem::swap(reader.coloring_mut(), &mut coloring);
        record.map(|record| record.graph().edges().map(|edge| edge.color).collect::<Vec<_>>())
    };
    let [long, longer] = ["works with", "is married to"];
    assert!(colors(false, [long, longer]).is_err());
    let (there, back) =
        (colors(true, [long, longer]).unwrap(), colors(true, [longer, long]).unwrap());
    assert!(there[0] != there[1] && there == [back[1], back[0]]);
}

#[test]
fn a_vertex_table_adds_vertices_and_colors() {
    let read = |table: &str, title: Option<&str>| {
        let mut reader = Reader::new(&b"from,to\na,b\nb,c d\n"[..], ReadOptions::default());
        reader.coloring_mut().vertex_table =
            Some(VertexTable::read(table.as_bytes(), Limits::default())?);
        reader.coloring_mut().vertex_attribute = title.map(String::from);
        reader.next().unwrap().map(|record| (Sketch::of(record.graph()), record.warnings().len()))
    };
    let larger = Sketch::new(4, [(0, 1), (1, 2)]);
    for table in ["a\nb\nc d\ne\n", "name\ne\nc d\nb\na\n", "Id,Label\na,A\nb,B\nc d,C\ne,E\n"] {
        assert_eq!(read(table, None).unwrap(), (larger.clone(), 0), "{table}");
    }
    let colored = larger.colored(|vertex| [1, 2, 1, 3][vertex]);
    for (table, title) in [
        ("a,1\nb,2\nc d,1\ne,3\n", None),
        ("x;color;node\n9;3;e\n9;1;c d\n9;2;b\n9;1;a\n", None),
        (",atom,mass,kind\n0,a,5,1\n1,b,5,2\n2,c d,5,1\n3,e,5,3\n", Some("kind")),
    ] {
        assert_eq!(read(table, title).unwrap(), (colored.clone(), 0), "{table}");
    }
    assert_eq!(read("a,1\nb,2\n", None).unwrap().1, 1);
    assert!(read("a,1\na,2\n", None).unwrap_err().cause().contains("two colors"));
    assert!(read("name,color\nx,1\n", None).unwrap_err().cause().contains("no name"));
}
