//! The building file: a few lines from which a frame is designed and written as a model.

mod brief;
mod designed;
mod doubts;
mod either;
mod file;
mod laws;
mod model_file;
mod per_story;
mod quantities;
mod summary;

pub use designed::Building;
