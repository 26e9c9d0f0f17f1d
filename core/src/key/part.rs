//! The parts of a color. Stored keys depend on their bytes, and canonical forms depend on their order.

use super::KeyError;
use super::layout::number_bytes;
use super::read::{fixed, number, require};
use alloc::vec::Vec;
use core::cmp::Ordering;

/// A plain value or a bracket. A [`Color`](super::Color) is a flat list of these, so that no depth of
/// tuples needs recursion.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ColorPart<'a> {
    /// No value.
    Missing,
    /// A whole number of any size.
    Whole {
        /// Whether it is below 0.
        negative: bool,
        /// Its absolute value, highest byte first.
        magnitude: &'a [u8],
    },
    /// A floating-point number.
    Float(f64),
    /// An exact quotient.
    Fraction {
        /// The number above the line.
        numerator: i128,
        /// The number below it, which is not 0.
        denominator: u128,
    },
    /// A complex number.
    Complex {
        /// Its real part.
        real: f64,
        /// Its imaginary part.
        imaginary: f64,
    },
    /// Text.
    Text(&'a str),
    /// Bytes.
    Bytes(&'a [u8]),
    /// The start of a tuple.
    Open,
    /// The end of a tuple.
    Close,
}

// The first byte of each kind of part. The kinds sort by it, but for the three that sort together.
const CLOSE: u8 = 0;
const MISSING: u8 = 1;
const NEGATIVE: u8 = 2;
const NATURAL: u8 = 3;
const FLOAT: u8 = 4;
const FRACTION: u8 = 5;
const COMPLEX: u8 = 6;
const TEXT: u8 = 7;
const BYTES: u8 = 8;
const OPEN: u8 = 9;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

impl<'a> ColorPart<'a> {
    /// Appends the one encoding of the part's value.
    pub(super) fn write(self, out: &mut Vec<u8>) -> Result<(), KeyError> {
        match self {
            Self::Missing | Self::Open | Self::Close => append(out, self.tag(), &[]),
            Self::Whole { negative, magnitude } => whole(out, negative, magnitude),
            Self::Float(number) | Self::Complex { real: number, imaginary: 0.0 } => {
                float(out, number)
            }
            Self::Fraction { numerator, denominator } => fraction(out, numerator, denominator),
            Self::Complex { real, imaginary } => {
                append(out, COMPLEX, &[&float_bytes(real), &float_bytes(imaginary)])
            }
            Self::Text(text) => counted(out, TEXT, text.as_bytes()),
            Self::Bytes(bytes) => counted(out, BYTES, bytes),
        }
    }

    /// Takes one part off the front of `bytes`. It may be one that `write` would put differently.
    pub(super) fn read(bytes: &mut &'a [u8]) -> Result<Self, KeyError> {
        let [tag] = fixed(bytes)?;
        Ok(match tag {
            CLOSE => Self::Close,
            MISSING => Self::Missing,
            NEGATIVE | NATURAL => Self::Whole { negative: tag == NEGATIVE, magnitude: run(bytes)? },
            FLOAT => Self::Float(f64::from_be_bytes(fixed(bytes)?)),
            FRACTION => Self::Fraction {
                numerator: i128::from_be_bytes(fixed(bytes)?),
                denominator: u128::from_be_bytes(fixed(bytes)?),
            },
            COMPLEX => Self::Complex {
                real: f64::from_be_bytes(fixed(bytes)?),
                imaginary: f64::from_be_bytes(fixed(bytes)?),
            },
            TEXT => Self::Text(
                str::from_utf8(run(bytes)?).or(Err(KeyError::Malformed("text is not UTF-8")))?,
            ),
            BYTES => Self::Bytes(run(bytes)?),
            OPEN => Self::Open,
            _ => return Err(KeyError::Malformed("a color is of an unknown kind")),
        })
    }

    /// The order of two parts that `write` made.
    pub(super) fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Whole { negative, magnitude: a }, Self::Whole { magnitude: b, .. })
                if self.tag() == other.tag() =>
            {
                let sizes = (a.len(), a).cmp(&(b.len(), b));
                if negative { sizes.reverse() } else { sizes }
            }
            (Self::Whole { .. } | Self::Float(_), Self::Whole { .. } | Self::Float(_)) => {
                self.roughly().total_cmp(&other.roughly())
            }
            (
                Self::Fraction { numerator: a, denominator: b },
                Self::Fraction { numerator: c, denominator: d },
            ) => (a, b).cmp(&(c, d)),
            (Self::Complex { real: a, imaginary: b }, Self::Complex { real: c, imaginary: d }) => {
                a.total_cmp(&c).then(b.total_cmp(&d))
            }
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Bytes(a), Self::Bytes(b)) => a.cmp(b),
            _ => self.tag().cmp(&other.tag()),
        }
    }

    /// A finite float that is not whole is below 2^52 in size, and up to there this is exact.
    fn roughly(self) -> f64 {
        match self {
            Self::Whole { negative, magnitude } => {
                let highest = magnitude.iter().take(8);
                let size = highest.fold(0.0, |size, &byte| size * 256.0 + f64::from(byte));
                if negative { -size } else { size }
            }
            Self::Float(number) => number,
            _ => f64::NAN,
        }
    }

    fn tag(self) -> u8 {
        match self {
            Self::Close => CLOSE,
            Self::Missing => MISSING,
            Self::Whole { negative: true, .. } => NEGATIVE,
            Self::Whole { negative: false, .. } => NATURAL,
            Self::Float(_) => FLOAT,
            Self::Fraction { .. } => FRACTION,
            Self::Complex { .. } => COMPLEX,
            Self::Text(_) => TEXT,
            Self::Bytes(_) => BYTES,
            Self::Open => OPEN,
        }
    }
}

fn whole(out: &mut Vec<u8>, negative: bool, magnitude: &[u8]) -> Result<(), KeyError> {
    let magnitude = &magnitude[magnitude.iter().take_while(|&&byte| byte == 0).count()..];
    counted(out, if negative && !magnitude.is_empty() { NEGATIVE } else { NATURAL }, magnitude)
}

fn float(out: &mut Vec<u8>, number: f64) -> Result<(), KeyError> {
    if number % 1.0 != 0.0 {
        return append(out, FLOAT, &[&float_bytes(number)]);
    }
    // The number is `high` times 256^`zeros`, and below 256^128.
    let exponent = (number.abs().to_bits() >> FRACTION_BITS) as usize;
    let zeros = exponent.saturating_sub(1023 + FRACTION_BITS as usize) / 8;
    let high = libm::scalbn(number.abs(), -8 * zeros as i32) as u64;
    let mut magnitude = [0; 8 + 128];
    magnitude[..8].copy_from_slice(&high.to_be_bytes());
    whole(out, number < 0.0, &magnitude[..8 + zeros])
}

/// Adding 0 turns -0 into 0.
fn float_bytes(number: f64) -> [u8; 8] {
    if number.is_nan() { 0x7ff8 << 48 } else { (number + 0.0).to_bits() }.to_be_bytes()
}

fn fraction(out: &mut Vec<u8>, numerator: i128, denominator: u128) -> Result<(), KeyError> {
    require(denominator != 0, "a color's denominator is zero")?;
    let (mut divisor, mut rest) = (numerator.unsigned_abs(), denominator);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    let (size, denominator) = (numerator.unsigned_abs() / divisor, denominator / divisor);
    let numerator = if numerator < 0 { (size as i128).wrapping_neg() } else { size as i128 };
    if denominator == 1 {
        whole(out, numerator < 0, &size.to_be_bytes())
    } else if denominator.is_power_of_two() && size >> f64::MANTISSA_DIGITS == 0 {
        float(out, numerator as f64 / denominator as f64)
    } else {
        append(out, FRACTION, &[&numerator.to_be_bytes(), &denominator.to_be_bytes()])
    }
}

fn counted(out: &mut Vec<u8>, tag: u8, content: &[u8]) -> Result<(), KeyError> {
    let mut len = heapless::Vec::<u8, 10>::new();
    number_bytes(content.len() as u64, |byte| len.extend([byte]));
    append(out, tag, &[&len, content])
}

fn append(out: &mut Vec<u8>, tag: u8, pieces: &[&[u8]]) -> Result<(), KeyError> {
    out.try_reserve(1 + pieces.iter().map(|piece| piece.len()).sum::<usize>())?;
    out.push(tag);
    pieces.iter().for_each(|piece| out.extend_from_slice(piece));
    Ok(())
}

/// Takes a length, and then that many bytes.
fn run<'a>(bytes: &mut &'a [u8]) -> Result<&'a [u8], KeyError> {
    let len = usize::try_from(number(bytes)?).unwrap_or(usize::MAX);
    bytes.split_off(..len).ok_or(KeyError::Truncated)
}
