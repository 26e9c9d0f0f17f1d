//! The rules: the only code that can say that a sibling is mapped or refuted.
//!
//! Each file opens with the argument for its rule. Two facts carry them all. Refinement, traces and
//! keys do not depend on how vertices are numbered, so an automorphism maps the tree onto itself.
//! And a hash only ever shows that two things differ: what seems alike is checked edge by edge.
//!
//! Where a choice only affects time, the rule asks its caller. Tuning numbers only size its arrays.

pub(super) mod backjump;
pub(super) mod collect;
mod computed_orbits;
pub(super) mod dive;
pub(super) mod in_place;
pub(super) mod invariant;
mod keys;
pub(super) mod mapping;
mod one_child;
mod probe;
pub(super) mod published;
mod repeats;
pub(super) mod rho;
pub(super) mod roots;
mod ruling;
pub(super) mod seek;
mod shelf;
pub(super) mod small_cells;
pub(super) mod stocked;
pub(super) mod trace;
pub(super) mod walks;

pub(super) use keys::{Advice, Hit, Reaction};
pub(super) use mapping::Likeness;
pub(super) use probe::Finding;
pub(super) use ruling::{Factor, Mapping, Refutation, Ruling, Scope, SolvedNode, ThreadShare};
pub(super) use shelf::{Finished, Fit, Shelf};

/// Takes note that a rule or a guard was used, so that a test can show that it reaches them all.
#[inline(always)]
pub(super) fn reached(_rule: &'static str) {
    #[cfg(all(test, feature = "std"))]
    super::tests::count(_rule);
}
