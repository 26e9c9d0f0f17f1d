//! Canonical keys from the boards, against the pinned ones and the host's.

use crate::rig::{BOARDS, MICROBIT, RISCV_VIRT, Rig};
use fastrand::Rng;
use vsep::wire::{ClientError, Fault};
use vsep::{Config, Limit, Requirement, Scheme, Task};
use vsep_tests::graphs::{self, Kind};
use vsep_tests::settings::config;
use vsep_tests::{Sketch, check, golden};

#[test]
fn both_boards_give_the_golden_keys_in_the_least_budget_and_in_all_they_have() {
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        for ((name, graph), (_, key)) in golden::sources().iter().zip(golden::pinned(Scheme::One)) {
            let least = Requirement::new::<u16>(Task::Canonical, graph.vertex_count()).minimum();
            for (seed, memory) in [(1, Some(least)), (2, None)] {
                let found = rig.try_key(&graph.shuffled(seed), config(|c| c.memory = memory));
                assert_eq!(found.unwrap(), key, "{name} on {board} in {memory:?}");
            }
        }
    }
}

fn scheme_2(memory: Option<usize>) -> Config {
    config(|config| (config.scheme, config.memory) = (Scheme::Two, memory))
}

fn least_for_scheme_2(graph: &Sketch) -> usize {
    Requirement::of_form::<u16>(Scheme::Two, &graph.build().as_graph()).minimum()
}

#[test]
fn the_large_board_gives_the_golden_keys_of_scheme_2() {
    let mut rig = Rig::boot(RISCV_VIRT);
    for ((name, graph), (_, key)) in
        golden::sources_for_scheme_two().iter().zip(golden::pinned(Scheme::Two))
    {
        for (seed, memory) in [(1, Some(least_for_scheme_2(graph))), (2, None)] {
            let found = rig.try_key(&graph.shuffled(seed), scheme_2(memory));
            assert_eq!(found.unwrap(), key, "{name} in {memory:?}");
        }
    }
}

#[test]
fn a_board_that_cannot_do_scheme_2_says_what_would() {
    let (mut rig, graph) = (Rig::boot(RISCV_VIRT), graphs::petersen());
    let least = least_for_scheme_2(&graph);
    for given in [100, least - 1] {
        let expected = Fault::BudgetTooSmall { given: given as u32, minimum: least as u32 };
        let refusal = rig.try_key(&graph, scheme_2(Some(given)));
        assert!(matches!(refusal, Err(ClientError::Refused(it)) if it == expected), "{refusal:?}");
    }
    let refusal = rig.try_key(&graphs::cycle(4000), scheme_2(None));
    assert!(matches!(refusal, Err(ClientError::Refused(Fault::TooLarge { .. }))), "{refusal:?}");
    for board in BOARDS {
        let mut rig = Rig::boot(board);
        assert!(matches!(rig.try_key(&graph, scheme_2(None)), Err(ClientError::NoSchemeTwo)));
        assert_eq!(rig.try_key(&graph, Config::new()).unwrap().scheme(), Scheme::One);
    }
}

#[test]
fn keys_of_every_kind_of_graph_are_the_hosts() {
    for board in BOARDS {
        let (mut rig, mut rng) = (Rig::boot(board), Rng::with_seed(5));
        for kind in Kind::all() {
            let graph = graphs::random(&mut rng, kind, 7);
            let on_board = rig.try_key(&graph.shuffled(1), Config::new()).unwrap();
            assert_eq!(on_board, check::key::<u32>(&graph, Config::new()), "{graph:?} on {board}");
        }
    }
}

#[test]
fn a_stopped_labelling_gives_its_limit_and_no_key() {
    let mut rig = Rig::boot(MICROBIT);
    let stopped = rig.try_key(&graphs::petersen(), config(|config| config.max_nodes = Some(1)));
    assert!(matches!(stopped, Err(ClientError::Stopped(Limit::Nodes))), "{stopped:?}");
    let at_rest = rig.settle();
    assert_eq!(at_rest.free_bytes, at_rest.heap_bytes);
}
