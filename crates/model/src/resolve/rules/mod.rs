//! Modelling choices that follow from plain facts: `"rules": "calibrated"`, and the defaults of `imk` hinges.
//!
//! They are written into the file as ordinary keys, and only where the file has none. The frame is then built from
//! those keys like any other.

mod calibrated;
mod facts;
pub(crate) mod frame;
mod haselton;
mod members;
mod setting;
