//! Checks against outside answers and of the command line: one module a problem, linked as one binary.

mod support;

mod calc;
mod command_line;
mod hinge_models;
mod measured_bar;
mod measured_columns;
mod records;
mod section;
mod study;
mod thesis_trends;
mod trial_design;
