//! Which name a person means by a part of it, or by a misspelling.

use unicode_normalization::UnicodeNormalization;

use super::quoted;

/// How a word matches what was typed, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is that very text.
    Exact,
    /// It differs only in letter case or accents.
    OtherCase,
    /// It ends with that text, which follows a separator, as in `java.lang.String` for `lang.String`.
    WholeEnding,
    /// It ends with that text, which follows a letter or a digit, as in `toString` for `String`.
    Ending,
    /// It starts with that text.
    Start,
    /// It has that text somewhere inside.
    Part,
}

/// What orders matches: the better fit first, and then the shorter word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// How the word matches.
    pub fit: Fit,
    /// Its length in bytes.
    pub length: usize,
}

/// What a person typed to find a name.
pub struct Wanted<'t> {
    text: &'t str,
    folded: String,
}

/// `text` in lower case and without accents. Accents are hard to type, and Unicode has two ways to encode
/// them.
fn folded(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    text.nfd().filter(|&c| !('\u{300}'..='\u{36f}').contains(&c)).nfc().flat_map(char::to_lowercase).collect()
}

impl<'t> Wanted<'t> {
    /// A search for `text`, in which letter case and accents do not matter.
    pub fn new(text: &'t str) -> Self {
        Self { text, folded: folded(text) }
    }

    /// The text in lower case and without accents.
    pub fn folded(&self) -> &str {
        &self.folded
    }

    /// How well `word` matches, if it has the text at all.
    pub fn rank(&self, word: &str) -> Option<Rank> {
        let is_folded = word.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
        let other_spelling = (!is_folded).then(|| folded(word));
        let plain = other_spelling.as_deref().unwrap_or(word);
        let position = plain.find(&self.folded)?;
        let fit = match plain.strip_suffix(&self.folded) {
            _ if word == self.text => Fit::Exact,
            Some("") => Fit::OtherCase,
            Some(start) if start.ends_with(char::is_alphanumeric) => Fit::Ending,
            Some(_) => Fit::WholeEnding,
            None if position == 0 => Fit::Start,
            None => Fit::Part,
        };
        Some(Rank { fit, length: word.len() })
    }
}

/// "; did you mean `x`?" where a candidate is close to `word` or has it as a part, and otherwise nothing.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    // A refusal must be quick, even among millions of long names.
    const MOST_CELLS_COMPARED: usize = 20_000_000;
    const MOST_SEARCHED: usize = 2_000_000;
    /// The shortest word that is looked for inside the candidates. A shorter one is part of too many names.
    const SHORTEST_PART: usize = 3;
    let (letters, wanted, lowercase) = (word.chars().count(), Wanted::new(word), word.to_lowercase());
    let allowed = letters.div_ceil(3).min(3).min(letters.saturating_sub(1));
    let mut comparisons_left = MOST_CELLS_COMPARED / (word.len() + 8).saturating_pow(2);
    // `closest` is the candidate with the least edit distance, and `holder` the best one that contains
    // `word`.
    let mut closest: Option<(usize, &str)> = None;
    let mut holder: Option<(Rank, &str)> = None;
    for (position, candidate) in candidates.into_iter().filter(|candidate| *candidate != word).enumerate() {
        if comparisons_left > 0 && candidate.len().abs_diff(word.len()) <= allowed.max(1) {
            comparisons_left -= 1;
            let distance = strsim::osa_distance(&lowercase, &candidate.to_lowercase());
            if distance <= allowed && closest.is_none_or(|(least, _)| distance < least) {
                closest = Some((distance, candidate));
            }
        }
        let rank =
            (letters >= SHORTEST_PART && position < MOST_SEARCHED).then(|| wanted.rank(candidate)).flatten();
        if let Some(rank) = rank.filter(|&rank| holder.is_none_or(|(best, _)| rank < best)) {
            holder = Some((rank, candidate));
        }
    }
    // One typing mistake is likelier than typing only a part of a name, and a part is likelier than several
    // mistakes.
    let slip = closest.filter(|&(distance, _)| distance <= 1 || holder.is_none()).map(|(_, word)| word);
    slip.or(holder.map(|(_, word)| word))
        .map(|meant| format!("; did you mean {}?", quoted(meant)))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_close_names_and_those_with_the_part_are_suggested() {
        assert_eq!(suggestion("jion", ["union", "join"]), "; did you mean `join`?");
        assert_eq!(suggestion("x", ["y", "alpha", "xylophone"]), "");
        assert_eq!(suggestion("valj", ["Vale", "Jean Valjean"]), "; did you mean `Vale`?");
        assert_eq!(suggestion("thenard", ["Javert", "Mme Thénardier"]), "; did you mean `Mme Thénardier`?");
    }

    #[test]
    fn exact_matches_come_before_endings_and_those_before_short_names() {
        let mut names = ["a.StringBuffer", "toString", "java.lang.String", "a.Strings", "string", "String"];
        names.sort_by_key(|name| Wanted::new("String").rank(name).unwrap());
        assert_eq!(
            names,
            ["String", "string", "java.lang.String", "toString", "a.Strings", "a.StringBuffer"]
        );
    }
}
