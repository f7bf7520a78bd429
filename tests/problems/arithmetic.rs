//! Checks the sums that explanations spell out, such as `2 + min(0, -3) = -1`.

/// Panics on a false equation in `sentence`, and returns how many it could check.
pub fn check_equations(sentence: &str) -> usize {
    let mut checked = 0;
    for (at, sign) in sentence.match_indices(" = ") {
        let Some((stated, _)) = number(&sentence[at + sign.len()..]).filter(|(_, rest)| ends(rest)) else {
            continue;
        };
        let left = &sentence[..at];
        // Where words or `…` interrupt a sum, what follows them is only its end.
        let mut starts = [": ", "= ", "weighs ", "up to "]
            .into_iter()
            .flat_map(|lead| left.match_indices(lead).map(move |(start, _)| &left[start + lead.len()..]));
        if let Some(value) = starts.find_map(|text| sum(text).filter(|(_, rest)| rest.is_empty())) {
            let (value, size) =
                (value.0, numbers(left).filter(|found| found.is_finite()).fold(1.0, f64::max));
            assert!((value - stated).abs() <= 1e-12 * size.max(value.abs()), "{value} in: {sentence}");
            checked += 1;
        }
    }
    checked
}

/// The number that the equation after the first `lead` in `text` ends with: 3 for "t = 1 + 2 = 3, by …".
pub fn stated_value(text: &str, lead: &str) -> Option<f64> {
    let equation = text.split_once(lead)?.1;
    let sides = [equation]
        .into_iter()
        .chain(equation.match_indices(" = ").map(|(at, sign)| &equation[at + sign.len()..]));
    sides.filter_map(number).find(|(_, rest)| ends(rest)).map(|(value, _)| value)
}

/// Whether `number` stands in `text` as a whole.
pub fn mentions(text: &str, number: f64) -> bool {
    numbers(text).any(|found| found == number.abs())
}

fn numbers(text: &str) -> impl Iterator<Item = f64> {
    text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').filter_map(|word| Some(number(word)?.0))
}

fn ends(rest: &str) -> bool {
    rest.is_empty() || rest.starts_with(['.', ',', ';'])
}

type Parsed<'t> = Option<(f64, &'t str)>;

fn number(text: &str) -> Parsed<'_> {
    if let Some(rest) = text.strip_prefix('∞') {
        return Some((f64::INFINITY, rest));
    }
    let length = text.find(|c: char| !c.is_ascii_digit() && !"-.,".contains(c)).unwrap_or(text.len());
    let digits = text[..length].trim_end_matches(['.', ',']);
    Some((digits.replace(',', "").parse().ok()?, &text[digits.len()..]))
}

fn sum(text: &str) -> Parsed<'_> {
    let (mut total, mut rest) = product(text)?;
    while let Some((sign, after)) = [(1.0, " + "), (-1.0, " − ")]
        .into_iter()
        .find_map(|(sign, mark)| Some((sign, rest.strip_prefix(mark)?)))
    {
        let (term, after) = product(after)?;
        (total, rest) = (total + sign * term, after);
    }
    Some((total, rest))
}

fn product(text: &str) -> Parsed<'_> {
    let (first, rest) = factor(text)?;
    match (rest.strip_prefix('·'), rest.strip_prefix(" / ")) {
        (Some(after), _) => product(after).map(|(other, rest)| (first * other, rest)),
        (_, Some(after)) => factor(after).map(|(other, rest)| (first / other, rest)),
        _ => Some((first, rest)),
    }
}

fn factor(text: &str) -> Parsed<'_> {
    if let Some(inner) = text.strip_prefix('⌊') {
        return sum(inner).and_then(|(value, rest)| Some((value.floor(), rest.strip_prefix('⌋')?)));
    }
    let opened = [("min(", 1.0), ("(", 1.0), ("max(", -1.0)]
        .into_iter()
        .find_map(|(start, sign)| Some((text.strip_prefix(start)?, sign)));
    let Some((mut rest, sign)) = opened else { return number(text) };
    let mut least = f64::INFINITY;
    loop {
        let (value, after) = sum(rest)?;
        least = least.min(sign * value);
        match after.strip_prefix(", ") {
            Some(more) => rest = more,
            None => return Some((sign * least, after.strip_prefix(')')?)),
        }
    }
}

#[test]
fn a_false_equation_is_caught() {
    assert_eq!(check_equations("So: 2·3 + (-1) − min(4, 1,000) = 1. Also x = 2."), 1);
    assert_eq!(check_equations("So: min(∞, ⌊7 / 2⌋) + max(1, 2·3·4 / 6) = 7."), 1);
    assert!(std::panic::catch_unwind(|| check_equations("So: 2 + min(0, -3) = 2.")).is_err());
}
