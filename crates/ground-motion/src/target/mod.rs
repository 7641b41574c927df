//! Target spectra at 5 % damping, and the scaling of records to them.

pub(crate) mod request;
mod scaling;
pub(crate) mod spectrum;
mod table;

pub use request::{Level, TargetRequest};
pub use scaling::{Scaling, TargetScaling};
pub use spectrum::Target;
