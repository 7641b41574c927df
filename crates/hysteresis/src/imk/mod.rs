//! The deteriorating law of Ibarra, Medina and Krawinkler (2005), peak-oriented or pinching.

mod cycles;
mod law;

pub use law::{Backbone, Deterioration, Imk};
