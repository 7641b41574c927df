//! What a frame is: its description, checks, freedoms and elastic elements. Nothing here solves anything.

pub(crate) mod checks;
pub(crate) mod element;
pub(crate) mod frame;
pub(crate) mod layout;
pub(crate) mod loads;
pub(crate) mod numbering;
pub(crate) mod story;
pub(crate) mod systems;
pub(crate) mod tie;
pub(crate) mod whole;
