//! The collapse margins of FEMA P695 (2009).

pub(crate) mod factors;
pub(crate) mod settings;
