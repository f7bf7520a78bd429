//! What a reader saw in the rows of an edge list that speaks against its reading, or that a user should know.

/// Each has the first line that shows it.
#[derive(Default)]
pub struct Oddities<'t> {
    /// A row with another number of cells than the first edge.
    pub other_width: Option<&'t str>,
    /// Whether some row has values beside its ends.
    pub has_other_columns: bool,
    /// A row with a value beyond the header and beyond the first edge.
    pub past_header: Option<&'t str>,
    pub lone_name: Option<&'t str>,
    pub lone_end: Option<&'t str>,
    pub without_ends: Option<&'t str>,
    pub comment_like_a_row: Option<&'t str>,
    /// Files that were joined have a header each.
    pub repeated_header: Option<&'t str>,
    /// Whether a row is not written as `Ids::WithPointIn` expects.
    pub lacks_point: bool,
    /// A value that is meant to give an edge's direction, and is not known.
    pub unknown_mark: Option<UnknownMark<'t>>,
    /// How many arcs were left out for their negative cost.
    pub closed_arcs: u64,
    /// A row with a negative reverse cost, where the costs are not the weights.
    pub unheeded_reverse: Option<&'t str>,
}

pub struct UnknownMark<'t> {
    pub line: &'t str,
    pub column: String,
    pub value: String,
}
