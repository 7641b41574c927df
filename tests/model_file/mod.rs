//! The model file and the commands that analyse one model.

mod bad_input;
mod export;
mod options;
mod outputs;
mod steel_sizes;
