//! Text that is not UTF-8.

use crate::{assert_refused, read, read_with};
use vsep::formats::{Encoding, ReadOptions, Reader, Record, VertexTable};
use vsep_tests::files;

fn encoded_as(name: &str) -> ReadOptions {
    files::options(|options| options.encoding = Some(Encoding::from_name(name).unwrap()))
}

/// The name of the first vertex, and all the warnings.
fn first_name(record: &Record) -> (String, String) {
    let warnings = record.warnings().iter().map(ToString::to_string).collect();
    (record.names().get(0).to_string(), warnings)
}

/// One edge from a vertex with this name, in each format of the core that has names.
fn files_with(name: &[u8]) -> [Vec<u8>; 3] {
    [
        ("from,to\n", ",b\n"),
        ("graph [ node [ id 1 label \"", "\" ] node [ id 2 label \"b\" ] ]"),
        ("*Vertices 2\n1 \"", "\"\n2 \"b\"\n*Edges\n1 2\n"),
    ]
    .map(|(before, after)| [before.as_bytes(), name, after.as_bytes()].concat())
}

#[test]
fn a_named_encoding_is_obeyed() {
    for (encoding, bytes, name) in [
        ("windows-1252", &b"C\x9cur"[..], "Cœur"),
        ("latin-1", b"Z\xfcrich", "Zürich"),
        ("CP1251", b"\xce\xec\xf1\xea", "Омск"),
        ("macintosh", b"Z\x9frich", "Zürich"),
        // The second byte is `|` in ASCII.
        ("shift_jis", b"\x83\x7c", "ポ"),
    ] {
        for file in files_with(bytes) {
            let record = read_with(&file, |options| *options = encoded_as(encoding));
            assert_eq!(first_name(&record), (name.into(), String::new()));
            files::check_any_input(&file, encoded_as(encoding), vsep::formats::Format::Csv);
        }
    }
    assert_eq!(Encoding::from_name("klingon"), None);
}

#[test]
fn a_byte_order_mark_outranks_the_named_encoding() {
    let text = "\u{feff}from,to\nŁódź,b\n";
    for file in [text.into(), text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>()] {
        let record = read_with(file, |options| *options = encoded_as("windows-1252"));
        assert_eq!(first_name(&record).0, "Łódź");
    }
}

#[test]
fn latin1_is_assumed_with_one_warning_that_names_the_flag() {
    for file in files_with(b"Z\xfcrich") {
        let record = read(file);
        let (name, warning) = first_name(&record);
        assert!(name == "Zürich" && warning.contains("--encoding"), "{name}: {warning}");
        assert_eq!(record.warnings().len(), 1);
    }
    let mixed = read(b"from,to\nZ\xc3\xbcrich,Gen\xe8ve\nZ\xfcrich,Bern\n");
    assert_eq!(mixed.graph().vertex_count(), 3);
}

#[test]
fn bytes_that_mean_nothing_never_pass_in_silence() {
    let error = files::read(b"from,to\na\xff,a\xfe\n", encoded_as("shift_jis")).unwrap_err();
    assert!(error.cause().contains("not Shift_JIS") && error.line() == Some(2), "{error}");
    let units = "from,to\na,b".encode_utf16().chain([0xd800, 0x0a]);
    let record = read(units.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert!(first_name(&record).1.contains("lost a character"));
    assert_refused(b"\xff\xfe\0\0B\0\0\0", 0, "UTF-32");
}

#[test]
fn a_vertex_table_has_the_same_encoding() {
    let options = encoded_as("windows-1250");
    let table = VertexTable::read_with(&b"name,color\nPlze\xf2,7\nBrno,1\n"[..], &options);
    let mut reader = Reader::new("from,to\nPlzeň,Brno\n".as_bytes(), ReadOptions::default());
    reader.coloring_mut().vertex_table = Some(table.unwrap());
    let record = reader.next().unwrap().unwrap();
    assert_eq!((record.graph().vertex_count(), record.graph().color(0)), (2, 7));
}

#[test]
fn utf32_that_starts_with_a_line_end_is_named_however_it_arrives() {
    let file: Vec<_> = "\nBw\n".bytes().flat_map(|byte| [byte, 0, 0, 0]).collect();
    for bytes in 1..=4 {
        let mut reader = Reader::new(files::Trickle(&file, bytes), ReadOptions::default());
        assert!(reader.next().unwrap().unwrap_err().cause().contains("UTF-32"));
    }
}
