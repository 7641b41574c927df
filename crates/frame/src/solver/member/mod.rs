//! The members of a frame with their hinges and history, several to a vector.
//!
//! With basic forces `q`, section forces `s = b*q` and section deformations `e` at each hinge of length `l`, and the
//! section's initial flexibility `f0`, a member's basic deformations are
//!
//! ```text
//! v = f_elastic*q + v_imposed + sum of l*b'*(e - f0*s)
//! ```
//!
//! `q` and `e` are unknowns of the frame's own Newton iteration, condensed out member by member, so each pass
//! evaluates every section once and there is no inner loop.

mod arms;
mod block;
mod bypass;
mod connectivity;
mod grouping;
mod hinge;
pub(crate) mod interface;
mod log;
pub(crate) mod rate;
mod sections;
pub(crate) mod set;
mod viscous;
