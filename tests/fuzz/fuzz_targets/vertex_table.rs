//! The reader of vertex tables, applied to a small edge list.

#![no_main]

use vsep::formats::{ReadOptions, Reader, VertexTable};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut options = ReadOptions::default();
    options.encoding = vsep_fuzz::encoding(file.len());
    let Ok(table) = VertexTable::read_with(file, &options) else { return };
    let mut reader = Reader::new(&b"source,target\n1,nose\nnose,2\n"[..], ReadOptions::default());
    let coloring = reader.coloring_mut();
    coloring.vertex_table = Some(table);
    coloring.vertex_attribute = file.len().is_multiple_of(3).then(|| "target".into());
    coloring.any_text = true;
    if let Some(Ok(record)) = reader.next() {
        assert!(record.graph().vertex_count() >= 3 && record.graph().edge_count() == 2);
    }
});
