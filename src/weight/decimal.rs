//! Exact decimal numbers: reading, comparing and writing them.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use ethnum::I256;

use crate::limits;
use crate::text::quoted;

/// An exact decimal: the weight of a vertex, a path or a cycle.
///
/// ```
/// # use graphexpr::Weight;
/// let [a, b, c] = ["0.1", "0.7", "-8e-1"].map(|text| text.parse::<Weight>().unwrap());
/// assert_eq!(a.checked_add(b).and_then(|sum| sum.checked_add(c)), Some(Weight::ZERO));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Weight(Parts);

/// The number `mantissa` · 10^`exponent`. A non-zero mantissa never ends in a zero, so equal numbers have
/// equal fields. The struct is packed because files hold millions of weights, and the alignment of an `i128`
/// would add 12 bytes to each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(Rust, packed(4))]
struct Parts {
    mantissa: i128,
    exponent: i32,
}

impl Weight {
    /// The weight 0.
    pub const ZERO: Self = Self(Parts { mantissa: 0, exponent: 0 });
    /// The weight 1, which a vertex has unless it is given another.
    pub const ONE: Self = Self(Parts { mantissa: 1, exponent: 0 });

    /// `mantissa` · 10^`exponent`.
    pub(crate) fn new(mut mantissa: i128, mut exponent: i32) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        // Division is far cheaper in 64 bits.
        let ends_in_zero = |m: i128| i64::try_from(m).map_or_else(|_| m % 10 == 0, |m| m % 10 == 0);
        while ends_in_zero(mantissa) {
            mantissa /= 10;
            exponent += 1;
        }
        Self(Parts { mantissa, exponent })
    }

    /// The exact sum, unless it has too many digits to hold. Sums over the vertices of one
    /// graph always fit.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        if self == Self::ZERO || other == Self::ZERO {
            return Some(if self == Self::ZERO { other } else { self });
        }
        let exponent = self.0.exponent.min(other.0.exponent);
        let sum = self.in_units_of(exponent)?.checked_add(other.in_units_of(exponent)?)?;
        Some(Self::new(sum, exponent))
    }

    /// The exact difference, unless it has too many digits to hold.
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.checked_add(Self(Parts { mantissa: other.0.mantissa.checked_neg()?, ..other.0 }))
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        self.0.mantissa < 0
    }

    /// The nearest float, which is infinite beyond about 10^308.
    pub fn to_f64(self) -> f64 {
        nearest_float(self.0.mantissa, self.0.exponent)
    }

    /// Parses a number with any count of digits. Digits past the 37th are dropped. If any of them is not
    /// zero, the last digit kept is made odd (a sticky digit), so that [`Self::rounded`] still tells an exact
    /// tie from a number just above or below one.
    pub(crate) fn parse_long(text: &str) -> Result<Self, ParseWeightError> {
        parse(text.trim(), true).map_err(|fault| ParseWeightError { text: quoted(text), fault })
    }

    /// The nearest number with so many decimal `places`. A tie goes to the even last digit.
    pub(crate) fn rounded(self, places: i32) -> Self {
        let Parts { mantissa, exponent } = self.0;
        let dropped = match u32::try_from(-i64::from(places) - i64::from(exponent)) {
            Ok(0) | Err(_) => return self,
            Ok(dropped) => dropped,
        };
        let Some(unit) = 10i128.checked_pow(dropped) else { return Self::ZERO };
        let (kept, rest) = (mantissa.abs() / unit, mantissa.abs() % unit);
        let rounds_up = rest > unit / 2 || rest == unit / 2 && kept % 2 == 1;
        Self::new((kept + i128::from(rounds_up)) * mantissa.signum(), -places)
    }

    /// A hundred times this number.
    pub(crate) fn in_per_cent(self) -> Self {
        Self::new(self.0.mantissa, self.0.exponent + 2)
    }

    /// Its distance from zero.
    pub(crate) fn magnitude(self) -> Self {
        Self(Parts { mantissa: { self.0.mantissa }.abs(), ..self.0 })
    }

    /// The number as a whole multiple of 10^`exponent`. Returns `None` if that overflows, or if `exponent` is
    /// above the place of its last digit.
    pub(super) fn in_units_of(self, exponent: i32) -> Option<i128> {
        if self.0.mantissa == 0 || self.0.exponent == exponent {
            return Some(self.0.mantissa);
        }
        let shift = u32::try_from(self.0.exponent - exponent).ok()?;
        self.0.mantissa.checked_mul(10i128.checked_pow(shift)?)
    }

    /// The power of ten of its last digit that is not zero.
    pub(super) fn lowest_place(self) -> i32 {
        self.0.exponent
    }

    /// The power of ten of its first digit.
    pub(super) fn highest_place(self) -> i32 {
        self.0.exponent + self.0.mantissa.unsigned_abs().checked_ilog10().unwrap_or(0) as i32
    }
}

/// The float nearest to `mantissa` · 10^`exponent`.
#[inline]
pub(super) fn nearest_float(mantissa: i128, exponent: i32) -> f64 {
    // Where both parts are exact floats, one operation rounds correctly.
    if mantissa.unsigned_abs() < 1 << 53 && exponent.abs() <= 19 {
        let (mantissa, power) = (mantissa as i64 as f64, 10u64.pow(exponent.unsigned_abs()) as f64);
        return if exponent < 0 { mantissa / power } else { mantissa * power };
    }
    format!("{mantissa}e{exponent}").parse().unwrap_or(f64::NAN)
}

impl From<i64> for Weight {
    fn from(whole: i64) -> Self {
        Self::new(whole.into(), 0)
    }
}

impl Ord for Weight {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponent = self.0.exponent.min(other.0.exponent);
        // A number that overflows when aligned has the larger magnitude, so its sign decides.
        match (self.in_units_of(exponent), other.in_units_of(exponent)) {
            (Some(a), Some(b)) => a.cmp(&b),
            (None, _) => { self.0.mantissa }.cmp(&0),
            (_, None) => 0.cmp(&{ other.0.mantissa }),
        }
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Why a text is not a [`Weight`].
///
/// ```
/// let error = "1,5".parse::<graphexpr::Weight>().unwrap_err();
/// assert!(error.to_string().starts_with("the weight `1,5` is not a finite decimal number"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the weight {text} {fault}")]
pub struct ParseWeightError {
    text: String,
    fault: Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Fault {
    #[error("is not a finite decimal number such as -3, 0.1 or 2.5e-3")]
    NotDecimal,
    #[error("has more digits than the limit of {}", limits::WEIGHT_DIGITS)]
    TooManyDigits,
    #[error("has an exponent past the limit of ±{}", limits::WEIGHT_EXPONENT)]
    ExponentTooLarge,
}

impl FromStr for Weight {
    type Err = ParseWeightError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(whole.into());
        }
        parse(text.trim(), false).map_err(|fault| ParseWeightError { text: quoted(text), fault })
    }
}

fn parse(text: &str, may_be_long: bool) -> Result<Weight, Fault> {
    const LONGEST: u64 = 37;
    let (negative, unsigned) = split_sign(text);
    let (digits, power) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let (negative_power, power) = split_sign(power);
    let all_digits = [whole, fraction, power].iter().all(|s| s.bytes().all(|b| b.is_ascii_digit()));
    if !all_digits || power.is_empty() || whole.len() + fraction.len() == 0 {
        return Err(Fault::NotDecimal);
    }

    let (mut mantissa, mut length, mut trailing_zeros) = (0i128, 0u64, 0u64);
    for digit in whole.bytes().chain(fraction.bytes()).skip_while(|&b| b == b'0') {
        length += 1;
        if digit == b'0' {
            trailing_zeros += 1;
        } else if length > limits::WEIGHT_DIGITS.into() && !may_be_long {
            return Err(Fault::TooManyDigits);
        } else if length > LONGEST {
            let kept = length - 1 - trailing_zeros;
            mantissa = (mantissa * 10i128.pow((LONGEST - kept) as u32)) | 1;
            trailing_zeros = length - LONGEST;
        } else {
            mantissa = mantissa * 10i128.pow(trailing_zeros as u32 + 1) + i128::from(digit - b'0');
            trailing_zeros = 0;
        }
    }
    if mantissa == 0 {
        return Ok(Weight::ZERO);
    }

    let power = i64::from(power.parse::<u32>().map_err(|_| Fault::ExponentTooLarge)?);
    let last_place = if negative_power { -power } else { power } - fraction.len() as i64;
    let (lowest, highest) = (last_place + trailing_zeros as i64, last_place + length as i64 - 1);
    if lowest.abs().max(highest.abs()) > limits::WEIGHT_EXPONENT.into() {
        return Err(Fault::ExponentTooLarge);
    }
    Ok(Weight(Parts { mantissa: if negative { -mantissa } else { mantissa }, exponent: lowest as i32 }))
}

/// Whether `text` is negative, and the text after any sign. Word processors turn a hyphen into the minus sign
/// `−`, so that counts too.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Writes every digit, with no exponent.
impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.0.mantissa.unsigned_abs());
        write_decimal(f, self.is_negative(), digits, self.0.exponent)
    }
}

impl fmt::Debug for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// An exact sum over all pairs of vertices, which may have more digits than a [`Weight`] holds.
///
/// ```
/// use graphexpr::{Instance, Paths, Progress, ShortestPaths, Weight};
///
/// let (edge, progress) = (Instance::parse("expression: {join: [a, b]}")?.expression, Progress::new());
/// let Paths::Shortest(paths) = ShortestPaths::of(edge.root(), &progress)? else { unreachable!() };
/// let sum = paths.summary(&progress)?.sum;
/// assert_eq!((sum.to_weight(), sum.to_f64()), (Some(Weight::from(6)), 6.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Total {
    mantissa: I256,
    exponent: i32,
}

impl Total {
    pub(super) fn new(mut mantissa: I256, mut exponent: i32) -> Self {
        while mantissa != 0 && mantissa % 10 == 0 {
            mantissa /= 10;
            exponent += 1;
        }
        Self { mantissa, exponent: if mantissa == 0 { 0 } else { exponent } }
    }

    pub(crate) fn of(weight: Weight) -> Self {
        Self { mantissa: weight.0.mantissa.into(), exponent: weight.0.exponent }
    }

    pub(crate) fn exceeds(self, other: Self) -> bool {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |total: Self| match total.mantissa {
            I256::ZERO => Some(I256::ZERO),
            mantissa => mantissa.checked_mul(I256::new(10).checked_pow(total.exponent.abs_diff(exponent))?),
        };
        // A number that overflows when aligned has the larger magnitude, so its sign decides.
        match (aligned(self), aligned(other)) {
            (Some(a), Some(b)) => a > b,
            (None, _) => !self.is_negative(),
            (_, None) => other.is_negative(),
        }
    }

    /// The same number as a [`Weight`], unless it has too many digits for one.
    pub fn to_weight(self) -> Option<Weight> {
        Some(Weight::new(self.mantissa.try_into().ok()?, self.exponent))
    }

    /// Whether it is below zero.
    pub fn is_negative(self) -> bool {
        self.mantissa < 0
    }

    /// The nearest float, which is infinite beyond about 10^308.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN)
    }
}

/// Writes every digit, with no exponent.
impl fmt::Display for Total {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.mantissa.unsigned_abs().to_string();
        write_decimal(f, self.mantissa < 0, &digits, self.exponent)
    }
}

fn write_decimal(f: &mut fmt::Formatter<'_>, negative: bool, digits: &str, exponent: i32) -> fmt::Result {
    let places = exponent.unsigned_abs() as usize;
    let placed = match exponent {
        0 => return f.pad_integral(!negative, "", digits),
        1.. => format!("{digits}{:0<places$}", ""),
        _ if places < digits.len() => {
            let (whole, fraction) = digits.split_at(digits.len() - places);
            format!("{whole}.{fraction}")
        }
        _ => format!("0.{digits:0>places$}"),
    };
    f.pad_integral(!negative, "", &placed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weight(text: &str) -> Weight {
        text.parse().unwrap()
    }

    #[test]
    fn spellings_of_a_number_are_written_one_way() {
        for (typed, written) in [
            ("-3", "-3"),
            ("+0.10", "0.1"),
            ("2.5e-3", "0.0025"),
            ("1.5E3", "1500"),
            (".5", "0.5"),
            ("7.", "7"),
            ("-0.0", "0"),
            ("0e99999999999", "0"),
            ("−2", "-2"),
            ("00100.00100", "100.001"),
            ("1000000000000000000000000000000000000000000", "1000000000000000000000000000000000000000000"),
        ] {
            assert_eq!(weight(typed).to_string(), written);
        }
    }

    #[test]
    fn what_is_no_decimal_or_past_a_limit_is_refused() {
        let fault = |text: &str| text.parse::<Weight>().unwrap_err().fault;
        for text in ["", ".", "nan", ".inf", "1e", "0x10", "1,5", "1_000", "--1", "1.2.3"] {
            assert_eq!(fault(text), Fault::NotDecimal, "{text}");
        }
        assert_eq!(fault(&"1".repeat(29)), Fault::TooManyDigits);
        for text in ["1e1001", "1e-1001", "1e1000000000", "1e99999999999999999999"] {
            assert_eq!(fault(text), Fault::ExponentTooLarge, "{text}");
        }
    }

    #[test]
    fn a_total_too_long_for_a_weight_still_has_a_float() {
        let long = Total::new(I256::from(-10).pow(41) - 1, -40);
        assert_eq!((long.to_weight(), long.to_f64(), long.is_negative()), (None, -10.0, true));
        assert_eq!(Total::new(I256::from(10).pow(50), -51).to_weight(), Some(weight("0.1")));
    }

    #[test]
    fn order_and_floats_hold_across_exponents() {
        let texts = ["-1e300", "-2", "-1e-300", "0", "1e-300", "0.1", "0.30000000000000004", "1e300"];
        for (i, a) in texts.iter().enumerate() {
            assert_eq!(weight(a).to_f64(), a.parse::<f64>().unwrap());
            for (j, b) in texts.iter().enumerate() {
                assert_eq!(weight(a).cmp(&weight(b)), i.cmp(&j), "{a} and {b}");
            }
        }
    }
}
