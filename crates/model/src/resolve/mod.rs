//! From the keys of a file to a frame.
//!
//! Building a part writes its defaults back into its keys, so what is left afterwards is the resolved model.

pub(crate) mod assemble;
pub(crate) mod bars;
pub(crate) mod damping;
pub(crate) mod devices;
pub(crate) mod dynamics;
pub(crate) mod grid;
pub(crate) mod hinge;
pub(crate) mod hinge_laws;
mod hinge_sizes;
pub(crate) mod links;
pub(crate) mod member;
pub(crate) mod part;
pub(crate) mod parts;
pub(crate) mod placed;
pub(crate) mod rules;
pub(crate) mod sections;
pub(crate) mod setbacks;
pub(crate) mod systems;
