//! The links of a frame, with their history.

mod dashpot;
mod law;
pub(crate) mod set;
