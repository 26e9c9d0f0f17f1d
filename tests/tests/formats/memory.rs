//! A lack of memory is an error, and reading needs little. `assert_reads` and `assert_refused` also
//! refuse each allocation, for the files of the other topics, which have most warnings and errors.

use crate::{TEXT_SAMPLES, sample, sample_file};
use std::fmt::Write;
use vsep::formats::{Encoding, Format, ReadErrorKind, ReadOptions, Reader, VertexTable};
use vsep::{Error, Requirement, Task};
use vsep_cli::Documents;
use vsep_tests::files::{self, options};
use vsep_tests::meter::{Refuse, measure, unmetered};
use vsep_tests::refusals::check_refusals;

/// `attributes` name the colors of the vertices and of the edges.
fn refuse_each(file: &[u8], options: ReadOptions, attributes: [Option<&str>; 2], table: &str) {
    let open = || {
        let mut reader = Reader::new(file, options).with_parser(Documents::default());
        let coloring = reader.coloring_mut();
        [coloring.vertex_attribute, coloring.edge_attribute] =
            unmetered(|| attributes.map(|name| name.map(String::from)));
        coloring.any_text = true;
        if !table.is_empty() {
            coloring.vertex_table = Some(VertexTable::read(table.as_bytes(), options.limits)?);
        }
        Ok(reader)
    };
    check_refusals(file, open, |requests| 0..requests);
}

const DOT: &str = r#"strict digraph g { node [color="dark green"]; edge [weight=2] graph [a=b]
    subgraph s { node [color=red] a b:n } -> { c { d } } -> e:s [key=k, dir=back]
    subgraph s { f } -> a [weight=1e+3, weight=4, bold] <x<y>> -> "q" + "r" }"#;

#[test]
fn every_format_survives_whole_and_cut() {
    let others = ["acetate.mol", "one-of-three.cnf", "bull.postcard", "bull.dot"].map(sample_file);
    let seeds = ["compounds.smi", "keys.dot", "project.paj", "v3000.mol", "yed.gml"];
    let seeds = seeds.map(|name| sample_file(&format!("../fuzz/seeds/{name}")));
    let all = TEXT_SAMPLES.map(sample).into_iter().chain(others).chain(seeds);
    let options = options(|options| options.hint = Some(Format::Smiles));
    for file in all.chain([DOT.into()]) {
        for quarters in 1..=4 {
            refuse_each(&file[..file.len() * quarters / 4], options, [None; 2], "");
        }
    }
}

#[test]
fn a_file_survives_as_any_format() {
    // The parsers of these two make small requests that cannot be refused.
    let formats = Format::ALL.iter().filter(|it| !matches!(it, Format::GraphMl | Format::Json));
    for &format in formats {
        for extension in ["edges", "csv", "matrix", "adjlist", "metis", "counted", "g6"] {
            let options = options(|options| options.format = Some(format));
            refuse_each(&sample(extension), options, [None; 2], "");
        }
    }
}

#[test]
fn colors_survive() {
    let gml = r#"graph [ node [ id 0 color "a &amp; b" ] node [ id 1 color 0.5 color 2 g [ x 1 ] ]
        edge [ source 0 target 1 weight "1.10" ] edge [ source 1 target 1 weight "1.1" ] ]"#;
    for file in [DOT, gml] {
        refuse_each(file.as_bytes(), Default::default(), [Some("color"), Some("weight")], "");
    }
    for file in [
        "a b {'weight': 'it\\'s long text', 'x': 1}\nb c {}\n",
        "source,target,weight\na,b,0x1.8p+0\nb,c,\n",
        "%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1.5D+00\n",
        "0;1,5;0;0\n1,5;0;2;0\n0;2;0;1\n0;0;1;0\n",
    ] {
        refuse_each(file.as_bytes(), Default::default(), [None, Some("weight")], "");
    }
}

#[test]
fn vertex_tables_survive() {
    for (file, table) in [
        ("source,target\na,b\nb,c\nb,c\n", "name,color\na,1\nb,dark green\nA,2\n"),
        ("source,target\nNew York,Oslo\n", "New York\nOslo\nSan Jose\n"),
        ("Bw\n", "0 1\n1.0 2\n7 1\n"),
        ("Bw\n", "id,color\n0,1\n0,2\n"),
    ] {
        refuse_each(file.as_bytes(), Default::default(), [None; 2], table);
    }
}

#[test]
fn encodings_survive() {
    let wide = "\u{feff}from,to\né,\u{fffd}\n".encode_utf16().flat_map(u16::to_le_bytes);
    for file in [wide.collect(), b"from,to\nPlze\xf2,Brno\n\x81,x\n".to_vec()] {
        for name in ["", "windows-1250", "shift_jis"] {
            let options = options(|options| options.encoding = Encoding::from_name(name));
            refuse_each(&file, options, [None; 2], "");
        }
    }
}

#[test]
fn a_csv_file_of_1_7_megabytes_is_read_in_7_mebibytes() {
    for prefix in ["", "user"] {
        let (mut file, mut random) = (String::from("source,target\n"), fastrand::Rng::with_seed(1));
        while file.len() < 1_700_000 {
            let (from, to) = (random.u32(..40_000), random.u32(..40_000));
            writeln!(file, "{prefix}{from},{prefix}{to}").unwrap();
        }
        let (records, usage) = measure(Refuse::Nothing, || files::read(&file, Default::default()));
        assert!(records.unwrap()[0].graph().vertex_count() > 39_000);
        assert!(usage.peak < 7 << 20, "{} bytes with the prefix {prefix:?}", usage.peak);
    }
}

#[test]
fn a_hopeless_budget_is_refused_before_the_graph_is_built() {
    let matrix = "%%MatrixMarket matrix coordinate pattern general\n400000 600000 1\n1 1\n";
    let postcard = b"\0vsep-graph\x01\xc0\x84\x3d\0\0\0\x01\0";
    // Each has a million vertices.
    for (file, format, line) in [
        (&b"c\np edge 1000000 0\nn 1 1\n"[..], Format::Dimacs, Some(2)),
        (b":~~??BsH?\n", Format::Sparse6, Some(1)),
        (b"p cnf 499999 3\n1 0\n2 0\n1 0\n", Format::Cnf, Some(1)),
        (matrix.as_bytes(), Format::MatrixMarket, Some(2)),
        (b"*Vertices 1000000\n1 \"a\"\n*Edges\n", Format::Pajek, Some(1)),
        (b"n=2000000\nn=1000000 g . f=[1]\n", Format::Dreadnaut, Some(2)),
        (b"1000000 1\n1 2\n", Format::CountedEdges, Some(1)),
        (b"1000000 0 2\n5\n", Format::Saucy, Some(1)),
        (b"# nodes: 999999\na b c\n", Format::Incidence, Some(2)),
        (postcard, Format::Postcard, None),
    ] {
        let least = Requirement::new::<u32>(Task::Canonical, 1_000_000).minimum();
        let options = options(|options| {
            (options.format, options.limits.budget) =
                (Some(format), Some((Task::Canonical, least - 1)));
        });
        let (outcome, usage) = measure(Refuse::Nothing, || files::read(file, options));
        let Err(error) = outcome else { panic!("read {format}") };
        let ReadErrorKind::Unsolvable(Error::BudgetTooSmall { minimum, .. }) = error.kind() else {
            panic!("{error} in {format}");
        };
        assert_eq!((minimum, error.line()), (least, line), "{format}");
        assert!(usage.peak < 100_000, "{} bytes for {format}", usage.peak);
    }
}
