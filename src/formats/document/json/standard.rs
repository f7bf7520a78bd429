//! The scalars of standard JSON that have intricate rules: strings with escapes, and numbers that are
//! not short integers. serde_json knows those rules, so it is handed one such scalar at a time.

/// What is wrong with a scalar. Each offset counts bytes from the scalar's start.
pub enum Flaw {
    /// The text ends within it.
    CutOff,
    /// It is not a number, `true`, `false` or `null`.
    NoValue(usize),
    TooLarge(usize),
    /// A string is broken, for the cause given.
    InString(usize, String),
}

/// What the string at the start of `rest` says, and how long it is as written.
pub fn string(rest: &str) -> Result<(String, usize), Flaw> {
    let mut strings = serde_json::Deserializer::from_str(rest).into_iter();
    let text = strings.next().ok_or(Flaw::CutOff)?.map_err(|error| flaw(rest, &error))?;
    Ok((text, strings.byte_offset()))
}

/// Checks that the first `length` bytes of `rest` are a number.
pub fn check_number(rest: &str, length: usize) -> Result<(), Flaw> {
    if serde_json::from_str::<f64>(&rest[..length]).is_ok() {
        return Ok(());
    }
    // Only what follows the word tells whether it is wrong or cut off.
    let error = serde_json::from_str::<serde_json::Value>(rest).err();
    Err(error.map_or(Flaw::NoValue(0), |error| flaw(rest, &error)))
}

fn flaw(rest: &str, error: &serde_json::Error) -> Flaw {
    let (offset, message) = (offset_of(rest, error), error.to_string());
    match message.split(" at line ").next().unwrap_or_default() {
        _ if error.is_eof() => Flaw::CutOff,
        "number out of range" => Flaw::TooLarge(offset),
        cause if rest.starts_with('"') => Flaw::InString(offset, cause.into()),
        _ => Flaw::NoValue(offset),
    }
}

/// The byte of `text` that the line and column of `error` point at.
pub fn offset_of(text: &str, error: &serde_json::Error) -> usize {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1)
}
