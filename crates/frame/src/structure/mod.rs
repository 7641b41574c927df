//! What a frame is: its description, checks, degrees of freedom and elastic elements. Nothing here solves anything.

pub(crate) mod checks;
pub(crate) mod element;
pub(crate) mod frame;
pub(crate) mod layout;
pub(crate) mod link_element;
pub(crate) mod loads;
pub(crate) mod numbering;
pub(crate) mod story;
pub(crate) mod systems;
pub(crate) mod whole;
