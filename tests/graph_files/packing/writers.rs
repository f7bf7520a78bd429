//! Making packed files, and looking at the text that comes of them.

use std::io::Read;

use flate2::Compression;
use graphexpr::internal::formats::Source;
use graphexpr::{InputError, Progress};

pub const KITE: &str = "from,to\nAnna,Bo\nBo,Cy\nCy,Anna\nCy,Di\n";

/// A file that another program wrote.
pub fn written(name: &str) -> Vec<u8> {
    std::fs::read(crate::support::test_folder("graph_files/packing/files").join(name)).unwrap()
}

pub fn decoded(name: &str, bytes: &[u8]) -> Result<Source, InputError> {
    Source::decode(name.into(), bytes.into(), &Progress::new(), &mut Vec::new())
}

fn all(mut reader: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).unwrap();
    bytes
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    all(flate2::read::GzEncoder::new(bytes, Compression::default()))
}

pub fn bzip2(bytes: &[u8]) -> Vec<u8> {
    all(bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()))
}

pub fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

/// A file in a zip archive, with fields that a test may falsify.
pub struct Member {
    pub name: String,
    pub checksum: u32,
    pub method: u16,
    pub packed: Vec<u8>,
    pub size: u32,
}

pub fn member(name: &str, content: impl AsRef<[u8]>) -> Member {
    let (content, mut checksum) = (content.as_ref(), flate2::Crc::new());
    checksum.update(content);
    let packed = all(flate2::read::DeflateEncoder::new(content, Compression::default()));
    Member { name: name.into(), checksum: checksum.sum(), method: 8, packed, size: content.len() as u32 }
}

pub fn zip(members: impl IntoIterator<Item = Member>) -> Vec<u8> {
    let long = |number: usize| (number as u32).to_le_bytes();
    let (mut bytes, mut directory, mut count) = (Vec::new(), Vec::new(), 0u16);
    for Member { name, checksum, method, packed, size } in members {
        let sizes =
            [checksum.to_le_bytes(), long(packed.len()), size.to_le_bytes(), long(name.len())].concat();
        let fields = [&[20, 0, 0, 0][..], &method.to_le_bytes(), &[0; 4], &sizes].concat();
        directory.extend(
            [&b"PK\x01\x02\x14\0"[..], &fields, &[0; 10], &long(bytes.len()), name.as_bytes()].concat(),
        );
        bytes.extend([&b"PK\x03\x04"[..], &fields, name.as_bytes(), &packed].concat());
        count += 1;
    }
    let counts = count.to_le_bytes().repeat(2);
    let end =
        [&b"PK\x05\x06\0\0\0\0"[..], &counts, &long(directory.len()), &long(bytes.len()), &[0; 2]].concat();
    [bytes, directory, end].concat()
}

/// Asserts that `whole` is refused wherever it is cut off.
#[track_caller]
pub fn assert_cuts_are_refused(name: &str, whole: &[u8]) {
    for length in 1..whole.len() {
        let error = decoded(name, &whole[..length]).expect_err(&format!("{name} up to {length}"));
        assert!(error.message().contains("cut off"), "up to {length}: {error}");
    }
}

/// Asserts that damage past the bytes that name the format never gives another text.
#[track_caller]
pub fn assert_damage_shows(name: &str, whole: &[u8]) {
    let (expected, mut rng) = (decoded(name, whole).unwrap().text, fastrand::Rng::with_seed(10));
    for _ in 0..1500 {
        let mut damaged = whole.to_vec();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(10..damaged.len());
            match rng.usize(..4) {
                0 => drop(damaged.remove(at)),
                1 => damaged.insert(at, rng.u8(..)),
                2 => damaged[at] = [0, 0xff][rng.usize(..2)],
                _ => damaged[at] ^= 1 << rng.u8(..8),
            }
        }
        if let Ok(source) = decoded(name, &damaged) {
            assert_eq!(source.text, expected, "{name}: {damaged:?}");
        }
    }
}
