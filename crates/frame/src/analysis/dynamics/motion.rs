//! The state of motion that a step starts from and ends in.

/// The motion at an accepted step. Vectors run over the degrees of freedom and are relative to the ground.
#[derive(Clone)]
pub(super) struct Motion {
    pub time: f64,
    pub ground: [f64; 2],
    pub velocity: Vec<f64>,
    pub acceleration: Vec<f64>,
    /// The damping forces that do not pass through members, with the sign of loads.
    pub mass_damping: Vec<f64>,
}
