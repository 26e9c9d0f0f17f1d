//! Quantities as people type and read them.

use std::time::Duration;

const PREFIXES: [&str; 5] = ["", "K", "M", "G", "T"];

/// Parses `4096`, `64K`, `1.5M` or `2GiB`. Every unit is a power of 1024.
pub fn parse_bytes(text: &str) -> Result<usize, String> {
    let expected = || "expected bytes, or a size such as 64K, 16M or 2GiB".to_owned();
    let text = text.trim().to_ascii_uppercase();
    let digits = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let unit = &text[digits.len()..];
    let prefix = match unit.strip_suffix("IB") {
        Some(prefix) if !prefix.is_empty() => prefix,
        _ => unit.strip_suffix('B').unwrap_or(unit),
    };
    let power = PREFIXES.iter().position(|&known| known == prefix).ok_or_else(expected)?;
    let number: f64 = digits.trim_end().parse().map_err(|_| expected())?;
    let bytes = number * 1024f64.powi(power as i32);
    if bytes < 0.0 || (power == 0 && bytes.fract() != 0.0) {
        return Err(expected());
    }
    if bytes >= usize::MAX as f64 {
        return Err("that is more than this machine can address".to_owned());
    }
    Ok(bytes as usize)
}

/// A size for reading, such as `1.5 MiB`. It rounds up, so that it is safe to use as a budget.
pub fn readable_bytes(bytes: usize) -> String {
    let power = (bytes.max(1).ilog(1024) as usize).min(PREFIXES.len() - 1);
    if power == 0 {
        return format!("{bytes} B");
    }
    let tenths = (bytes as u128 * 10).div_ceil(1 << (10 * power));
    format!("{}.{} {}iB", tenths / 10, tenths % 10, PREFIXES[power])
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".to_owned())
}

/// Parses a probability into the least number of bits `b` such that 2^-b is at most that.
pub fn parse_error_bound(text: &str) -> Result<u8, String> {
    if text == "none" {
        return Ok(0);
    }
    let bits = match text.strip_prefix("2^-") {
        Some(exponent) => exponent.parse().ok(),
        None => text.parse().ok().map(|chance: f64| (-chance.log2()).ceil()),
    };
    match bits {
        Some(bits) if (1.0..=f64::from(u8::MAX)).contains(&bits) => Ok(f64::ceil(bits) as u8),
        _ => Err("expected a probability from 2^-255 to below 1, such as 0.001, 1e-9 or 2^-20, \
                  or `none`"
            .to_owned()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_powers_of_1024() {
        for (text, bytes) in [
            ("0", 0),
            ("412B", 412),
            ("64K", 65_536),
            ("64kb", 65_536),
            ("1.5 MiB", 3 << 19),
            ("2GiB", 2 << 30),
        ] {
            assert_eq!(parse_bytes(text), Ok(bytes), "{text}");
        }
        for text in ["", "K", "-1", "1.5", "12Q", "5iB", "inf", "nan", "99999999999T"] {
            assert!(parse_bytes(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_readable_size_is_never_too_small() {
        for bytes in [0, 1023, 1024, 1025, 1_000_000, (1 << 30) + 1] {
            assert!(parse_bytes(&readable_bytes(bytes)).unwrap() >= bytes);
        }
        assert_eq!(readable_bytes(1536), "1.5 KiB");
    }

    #[test]
    fn an_error_bound_rounds_toward_safety() {
        for (text, bits) in [("0.5", 1), ("0.001", 10), ("1e-9", 30), ("2^-20", 20), ("none", 0)] {
            assert_eq!(parse_error_bound(text), Ok(bits), "{text}");
        }
        for text in ["0", "1", "20", "-0.1", "2^-300", "nan", "often"] {
            assert!(parse_error_bound(text).is_err(), "{text}");
        }
    }
}
