//! The ending of a file's name that tells the format of its text, such as `csv` in `roads.csv.gz`.

/// The ending of a sheet that came from a workbook, and of nothing else.
pub const WORKBOOK: &str = "xlsx";
const OF_PACKINGS: [&str; 6] = ["gz", "bz2", "xz", "zst", "zstd", "zip"];

/// The endings of the file at `path` in lower case, the last one first.
pub fn all(path: &str) -> impl Iterator<Item = String> {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.split_once('.').into_iter().flat_map(|(_, endings)| endings.rsplit('.')).map(str::to_lowercase)
}

/// The ending of the text that the file at `path` holds; empty if it has none.
pub fn of_text(path: &str) -> String {
    let ending = all(path).find(|ending| !OF_PACKINGS.contains(&ending.as_str())).unwrap_or_default();
    // Some programs export CSV under the name of a workbook.
    if ending == WORKBOOK { "csv".into() } else { ending }
}

/// `name` without the endings of compressed formats, such as `.gz`.
pub fn unpacked(mut name: &str) -> &str {
    while let Some((stem, _)) = name.rsplit_once('.').filter(|(_, ending)| OF_PACKINGS.contains(ending)) {
        name = stem;
    }
    name
}
