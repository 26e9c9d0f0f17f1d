//! nauty's tools read what we write, and we read what they write.

use fastrand::Rng;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use vsep::formats::{Format, Names, ReadOptions, Writer};
use vsep_tests::{Sketch, files};

const SIZES: [usize; 19] = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 32, 58, 59, 60, 61, 62, 63, 64];

/// Runs a tool, which Debian names with a prefix.
fn nauty(command: &str, input: &[u8]) -> Vec<u8> {
    let (tool, arguments) = command.split_once(' ').unwrap();
    // Some tools seek in their input, so it has to be a file.
    let name = format!("nauty-{}-{:?}", std::process::id(), std::thread::current().id());
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, input).unwrap();
    let run = |name: &str| {
        Command::new(name).args(arguments.split(' ')).stdin(File::open(&path)?).output()
    };
    let output = run(&format!("nauty-{tool}")).or_else(|_| run(tool));
    fs::remove_file(&path).unwrap();
    let output = output.expect("nauty's tools are installed, as tests/run does");
    assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn ours(format: Format, graphs: &[Sketch]) -> Vec<u8> {
    let (mut writer, mut file) = (Writer::new(format), Vec::new());
    for graph in graphs {
        writer.write(&mut file, graph.build().as_graph(), &Names::default()).unwrap();
    }
    file
}

fn read(file: &[u8]) -> Vec<Sketch> {
    let records = files::read(file, ReadOptions::default()).unwrap();
    assert!(records.iter().all(|record| record.warnings().is_empty()));
    records.iter().map(|record| Sketch::of(record.graph())).collect()
}

/// The graphs that nauty sees in a file, from its plain list of edges, with none of our parsing.
fn seen_by_nauty(file: &[u8], directed: bool) -> Vec<Sketch> {
    let listing = String::from_utf8(nauty("listg -eq", file)).unwrap();
    let mut numbers = listing.split_whitespace().map(|word| word.parse::<usize>().unwrap());
    let mut pair = || numbers.next().zip(numbers.next());
    let mut graphs = Vec::new();
    while let Some((vertices, edges)) = pair() {
        graphs.push(Sketch {
            directed,
            ..Sketch::new(vertices, (0..edges).map(|_| pair().unwrap()))
        });
    }
    graphs
}

/// Graphs of each size and several densities. Sparse ones meet sparse6's rule for padding.
fn seeded(loops: bool, directed: bool) -> Vec<Sketch> {
    let mut rng = Rng::with_seed(5);
    let mut graph = |(vertices, density): (usize, u8)| {
        let pairs = (0..vertices).flat_map(|u| (0..vertices).map(move |v| (u, v)));
        let allowed = pairs.filter(|&(u, v)| if u == v { loops } else { directed || u < v });
        Sketch { directed, ..Sketch::new(vertices, allowed.filter(|_| rng.u8(..) < density)) }
    };
    let densities = [0, 8, 16, 32, 32, 64, 64, 64, 128, 128, 250];
    SIZES
        .iter()
        .flat_map(|&size| densities.map(|density| (size, density)))
        .map(&mut graph)
        .collect()
}

#[test]
fn nauty_reads_what_we_write_and_writes_the_same_bytes() {
    for (format, flag, loops, directed) in [
        (Format::Graph6, "-g", false, false),
        (Format::Sparse6, "-s", true, false),
        (Format::Digraph6, "-z", true, true),
    ] {
        let graphs = seeded(loops, directed);
        let file = ours(format, &graphs);
        assert!(seen_by_nauty(&file, directed) == graphs, "{format}");
        assert!(nauty(&format!("copyg -q {flag}"), &file) == file, "{format}");
    }
}

#[test]
fn nauty_reads_our_text_formats() {
    for (command, directed) in [("dretog -qg", false), ("dretog -qz", true)] {
        let graphs = seeded(directed, directed);
        let converted = nauty(command, &ours(Format::Dreadnaut, &graphs));
        assert!(seen_by_nauty(&converted, directed) == graphs);
    }
    for graph in seeded(false, false).chunks(1).step_by(5) {
        let converted = nauty("dimacs2g -n1:100", &ours(Format::Dimacs, graph));
        assert_eq!(seen_by_nauty(&converted, false), graph);
    }
}

#[test]
fn we_read_what_nauty_writes() {
    for size in SIZES {
        let file = nauty(&format!("genrang -q -S{size} -g -P1/3 {size} 8"), b"");
        let graphs = seen_by_nauty(&file, false);
        assert_eq!(graphs.len(), 8);
        for command in
            ["copyg -qgh", "copyg -qs", "copyg -qi", "listg -d", "listg -dto1", "listg -b"]
        {
            assert!(read(&nauty(command, &file)) == graphs, "{command} on {size} vertices");
        }
        let file = nauty(&format!("genrang -q -S{size} -z -l1 -P1/3 {size} 8"), b"");
        let graphs = seen_by_nauty(&file, true);
        assert!(read(&file) == graphs && read(&nauty("listg -d", &file)) == graphs, "{size}");
    }
}

#[test]
fn we_read_long_runs_of_differences() {
    let file = nauty("geng -q 6", b"");
    let differences = nauty("copyg -qi", &file);
    assert!(differences.contains(&b';'));
    assert!(read(&differences) == seen_by_nauty(&file, false));
}

#[test]
fn sizes_on_both_sides_of_the_longest_size_field_agree() {
    for size in [258_047, 258_048, 262_144, 300_000] {
        let cycle = [Sketch::new(size, (0..size).map(|vertex| (vertex, (vertex + 1) % size)))];
        let theirs = nauty(&format!("genspecialg -qs -c{size}"), b"");
        assert!(read(&theirs) == cycle && ours(Format::Sparse6, &cycle) == theirs, "{size}");
    }
    let random = nauty("genrang -q -S1 -s -r3 260000 1", b"");
    let graphs = read(&random);
    assert_eq!(graphs[0].edges.len(), 390_000);
    assert!(nauty("dimacs2g -n1:300000", &ours(Format::Dimacs, &graphs)) == random);
    assert!(ours(Format::Sparse6, &graphs) == random);
}
