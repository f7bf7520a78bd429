//! A remark in the footer, which stays until the next key.

/// A remark or an error for the footer. Its text is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Problem(String),
}

impl Notice {
    pub fn info(text: impl Into<String>) -> Option<Self> {
        Some(Self::Info(text.into()))
    }

    pub fn problem(text: impl Into<String>) -> Option<Self> {
        Some(Self::Problem(text.into()))
    }
}
