//! Binary formats that are refused by name.

use super::writers::{gzip, member, zip};
use crate::support::file;

#[test]
fn a_format_is_named_by_its_start_packed_or_not() {
    let tar = [&[0; 257][..], b"ustar"].concat();
    for (bytes, words) in [
        (&b"\x93NUMPY\x01\0"[..], "numpy"),
        (b"\x80\x04\x95\x10\0\0", "pickle"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"ARROW1\0\0", "Feather"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"MATLAB 5.0 MAT-file", "MATLAB"),
        (b"<stata_dta><header>", "Stata"),
        (b"\x72\x02\x01\0\x02\0", "Stata"),
        (b"X\n\0\0\0\x03", ".rds"),
        (b"RDX3\nX\n\0\0", ".RData"),
        (b"SQLite format 3\0", "SQLite"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".xls"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "PNG"),
        (b"\xff\xd8\xff\xe0", "JPEG"),
        (b"7z\xbc\xaf\x27\x1c", "7z"),
        (b"11\np edge 3 3\n\0\x80\xc0", "DIMACS's binary format (.b), which is not read; convert"),
        (b"17\nc loop\np col 2 2\n\x80\x80", "DIMACS's binary"),
        (&tar, "tar"),
    ] {
        file("g", bytes).fails(0, words);
        file("g.gz", gzip(bytes)).fails(0, words);
    }
}

#[test]
fn a_format_that_is_a_zip_archive_is_named_by_its_members() {
    for (names, words) in [
        (&["arr_0.npy"][..], "numpy arrays"),
        (&["indices.npy", "format.npy"], "scipy, in numpy's"),
        (&["mimetype", "META-INF/manifest.xml"], ".ods"),
        (&["xl/workbook.bin"], ".xlsb"),
        (&["Project_xml", "Workspace_1_xml"], "Gephi"),
    ] {
        file("g", zip(names.iter().map(|name| member(name, "")))).fails(0, words);
    }
}

#[test]
fn a_name_that_starts_like_a_format_is_a_name() {
    for name in ["PAR1", "ARROW1", "FEA1", "MATLAB", "GIF89a", "RDX3", "PK"] {
        file("g.txt", format!("{name} z\n")).is(&format!("{name}-z"));
    }
}
