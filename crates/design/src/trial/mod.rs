//! Trial design of a frame of RC columns and PC beams by the Japanese route 3-a (Kishimoto 2000, part II, chapter 1).
//!
//! Members start small and grow in steps of 50 mm, with a new elastic analysis after each round, until all pass.

mod beam;
mod column;
mod hoops;
mod input;
mod limits;
mod outcome;
mod shortening;
mod sizing;
mod statics;
mod unbonded;

pub use input::*;
pub use outcome::*;
