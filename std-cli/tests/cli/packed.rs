//! xz, bzip2, zstd and zip, and what may follow packed data.

use crate::support::{all_on_five_vertices, vsep, vsep_with};
use flate2::write::GzEncoder;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

const CONVERT: &str = "convert --to graph6";

fn packed(text: &str) -> [(&'static str, Vec<u8>); 4] {
    let mut gzip = GzEncoder::new(Vec::new(), Default::default());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    let mut xz =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(1)).unwrap();
    for encoder in [&mut gzip as &mut dyn Write, &mut bzip2, &mut xz] {
        encoder.write_all(text.as_bytes()).unwrap();
    }
    [
        ("gzip", gzip.finish().unwrap()),
        ("bzip2", bzip2.finish().unwrap()),
        ("xz", xz.finish().unwrap()),
        ("zstd", compress_to_vec(text.as_bytes(), CompressionLevel::Fastest)),
    ]
}

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn members_may_be_joined_and_padded_with_zeros() {
    for ((name, first), (_, second)) in packed("Bw\n").into_iter().zip(packed("Bg\n")) {
        let file = [first, second, vec![0; 512]].concat();
        assert_eq!(vsep(CONVERT, file).succeeded().text(), "Bw\nBg\n", "{name}");
    }
}

#[test]
fn cut_and_damaged_data_is_refused() {
    for (name, mut file) in packed(&all_on_five_vertices()) {
        vsep(CONVERT, &file[..file.len() - 9]).ended(2, &[name, "cut short"]);
        vsep(CONVERT, [&file[..], b"trailing words"].concat()).ended(2, &[name]);
        let near_end = file.len() - 3;
        file[near_end] ^= 0x10;
        vsep(CONVERT, file).ended(2, &[name, "damaged"]);
    }
}

#[test]
fn a_zip_archive_holds_one_file_whose_extension_counts() {
    let square = "4 4\n2 4\n1 3\n2 4\n1 3\n";
    let archive = zip(&[("in/square.graph", square), ("__MACOSX/in/._square.graph", "x")]);
    let group = vsep_with("aut --json a.zip", &[("a.zip", &archive)]).succeeded().object();
    assert_eq!((&group["format"], &group["order"]), (&"metis".into(), &"8".into()));
    vsep("aut", &archive[..archive.len() - 30]).ended(2, &["cut short"]);
    vsep("aut --max-unpacked 50", &archive).ended(2, &["--max-unpacked"]);
    vsep("aut", zip(&[("a.g6", "Bw\n"), ("b.g6", "Bg\n")])).ended(2, &["2 files", "unzip -p"]);
    vsep("aut", zip(&[("[Content_Types].xml", ""), ("xl/a.xml", "")])).ended(2, &["spreadsheet"]);

    let mut changed = zip(&[("a.txt", "1 2\n")]);
    let at = changed.windows(3).position(|text| text == b"1 2").unwrap();
    changed[at] = b'3';
    vsep("aut", changed).ended(2, &["checksum"]);
}

#[test]
fn a_wrong_checksum_casts_doubt_on_the_graphs_before_it() {
    let [(_, mut gzip), ..] = packed("Bw\nBg\n");
    let checksum = gzip.len() - 8;
    gzip[checksum] ^= 1;
    vsep(CONVERT, gzip).ended(2, &["checksum", "may be wrong"]);
}

#[test]
fn lzma_is_read_to_its_very_end() {
    let (text, options) = (all_on_five_vertices(), lzma_rust2::LzmaOptions::with_preset(1));
    let mut writer = lzma_rust2::LzmaWriter::new_use_header(Vec::new(), &options, None).unwrap();
    writer.write_all(text.as_bytes()).unwrap();
    let file = writer.finish().unwrap();
    assert_eq!(vsep(CONVERT, &file).succeeded().text(), text);
    for length in [5, file.len() / 2, file.len() - 2] {
        vsep(CONVERT, &file[..length]).ended(2, &["lzma", "cut short"]);
    }
    vsep(CONVERT, file.repeat(2)).ended(2, &["lzma", "follows"]);
}

#[test]
fn a_long_zstd_window_is_read_or_named() {
    // The magic number, no flags, a window of 2^bits bytes, and one last block of 3 raw bytes.
    let frame =
        |bits: u8| [b"\x28\xb5\x2f\xfd\0", &[(bits - 10) << 3][..], b"\x19\0\0Bw\n"].concat();
    assert_eq!(vsep(CONVERT, frame(30)).succeeded().text(), "Bw\n");
    vsep(CONVERT, frame(31)).ended(2, &["window of 2048 MiB", "unpack it first"]);
}
