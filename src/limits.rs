//! The stated limits. A limit may rise in a later release, but never fall.

/// Bytes of one input file, after unpacking.
pub const FILE_BYTES: u64 = 1 << 30;
/// Bytes of earlier output that xz or zstd data may refer to, which unpacking holds in memory.
pub const WINDOW_BYTES: u64 = 512 << 20;
/// Bytes of XML that any workbook may unpack to, however small its file.
pub const WORKBOOK_BYTES: u64 = 128 << 20;
/// A larger workbook may unpack to this many times the size of its file, up to [`FILE_BYTES`].
pub const WORKBOOK_GROWTH: u64 = 50;
/// Bytes of a YAML instance. The YAML reader needs about 25 times as much memory.
pub const YAML_BYTES: u64 = 256 << 20;
/// How deeply containers, such as lists and mappings, may be nested in any format.
pub const NESTING: usize = 128;
/// Values, and bytes of text, that YAML aliases may add to a document.
pub const ALIAS_GROWTH: usize = 10_000_000;
/// Vertices of a graph, or of an expression once its parts are expanded.
pub const VERTICES: u64 = 20_000_000;
/// Nodes of an expression once its parts are expanded, each `use` included.
pub const NODES: u64 = 80_000_000;
/// Edges that are listed one by one: in a graph file, a pattern or a list of neighbours. A key in a group counts as one.
pub const LISTED_EDGES: u64 = 200_000_000;
/// Bytes of all vertex names and labels together.
pub const NAME_BYTES: u64 = 1 << 30;
/// Decimal places from the highest digit of any weight down to the lowest of any.
pub const WEIGHT_DIGITS: u32 = 28;
/// How far from the decimal point a weight's digits may stand.
pub const WEIGHT_EXPONENT: i32 = 1000;

/// Edges that are expanded one by one without `--force`.
pub const UNFORCED_EDGES: u64 = 100_000_000;
/// Cells of a matrix that is written without `--force`.
pub const UNFORCED_MATRIX_CELLS: u64 = 2_500_000_000;
/// Steps of an evaluation that a web page takes without `--force`.
pub const UNFORCED_PAGE_STEPS: usize = 300;
/// Estimated elementary steps that are taken without `--force`: some minutes of work.
pub const UNFORCED_STEPS: u64 = 1_000_000_000_000;
/// Steps of a search of unknown length that `--verify` takes without `--force`: under a minute of work.
pub const UNFORCED_SEARCH_STEPS: u64 = 2_000_000_000;
/// Edges that are ever expanded in memory, even with `--force`.
pub const EXPANDED_EDGES: u64 = 2_000_000_000;
