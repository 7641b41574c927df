//! Checks against outside answers and of the command line: one module a problem, linked as one binary.

mod support;

mod building_systems;
mod calc;
mod collapse;
mod command_line;
mod damping;
mod examples;
mod hinge_models;
mod known_faults;
mod laws;
mod measured_bar;
mod measured_columns;
mod members;
mod model_file;
mod p_delta;
mod pages;
mod published_frames;
mod records;
mod reference_frames;
mod release;
mod residual_drift;
mod section;
mod study;
mod sway_mode;
mod systems;
mod thesis_trends;
mod time_step;
mod trial_design;
mod tutorial;
mod typing;
mod work_counts;
