//! Numbers and dates, as a sheet shows them.

use super::styles::Style;

const SECONDS_PER_DAY: u64 = 86_400;
/// The day after 9999-12-31, counted as most workbooks do.
const END_OF_DAYS: f64 = 2_958_466.0;

/// The text for the number that a cell stores as `stored`; none if that is no number.
pub fn shown(stored: &str, style: Style, counts_from_1904: bool) -> Option<String> {
    // A whole number keeps every digit, so that long ids stay apart.
    if let (Style::Number, Ok(whole)) = (style, stored.parse::<i128>()) {
        return Some(itoa::Buffer::new().format(whole).into());
    }
    let value = stored.parse().ok().filter(|value: &f64| value.is_finite())?;
    Some(match style {
        Style::Date | Style::Time if (0.0..END_OF_DAYS).contains(&value) => {
            moment(value, style, counts_from_1904)
        }
        // Rounding is slow, and a short number needs none.
        _ if stored.len() <= 15 => shortest(value),
        _ => match long_whole(stored, value) {
            Some(whole) => whole.to_string(),
            None => shortest(rounded(value)),
        },
    })
}

/// The whole number that `stored` spells, as in `1.234567890123456E+16`, if it has more digits
/// than Excel shows. Its nearest float is `value`.
fn long_whole(stored: &str, value: f64) -> Option<i128> {
    const MOST_DIGITS_OF_A_FLOAT: usize = 17;
    if value.abs() < 1e15 {
        return None;
    }
    let (mantissa, exponent) = stored.split_once(['e', 'E']).unwrap_or((stored, "0"));
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let after = after.trim_end_matches('0');
    let digits = [before, after].concat();
    // Excel may store a number of 15 digits with 17, of which the last two were never typed.
    if digits.trim_matches(['+', '-', '0']).len() <= MOST_DIGITS_OF_A_FLOAT && rounded(value) == value {
        return None;
    }
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(after.len().try_into().ok()?)?;
    digits.parse::<i128>().ok()?.checked_mul(10i128.checked_pow(zeros)?)
}

/// `value` at the 15 significant digits that Excel shows.
fn rounded(value: f64) -> f64 {
    format!("{value:.14e}").parse().ok().filter(|rounded: &f64| rounded.is_finite()).unwrap_or(value)
}

fn shortest(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        1e-9..1e21 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// The date or time that a workbook stores as this count of `days`, in ISO 8601, to the second.
fn moment(days: f64, style: Style, counts_from_1904: bool) -> String {
    let seconds = (days * SECONDS_PER_DAY as f64).round() as u64;
    let (day, second) = (seconds / SECONDS_PER_DAY, seconds % SECONDS_PER_DAY);
    let time = format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60);
    let date = match day {
        0 if style == Style::Time || !counts_from_1904 => return time,
        _ if counts_from_1904 => date(day + 1462),
        // Excel takes 1900 for a leap year.
        ..60 => date(day + 1),
        60 => "1900-02-29".into(),
        _ => date(day),
    };
    if second == 0 { date } else { format!("{date}T{time}") }
}

/// The date so many `days` after 1899-12-30.
fn date(days: u64) -> String {
    // Years are taken to start in March, which puts each leap day last.
    const SINCE_MARCH_OF_YEAR_0: u64 = 693_899;
    let quarters = 4 * (days + SINCE_MARCH_OF_YEAR_0) + 3;
    let (century, quarters) = (quarters / 146_097, (quarters % 146_097) | 3);
    let (year, day) = (100 * century + quarters / 1461, quarters % 1461 / 4);
    // Any five months from March on have 153 days.
    let (month, day) = ((5 * day + 2) / 153 + 2, (5 * day + 2) % 153 / 5);
    format!("{:04}-{:02}-{:02}", year + month / 12, month % 12 + 1, day + 1)
}
