//! Reading and writing files: gzip, bad input, `convert`, `gen` and the manuals.

use crate::support::{PATH, all_on_five_vertices, generate, vsep, vsep_with};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_known_by_its_content_and_may_have_several_members() {
    let packed = [gzip("Bw\n"), gzip("Bg\n")].concat();
    assert_eq!(vsep("convert --to graph6", packed).succeeded().text(), "Bw\nBg\n");
}

#[test]
fn bad_gzip_is_refused() {
    let mut packed = gzip(&all_on_five_vertices());
    let convert = "convert --to graph6";
    vsep(convert, &packed[..packed.len() / 2]).ended(2, &["cut short"]);
    vsep(&format!("{convert} --max-unpacked 1K"), gzip(&generate("cycle 200")))
        .ended(2, &["--max-unpacked"]);
    let checksum = packed.len() - 6;
    packed[checksum] ^= 1;
    vsep(convert, &packed).ended(2, &["damaged"]);
}

#[test]
fn results_before_a_bad_line_are_printed() {
    let stream = all_on_five_vertices() + "D!!\nBw\n";
    for jobs in [1, 3] {
        let files = [("graphs.g6", stream.as_bytes())];
        let run = vsep_with(&format!("aut --json -j {jobs} graphs.g6"), &files);
        assert_eq!(run.ended(2, &["graphs.g6", "line 1025"]).objects().len(), 1024);
    }
}

#[test]
fn several_files_are_told_apart() {
    let files = [("a.g6", &b"Bw\nBg\n"[..]), ("b.col", PATH.as_bytes())];
    let results = vsep_with("aut --json a.g6 b.col gone", &files).ended(2, &["gone"]).objects();
    let places = results.iter().map(|result| format!("{} {}", result["file"], result["graph"]));
    assert!(places.eq([r#""a.g6" 1"#, r#""a.g6" 2"#, r#""b.col" 1"#]));
}

#[test]
fn an_empty_stream_has_no_results() {
    assert_eq!(vsep("aut", "").ended(0, &["no graph"]).text(), "");
    assert_eq!(vsep("show", "").ended(0, &["no result"]).text(), "");
}

#[test]
fn input_limits_name_their_flag() {
    vsep("aut --max-vertices 2", PATH).ended(2, &["line 1", "--max-vertices"]);
    vsep("aut --max-edges 1", PATH).ended(2, &["--max-edges"]);
    vsep("aut --max-line 4", PATH).ended(2, &["--max-line"]);
    vsep("aut", "p edge 2000000000 0\n").ended(2, &["--max-vertices"]);
}

#[test]
fn a_graph_survives_every_format() {
    let graph = generate("petersen --to graph6");
    for format in ["sparse6", "dimacs", "dreadnaut", "matrix-market", "postcard"] {
        let there = vsep(&format!("convert --to {format}"), &graph).succeeded().stdout;
        assert_eq!(vsep("convert --to graph6", there).succeeded().text(), graph, "{format}");
    }
}

#[test]
fn convert_refuses_to_lose_anything() {
    for (flags, graph, lost) in [
        ("--to graph6", "p edge 2 1\nn 1 5\ne 1 2\n", "color"),
        ("--to graph6", "p edge 2 1\ne 1 1\n", "loop"),
        ("--to sparse6 --directed", PATH, "direct"),
        ("--to edge-list", "p edge 3 1\ne 1 2\n", "isolated"),
    ] {
        assert_eq!(vsep(&format!("convert {flags}"), graph).ended(2, &[lost]).text(), "");
    }
    vsep("convert --to edge-list", "Bw\nBg\n").ended(2, &["line 2", "one graph"]);
}

#[test]
fn gen_explains_itself() {
    assert_eq!(generate("complete 3"), "Bw\n");
    assert!(generate("--help").contains("kneser N K"));
    assert_ne!(generate("random-tree 30 --seed 1"), generate("random-tree 30 --seed 2"));
    vsep("gen kneser 5", "").ended(2, &["kneser N K"]);
    vsep("gen paley 15", "").ended(2, &["prime power"]);
    vsep("gen unheard-of", "").ended(2, &["unheard-of", "--help"]);
}

#[test]
fn the_manuals_cover_the_flags() {
    for manual in ["aut --help", "completions bash", "completions zsh", "completions fish"] {
        assert!(vsep(manual, "").succeeded().text().contains("on-full"), "{manual}");
    }
    assert!(vsep("man aut", "").succeeded().text().contains(r"on\-full"));
    assert!(vsep("man", "").succeeded().text().contains("Exit codes"));
    vsep("aut --memory lots", "").ended(2, &["--memory", "64K"]);
}
