//! Colors by value, as scheme 2 has them.

use vsep::formats::{Format, Loss, Names, ReadOptions, Reader, WriteError, Writer};
use vsep::{Color, ColoredGraph};
use vsep_tests::{Sketch, files};

fn colored(file: impl AsRef<[u8]>, attribute: Option<&str>) -> ColoredGraph {
    let mut reader = Reader::new(file.as_ref(), ReadOptions::default());
    let coloring = reader.coloring_mut();
    coloring.vertex_attribute = attribute.map(String::from);
    coloring.edge_attribute = attribute.map(String::from);
    coloring.any_text = true;
    let record = reader.next().unwrap().unwrap();
    reader.colored(&record).unwrap()
}

/// An edge of the first color, from a vertex of the same color to one of the second.
fn edge(colors: [&Color; 2]) -> ColoredGraph {
    let graph = Sketch::new(2, [(0, 1)]).colored(|vertex| vertex as u32).build();
    let color = |place: usize| Ok(colors[place].clone());
    ColoredGraph::new(graph.as_graph(), |place| color(place as usize), |_| color(0)).unwrap()
}

fn written(format: Format, graph: &ColoredGraph) -> Result<Vec<u8>, WriteError> {
    let mut file = Vec::new();
    Writer::new(format).write_colored(&mut file, graph, &Names::default(), None).map(|()| file)
}

/// Spellings from every range of the readers' colors, and from beyond them, with their values.
fn spellings() -> Vec<(&'static str, Color)> {
    let texts = [
        "x",
        "~ ~~",
        "zzzzz",
        "Green",
        "PURPLE",
        "mIxed",
        "splitter",
        "7th",
        "1,5",
        "1.2.3",
        "Zürich",
        "#fff",
        "not directed, multi",
        "http://example.org/a#b",
    ];
    let wholes = [
        ("0", 0),
        ("2.0", 2),
        ("-1", -1),
        ("-12345", -12345),
        ("2147483648", 1 << 31),
        ("3e9", 3_000_000_000),
        ("4503599627370496", 1 << 52),
        ("18446744073709551615", u64::MAX.into()),
        ("-36893488147419103233", -(1 << 65) - 1),
    ];
    let floats = [
        ("0.50", 0.5),
        ("-1.125", -1.125),
        ("0.1234567", 0.1234567),
        ("1e-7", 1e-7),
        ("1e300", 1e300),
    ];
    let texts = texts.map(|text| (text, Color::text(text)));
    let wholes = wholes.map(|(text, number)| (text, Color::whole(number)));
    let floats = floats.map(|(text, number)| (text, Color::float(number)));
    texts
        .into_iter()
        .chain(wholes)
        .chain(floats)
        .map(|(text, color)| (text, color.unwrap()))
        .collect()
}

#[test]
fn a_color_is_the_value_in_the_file() {
    let missing = Color::missing().unwrap();
    for (text, color) in spellings() {
        let file = format!(
            "graph [ node [ id 0 k \"{text}\" ] node [ id 1 ] edge [ source 0 target 1 k \"{text}\" ] ]"
        );
        assert_eq!(colored(file, Some("k")), edge([&color, &missing]), "{text}");
    }
    let two_spellings =
        "graph [ node [ id 0 k \"1.0\" ] node [ id 1 k \"1\" ] edge [ source 0 target 1 k 1 ] ]";
    let values = [Color::whole(1).unwrap(), Color::text("1.0").unwrap()];
    assert_eq!(colored(two_spellings, Some("k")).vertex_table(), values);
}

#[test]
fn a_number_in_dimacs_is_never_taken_for_a_label() {
    for color in [1 << 31, 3_000_000_000, 3 << 30, u32::MAX] {
        let graph = colored(format!("p edge 1 0\nn 1 {color}\n"), None);
        assert_eq!((graph.graph().color(0), graph.vertex_table()), (color, &[][..]));
    }
}

#[test]
fn values_are_written_so_that_they_read_back_or_are_refused() {
    let odd = ["a \"b\" \\u{41}", " two\r\nlines\u{a0}\u{feff}\0", "1.0", "=1+1"]
        .map(|text| Color::text(text).unwrap());
    let colors = spellings().into_iter().map(|(_, color)| color).chain(odd).chain(Color::missing());
    let (zero, mut counts) = (Color::whole(0).unwrap(), [0; 4]);
    for color in colors {
        let graph = edge([&color, &zero]);
        assert_eq!(colored(written(Format::Dimacs, &graph).unwrap(), None), graph, "{color:?}");
        let on_edge =
            ColoredGraph::new(graph.graph(), |_| Ok(zero.clone()), |_| Ok(color.clone())).unwrap();
        let formats = [Format::Csv, Format::EdgeList, Format::MatrixMarket, Format::Postcard];
        for (format, count) in formats.into_iter().zip(&mut counts) {
            for graph in [&graph, &on_edge] {
                match written(format, graph) {
                    Ok(file) => assert_eq!(&colored(file, None), graph, "{color:?} in {format}"),
                    Err(WriteError::WouldLose(_, Loss::VertexColors | Loss::EdgeColors)) => {
                        continue;
                    }
                    Err(error) => panic!("{error}"),
                }
                *count += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count >= 14), "{counts:?}");
    for color in [Color::text("2"), Color::text(""), Color::tuple(&[]), Color::float(f64::NAN)] {
        assert!(written(Format::Dimacs, &edge([&color.unwrap(), &zero])).is_err());
    }
}

#[test]
fn comments_give_the_colors_of_one_dimacs_graph() {
    let legend = "c vsep-vertex-color 0 \"red\"\nc vsep-vertex-color 1 2.5\n";
    let records =
        files::read(format!("{legend}p edge 2 0\nn 2 1\np edge 1 0\n"), ReadOptions::default())
            .unwrap();
    let colors = [0, 1].map(|vertex| Some(records[0].graph().color(vertex)));
    assert_eq!(colors, ["red", "2.5"].map(vsep::formats::vertex_color_from_text));
    assert_eq!(records[1].graph().color(0), 0);
    crate::assert_refused(format!("{legend}p edge 2 0\nn 2 2\n"), 4, "value of color 2");
    crate::assert_refused("c vsep-edge-color 1 \"a\"\np edge 1 0\n", 1, "color 0");
    crate::assert_refused(
        "c vsep-edge-color 0 \"a\\q\"\np edge 1 0\n",
        1,
        "no number or quoted text",
    );
}
