//! The forms of a result: text, GAP, DOT and result files.

use crate::support::{PATH, all_on_five_vertices, generate, vsep};
use serde_json::json;

/// A path whose ends have awkward names.
const NAMED: &str = "\"say \"\"hi\"\"\",node\nnode,a\\b (c)\n";

#[test]
fn text_is_short_and_uses_the_names_of_the_input() {
    let headline = "graph 1: 3 vertices, 2 edges, order 2, 2 orbits, proven\n";
    let lists = "orbits:\n  {1 3}\n  {2}\ngenerators:\n  (1 3)\n";
    assert_eq!(vsep("aut", PATH).succeeded().text(), [headline, lists].concat());
    assert_eq!(vsep("aut --summary", PATH).succeeded().text(), headline);
    assert!(vsep("aut", "Bg\n").succeeded().text().ends_with("generators:\n  (0 2)\n"));
    assert!(vsep("aut --stats", PATH).succeeded().text().contains("peak bytes"));
}

#[test]
fn a_huge_order_is_short_unless_every_digit_is_wanted() {
    const FACTORIAL_40: &str = "815915283247897734345611269596115894272000000000";
    let graph = generate("empty 40");
    assert!(vsep("aut -s", &graph).succeeded().text().contains("order ~8.15915e47,"));
    assert!(vsep("aut -s --full-order", &graph).succeeded().text().contains(FACTORIAL_40));
    assert_eq!(vsep("aut --json", &graph).succeeded().object()["order"], FACTORIAL_40);
}

#[test]
fn gap_counts_from_1() {
    let gap = |graph: &str| vsep("aut --to gap", graph).succeeded().text();
    assert!(gap(PATH).ends_with("aut := Group(\n  (1,3)\n);\n"));
    assert!(gap("Bg\n").ends_with("vertex 0, and so on.\naut := Group(\n  (1,3)\n);\n"));
    assert!(gap(&generate("frucht")).ends_with("aut := Group(());\n"));
    vsep("aut --to gap --summary", PATH).ended(2, &["--summary"]);
}

#[test]
fn dot_gives_each_orbit_its_own_color() {
    let dot = vsep("aut --to dot", PATH).succeeded().text();
    let fill = |label| dot.lines().find_map(|line| line.split_once(label)).unwrap().1;
    assert_eq!(fill("label=1"), fill("label=3"));
    assert_ne!(fill("label=1"), fill("label=2"));
    assert!(dot.ends_with("  0 -- 1;\n  1 -- 2;\n}\n"));
    assert!(vsep("aut --to dot --directed", PATH).succeeded().text().contains("digraph {"));
}

#[test]
fn names_stay_text_in_every_form() {
    let run = |form| vsep(&format!("aut --to {form}"), NAMED).succeeded();
    assert_eq!(run("json").object()["orbits"], json!([["say \"hi\"", "a\\b (c)"], ["node"]]));
    for form in ["text", "gap", "dot"] {
        let text = run(form).text();
        assert!(text.contains(r#""say \"hi\"""#) && text.contains(r#""a\\b (c)""#), "{text}");
    }
}

#[test]
fn a_result_file_prints_like_the_run_that_made_it() {
    for graph in [PATH, NAMED, &all_on_five_vertices(), &generate("star 40000")] {
        for (saved, shown) in [("", ""), ("", "--to gap"), ("", "--summary"), ("-s", "-s")] {
            let file = vsep(&format!("aut --to postcard {saved}"), graph).succeeded().stdout;
            let direct = vsep(&format!("aut {shown}"), graph).succeeded().stdout;
            assert!(vsep(&format!("show {shown}"), file).succeeded().stdout == direct);
        }
    }
}

/// The result for `PATH`, spelled out from the specification.
fn version_1() -> Vec<u8> {
    let head: &[&[u8]] = &[
        &[0, 1, 3, 2],    // no file name, graph 1, 3 vertices, 2 edges
        &[0, 1],          // numbered from 1
        &[1, 2],          // the order has one factor, 2
        &[0, 0, 0, 2],    // proven, exact, no fallback, 2 orbits
        &[1, 3, 0, 1, 0], // the least vertex in each vertex's orbit
        &[0xe8, 7, 3, 1], // 1000 ns, 3 nodes, 1 leaf
        &[0x9c, 3, 0],    // 412 bytes at the peak, no further figures
    ];
    let generators = [4, 2, 4, 1, 0]; // the cycle (0 2), its end, and the generator's end
    let frame = |bytes: &[u8]| [&(bytes.len() as u32).to_le_bytes(), bytes].concat();
    [b"\0vsep-result\x01".to_vec(), frame(&head.concat()), frame(&generators), frame(&[0])].concat()
}

#[test]
fn version_1_of_the_result_file_is_pinned() {
    let expected = json!({
        "vertices": 3, "edges": 2, "order": "2", "proven": true, "algorithm": "exact",
        "fallback": null, "orbit_count": 2, "orbits": [[1, 3], [2]], "generators": [[[1, 3]]],
        "stats": {"seconds": null, "nodes": 3, "bouquet": 1, "peak_bytes": 412},
    });
    let mut shown = vsep("show --json", version_1()).succeeded().object();
    // With some features of serde_json, numbers are equal only if they are spelled alike.
    assert_eq!(shown["stats"]["seconds"].take().as_f64(), Some(0.000001));
    assert_eq!(shown, expected);
    assert_eq!(vsep("show --to postcard", version_1()).succeeded().stdout, version_1());
}

#[test]
fn a_bad_result_file_is_refused_without_a_panic() {
    let file = version_1();
    for at in 1..file.len() {
        vsep("show", &file[..at]).ended(2, &["result 1", "cut short"]);
        for byte in [9, 0xff] {
            let changed = [&file[..at], &[byte], &file[at + 1..]].concat();
            assert!(matches!(vsep("show", changed).code, 0 | 2));
        }
    }
    vsep("show", b"\0vsep-result\x02").ended(2, &["version 2"]);
    vsep("show", PATH).ended(2, &["not a result file"]);
    vsep("aut", &file).ended(2, &["vsep show"]);
}
