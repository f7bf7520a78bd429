//! What a reader saw in the rows of an edge list that speaks against its reading, or that a user should know.

/// The odd things in one table. A field that holds a line has the first line that shows the oddity.
#[derive(Default)]
pub struct Oddities<'t> {
    /// A row with another number of cells than the first edge.
    pub other_width: Option<&'t str>,
    /// Whether some row has values beside its ends.
    pub has_other_columns: bool,
    /// A row with a value beyond the header and beyond the first edge.
    pub past_header: Option<&'t str>,
    /// A row of one name, which was read as a vertex.
    pub lone_name: Option<&'t str>,
    /// A row with one end empty, whose other end was read as a vertex.
    pub lone_end: Option<&'t str>,
    /// A row with both ends empty, which was skipped.
    pub without_ends: Option<&'t str>,
    /// A comment that could be an edge whose first name starts with `#` or `%`.
    pub comment_like_a_row: Option<&'t str>,
    /// A repeat of the header, as in files that were joined.
    pub repeated_header: Option<&'t str>,
    /// Whether a row breaks the pattern of `Ids::WithPointIn`, which is `2.0` at one end and `2` at the
    /// other.
    pub lacks_point: bool,
    /// A value that is meant to give an edge's direction, and is not known.
    pub unknown_mark: Option<UnknownMark<'t>>,
    /// How many arcs were left out for their negative cost.
    pub closed_arcs: u64,
    /// A row with a cost for each direction, one of them negative. That closed no arc, since the costs are
    /// not the weights.
    pub unheeded_reverse: Option<&'t str>,
}

/// An unknown `value` in a column of directions, with that `column`'s name.
pub struct UnknownMark<'t> {
    pub line: &'t str,
    pub column: String,
    pub value: String,
}
