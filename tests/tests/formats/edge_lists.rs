//! Edge lists and CSV: separators, names, and the doubt over the first row.

use crate::{assert_reads, assert_refused, names, path, read_with};
use vsep::formats::Format;
use vsep_tests::Sketch;

#[test]
fn separators_headers_and_comments_leave_the_graph_alone() {
    for file in [
        "1 2\n2 3",
        "% remark\n  1   2\n# remark\n2\t3 # remark\n",
        "1\t2\n2 3\n",
        "1\t\t2\n2\t\t3\n",
        "\t1\t2\n\t2\t3\n",
        "1, 2\n2, 3 # remark\n",
        "1,\t2\n2,\t3\n",
        "1;2;\n;;\n2;3;\n",
        "sep=|\n1|2\n2|3\n",
        "\"Source\",\"Target\"\n\"1\",\"2\"\nSource,Target\n2,3\n",
        "# FromNodeId\tToNodeId\n1\t2\n2\t1\n2\t3\n",
        "node_1 node_2\na b\nb c\n",
        "1 2 {}\n2 3 {}\n",
        "n1 n2\nn2 n3\n",
        "c d\nd e\n",
        "p q\nq r\n",
        "source a\na target\n",
        "node1,node2\nid1,id2\nid2,id3\n",
    ] {
        assert_reads(file, path(), &[]);
    }
}

#[test]
fn more_columns_are_ignored_with_a_warning() {
    for file in [
        "1 2 0,5\n2 3 1,5\n",
        "1;2;0,5\n2;3;1,5\n",
        "1 2 {'weight': 3, 'kind': 'a'}\n2 3 {}\n",
        "weight,to,from\n5,b,a\n6,c,b\n",
        "from\tto\tnote\na\tb\nb\tc\tsome text\n",
    ] {
        assert_reads(file, path(), &["--edge-colors"]);
    }
    let file = "Target,Source,Type,Weight\nb,a,Directed,5\nc,b,Directed,6\n";
    let record = read_with(file, |options| (options.directed, options.edge_colors) = (true, true));
    assert_eq!(
        Sketch::of(record.graph()),
        path().oriented().edge_colored(|from, _| 5 + from as u64)
    );
}

#[test]
fn a_doubtful_first_row_is_remarked_on() {
    assert_reads("u,v\n1,2\n2,3\n", path(), &["skipped"]);
    assert_reads("who,whom,times\na,b,1\nb,c,2\n", path(), &["skipped", "--edge-colors"]);
    let apart = Sketch::new(5, [(0, 1), (2, 3), (3, 4)]);
    assert_reads("u v\na b\nb c\n", apart.clone(), &["if they are column titles"]);
    assert_reads("who,whom\na,b\nb,c\n", apart, &["if they are column titles"]);
    assert_reads("1 2\n2 3\n2 3\n", path(), &["--multi"]);
}

#[test]
fn titles_that_may_be_vertices_are_never_dropped_or_kept_in_silence() {
    let doubt = &["if they are column titles"];
    let flow = Sketch::new(4, [(0, 1), (0, 2), (2, 3)]);
    assert_reads("source,target\nsource,a\na,sink\n", flow, doubt);
    assert_reads("from to\nto a\n", path(), doubt);
    assert_reads("node1 node2\nnode2 node3\n", path(), doubt);
    let apart = Sketch::new(4, [(0, 1), (2, 3)]);
    for file in ["node1 node2\nnode10 node11", "NodeA,NodeB\nNodeC,NodeD", "id_1 id_2\nid_3 x"] {
        assert_reads(file, apart.clone(), doubt);
    }
    assert_reads("node1,node2,weight\nnode3,node4,1\nnode4,node5,1", path(), &["--edge-colors"]);
    assert_refused("target,source\nsource,a\n", 1, "looks like a header");
    for file in ["source,target\n", "# source target\n"] {
        assert_reads(file, Sketch::new(0, []), &["no edge follows"]);
    }
}

#[test]
fn punctuation_does_not_end_up_in_names() {
    for (file, cause) in [
        ("(0, 1)\n(1, 2)\n", "does not look like a name"),
        ("[(0, 1), (1, 2)]\n", "does not look like a name"),
        ("{a b}\n{b c}\n", "does not look like a name"),
        ("a -> b\nb -> c\n", "does not look like a name"),
        ("1 -- 2\n2 -- 3\n", "does not look like a name"),
        ("1: 2\n2 3\n", "does not look like a name"),
        ("a,Room # 5\nb,Room # 6\n", "quote it"),
    ] {
        assert_refused(file, 1, cause);
    }
    assert_reads("# source target\nC: (\n( D:\n", path(), &[]);
    assert_reads("[Na+] f(x)\nf(x) -\n", path(), &[]);
    assert_reads("a b 0,5\nb c 1,5\n", path(), &["once with a number"]);
}

#[test]
fn names_that_may_be_slips_are_remarked_on() {
    let apart = Sketch::new(4, [(0, 1), (2, 3)]);
    assert_reads("1 2\n02 3\n", apart.clone(), &["look alike"]);
    for slip in ["Zoé b", "zoé\u{a0}b", "zoe\u{301} b", "zoé b.", "ｚoé b"] {
        assert_reads(&format!("from,to\nx,zoé b\n{slip},y\n"), apart.clone(), &["look alike"]);
    }
    assert_reads("from,to\nx,zoé\nzoè,y\n", apart, &[]);
    let longer = Sketch::new(5, [(0, 1), (1, 2), (2, 3), (3, 4)]);
    assert_reads("1,2\n2,3\n3,4\n4,NA\n", longer, &["\"NA\" as a vertex"]);
}

#[test]
fn only_the_names_that_occur_are_vertices() {
    assert_eq!(names("1000000000000 5\n5 -3\n"), ["-3", "5", "1000000000000"]);
    assert_eq!(names("New York\tSão Paulo\n"), ["New York", "São Paulo"]);
    assert_eq!(names("\"a,\"\"b\"\"\",\"#c\"\n"), ["a,\"b\"", "#c"]);
    assert_eq!(names(b"Z\xfcrich,Bern\n"), ["Zürich", "Bern"]);
}

#[test]
fn other_layouts_are_not_taken_for_edge_lists() {
    assert_refused("0 1\n1 0 5\n2 1\n", 2, "one edge a row");
    assert_refused("3 3 7\n2 1\n3 2\n", 2, "one edge a row");
    assert_refused("1 2\n3\n", 2, "one edge a row");
    assert_refused("Roads 2024\n1,2\n", 2, "one edge a row");
    assert_refused("1 2\n2, 3\n", 2, "mixes separators");
    assert_refused("a,b\n,c\n", 2, "missing");
    assert_refused("a\tb\t1\nc\t\t2\n", 2, "missing");
    assert_refused("a,b\nc,\"d\n", 2, "not closed");
    assert_refused("graph G {\na -- b\n}\n", 1, "DOT");
    assert_refused("{ \"nodes\": [1, 2],\n", 1, "JSON");
    assert_refused(format!("{:\0<257}ustar\0", "karate.mtx"), 1, "tar archive");
    assert_refused("<?xml version=\"1.0\"?>\n", 1, "XML");

    assert_refused("e 1 2\ne 2 3\n", 1, "before the \"p edge\"");
    let forced = read_with("e 1 2\ne 2 3\n", |options| options.format = Some(Format::EdgeList));
    assert_eq!(forced.graph().vertex_count(), 3);
}
