//! Cells of a sheet that have no value, which are an error only where something reads them.

/// A cell that holds an error, or a formula that was never computed. In the sheet's text it is a
/// word in double quotes that starts with `#`, such as `"#DIV/0!"`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    /// Where the word starts in the text, after its opening quote.
    pub offset: usize,
    /// What is wrong, with the names of the cell and the sheet.
    pub message: String,
}
