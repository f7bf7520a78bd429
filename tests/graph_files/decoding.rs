//! Encodings, line ends and packing.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use graphexpr::Progress;
use graphexpr::internal::formats::Source;

use crate::support::{Folder, file, kites, outline};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let (first, second) = text.as_bytes().split_at(text.len() / 2);
    vec![
        marked.clone().into(),
        marked.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        text.chars().map(|c| u8::try_from(c).unwrap()).collect(),
        text.replace('\n', "\r").into(),
        text.replacen('\n', "\r\n", 2).into(),
        text.trim_end().into(),
        format!("\n{text}\n \n\u{1a}").into(),
        format!("```text\n{text}```\n").into(),
        gzip(marked.as_bytes()),
        [gzip(first), gzip(second)].concat(),
    ]
}

#[test]
fn every_way_to_save_a_file_gives_the_same_graph() {
    let instance = ("party.yaml".into(), "expression:\n  join: [Zoë, b]\n".into());
    let json = ("party.json".into(), "{\"expression\":\n{\"join\": [\"Zoë\", \"b\"]}}\n".into());
    for (name, bytes) in kites().into_iter().chain([instance, json]) {
        let expected = outline(&file(&name, &bytes).read().expression);
        for saved in resaved(std::str::from_utf8(&bytes).unwrap()) {
            file(&name, &saved).is(&expected);
            file("-", &saved).is(&expected);
        }
    }
}

#[test]
fn what_is_not_utf8_is_windows_1252_even_beside_utf8() {
    file("g", b"a b\nZo\xeb \x80\nZo\xc3\xab a\n").is("Zoë-a Zoë-€ a-b").noting("from line 2 on");
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let declared = |encoding: &str| {
        let start = format!("<?xml version='1.0' encoding='{encoding}'?><graphml><graph><node id='");
        file("g", [start.as_bytes(), b"\xe4\xe0'/></graph></graphml>"].concat())
    };
    declared("windows-1251").is("да").not_noting("UTF-8");
    declared("ISO-8859-1").is("äà");
    declared("klingon").fails(0, "`klingon` is not known");
}

#[test]
fn joined_files_may_each_have_a_byte_order_mark() {
    file("g", "\u{feff}a b\n\u{feff}b c\n").is("a-b b-c");
}

#[test]
fn clean_text_stays_where_it_was_read() {
    let bytes = "Zoë b\n".repeat(100).into_bytes();
    let address = bytes.as_ptr();
    let source = Source::decode("g".into(), bytes, &Progress::new(), &mut Vec::new()).unwrap();
    assert_eq!(source.text.as_ptr(), address);
}

#[test]
fn gzip_that_grows_a_lot_is_read_whole() {
    file("g.gz", gzip(("a b\n".repeat(100_000) + "b c\n").as_bytes()))
        .is("a-b b-c")
        .noting("99,999 repeated");
}

#[test]
fn what_is_no_text_is_named() {
    let packed = gzip(b"a b\nb c\n");
    file("g.gz", &packed[..packed.len() - 5]).fails(0, "cut off");
    file("g.gz", gzip(&packed)).fails(0, "twice");
    file("g", b"\x7fELF\x02\x01\x01\0\0\0\0\0").fails(0, "binary");
    file("g", b"a b\nb c\0\n").fails(2, "NUL");
    file("g", b"\xff\xfea\0b").fails(0, "UTF-16");
    file("g.csv", " \n").fails(0, "empty");
    file("g", "# only this\n").fails(0, "empty");
    Folder::with(&[]).run("check .").ends(2, "folder");
    Folder::with(&[]).run("check absent.gml").ends(2, "absent.gml: there is no such file");
}
