//! gzip, bzip2, xz and zstd.

use super::writers::{
    KITE, Member, assert_cuts_are_refused, assert_damage_shows, bzip2, decoded, gzip, member, written, zip,
    zstd,
};
use crate::support::{Folder, file};

const SKIPPABLE: &[u8] = b"\x53\x2a\x4d\x18\x03\0\0\0abc";

fn kites() -> [(&'static str, Vec<u8>); 4] {
    let named = |name| (name, written(name));
    [
        ("kite.csv.gz", gzip(KITE.as_bytes())),
        named("kite.csv.bz2"),
        named("kite.csv.xz"),
        named("kite.csv.zst"),
    ]
}

/// A mebibyte of one edge, in each packing.
fn mebibytes() -> [Vec<u8>; 4] {
    let text = b"a b\n".repeat(1 << 18);
    [gzip(&text), bzip2(&text), written("mebibyte.xz"), zstd(&text)]
}

#[test]
fn each_is_known_by_its_content() {
    for (name, bytes) in kites() {
        file(name, &bytes).is("Anna-Bo Anna-Cy Bo-Cy Cy-Di");
        assert_eq!(Folder::with(&[]).pipe(bytes, "solve - --json").json()["triangles"], 1);
    }
    file("g.bz2", "BZh9 b\n").is("BZh9-b");
}

#[test]
fn streams_may_be_joined_and_padded_but_nothing_else_may_follow() {
    for (name, bytes) in kites() {
        assert_eq!(decoded(name, &bytes.repeat(3)).unwrap().text, KITE.repeat(3));
        assert_eq!(decoded(name, &[&bytes[..], &[0; 513]].concat()).unwrap().text, KITE);
        file(name, [&bytes[..], b"Di,Ed\n"].concat()).fails(0, "damaged");
        for cut in 1..bytes.len() {
            file(name, [&bytes[..], &bytes[..cut]].concat()).fails(0, "cut off");
        }
    }
    let xz = written("kite.csv.xz");
    assert_eq!(decoded("g", &[&xz[..], &[0; 8], &xz].concat()).unwrap().text, KITE.repeat(2));
}

#[test]
fn zstd_skips_the_frames_of_other_programs() {
    let frame = written("kite.csv.zst");
    let bytes = [SKIPPABLE, &frame, SKIPPABLE, &frame, SKIPPABLE].concat();
    assert_eq!(decoded("g", &bytes).unwrap().text, KITE.repeat(2));
    file("g", &bytes[..bytes.len() - 1]).fails(0, "cut off");
}

#[test]
fn a_cut_or_damage_never_gives_another_text() {
    for (name, bytes) in kites() {
        assert_cuts_are_refused(name, &bytes);
        assert_damage_shows(name, &bytes);
    }
}

#[test]
fn what_grows_a_lot_is_read_whole() {
    for bytes in mebibytes() {
        assert!(decoded("g", &bytes.repeat(2)).unwrap().text == "a b\n".repeat(1 << 19));
    }
}

#[test]
fn damage_to_what_grows_a_lot_shows_too() {
    assert_damage_shows("g", &bzip2(&b"10000 20000\n".repeat(500)));
}

#[test]
fn what_unpacks_past_the_limit_is_refused() {
    // Only gzip unpacks a gibibyte quickly enough for a test.
    file("g", gzip(&vec![b'a'; 1 << 20]).repeat(1025)).fails(0, "unpacks to more than the limit of 1 GiB");
}

#[test]
fn every_packing_stops_at_its_limit() {
    // Within a zip archive, the limit is the size that the archive lists.
    let [_, bzip2, xz, zstd] = mebibytes();
    for (method, packed) in [(12, bzip2), (95, xz), (93, zstd)] {
        let listed = Member { method, packed: packed.repeat(2000), ..member("g", KITE) };
        file("g", zip([listed])).fails(0, "larger than it is listed");
    }
}

#[test]
fn a_huge_window_is_refused_before_it_gets_memory() {
    file("g", b"\x28\xb5\x2f\xfd\0\xa8\x01\0\0").fails(0, "zstd -dc --long=31");
    let (mut xz, mut checksum) = (written("kite.csv.xz"), flate2::Crc::new());
    xz[16] = 40;
    checksum.update(&xz[12..20]);
    xz[20..24].copy_from_slice(&checksum.sum().to_le_bytes());
    file("g", xz).fails(0, "window past the limit of 512 MiB");
}

#[test]
#[cfg(target_os = "linux")]
fn a_window_within_the_limit_may_lack_memory() {
    // A frame with a window of 512 MiB, and blocks that each repeat one byte 131,072 times.
    let zstd = [&b"\x28\xb5\x2f\xfd\0\x98"[..], &b"\x02\0\x10a".repeat(4096)].concat();
    for bytes in [zstd, written("wide-window.xz")] {
        let mut command = assert_cmd::Command::new("sh");
        command.args(["-c", "ulimit -v 200000 && exec \"$0\" check -", env!("CARGO_BIN_EXE_graphexpr")]);
        let output = command.env("RAYON_NUM_THREADS", "1").write_stdin(bytes).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains("not enough memory"), "{error}");
    }
}

#[test]
fn only_one_packing_comes_off() {
    file("g", bzip2(&written("kite.csv.xz"))).fails(0, "packed twice, with xz and then bzip2");
}

#[test]
fn the_ending_is_that_of_the_content() {
    for (name, ending) in [
        ("a.b/Net.GML.Zst", "gml"),
        ("net.v2.csv.bz2", "csv"),
        ("a.b/net.xz", ""),
        ("-", ""),
        ("net.xlsx", "csv"),
        ("net.xlsx.gz", "csv"),
    ] {
        assert_eq!(decoded(name, KITE.as_bytes()).unwrap().ending(), ending, "{name}");
    }
}
