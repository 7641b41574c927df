//! The trilinear law of a prestressed beam with Bauschinger correction: Kishimoto (2000), part I chapter 5, after
//! Suzuki and Nakatsuka (1982).

mod analysis;
mod beam;
mod branch;
#[cfg(test)]
mod check_case;
mod inner;
mod law;

pub use law::{PcTrilinear, Unloading};
