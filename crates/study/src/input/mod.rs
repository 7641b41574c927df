//! The keys of a study file, read and checked part by part.

pub(crate) mod entries;
pub(crate) mod file;
pub(crate) mod hazard;
pub(crate) mod ida;
pub(crate) mod intensity;
pub(crate) mod limits;
pub(crate) mod measure;
pub(crate) mod motion;
pub(crate) mod overrides;
pub(crate) mod p695;
pub(crate) mod pointer;
pub(crate) mod stations;
pub(crate) mod sweep;
pub(crate) mod target;
