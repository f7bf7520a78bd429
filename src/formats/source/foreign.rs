//! Binary formats that graphexpr does not read: how each is recognised, and what the user can do instead.

use super::bytes::Unreadable;

/// How a format is recognised.
enum Sign {
    Start(&'static [u8]),
    Bytes(fn(&[u8]) -> bool),
    /// A zip archive with a member of such a name.
    Member(fn(&str) -> bool),
}

use Sign::{Bytes, Member, Start};

const SAVE_SHEET: &str = "save it as .xlsx, or the sheet as CSV";
const FROM_PANDAS: &str = "save the table of edges as CSV, for example with pandas' to_csv";
const FROM_R: &str = "save the edges with write.csv, or the graph with igraph's write_graph as GraphML";
const NO_PICTURES: &str = "name the file of vertices and edges that it was made from";

/// Each format's sign, its name, and the advice to give. The first sign that fits decides. No sign may fit an
/// edge list: Parquet's `PAR1` is also the name of a gene, so its sign includes the next byte.
const FORMATS: &[(Sign, &str, &str)] = &[
    (
        Start(b"\x93NUMPY"),
        "a numpy array (.npy)",
        "save it as text with numpy.savetxt, or with scipy.io.mmwrite",
    ),
    (
        Member(|name| name == "format.npy"),
        "a sparse matrix of scipy, in numpy's .npz form",
        "save it as a Matrix Market file with scipy.io.mmwrite",
    ),
    (
        Member(|name| name.ends_with(".npy")),
        "an archive of numpy arrays (.npz)",
        "save the array as text with numpy.savetxt, or with scipy.io.mmwrite",
    ),
    (
        Bytes(|bytes| matches!(bytes, [0x80, 2..=5, ..])),
        "a Python pickle",
        "load it in Python, and save it with networkx.write_graphml or pandas' to_csv",
    ),
    (
        Bytes(is_binary_dimacs),
        "a graph in DIMACS's binary format (.b)",
        "convert it to text with DIMACS's bin2asc, or take its text version (.clq or .col)",
    ),
    (Start(b"PAR1\x15"), "a Parquet file", FROM_PANDAS),
    (Start(b"ARROW1\0\0"), "a Feather or Arrow file", FROM_PANDAS),
    (Start(b"FEA1\0"), "a Feather file", FROM_PANDAS),
    (
        Bytes(|bytes| matches!(bytes, [0xff, 0xff, 0xff, 0xff, _, _, _, 0, ..])),
        "an Arrow stream",
        FROM_PANDAS,
    ),
    (
        Bytes(|bytes| holds(bytes, 0, b"MATLAB ") && holds(bytes, 10, b" MAT-file")),
        "a MATLAB file (.mat)",
        "save the matrix as CSV with writematrix, or with scipy.io.loadmat and scipy.io.mmwrite",
    ),
    (Start(b"\x89HDF\r\n"), "an HDF5 file", FROM_PANDAS),
    (
        Bytes(|bytes| holds(bytes, 0, b"<stata_dta>") || matches!(bytes, [102..=115, 1 | 2, 1, 0, ..])),
        "a Stata file (.dta)",
        "save the table of edges as CSV with `export delimited`",
    ),
    (Start(b"X\n\0\0\0"), "an R object (.rds)", FROM_R),
    (
        Bytes(|bytes| holds(bytes, 0, b"RDX") && holds(bytes, 4, b"\nX\n\0")),
        "an R workspace (.RData)",
        FROM_R,
    ),
    (
        Start(b"SQLite format 3\0"),
        "an SQLite database",
        "save the table of edges as CSV: sqlite3 -csv -header FILE 'select * from edges'",
    ),
    (Member(|name| name == "META-INF/manifest.xml"), "an OpenDocument file, such as .ods", SAVE_SHEET),
    (Member(|name| name == "xl/workbook.bin"), "a binary workbook (.xlsb)", SAVE_SHEET),
    (
        Start(b"\xd0\xcf\x11\xe0"),
        "an old Office file, such as .xls, or a workbook with a password",
        "save it as .xlsx without a password, or the sheet as CSV",
    ),
    (
        Member(|name| name == "word/document.xml" || name == "ppt/presentation.xml"),
        "a Word or PowerPoint document",
        "copy the table of edges into a workbook or a text file",
    ),
    (
        Member(|name| name == "Project_xml" || name.starts_with("Workspace_") && name.ends_with("_xml")),
        "a Gephi project",
        "in Gephi, export the graph as GEXF or GraphML",
    ),
    (Bytes(|bytes| holds(bytes, 0, b"%PDF-") && holds(bytes, 6, b".")), "a PDF document", NO_PICTURES),
    (Start(b"\x89PNG\r\n"), "a PNG image", NO_PICTURES),
    (Start(b"\xff\xd8\xff"), "a JPEG image", NO_PICTURES),
    (
        Bytes(|bytes| (holds(bytes, 0, b"GIF87a") || holds(bytes, 0, b"GIF89a")) && bytes.contains(&0)),
        "a GIF image",
        NO_PICTURES,
    ),
    (Bytes(|bytes| holds(bytes, 0, b"II*\0") || holds(bytes, 0, b"MM\0*")), "a TIFF image", NO_PICTURES),
    (Bytes(|bytes| holds(bytes, 0, b"RIFF") && holds(bytes, 8, b"WEBPVP8")), "a WebP image", NO_PICTURES),
    (
        Bytes(|bytes| holds(bytes, 257, b"ustar") && bytes[..257].contains(&0)),
        "a tar archive",
        "unpack it, and name the graph file in it",
    ),
    (Start(b"7z\xbc\xaf\x27\x1c"), "a 7z archive", "unpack it, and name the graph file in it"),
];

/// Refuses `bytes` that are in one of the formats.
pub fn check(bytes: &[u8]) -> Result<(), Unreadable> {
    refuse(|sign| match sign {
        Start(start) => bytes.starts_with(start),
        Bytes(fits) => fits(bytes),
        Member(_) => false,
    })
}

/// Refuses a zip archive that is one of the formats, by the `names` of its members.
pub fn check_members<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Result<(), Unreadable> {
    refuse(|sign| matches!(sign, Member(fits) if names.clone().any(fits)))
}

fn refuse(fits: impl Fn(&Sign) -> bool) -> Result<(), Unreadable> {
    FORMATS.iter().find(|(sign, ..)| fits(sign)).map_or(Ok(()), |(_, what, way_out)| {
        Err(Unreadable::refused(format!("this is {what}, which is not read; {way_out}")))
    })
}

/// Whether `bytes` are in DIMACS's binary format: a line with the length of the preamble, the preamble as
/// text, and a matrix of bits.
fn is_binary_dimacs(bytes: &[u8]) -> bool {
    let parts = || {
        let line_end = bytes.iter().take(16).position(|&byte| byte == b'\n')?;
        let length: usize = std::str::from_utf8(&bytes[..line_end]).ok()?.trim().parse().ok()?;
        bytes.split_at_checked(length.checked_add(line_end + 1)?)
    };
    parts().is_some_and(|(text, matrix)| {
        let has = |line: &str| memchr::memmem::find(text, line.as_bytes()).is_some();
        // The first row of the matrix is one byte, in which only the bit for a loop can be set.
        matches!(matrix, [0 | 0x80, ..]) && ["\np edge", "\np col", "\np clq"].into_iter().any(has)
    })
}

fn holds(bytes: &[u8], offset: usize, mark: &[u8]) -> bool {
    bytes.get(offset..).is_some_and(|rest| rest.starts_with(mark))
}
