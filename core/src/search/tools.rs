//! What a policy may use as it likes.

use super::rules::Shelf;
use super::scout::Scout;
use super::team::Team;
use crate::Index;

pub(crate) struct Tools<'a, 'g, I: Index> {
    pub(crate) scout: Scout<'a, 'g, I>,
    pub(crate) shelf: Shelf<'a, I>,
    #[cfg_attr(not(feature = "std"), expect(dead_code))]
    pub(crate) team: Team<'a, I>,
}
