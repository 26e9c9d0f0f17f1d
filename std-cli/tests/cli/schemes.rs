//! `--scheme 2` and `--digest`.

use crate::support::{PATH, all_on_five_vertices, generate, vsep};
use vsep::{CanonicalKey, Color, Scheme};

fn key(flags: &str, file: impl AsRef<[u8]>) -> CanonicalKey {
    let result = vsep(&format!("canon --json {flags}"), file).ended(0, &[]).object();
    result["key"].as_str().unwrap().parse().unwrap()
}

fn minimum(flags: &str, file: &str) -> u64 {
    vsep(&format!("budget --json {flags}"), file).succeeded().object()["minimum"].as_u64().unwrap()
}

#[test]
fn scheme_1_is_the_default_and_both_count_the_classes() {
    assert_eq!(key("", PATH), key("--scheme 1", PATH));
    assert_eq!(
        [key("", PATH), key("--scheme 2", PATH)].map(|it| it.scheme()),
        [Scheme::One, Scheme::Two]
    );
    let forms = vsep("canon --scheme 2 --unique", all_on_five_vertices()).succeeded().text();
    assert_eq!(forms.lines().count(), 34);
    assert_eq!(vsep("canon --scheme 2", &forms).succeeded().text(), forms);
    vsep("canon --scheme 3", PATH).ended(2, &["1", "2"]);
}

#[test]
fn labels_go_into_keys_and_forms_whatever_came_before() {
    let flags = "--scheme 2 --vertex-color k --edge-color w";
    let dot = r#"graph { a [k=splitter]; b [k="dark red"]; c [k=2.50]
        a -- b [w="http://example.org/knows#well"]; b -- c [w="7 dwarfs"] }"#;
    let json = r#"{"nodes": [{"id": 0, "k": 2.5}, {"id": 1, "k": "dark red"}, {"id": 2, "k": "splitter"}],
        "links": [{"source": 0, "target": 1, "w": "7 dwarfs"},
            {"source": 2, "target": 1, "w": "http://example.org/knows#well"}]}"#;
    let expected = key(flags, dot);
    let values = [Color::float(2.5), Color::text("dark red"), Color::text("splitter")];
    assert_eq!(
        expected.to_colored_graph::<u32>().unwrap().vertex_table(),
        values.map(Result::unwrap)
    );
    assert_eq!(key(flags, json), expected);
    let other = dot.replace("splitter", "amplifier");
    let stream =
        vsep(&format!("canon --json {flags}"), format!("{other}\n{dot}")).succeeded().objects();
    assert!(stream[0]["key"] != stream[1]["key"] && stream[1]["key"] == expected.to_string());

    let form = vsep(&format!("canon {flags}"), dot).succeeded().text();
    assert!(form.contains("\"dark red\"") && form.contains("knows#well"), "{form}");
    assert_eq!(vsep(&format!("canon {flags}"), json).succeeded().text(), form);
    assert_eq!(key("--scheme 2", &form), expected);
    vsep("canon --vertex-color k", dot).ended(2, &["splitter", "--scheme 2"]);

    let table = "source,target,w\nx,y,a long label\n";
    let original = vsep("canon --scheme 2 --edge-colors --unique --original", table).succeeded();
    assert_eq!(original.text(), "source,target,vsep_color\nx,y,\"a long label\"\n");
}

#[test]
fn a_digest_is_that_of_the_key() {
    for flags in ["--scheme 1", "--scheme 2"] {
        let digest: String =
            key(flags, PATH).digest().iter().map(|byte| format!("{byte:02x}")).collect();
        let run = |more| vsep(&format!("canon --digest {flags} {more}"), PATH).succeeded();
        assert_eq!(run("").text(), format!("{digest}\n"));
        assert_eq!(run("--json").object()["digest"], digest);
    }
}

#[test]
fn molecules_are_compounds_under_scheme_2() {
    let melamine = include_str!("examples/melamine.mol");
    assert_eq!(key("--scheme 2", melamine), key("--scheme 2 -f smiles", "NC1=NC(N)=NC(N)=N1"));
    assert_ne!(key("--scheme 2", melamine), key("--scheme 2 --molecules drawn", melamine));
}

#[test]
fn the_budget_of_scheme_2_is_what_it_needs() {
    let graph = generate("hall-plane 9 --to dimacs");
    let least = minimum("--scheme 2", &graph);
    assert_eq!(key(&format!("--scheme 2 --memory {least}"), &graph), key("--scheme 2", &graph));
    for memory in [least - 1, 100] {
        let refused = vsep(&format!("canon --scheme 2 --memory {memory}"), &graph);
        assert!(refused.ended(3, &[&least.to_string()]).stdout.is_empty());
    }
    assert_eq!(minimum("--scheme 2", &[PATH, &graph, PATH].concat()), least);
}

#[test]
fn originals_are_the_same_whichever_scheme_fits() {
    let graphs = ["petersen", "cycle 40", "paley 41"];
    let copies = |seed| {
        graphs
            .map(|graph| generate(&format!("{graph} --shuffle --seed {seed} --to graph6")))
            .concat()
    };
    let (firsts, stream) = (copies(1), copies(1) + &copies(2));
    let least = minimum("--task canon", &stream);
    for memory in [least, 9 * minimum("--scheme 2", &generate(graphs[1])), 1 << 20] {
        let run = vsep(&format!("canon --unique --original --memory {memory}"), &stream);
        assert_eq!(run.succeeded().text(), firsts);
    }
}

/// Equations modulo 4, whose algebra needs more than most graphs of their size.
#[test]
fn a_form_that_needs_more_than_the_minimum_gets_a_budget_that_works() {
    let mut graph = "p edge 128 288\n".to_owned();
    (0..32).for_each(|value| graph += &format!("n {} {}\n", value + 1, value / 4 + 1));
    for (equation, a, b) in (0..6 * 16).map(|at| (at / 16, at / 4 % 4, at % 4)) {
        for (step, value) in [(0, a), (1, b), (2, (8 - a - b) % 4)] {
            let end = 1 + (equation + step) % 8 * 4 + value;
            graph += &format!("e {} {end}\n", 33 + 16 * equation + 4 * a + b);
        }
    }
    let form = key("--scheme 2", &graph);
    let built = form.to_graph::<u32>().unwrap();
    let usual = vsep::Requirement::of_form(Scheme::Two, &built.as_graph()).minimum();
    vsep(&format!("canon --scheme 2 --memory {usual}"), &graph).ended(3, &["too small"]);
    let enough = minimum("--scheme 2", &graph);
    assert_eq!(key(&format!("--scheme 2 --memory {enough}"), &graph), form);
}
