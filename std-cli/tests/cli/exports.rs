//! Files as Gephi, Cytoscape, yEd, networkx and graph-tool write them, and what a reader must name
//! when it does not obey it.

use crate::documents::{graphml, rows};
use crate::support::{vsep, vsep_with};
use serde_json::{Value, json};

/// The order of the group, with no warning.
#[track_caller]
fn order(flags: &str, file: impl ToString) -> Value {
    vsep(&format!("aut --json {flags}"), file.to_string()).succeeded().object()["order"].take()
}

/// Checks that the file is read with one warning, which has these words.
#[track_caller]
fn assert_warns(file: impl ToString, words: &[&str]) {
    let run = vsep("aut", file.to_string()).ended(0, words);
    assert_eq!(run.stderr.lines().count(), 1, "{}", run.stderr);
}

/// `json!` sorts the keys, so the edges come first and the options last.
#[test]
fn gephi_names_nodes_by_key_and_states_direction_in_its_options() {
    let node = |key, team| json!({"key": key, "attributes": {"team": team}});
    let nodes = [node("2", 1), node("0", 2), node("1", 1)];
    let edges = json!([{"source": "0", "target": "1", "undirected": true},
        {"source": "1", "target": "2"}]);
    let file = |kind| json!({"options": {"type": kind}, "nodes": nodes, "edges": edges});
    assert_eq!(order("--vertex-color team", file("undirected")), "1");
    assert_eq!(rows("", &file("undirected").to_string()), "0,1 1,2");
    assert_eq!(rows("", &file("mixed").to_string()), "0,1,Directed 1,0,Directed 1,2,Directed");

    let twice = r#"{"options": {"type": "directed", "multi": true}, "nodes": [{"key": 1}, {"key": 0}],
        "edges": [{"source": 1, "target": 0}, {"source": 1, "target": 0}]}"#;
    assert_eq!(rows("", twice), "1,0,Directed,1 1,0,Directed,2");
}

#[test]
fn without_options_numbers_are_places_and_strings_are_keys() {
    let file = |keys: &str, ends: &str| format!(r#"{{"nodes": [{keys}], "links": [{ends}]}}"#);
    let letters = r#"{"key": "a"}, {"key": "b"}, {"key": "c"}"#;
    assert_eq!(rows("", &file(letters, r#"["c", "a"], ["a", "b"]"#)), "a,b a,c");
    assert_eq!(rows("", &file(letters, "[2, 0], [0, 1]")), "0,1 0,2");
    assert_warns(file(r#"{"key": 1}, {"key": 0}"#, "[0, 1]"), &["places", "key"]);
}

#[test]
fn cytoscape_has_its_elements_in_one_list_or_in_two() {
    let node = |id: u32| json!({"data": {"id": id.to_string(), "SUID": id}, "position": {"x": id}});
    let edge = |from, to| json!({"data": {"id": from, "source": from, "target": to}});
    let (nodes, edges) = ([1, 2, 3, 4].map(node), [edge("1", "2"), edge("1", "3"), edge("1", "4")]);
    let (flat, lists) = ([&edges[..], &nodes].concat(), json!({"nodes": nodes, "edges": edges}));
    for file in [json!({"elements": lists}), json!({"elements": flat}), json!(flat), lists] {
        assert_eq!(order("", file), "6");
    }
    assert_eq!(order("", json!({"elements": {"nodes": nodes}})), "24");
    let tuples = r#"{"data": [], "directed": true, "multigraph": false, "elements": {"nodes": [
        {"data": {"id": "(0, 1)", "value": [0, 1]}}, {"data": {"id": "7", "value": 7}}],
        "edges": [{"data": {"source": [0, 1], "target": 7}}]}}"#;
    assert_eq!(order("", tuples), "1");
    for other in ["[]", r#"[{"id": 1}]"#, r#"{"elements": {"H": 1}}"#] {
        vsep("aut --format json", other).ended(2, &["elements"]);
    }
}

#[test]
fn directed_is_an_attribute_of_an_edge_only_for_networkx() {
    let mut file = json!({"directed": false, "nodes": [0, 1],
        "edges": [{"source": 0, "target": 1, "directed": true}]});
    assert_eq!(order("", &file), "1");
    file["multigraph"] = false.into();
    assert_eq!(rows("", &file.to_string()), "0,1");
    assert_warns(&file, &["directed=\"True\""]);
}

#[test]
fn json_may_hold_the_floats_that_python_writes() {
    let nodes = ["NaN", "NaN", "Infinity", "-Infinity", "-1"].map(|w| format!("{{\"w\": {w}}}"));
    let file = format!(r#"{{"nodes": [{}, {{"w": "NaN"}}], "links": []}}"#, nodes.join(","));
    assert_eq!(order("--vertex-color w", file), "2");
}

#[test]
fn strings_that_spell_one_number_stay_apart() {
    let values = ["1.1", "1.10", "1.1", "01.1", "1.1000000000", "1.1000000000"];
    let typed = |kind: &str, values: &[&str]| {
        let node = |(id, value)| format!("<node id='{id}'><data key='v'>{value}</data></node>");
        let nodes: String = values.iter().enumerate().map(node).collect();
        graphml(&format!("<key id='v' attr.type='{kind}'/>"), &nodes)
    };
    assert_eq!(order("--vertex-color v", typed("string", &values)), "4");
    assert_eq!(order("--vertex-color v", typed("double", &values)), "720");
    let star: Vec<_> = (1..).zip(values).map(|(leaf, value)| json!([0, leaf, value])).collect();
    assert_eq!(order("--edge-colors", json!({"nodes": [0, 1, 2, 3, 4, 5, 6], "links": star})), "4");

    let key = |file| vsep("canon --json --vertex-color v", file).succeeded().object()["key"].take();
    assert_eq!(key(typed("string", &["1.0", "2.50"])), key(typed("double", &["1", "2.5"])));
    assert_eq!(key(typed("string", &["1.0", "1"])), key(typed("string", &["1", "1.0"])));
    assert_ne!(key(typed("string", &["1.0", "1"])), key(typed("string", &["1", "1"])));
}

#[test]
fn hexadecimal_floats_are_numbers() {
    let file = |[one, other]: [&str; 2]| {
        format!("graph {{ a -- b [weight=\"{one}\"]; b -- c [weight=\"{other}\"] }}")
    };
    assert_eq!(rows("--edge-colors", &file(["0x1.8p+1", "-0xcp-5"])), "a,b,3 b,c,-0.375");
    let files = [file(["0x1.999999999999ap-4", "0x0p+0"]), file(["0", "0.1"])];
    vsep_with("iso --edge-colors a b", &[("a", files[0].as_bytes()), ("b", files[1].as_bytes())])
        .succeeded();
}

fn yed(labels: [&str; 3], head: &str) -> String {
    let node = |(id, label)| {
        format!(
            "<node id='n{id}'><data key='d6'>\n<y:ShapeNode><y:Fill color='#FF000{id}'/>\
             <y:NodeLabel>{label}<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel>\n\
             </y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let edge = |to| {
        format!(
            "<edge source='n0' target='n{to}'><data key='d9'><y:PolyLineEdge>\
             <y:Arrows source='none' target='{head}'/></y:PolyLineEdge></data></edge>"
        )
    };
    format!(
        "<graphml><key for='node' id='d6' yfiles.type='nodegraphics'/>\
         <key for='edge' id='d9' yfiles.type='edgegraphics'/><graph edgedefault='directed'>\
         {}{}{}</graph></graphml>",
        labels.into_iter().enumerate().map(node).collect::<String>(),
        edge(1),
        edge(2)
    )
}

#[test]
fn yed_keeps_labels_and_arrows_in_its_drawings() {
    let alike = yed(["C", "a &amp; b", "a &amp; b"], "standard");
    assert_eq!(order("--vertex-color label", &alike), "2");
    assert_eq!(order("--vertex-color graphics.fill", &alike), "1");
    assert_eq!(order("--vertex-color label", yed(["C", "H", "O"], "standard")), "1");
    vsep("aut --vertex-color d6", alike).ended(2, &["\"label\""]);
    assert_warns(yed(["", "", ""], "none"), &["arrow", "--undirected"]);
}

#[test]
fn graphml_names_what_it_skips() {
    let pair = |rest: &str| graphml("", &format!("<node id='a'/><node id='b'/>{rest}"));
    assert_warns(pair("<edge source='a' target='b' sourceport='left'/>"), &["ports", "left"]);
    assert_warns(pair("<edge source='a' target='b' weight='2'/>"), &["weight"]);
    assert_warns(pair("<arc source='a' target='b'/>"), &["arc"]);
    assert_eq!(order("", pair("<desc>two</desc><data key='title'>x</data>")), "2");
    let node =
        |id, atom| format!("<node id='{id}'><data key='k'><atom is='{atom}'/></data></node>");
    let nested = graphml("", &[node(0, "C"), node(1, "O"), node(2, "C")].concat());
    assert_eq!(order("--vertex-color k", nested), "2");
}

#[test]
fn dot_names_arrows_and_ports() {
    for attribute in ["dir=none", "dir=back", "dir=both", "arrowhead=none"] {
        let file = format!("digraph {{ a -> b [{attribute}]; b -> c }}");
        assert_warns(&file, &[attribute.split_once('=').unwrap().1, "--undirected"]);
    }
    assert_eq!(order("--undirected", "digraph { edge [dir=none]; a -> b -> c }"), "2");
    assert_eq!(order("", "digraph { edge [dir=forward]; a -> b -> c }"), "1");
    assert_warns("graph { edge [dir=forward]; a -- b }", &["dir=\"forward\"", "undirected"]);
    assert_warns("graph { a:in -- b:out; b:in -- c }", &["ports", "a:in"]);
    assert_warns("graph { edge [headport=in]; a -- b }", &["ports"]);
    assert_eq!(order("", "graph { a:in; a -- b }"), "2");
}

#[test]
fn a_key_in_dot_names_one_edge_between_its_ends() {
    let file = "graph { a -- b [key=x]; b -- a [key=x, color=2]; a -- b [key=y, color=3]; \
                b -- c [key=x, color=4] }";
    assert_eq!(rows("--multi --edge-colors", file), "a,b,2 a,b,3 b,c,4");
}

#[test]
fn json_names_what_it_skips() {
    let file = |more: &str, edge: &str| {
        format!(r#"{{{more} "nodes": [0, 1], "edges": [{{{edge} "from": 0, "to": 1}}]}}"#)
    };
    assert_warns(file(r#""hyperedges": [[0, 1]],"#, ""), &["hyperedges"]);
    assert_warns(file(r#""isDirected": true,"#, ""), &["isdirected"]);
    assert_warns(file(r#""graph": {"directed": true},"#, ""), &["--directed"]);
    assert_warns(file("", r#""arrows": "to","#), &["arrows", "--directed"]);
    assert_eq!(order("", file(r#""version": 2, "graph": [],"#, "")), "2");
}
