//! The scale on which the readings of a table are weighed.

/// How strongly a table speaks for a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    None,
    /// It fits, but so do many ordinary edge lists.
    Faint,
    /// It fits too well for any other reading to be taken on trust, and not well enough for itself.
    Contested,
    /// An edge list of this shape would be a coincidence.
    Likely,
    Sure,
}
