//! Zip archives of one file.

use super::writers::{
    KITE, Member, assert_cuts_are_refused, assert_damage_shows, bzip2, decoded, gzip, member, written, zip,
    zstd,
};
use crate::support::file;

fn kite() -> Member {
    member("data/Kite.CSV", KITE)
}

#[test]
fn the_one_file_is_found_among_folders_and_what_macos_adds() {
    let others = ["data/", "__MACOSX/data/._Kite.CSV", "data/.DS_Store"].map(|name| member(name, ""));
    let source = decoded("g.gml.zip", &zip(others.into_iter().chain([kite()]))).unwrap();
    assert_eq!((source.text.as_str(), source.ending()), (KITE, "csv"));
    assert_eq!(decoded("g.tsv.zip", &zip([member("v1.0/edges", KITE)])).unwrap().ending(), "tsv");
}

#[test]
fn every_method_and_layout_gives_the_same_text() {
    let text = KITE.as_bytes();
    let methods = [(0, text.into()), (12, bzip2(text)), (93, zstd(text)), (95, written("kite.csv.xz"))];
    let archives = methods.map(|(method, packed)| zip([Member { method, packed, ..kite() }]));
    let mut commented = zip([kite()]);
    commented.splice(commented.len() - 2.., *b"\x05\0PK\x05\x06!");
    for bytes in archives.into_iter().chain([written("wide.zip"), written("streamed.zip"), commented]) {
        assert_eq!(decoded("g.zip", &bytes).unwrap().text, KITE);
    }
}

#[test]
fn what_cannot_be_read_says_why() {
    file("g.zip", zip([kite(), member("README", "x")]))
        .fails(0, "2 files: `data/Kite.CSV`, `README`; pick one");
    file("g.zip", zip([])).fails(0, "holds no file");
    file("g.zip", written("encrypted.zip")).fails(0, "encrypted");
    file("g.zip", zip([Member { method: 98, ..kite() }])).fails(0, "method 98");
    file("g.zip", zip([member("g.gz", gzip(b"a b"))])).fails(0, "twice");
}

#[test]
fn a_stated_size_is_neither_trusted_nor_passed() {
    file("g.zip", zip([Member { size: 16, ..kite() }])).fails(0, "larger than it is listed");
    file("g.zip", zip([Member { size: 1 << 30, ..kite() }])).fails(0, "wrong size");
    file("g.zip", zip([Member { size: 3 << 30, ..kite() }])).fails(0, "limit of 1 GiB");
}

#[test]
fn a_cut_or_damage_never_gives_another_text() {
    for bytes in [zip([kite()]), written("wide.zip"), written("streamed.zip")] {
        assert_cuts_are_refused("g.zip", &bytes);
        assert_damage_shows("g.zip", &bytes);
    }
    let inner = zip([kite()]);
    let outer = zip([Member { method: 0, packed: inner.clone(), ..member("inner.zip", &inner) }, kite()]);
    assert_cuts_are_refused("g.zip", &outer);
}
