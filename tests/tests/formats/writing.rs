//! What is written reads back whole, and what would not is refused.

use crate::{bull, path, read, sample};
use fastrand::Rng;
use vsep::formats::{Format, Loss, Names, WriteError, Writer};
use vsep_tests::graphs::{Kind, random};
use vsep_tests::{Sketch, files};

#[test]
fn every_kind_of_graph_survives_or_is_refused() {
    let mut rng = Rng::with_seed(2);
    for (kind, vertices) in Kind::all().flat_map(|kind| [0, 1, 2, 4, 9].map(|n| (kind, n))) {
        let graph = random(&mut rng, kind, vertices).build();
        for &format in Format::ALL {
            let written = files::check_round_trip(format, graph.as_graph(), &Names::default());
            assert!(written || !matches!(format, Format::Dimacs | Format::Postcard));
        }
    }
}

#[test]
fn each_loss_is_refused_by_just_the_formats_that_would_cause_it() {
    for (graph, loss, formats) in [
        (path().oriented(), Loss::Direction, "graph6 sparse6"),
        (path().plus([(0, 0)]), Loss::Loops, "graph6 dreadnaut"),
        (path().plus([(0, 1)]), Loss::Multiplicity, "graph6 digraph6 dreadnaut"),
        (Sketch::new(3, [(0, 1)]), Loss::IsolatedVertices, "edgelist csv"),
        (path().edge_colored(|_, _| 2), Loss::EdgeColors, "graph6 sparse6 digraph6 dreadnaut"),
        (
            path().colored(|v| v as u32),
            Loss::VertexColors,
            "graph6 sparse6 digraph6 edgelist csv mtx",
        ),
        (
            path().colored(|_| 1),
            Loss::VertexColors,
            "graph6 sparse6 digraph6 dreadnaut edgelist csv mtx",
        ),
    ] {
        let mut refusing = Vec::new();
        for &format in Format::ALL {
            let mut file = Vec::new();
            let outcome =
                Writer::new(format).write(&mut file, graph.build().as_graph(), &Names::default());
            if matches!(outcome, Err(WriteError::WouldLose(_, found)) if found == loss && file.is_empty())
            {
                refusing.push(format.name());
            }
        }
        assert_eq!(refusing.join(" "), formats, "{loss}");
    }
}

#[test]
fn a_second_graph_is_kept_apart_or_refused() {
    let graphs = [path().oriented(), bull()].map(|graph| graph.build());
    for format in
        [Format::Dimacs, Format::Dreadnaut, Format::Postcard, Format::Csv, Format::MatrixMarket]
    {
        let (mut writer, mut file) = (Writer::new(format), Vec::new());
        let [first, second] = graphs
            .each_ref()
            .map(|graph| writer.write(&mut file, graph.as_graph(), &Names::default()));
        assert!(first.is_ok() && second.is_ok() == format.holds_many());
        let records = files::read(file, Default::default()).unwrap();
        let found: Vec<_> = records.into_iter().map(|record| record.into_graph()).collect();
        assert_eq!(found, graphs[..1 + usize::from(format.holds_many())]);
    }
}

#[test]
fn awkward_names_survive() {
    let file = "# from,to\nsource,target\ntarget,\" #a,\t\"\"b\"\n\"%\",é\np,edge\n";
    let record = read(file);
    assert_eq!(record.graph().edge_count(), 4);
    for format in [Format::EdgeList, Format::Csv, Format::Postcard] {
        assert!(files::check_round_trip(format, record.graph(), record.names()));
    }
}

#[test]
fn the_names_of_rows_and_columns_survive() {
    let record = read("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n");
    assert!(files::check_round_trip(Format::Postcard, record.graph(), record.names()));
}

#[test]
fn relabelled_writing_matches_relabelling() {
    let mut rng = Rng::with_seed(3);
    for vertices in 0..70 {
        let graph = Sketch::from_fn(vertices, |_, _| rng.bool());
        let labels: Vec<u32> = graph.shuffle(4).into_iter().map(|label| label as u32).collect();
        let (mut writer, mut file) = (Writer::new(Format::Graph6), Vec::new());
        writer.write_relabelled(&mut file, graph.build().as_graph(), &labels).unwrap();
        assert_eq!(read(file).into_graph(), graph.shuffled(4).build());
    }
    for labels in [&[0, 1][..], &[0, 1, 1], &[0, 1, 64]] {
        let mut writer = Writer::new(Format::Graph6);
        let outcome = writer.write_relabelled(&mut Vec::new(), path().build().as_graph(), labels);
        assert!(matches!(outcome, Err(WriteError::Graph(_))));
    }
}

#[test]
fn postcard_bytes_are_pinned() {
    let plain = files::write(Format::Postcard, bull().build().as_graph(), &Names::default());
    assert_eq!(plain.unwrap(), sample("postcard"));

    let names = read("a bc").names().clone();
    let graph =
        Sketch::new(2, [(1, 0), (1, 0)]).oriented().colored(|v| v as u32).edge_colored(|_, _| 300);
    let pinned = b"\0vsep-graph\x01\x02\x02\x01\x01\0\0\x01\x01a\x02bc\x01\0\xac\x02\x01\0\xac\x02";
    assert_eq!(files::write(Format::Postcard, graph.build().as_graph(), &names).unwrap(), pinned);
    let record = read(pinned);
    assert_eq!((Sketch::of(record.graph()), record.names()), (graph, &names));
}
