//! GraphML, DOT and JSON, formulas and molecules, and colors from attributes.

use crate::support::{vsep, vsep_with};
use serde_json::json;

const SAMPLES: [&str; 3] = [
    include_str!("samples/bull.graphml"),
    include_str!("samples/bull.dot"),
    include_str!("samples/bull.json"),
];
const BULL: &str = include_str!("samples/bull.g6");

/// The rows of the graph as CSV, without the header.
pub fn rows(flags: &str, file: &str) -> String {
    let text = vsep(&format!("convert --to csv {flags}"), file).ended(0, &[]).text();
    text.lines().skip(1).collect::<Vec<_>>().join(" ")
}

pub fn graphml(keys: &str, graph: &str) -> String {
    format!("<graphml>{keys}<graph edgedefault='undirected'>{graph}</graph></graphml>")
}

#[test]
fn each_document_survives_other_encodings_and_cannot_be_cut() {
    for (sample, format) in SAMPLES.into_iter().zip(["graphml", "dot", "json"]) {
        let utf16 = format!("\u{feff}{}", sample.replace('\n', "\r\n"));
        let utf16: Vec<u8> = utf16.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for file in [sample.into(), utf16, sample.replace(' ', "\t").into()] {
            assert_eq!(vsep("convert --to graph6", file).ended(0, &[]).text(), BULL);
        }
        assert_eq!(vsep("aut --json", sample).succeeded().object()["format"], format);
        assert_eq!(vsep("aut --json", sample.repeat(2)).succeeded().objects().len(), 2);
        for length in [sample.len() / 2, sample.len() - 3] {
            vsep("aut", &sample[..length]).ended(2, &["line"]);
        }
        vsep("aut", format!("My graph\n{sample}")).ended(2, &["line"]);
        vsep("aut --max-vertices 4", sample).ended(2, &["--max-vertices"]);
        vsep("aut --max-edges 4", sample).ended(2, &["--max-edges"]);
        vsep("aut --max-unpacked 60", sample).ended(2, &["--max-unpacked"]);
    }
}

#[test]
fn nesting_is_limited() {
    for (start, open) in
        [("<graphml>", "<a>"), ("graph {", "{"), ("{\"graph\":", "["), ("{\"nodes\":[", "[")]
    {
        vsep("aut", format!("{start}{}", open.repeat(200_000))).ended(2, &["nesting"]);
    }
}

#[test]
fn graphml_has_defaults_directions_and_only_the_entities_of_xml() {
    let key = "<key id='k' for='edge' attr.name='bond'><default>1</default></key>";
    let nodes = "<node id='a&amp;'/><node id='b'/><node id='c'/>";
    let edges = "<edge source='a&#38;' target='b'/><edge source='b' target='c' directed='true'>\
        <data key='k'>x&lt;<![CDATA[&y]]></data></edge>";
    assert_eq!(
        rows("--edge-color bond", &graphml(key, &format!("{edges}{nodes}"))),
        "\"a&\",b,Directed,1 b,\"a&\",Directed,1 b,c,Directed,\"x<&y\""
    );
    let declared = "<!DOCTYPE graphml [<!ENTITY more SYSTEM 'more.xml'>]>";
    for graph in ["&more;", "<node id='&more;'/>"] {
        let file = format!("{declared}{}", graphml("", graph));
        let files = [("a.graphml", file.as_bytes()), ("more.xml", b"<node id='z'/>")];
        vsep_with("aut a.graphml", &files).ended(2, &["more"]);
    }
    vsep("aut", graphml("", "<node id='a'><graph/></node>")).ended(2, &["inside another"]);
    vsep("aut", graphml("", "<hyperedge/>")).ended(2, &["incidence"]);
    vsep("aut", "<?xml version='1.0'?>\n<gexf/>").ended(2, &["line 2", "GEXF"]);
}

#[test]
fn dot_has_chains_subgraphs_defaults_and_ports() {
    assert_eq!(rows("--undirected", "digraph { from -> to }"), "from,to");
    assert_eq!(rows("", "graph { a:n -- b:p:sw -- é; rankdir=LR }"), "a,b b,é");
    assert_eq!(
        rows("--undirected", "DiGraph x {\n# 1\n{a, b} -> {c -> d} }"),
        "a,c a,d b,c b,d c,d"
    );
    assert_eq!(rows("", "graph { subgraph s {a} subgraph s {b} -- \"c\" + \"d\" }"), "a,cd b,cd");
    assert_eq!(
        rows("", "graph { \"say \\\"x\\\"\" -- <<b>y</b>> /* z -- w */ }"),
        "\"say \"\"x\"\"\",\"<b>y</b>\""
    );
    let scoped = "graph { a -- b [color=1]; edge [color=2]; { edge [color=3] b -- c } c -- d }";
    assert_eq!(rows("--edge-colors", scoped), "a,b,1 b,c,3 c,d,2");
    let strict = "strict graph { a -- b [weight=1]; b -- a [weight=2] }";
    assert_eq!(rows("--multi --edge-colors", strict), "a,b,2");
    assert_eq!(rows("--multi", "graph { a -- b; b -- a }"), "a,b,1 a,b,2");
    vsep("aut", "graph { a -> b }").ended(2, &["digraph"]);
    vsep("aut", "graph { 1a -- b }").ended(2, &["quotes"]);

    let drawn = vsep("aut --to dot", BULL).succeeded().stdout;
    assert_eq!(vsep("aut --json", drawn).ended(0, &[]).object()["order"], "2");
}

#[test]
fn json_has_links_or_edges_and_ids_of_any_kind() {
    let by_place =
        r#"{"links": [{"source": 0, "target": 1, "value": 2}], "nodes": [{"name": "x"}, {}]}"#;
    assert_eq!(rows("--edge-colors", by_place), "0,1,2");
    let tuples = r#"{"directed": true, "multigraph": true, "nodes": [{"id": [0, 1]}, {"id": "b"}],
        "edges": [{"source": [0, 1], "target": "b"}, {"source": [0, 1], "target": "b"}]}"#;
    assert_eq!(rows("", tuples), "\"[0,1]\",b,Directed,1 \"[0,1]\",b,Directed,2");
    vsep("aut", r#"{"nodes": [{"id": 0}], "adjacency": [[]]}"#).ended(2, &["node_link_data"]);
    vsep("aut", r#"{"nodes": [], "links": [{"source": 0, "target": 1}]}"#).ended(2, &["no node"]);
}

#[test]
fn text_of_any_length_is_a_color_except_in_a_key() {
    let file = |[one, other]: [&str; 2]| {
        format!("graph {{ a [k=\"{one}\"]; b [k=\"{other}\"]; a -- b -- c; c [k=0] }}")
    };
    let iso = |first, second| {
        let files = [file(first), file(second)];
        vsep_with(
            "iso --vertex-color k a b",
            &[("a", files[0].as_bytes()), ("b", files[1].as_bytes())],
        )
        .code
    };
    let [one, other, third] = ["carbon atom", "oxygen atom", "sulfur atom"];
    assert_eq!(iso([one, other], [one, other]), 0);
    assert_eq!(iso([one, other], [other, one]), 1);
    assert_eq!(iso([one, other], [one, third]), 1);
    for command in ["canon", "canon --json", "convert --to postcard"] {
        vsep(&format!("{command} --vertex-color k"), file([one, other])).ended(2, &[one]);
    }
    let key = |file: &str| {
        vsep("canon --json --vertex-color k", file).succeeded().object()["key"].clone()
    };
    let reordered = "graph { c [k=0]; b [k=green]; a [k=red]; c -- b -- a }";
    assert_eq!(key(&file(["red", "green"])), key(reordered));
    assert_ne!(key(&file(["green", "red"])), key(reordered));
}

#[test]
fn each_file_may_have_its_own_vertex_table() {
    let files: [(&str, &[u8]); 5] = [
        ("a", b"1 2\n"),
        ("b", b"from to\nx y\n"),
        ("one", b"1,dark red\n2,blue\n3,blue\n"),
        ("same", b"name,color\nz,blue\nx,blue\ny,dark red\n"),
        ("other", b"name,color\nz,dark red\nx,blue\ny,blue\n"),
    ];
    vsep_with("iso a b --vertex-table one --vertex-table same", &files).succeeded();
    vsep_with("iso a b --vertex-table one --vertex-table other", &files).ended(1, &[]);
    vsep_with("aut a b a --vertex-table one --vertex-table same", &files)
        .ended(2, &["one for each"]);
}

#[test]
fn a_formula_is_told_in_signed_literals() {
    let formula = "p cnf 2 3\n1 -2 0\n-2 1 0\n1 -2 1 0\n";
    let group = vsep("aut --json", formula).succeeded().object();
    assert_eq!((&group["order"], &group["orbit_count"]), (&json!("2"), &json!(2)));
    assert_eq!(group["generators"], json!([[[1, -2], [-1, 2]]]));
    let saved = vsep("aut --to postcard", formula).succeeded().stdout;
    assert!(vsep("show", saved).succeeded().text().ends_with("generators:\n  (1 -2)(-1 2)\n"));
    assert_eq!(vsep("aut --json --fix -2", formula).succeeded().object()["order"], "1");
}

#[test]
fn the_examples_have_the_groups_that_they_should() {
    // Three pigeons and two holes are permuted freely, and melamine has the symmetry of a triangle.
    let pigeons = vsep("aut", include_str!("examples/pigeons.cnf")).succeeded().text();
    assert!(pigeons.contains("order 12,") && pigeons.contains("read as cnf, undirected"));
    let melamine = include_str!("examples/melamine.mol");
    assert!(vsep("aut", melamine).succeeded().text().contains("order 6, 3 orbits"));
    let form = vsep("canon", melamine).succeeded().stdout;
    vsep_with("iso a b", &[("a", melamine.as_bytes()), ("b", &form)]).succeeded();
}

#[test]
fn every_result_says_how_its_file_was_read() {
    let arcs = "0 1 0\n0 0 1\n1 0 0\n";
    let saved = vsep("aut --to postcard", arcs).succeeded().stdout;
    for run in [vsep("aut --json", arcs), vsep("canon --json", arcs), vsep("show --json", saved)] {
        let result = run.succeeded().object();
        assert_eq!((&result["format"], &result["directed"]), (&json!("matrix"), &json!(true)));
    }
    let files = [("a", arcs.as_bytes()), ("b", b"Bw\n")];
    let verdict = vsep_with("iso --json a b", &files).ended(1, &["--undirected"]).object();
    assert_eq!(
        (&verdict["format"], &verdict["directed"]),
        (&json!(["matrix", "graph6"]), &json!([true, false]))
    );
    vsep_with("iso --undirected a b", &files).succeeded();
    vsep_with("aut a.SIF", &[("a.SIF", b"a pp b\n")]).ended(2, &["SIF", "--format"]);
}
