//! One step of any analysis: the members with their history, the matrix, and the iteration that balances them.

pub(crate) mod band;
pub(crate) mod equilibrium;
pub(crate) mod far;
pub(crate) mod halt;
pub(crate) mod link;
pub(crate) mod member;
pub(crate) mod recovery;
