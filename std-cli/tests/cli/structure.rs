//! The structure of a group, the group on the first vertices, and the stabilizer of a set.

use crate::support::{PATH, generate, vsep};
use serde_json::{Value, json};

#[cfg(unix)]
#[test]
fn the_page_on_sat_shows_what_its_commands_print() {
    crate::support::check_console(include_str!("sat.md"));
}

#[test]
fn json_has_an_object_for_each_factor() {
    let graph = "p edge 7 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";
    let result = vsep("aut --json --structure --edge-orbits", graph).succeeded().object();
    let expected = json!([
        { "kind": "other", "order": "10", "vertices": [1, 2, 3, 4, 5] },
        { "kind": "rows", "order": "2", "vertices": [6, 7], "matrix": [[6], [7]] },
    ]);
    assert_eq!(
        (&result["structure"], &result["order_factors"]),
        (&expected, &json!([[2, 2], [5, 1]]))
    );
    assert_eq!(result["edge_orbits"].as_array().unwrap().len(), 1);

    let rigid = vsep("aut --json --structure --fix 1", PATH).succeeded().object();
    assert_eq!((&rigid["structure"], &rigid["order_factors"]), (&json!([]), &json!([])));
    let huge = vsep("aut --json --structure", generate("complete 40")).succeeded().object();
    assert_eq!(huge["structure"][0]["order"], "815915283247897734345611269596115894272000000000");
}

#[test]
fn the_flags_combine() {
    // Five variables, each in both of two equal constraints.
    let edges = String::from_iter((0..10).map(|at| format!("e {} {}\n", at / 2 + 1, at % 2 + 6)));
    let model = format!("p edge 7 10\n{edges}");
    for (flags, order, orbits) in [
        ("", "120", json!([[1, 2, 3, 4, 5]])),
        ("--fix-set 2,4", "12", json!([[1, 3, 5], [2, 4]])),
        ("--fix-set 2,4 --fix-set 1,2,4", "4", json!([[1], [2, 4], [3, 5]])),
        ("--fix-set 2,4 --fix 5", "4", json!([[1, 3], [2, 4], [5]])),
    ] {
        for structure in ["", "--structure"] {
            let arguments = format!("aut --json --restrict-first 5 {flags} {structure}");
            let result = vsep(&arguments, &model).succeeded().object();
            assert_eq!((&result["order"], &result["orbits"]), (&json!(order), &orbits));
            for generator in generators(&result) {
                assert!(!generator.is_empty() && generator.iter().all(|&vertex| vertex <= 5));
            }
        }
    }
}

#[test]
fn a_request_that_has_no_answer_names_its_cause() {
    for flags in ["", "--structure"] {
        let run = |more: &str| vsep(&format!("aut {flags} {more}"), PATH);
        run("--restrict-first 2").ended(2, &[r#"maps "1" to "3""#, "--fix-set"]);
        run("--restrict-first 4").ended(2, &["only 3 vertices"]);
        run("--fix-set 1,9").ended(2, &[r#"--fix-set names "9""#]);
    }
    vsep("aut --structure --to gap", PATH).ended(2, &["text or JSON"]);
    vsep("aut --restrict-first 3 --to dot", PATH).ended(2, &["DOT"]);
}

#[test]
fn a_restriction_names_a_budget_that_is_enough() {
    let run = |memory: &str| vsep(&format!("aut --restrict-first 3 --memory {memory}"), PATH);
    let refusal = run("100").ended(3, &["too small"]).stderr;
    run(refusal.split_whitespace().nth_back(1).unwrap()).succeeded();
}

#[test]
fn a_limit_leaves_no_kind() {
    let run = vsep("aut --json --structure --max-work 3000", generate("complete 40"));
    let result = run.ended(3, &["--max-work"]).object();
    assert!(result["structure"].as_array().unwrap().iter().all(|factor| factor["kind"] == "other"));
}

/// The moved vertices of each generator.
fn generators(result: &Value) -> Vec<Vec<u32>> {
    let cycles: Vec<Vec<Vec<u32>>> = serde_json::from_value(result["generators"].clone()).unwrap();
    cycles.iter().map(|generator| generator.concat()).collect()
}

/// Each two of eight teams meet in one of seven rounds, and each team plays once in each round.
#[test]
fn generators_are_exchanges_with_or_without_the_structure() {
    let games = (0..8).flat_map(|high| (0..high).map(move |low| [low, high])).enumerate();
    let mut model = String::from("p edge 280 588\n");
    for (game, [one, other]) in games {
        for round in 0..7 {
            for constraint in [197 + game, 225 + one * 7 + round, 225 + other * 7 + round] {
                model += &format!("e {} {constraint}\n", game * 7 + round + 1);
            }
        }
    }
    // Two teams have 12 games with others, in 7 rounds and a constraint each. A round has 28 games.
    let expected = 7 * (12 * (7 + 1) + 2 * 7) + 6 * 2 * (28 + 8);
    for flags in ["", "--structure"] {
        let result = vsep(&format!("aut --json {flags}"), &model).succeeded().object();
        assert_eq!(generators(&result).concat().len(), expected, "{flags}");
    }
}
