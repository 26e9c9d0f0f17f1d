//! Arrays, Latin squares and Hadamard matrices.

use fastrand::Rng;
use std::collections::{HashMap, HashSet};
use vsep::formats::{Format, ReadError, ReadOptions, Reader, Record};
use vsep::{Config, Solver};
use vsep_tests::files;
use vsep_tests::refusals::check_refusals;

use Format::{Array, Hadamard, Latin};

fn try_read(format: Format, file: &str) -> Result<Vec<Record>, ReadError> {
    let options = files::options(|options| options.format = Some(format));
    if file.len() < 200 {
        check_refusals(file.as_bytes(), || Ok(Reader::new(file.as_bytes(), options)), |all| 0..all);
    }
    files::read(file, options)
}

#[track_caller]
fn read(format: Format, file: &str) -> Vec<Record> {
    try_read(format, file).unwrap_or_else(|error| panic!("{error} from {file:?}"))
}

fn text(size: [usize; 2], entry: impl Fn(usize, usize) -> String) -> String {
    let row = |row| (0..size[1]).map(|column| entry(row, column)).collect::<Vec<_>>().join(" ");
    (0..size[0]).map(|at| row(at) + "\n").collect::<String>() + "\n"
}

fn sylvester(order: usize) -> String {
    text([order; 2], |row, column| ["+", "-"][(row & column).count_ones() as usize % 2].into())
}

/// The numbers of classes by keys, and by the text of the forms.
fn classes(format: Format, file: &str) -> [usize; 2] {
    let (mut solver, mut keys, mut forms) =
        (Solver::new(Config::new()), HashSet::new(), HashSet::new());
    for record in read(format, file) {
        let canonical = solver.canonical(record.graph()).unwrap();
        keys.insert(canonical.key().unwrap());
        forms.insert(
            record.grid().unwrap().relabelled(canonical.label_of_vertex()).unwrap().0.to_string(),
        );
    }
    [keys.len(), forms.len()]
}

/// Every Latin square whose first row and column are in order.
fn reduced_squares(order: usize) -> Vec<String> {
    let mut partial = vec![Vec::new()];
    for (row, column) in (0..order * order).map(|at| (at / order, at % order)) {
        let longer = |cells: &Vec<usize>| {
            let is_used = |symbol| {
                cells[row * order..].contains(&symbol)
                    || cells.iter().skip(column).step_by(order).any(|&it| it == symbol)
            };
            let fits =
                |&symbol: &usize| !is_used(symbol) && (row * column != 0 || symbol == row + column);
            (0..order)
                .filter(fits)
                .map(|symbol| [&cells[..], &[symbol]].concat())
                .collect::<Vec<_>>()
        };
        partial = partial.iter().flat_map(longer).collect();
    }
    partial
        .iter()
        .map(|cells| text([order; 2], |row, at| cells[row * order + at].to_string()))
        .collect()
}

#[test]
fn the_published_counts_come_out() {
    let bits = |code: usize| text([3, 3], move |row, at| (code >> (3 * row + at) & 1).to_string());
    assert_eq!(classes(Array, &(0..512).map(bits).collect::<String>()), [36; 2]);
    for (order, main_classes) in [(1, 1), (2, 1), (4, 2), (5, 2)] {
        assert_eq!(classes(Latin, &reduced_squares(order).concat()), [main_classes; 2]);
    }
    let mut squares = reduced_squares(6);
    assert_eq!(squares.len(), 9408);
    // Renaming symbols and columns alike changes a second row to any other with its lengths of cycles.
    let seconds = ["1 0 3 2 5 4", "1 0 3 4 5 2", "1 2 0 4 5 3", "1 2 3 4 5 0"];
    squares.retain(|square| seconds.contains(&square.lines().nth(1).unwrap()));
    assert_eq!(classes(Latin, &squares.concat()), [12; 2]);
    let matrix = &read(Hadamard, &sylvester(16))[0];
    let mut solver = Solver::new(Config::new());
    assert_eq!(
        solver.automorphisms(matrix.graph(), |_| {}).unwrap().order().unwrap().to_u128(),
        Some(10_321_920)
    );
}

/// Each cell of a grid, as the names that meet in it. A sign is that of its column.
fn cells(format: Format, grid: &str) -> HashSet<Vec<String>> {
    let mut cells = HashSet::new();
    for (line, row) in grid.lines().zip(1..) {
        let entries = line.chars().filter(|&it| it != ' ');
        for (entry, column) in entries.zip(1..) {
            let (row, column) = (format!("r{row}"), format!("c{column}"));
            cells.extend(match (format, entry) {
                (Hadamard, '+') => {
                    vec![vec![format!("-{row}"), format!("-{column}")], vec![row, column]]
                }
                (Hadamard, _) => {
                    vec![vec![format!("-{row}"), column.clone()], vec![row, format!("-{column}")]]
                }
                (Latin, _) => vec![vec![row, column, format!("s{entry}")]],
                _ => vec![vec![row, column, entry.into()]],
            });
        }
    }
    cells.into_iter().map(sorted).collect()
}

fn sorted(mut names: Vec<String>) -> Vec<String> {
    names.sort();
    names
}

#[test]
fn any_labelling_gives_a_grid_and_the_names_that_lead_to_it() {
    let mut rng = Rng::with_seed(1);
    let mut random = |symbols: &str| {
        let entries: Vec<_> =
            (0..15).map(|_| rng.choice(symbols.as_bytes()).copied().unwrap()).collect();
        text([3, 5], |row, column| char::from(entries[5 * row + column]).into())
    };
    let others = [
        (Array, random("012")),
        (Array, random("ab")),
        (Hadamard, random("+-")),
        (Hadamard, sylvester(8)),
    ];
    for (format, file) in
        reduced_squares(5).into_iter().step_by(4).map(|it| (Latin, it)).chain(others)
    {
        let record = &read(format, &file)[0];
        let mut labels: Vec<u32> = (0..record.graph().vertex_count() as u32).collect();
        rng.shuffle(&mut labels);
        let grid = record.grid().unwrap();
        let (form, names) = grid.relabelled(&labels).unwrap();
        let pair = |vertex| (record.names().get(vertex).to_string(), names.get(vertex).to_string());
        let image: HashMap<_, _> = (0..grid.shown_count()).map(pair).collect();
        let moved = |cell: &Vec<String>| {
            sorted(cell.iter().map(|it| image.get(it).unwrap_or(it).clone()).collect())
        };
        assert_eq!(
            cells(format, &file).iter().map(moved).collect::<HashSet<_>>(),
            cells(format, &form.to_string()),
            "{file}"
        );
        assert!(grid.relabelled(&labels[1..]).is_err());
    }
}

#[test]
fn a_grid_reads_alike_however_it_was_saved() {
    let square = "1 2 3\n2 3 1\n3 1 2\n";
    let signs = "1 1 1 1\n1 -1 1 -1\n1 1 -1 -1\n1 -1 -1 1\n";
    let own = [
        (
            Array,
            "0 1 1\n2 0 0\n",
            &["011\n200", "2 3\n011\n200", "0.0 01 1\n2e0 0 0", ",0,1,2\n0,0,1,1\n1,2,0,0"][..],
        ),
        (
            Latin,
            square,
            &[
                "123\n231\n312",
                "123 231 312",
                "3\n1 2 3\n2 3 1\n3 1 2",
                "1 2 3\n\n2 3 1\n3 1 2",
                "abc\nbca\ncab",
                "* 1 2 3\n1 1 2 3\n2 2 3 1\n3 3 1 2",
                "V1 V2 V3\n1 1 2 3\n2 2 3 1\n3 3 1 2",
                "A,B,C\n1,2,3\n2,3,1\n3,1,2",
            ],
        ),
        (
            Hadamard,
            signs,
            &[
                &sylvester(4),
                "++++\n\n+-+-\n\n++--\n\n+--+",
                "1111\n1010\n1100\n1001",
                "1111\n1-1-\n11--\n1--1",
                "++++ +-+- ++-- +--+",
                "'++++\n'+-+-\n'++--\n'+--+",
                &signs.replace('-', "\u{2212}"),
            ],
        ),
    ];
    for (format, clean, variants) in own {
        let expected = &read(format, clean)[0];
        let separated = [",", "\t", ";", ", ", " | ", "   "].map(|mark| clean.replace(' ', mark));
        let rows = || clean.lines().map(|row| row.replace(' ', ", ")).collect::<Vec<_>>();
        let framed = [
            format!("\u{feff}# A title\r\n{}", clean.replace('\n', " \r\n")),
            format!("[[{}]]\n", rows().join("], [")),
            format!(",{},\n", rows().join(",\n,")),
            clean.replace('\n', ";\n"),
        ];
        for file in
            separated.iter().chain(&framed).map(String::as_str).chain(variants.iter().copied())
        {
            let records = read(format, &format!("{file}\n\n\n\n{file}"));
            assert_eq!(records.len(), 2, "{file:?}");
            for record in records {
                assert_eq!(
                    (record.graph(), record.warnings()),
                    (expected.graph(), &[][..]),
                    "{file:?}"
                );
            }
        }
    }
    assert_eq!(read(Latin, &square.repeat(3)).len(), 3);
    assert_eq!(read(Latin, "123 231 312\n132 213 321\n").len(), 2);
    assert_eq!(read(Array, "[[1, 2], [3, 4]]\n[[1, 2], [5, 6]]\n").len(), 2);
}

#[test]
fn labels_name_the_rows_and_columns() {
    let names = |file| {
        let record = &read(Array, file)[0];
        (0..4).map(|vertex| record.names().get(vertex).to_string()).collect::<Vec<_>>()
    };
    assert_eq!(names(",tea,milk\nAnn,x,y\nBo,y,y\n"), ["Ann", "Bo", "tea", "milk"]);
    assert_eq!(names("tea,milk\n1,0\n0,0\n"), ["r1", "r2", "tea", "milk"]);
    assert_eq!(names(",a,b\na,1,0\nb,0,0\n"), ["r1", "r2", "c1", "c2"]);
}

#[test]
fn words_that_repeat_in_the_border_are_entries() {
    for (format, file, vertices) in [
        (Latin, "a b\nb a\n", 6 + 3 + 4),
        (Latin, "1 a\na 1\n", 6 + 3 + 4),
        (Hadamard, "TRUE TRUE\nTRUE FALSE\n", 8),
        (Array, "x x\n2 1\n", 4),
        (Array, "x 1 2\nx 0 1\n", 5),
    ] {
        let record = &read(format, file)[0];
        assert_eq!(
            (record.graph().vertex_count(), record.warnings()),
            (vertices, &[][..]),
            "{file:?}"
        );
    }
}

#[test]
fn what_is_printed_reads_back() {
    for file in [
        "\"10\"\n\"20\"\n",
        "-1\n0.5\n",
        ",x,y\np,a,b\nq,1,2\n",
        "a b,\"x\"\"\"\n#,\"y,z\"\n",
        "\"a\nb\",c\nd,e\n",
    ] {
        let options = files::options(|options| options.format = Some(Array));
        let grid = |file: &str| {
            let mut reader = Reader::new(file.as_bytes(), options);
            reader.coloring_mut().any_text = true;
            reader.next().unwrap().unwrap().grid().unwrap().clone()
        };
        assert_eq!(grid(&grid(file).to_string()), grid(file));
    }
}

#[test]
fn a_fault_or_a_doubt_names_its_cause() {
    for (format, file, line, cause) in [
        (Latin, "1 2 3\n2 2 1\n3 1 2\n", 2, "row 2 has \"2\" twice"),
        (Latin, "12\n21\n\n123\n231\n231\n", 6, "column 1 has \"2\" twice"),
        (Latin, "1 2 3\n2 3 1\n3 l 2\n", 3, "3 rows but 4 symbols, such as \"l\""),
        (Latin, "x 2 3\n2 3 1\n3 1 2\n", 1, "such as \"x\""),
        (Latin, "1 2 3\n2 3 1\n", 1, "number 2 and 3"),
        (Latin, "My square\n\n1 2 3\n2 3 1\n3 1 2\n", 1, "'#'"),
        (Latin, "1 2 3\n2 3\n3 1 2\n", 2, "line 2 has 2 entries, and line 1 has 3"),
        (Hadamard, "1 1\n0 -1\n", 2, "\"0\" in column 1 is no sign"),
        (Hadamard, "++\n+2\n", 2, "\"2\" in column 2 is no sign"),
        (Array, "1,,2\n1,2,3\n", 1, "entry 2 of this row is empty"),
        (Array, ",1,1\n1,0,0\n1,0,1\n", 1, "entry 1 of this row is empty"),
        (Array, "An array\n1 1 1\n1 0 1\n", 2, "'#'"),
        (Latin, "1 2\n2 1\n\u{2003}\n", 3, "no entries"),
        (Array, "[1 2; 3 4]\n", 1, "one separator"),
        (Array, "{{1, 2}, {3, 4}}\n", 1, "does not look like an entry"),
    ] {
        let error = try_read(format, file).unwrap_err();
        assert!(
            error.cause().contains(cause) && error.line() == Some(line),
            "{error} from {file:?}"
        );
    }
    for (format, file, doubt) in [
        (Hadamard, "++++\n+-+-\n++--\n+---\n", "rows 1 and 4 are not orthogonal"),
        (Hadamard, "++\n+-\n++\n+-\n", "4 rows and 2 columns"),
        (Array, "0 1\n\n1 0\n", "blank lines part"),
        (Array, "a b\n1 2\n3 4\n", "as labels"),
        (Array, "0 1\n1 NaN\n", "\"NaN\" stands once"),
    ] {
        let warnings = read(format, file)[0].warnings().to_vec();
        assert!(matches!(&warnings[..], [one] if one.to_string().contains(doubt)), "{warnings:?}");
    }
}

#[test]
fn refusals_under_other_formats_name_these() {
    for (file, format) in [
        (&*reduced_squares(5)[9], Latin),
        (&sylvester(8), Hadamard),
        (&sylvester(4).replace(' ', ""), Hadamard),
        ("0 1 1 0 1\n1 0 0 1 1\n1 1 0 0 0\n", Array),
    ] {
        let error = files::read(file, ReadOptions::default()).unwrap_err();
        assert!(error.cause().contains(&format!("--format {format}")), "{error}");
    }
    let error = try_read(Format::Matrix, &sylvester(4)).unwrap_err();
    assert!(error.cause().contains("--format hadamard"), "{error}");
}
