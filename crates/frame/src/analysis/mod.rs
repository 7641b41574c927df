//! What can be asked of a frame.

mod buckling;
pub(crate) mod dynamics;
pub(crate) mod elastic;
pub(crate) mod mechanism;
pub(crate) mod modes;
pub(crate) mod permanent;
pub(crate) mod prestress;
pub(crate) mod pushover;
pub(crate) mod statics;
pub(crate) mod sway;
