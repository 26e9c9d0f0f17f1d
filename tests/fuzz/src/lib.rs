//! What the fuzz targets for the readers share.

use vsep::formats::Format;
use vsep_tests::files::{check_any_input, options};

/// Reads `file` under small limits. Its length picks the options, so that any graph file is a seed.
pub fn check_reader(file: &[u8], format: Option<Format>) {
    let choice = file.len();
    let options = options(|options| {
        options.format = format;
        options.hint = Format::ALL.get(choice % 19).copied();
        options.directed = choice & 1 != 0;
        options.multi = choice & 2 != 0;
        options.edge_colors = choice & 4 != 0;
        options.limits.vertices = 200;
        options.limits.edges = 1000;
        options.limits.line_bytes = 600;
    });
    check_any_input(file, options, Format::ALL[choice % Format::ALL.len()]);
}
