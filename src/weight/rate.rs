//! Exchange rates as weights.
//!
//! Rates multiply along a path, and weights add, so an arc with the rate r weighs −ln(r). A cycle whose
//! rates multiply to more than 1, which is a gain, then has a negative weight: 0.92 · 0.86 · 1.28 is 1.0127,
//! and 0.0834 + 0.1508 − 0.2469 is −0.0127. Each weight is rounded up, so rounding never invents a gain.

use ethnum::I256;

use super::Weight;

/// The decimal places of a rate's weight.
const PLACES: i32 = 12;

impl Weight {
    /// −ln(`rate`), rounded up at the twelfth place, unless the rate is not positive.
    pub(crate) fn of_rate(rate: Self) -> Option<Self> {
        if rate <= Self::ZERO {
            return None;
        }
        let (exponent, scale) = (rate.lowest_place(), 10f64.powi(PLACES));
        let mantissa = rate.in_units_of(exponent)?;
        // Floating point is enough, unless the result is so near a whole number of units that its error could
        // change which way it rounds.
        let units = -rate.to_f64().ln() * scale;
        let is_clear = (units - units.round()).abs() > (units.abs() + scale) * 4.0 * f64::EPSILON;
        let units = if is_clear && rate.to_f64().is_normal() {
            units.ceil() as i128
        } else {
            exact_units(mantissa, exponent)
        };
        Some(Self::new(units, -PLACES))
    }
}

/// The weight of the rate `mantissa` · 10^`exponent`, in units of the twelfth decimal place and rounded up.
/// It is computed in fixed point, with 36 decimal places.
fn exact_units(mantissa: i128, exponent: i32) -> i128 {
    let one = I256::new(10).pow(36);
    // The series ln x = 2 (y + y³/3 + y⁵/5 + …), with y = (x − 1) / (x + 1), is quick for x from 1 to 2.
    let series = |x: I256, unit: I256| {
        let y = (x - unit) * one / (x + unit);
        let powers = std::iter::successors(Some(y), |&power| Some(power * y / one * y / one));
        2 * powers
            .take_while(|&power| power > 0)
            .zip((1..).step_by(2))
            .map(|(power, odd)| power / I256::new(odd))
            .sum::<I256>()
    };
    let ln_2 = series(I256::new(2), I256::ONE);
    let ln = |x: i128| series(x.into(), I256::ONE << x.ilog2()) + ln_2 * I256::from(x.ilog2());
    let weight = -(ln(mantissa) + ln(10) * I256::from(exponent));
    let unit = one / I256::new(10).pow(PLACES as u32);
    (weight + unit - 1).div_euclid(unit).as_i128()
}

/// The product of the rates that have these `weights`, to ten significant digits, if a float can hold it.
pub(crate) fn product_of_rates(weights: impl Iterator<Item = Weight>) -> Option<Weight> {
    // Every weight was rounded up, and on a long path those errors would add up. So each weight is turned
    // back into its rate, which is exact if the rate had at most 11 digits. Otherwise the middle of the
    // weight's rounding interval is used, whose error may have either sign.
    let logarithm = |weight: Weight| {
        let middle = 0.5 / 10f64.powi(PLACES) - weight.to_f64();
        let short = format!("{:.10e}", middle.exp()).parse().ok();
        short.filter(|&rate| Weight::of_rate(rate) == Some(weight)).map_or(middle, |rate| rate.to_f64().ln())
    };
    let product = weights.map(logarithm).sum::<f64>().exp();
    format!("{product:.9e}").parse().ok().filter(|_| product.is_normal())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weight_of(rate: &str) -> Option<String> {
        Weight::of_rate(rate.parse().unwrap()).map(|weight| weight.to_string())
    }

    #[test]
    fn a_weight_is_the_logarithm_rounded_up() {
        // ln 2 is 0.693147180559945…, and ln 10 is 2.302585092994045….
        assert_eq!(weight_of("2").unwrap(), "-0.693147180559");
        assert_eq!(weight_of("0.5").unwrap(), "0.69314718056");
        assert_eq!(weight_of("1e-500").unwrap(), "1151.292546497023");
        assert_eq!(weight_of("1").unwrap(), "0");
        assert_eq!(weight_of("0.99999999999999999999").unwrap(), "0.000000000001");
        assert_eq!([weight_of("0"), weight_of("-2")], [None, None]);
    }

    #[test]
    fn the_float_and_the_series_agree() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let (mantissa, exponent) = (rng.i128(1..10i128.pow(rng.clone().u32(1..28))), rng.i32(-30..5));
            let exact = Weight::new(exact_units(mantissa, exponent), -PLACES);
            assert_eq!(
                Weight::of_rate(Weight::new(mantissa, exponent)),
                Some(exact),
                "{mantissa}e{exponent}"
            );
        }
    }

    #[test]
    fn a_long_product_keeps_its_digits() {
        let weights = ["1.25", "0.8"].map(|rate| Weight::of_rate(rate.parse().unwrap()).unwrap());
        assert_eq!(product_of_rates(weights.into_iter().cycle().take(20_001)), "1.25".parse().ok());
    }
}
