//! Budgets, fallbacks and early stops.

use crate::support::{generate, vsep};
use serde_json::json;

/// A search that stores many leaves. The group has order 311,040.
const STORES_LEAVES: &str = "aut --json --summary --plain --selector 1 --store-capacity 1";

#[test]
fn the_stated_minimum_is_the_least_that_works() {
    let graph = generate("petersen");
    for task in ["aut", "canon"] {
        let budget = vsep(&format!("budget --json --task {task}"), &graph).succeeded().object();
        let minimum = budget["minimum"].as_u64().unwrap();
        let parts = budget["parts"].as_object().unwrap().values();
        assert_eq!(parts.map(|bytes| bytes.as_u64().unwrap()).sum::<u64>(), minimum);

        let run = |bytes, jobs| vsep(&format!("{task} --json -m {bytes} -j {jobs}"), &graph);
        let peak = run(minimum, 1).ended(0, &[]).object()["stats"]["peak_bytes"].as_u64();
        assert!(peak.unwrap() <= minimum);
        run(minimum - 1, 1).ended(3, &[&minimum.to_string()]);
        run(2 * minimum, 2).ended(0, &[]);
        run(2 * minimum - 1, 2).ended(3, &[&(2 * minimum).to_string(), "--jobs"]);
    }
}

#[test]
fn a_budget_needs_only_the_number_of_vertices() {
    let from_file = vsep("budget", generate("petersen")).succeeded().text();
    assert_eq!(vsep("budget --vertices 10", "").succeeded().text(), from_file);
    let large = vsep("budget --json --vertices 70000", "").succeeded().object();
    assert_eq!(large["minimum_16_bit"], json!(null));
}

#[test]
fn a_full_store_follows_the_policy() {
    let graph = generate("hall-plane 9");
    let run = |policy| vsep(&format!("{STORES_LEAVES} --on-full {policy}"), &graph);

    let fell_back = run("heuristic").ended(0, &["--on-full exact"]);
    assert_eq!(fell_back.stderr.lines().count(), 1);
    assert!(matches!(fell_back.object()["fallback"].as_str(), Some("orb" | "sch")));
    assert_eq!(fell_back.object()["order"], "311040");

    let thinned = run("exact").succeeded().object();
    assert_eq!((&thinned["order"], &thinned["proven"]), (&json!("311040"), &json!(true)));

    let failed = run("fail").ended(3, &["--on-full exact"]).object();
    assert_eq!((&failed["proven"], &failed["stopped"]), (&json!(false), &json!("store-full")));
}

#[test]
fn the_work_that_is_reported_is_enough_and_half_of_it_is_not() {
    let graph = generate("hall-plane 9");
    for task in ["aut", "canon"] {
        let run = |work: u64| vsep(&format!("{task} --json -s --max-work {work}"), &graph);
        let work = run(u64::MAX).succeeded().object()["stats"]["work"].as_u64().unwrap();
        assert_eq!(run(work).succeeded().object()["stats"]["work"], work);
        run(work / 2).ended(3, &["--max-work"]);
    }
}

/// Its order has 5.5 million digits, which take far longer to make than the search does.
#[test]
fn a_timeout_leaves_no_half_written_order() {
    let run = vsep("aut --json -s --timeout 0.5", "p edge 1000000 0\n").ended(3, &["--timeout"]);
    let result = run.object();
    assert_eq!((&result["proven"], &result["stopped"]), (&json!(false), &json!("timeout")));
}

#[test]
fn a_limit_prints_what_is_known_and_the_stream_goes_on() {
    let stream = generate("hall-plane 16 --to sparse6") + ":@\n";
    for (limit, value) in [("max-nodes", 20), ("max-work", 50_000), ("timeout", 0)] {
        let flag = format!("--{limit}");
        let run = vsep(&format!("aut --json {flag} {value}"), &stream).ended(3, &[&flag]);
        let [partial, next] = run.objects().try_into().unwrap();
        assert_eq!((&partial["proven"], &partial["stopped"]), (&json!(false), &json!(limit)));
        assert!(partial["generators"].is_array());
        assert_eq!(next["vertices"], 1);
    }
    let text = vsep("aut -s --max-nodes 20", &stream).ended(3, &[]).text();
    assert!(text.contains("order at least") && text.contains("not proven"));
}
