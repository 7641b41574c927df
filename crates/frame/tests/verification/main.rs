//! The frame against published answers and closed forms, one module a problem.

mod chopra_newmark;
mod damping;
mod frames;
mod integrator_order;
mod plastic_collapse;
mod prestressed_portal;
mod statics;
mod stepping;
