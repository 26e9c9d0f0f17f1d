//! What the fuzz targets for the readers share.

use std::io::Read;
use vsep::formats::{Encoding, Format, Molecules, ReadOptions, Reader};
use vsep_cli::Documents;
use vsep_tests::files::{Trickle, check_any_input, check_round_trip, options};
use vsep_tests::meter::Meter;
use vsep_tests::refusals::check_refusals;

#[global_allocator]
static METER: Meter = Meter;

/// Reads `file` under small limits. Its length picks the options, so that any graph file is a seed.
pub fn check_reader(file: &[u8], format: Option<Format>) {
    let choice = file.len();
    let options = options(|options| {
        options.format = format;
        options.hint = Format::ALL.get(choice % 37).copied();
        options.directed = choice & 1 != 0;
        options.multi = choice & 2 != 0;
        options.edge_colors = choice & 4 != 0;
        options.undirected = choice.is_multiple_of(11);
        options.molecules = [Molecules::Compound, Molecules::Drawn].get(choice % 3).copied();
        options.encoding = encoding(choice);
        options.limits.vertices = 200;
        options.limits.edges = 1000;
        options.limits.line_bytes = 600;
    });
    let writable: Vec<_> = Format::ALL.iter().filter(|format| format.is_writable()).collect();
    let target = *writable[choice % writable.len()];
    check_any_input(file, options, target);
    let sum: usize = file.iter().map(|&byte| usize::from(byte)).sum();
    check_refusals(file, || Ok(Reader::new(file, options)), |requests| [sum % requests]);

    // Again as the command line reads: with its parsers, and with colors from attributes.
    let outcomes = |input: &mut dyn Read| -> Vec<_> {
        let records =
            reader(input, options, choice).map(|record| record.map_err(|e| e.to_string()));
        records
            .map(|record| record.map(|record| (record.names().clone(), record.into_graph())))
            .collect()
    };
    let whole = outcomes(&mut &file[..]);
    assert_eq!(whole, outcomes(&mut Trickle(file, 1 + choice % 23)));
    for (names, graph) in whole.iter().flatten().take(4) {
        check_round_trip(target, graph.as_graph(), names);
    }
}

/// Mostly none, and otherwise an encoding of one, two or four bytes, or one with states.
pub fn encoding(choice: usize) -> Option<Encoding> {
    let names = ["windows-1252", "shift_jis", "utf-16be", "gb18030", "iso-2022-jp", "utf-8"];
    Encoding::from_name(names.get(choice % 29)?)
}

fn reader<R: Read>(input: R, options: ReadOptions, choice: usize) -> Reader<R> {
    let mut reader = Reader::new(input, options).with_parser(Documents::default());
    let coloring = reader.coloring_mut();
    coloring.any_text = true;
    coloring.vertex_attribute = choice.is_multiple_of(7).then(|| "label".into());
    coloring.edge_attribute = choice.is_multiple_of(13).then(|| "weight".into());
    reader
}
