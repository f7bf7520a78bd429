//! A length of time, as a flag takes it.

use std::time::Duration;

/// Parses a number of seconds, which must be valid as a [`Duration`].
pub fn seconds(text: &str) -> Result<f64, &'static str> {
    let is_a_time = |seconds: &f64| Duration::try_from_secs_f64(*seconds).is_ok();
    text.parse().ok().filter(is_a_time).ok_or("expected a number of seconds, such as 10 or 0.5")
}
