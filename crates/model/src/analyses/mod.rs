//! What a model can do. Each analysis asks the frame, and puts the answer into the keys of a result.

mod assumptions;
mod cautions;
mod events;
mod floors;
mod hinges;
mod links;
mod modes;
mod pairing;
mod pushover;
mod run;
mod section;
pub(crate) mod shaking;
mod statics;
mod step;

pub use cautions::{HINGE_DAMPING_LIMIT, PRESTRESS_LIMIT};
pub use floors::FloorOrdinate;
pub use pushover::Pushover;
pub use section::{SectionAnalysisError, SectionOptions};
pub use shaking::Shaking;
