//! Colors as values of any length: their one encoding, and their order.

use super::KeyError;
use super::part::ColorPart;
use super::read::require;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;

/// A color by value: a number, text, bytes, the missing value, or a tuple of colors.
///
/// Equal values are one color, however they were made. Colors are ordered as `docs/canonical-key.md`
/// says: the missing value, then numbers, text, bytes and tuples. A [`ColoredGraph`](super::ColoredGraph)
/// puts them into keys.
///
/// ```
/// use vsep::Color;
///
/// assert_eq!(Color::whole(2)?, Color::float(2.0)?);
/// assert!(Color::float(-0.5)? < Color::whole(2)? && Color::whole(2)? < Color::text("2")?);
/// let port = Color::tuple(&[Color::text("splitter")?, Color::whole(3)?])?;
/// assert_eq!(port.parts().count(), 4);
/// # Ok::<(), vsep::KeyError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Color {
    /// The encoding in a key.
    pub(super) bytes: Vec<u8>,
}

impl Color {
    /// The color of something that has no value where others have one, like Python's `None`.
    pub fn missing() -> Result<Self, KeyError> {
        Self::from_parts([ColorPart::Missing])
    }

    /// A whole number. [`ColorPart::Whole`] holds larger ones.
    pub fn whole(number: i128) -> Result<Self, KeyError> {
        Self::from_parts([ColorPart::Fraction { numerator: number, denominator: 1 }])
    }

    /// A number. Negative zero is 0, and all NaNs are one color.
    pub fn float(number: f64) -> Result<Self, KeyError> {
        Self::from_parts([ColorPart::Float(number)])
    }

    /// Text, which is compared code point by code point and is never taken for a number.
    pub fn text(text: &str) -> Result<Self, KeyError> {
        Self::from_parts([ColorPart::Text(text)])
    }

    /// Bytes, which differ from all text.
    pub fn bytes(bytes: &[u8]) -> Result<Self, KeyError> {
        Self::from_parts([ColorPart::Bytes(bytes)])
    }

    /// A tuple. One with a single item differs from that item.
    pub fn tuple(items: &[Self]) -> Result<Self, KeyError> {
        let parts = items.iter().flat_map(Self::parts);
        Self::from_parts([ColorPart::Open].into_iter().chain(parts).chain([ColorPart::Close]))
    }

    /// The color with these parts: one plain value, or one tuple from its `Open` to its `Close`.
    pub fn from_parts<'p>(
        parts: impl IntoIterator<Item = ColorPart<'p>>,
    ) -> Result<Self, KeyError> {
        let (mut bytes, mut depth) = (Vec::new(), 0);
        for part in parts {
            require(depth != 0 || bytes.is_empty(), NOT_ONE_VALUE)?;
            depth = depth_after(part, depth)?;
            part.write(&mut bytes)?;
        }
        require(depth == 0 && !bytes.is_empty(), NOT_ONE_VALUE)?;
        Ok(Self { bytes })
    }

    /// The parts in order. Each number has the first of the forms in [`ColorPart`] that holds it.
    pub fn parts(&self) -> impl Iterator<Item = ColorPart<'_>> + Clone {
        let mut rest = &self.bytes[..];
        core::iter::from_fn(move || ColorPart::read(&mut rest).ok())
    }

    /// The number, if this is a whole one from 0 to `largest`.
    pub(super) fn plain(&self, largest: u64) -> Option<u64> {
        let ColorPart::Whole { negative: false, magnitude } = self.parts().next()? else {
            return None;
        };
        let add = |sum: u64, &byte| Some(sum.checked_mul(256)? | u64::from(byte));
        magnitude.iter().try_fold(0, add).filter(|&number| number <= largest)
    }

    /// Takes one color off the front of `bytes`, if they are its one encoding.
    pub(super) fn read(bytes: &mut &[u8]) -> Result<Self, KeyError> {
        let (start, mut again, mut depth) = (*bytes, Vec::new(), 0);
        while depth != 0 || again.is_empty() {
            let part = ColorPart::read(bytes)?;
            depth = depth_after(part, depth)?;
            part.write(&mut again)?;
        }
        require(again == start[..start.len() - bytes.len()], "a color has another encoding")?;
        Ok(Self { bytes: again })
    }
}

const NOT_ONE_VALUE: &str = "the parts of a color are not one whole value";

/// The number of tuples that are open after `part`.
fn depth_after(part: ColorPart<'_>, depth: usize) -> Result<usize, KeyError> {
    match part {
        ColorPart::Open => Ok(depth + 1),
        ColorPart::Close => depth.checked_sub(1).ok_or(KeyError::Malformed(NOT_ONE_VALUE)),
        _ => Ok(depth),
    }
}

impl Ord for Color {
    fn cmp(&self, other: &Self) -> Ordering {
        // No color's parts begin another's, so equal parts end together.
        let mut orders = self.parts().zip(other.parts()).map(|(own, other)| own.compare(other));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Color {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.parts()).finish()
    }
}
