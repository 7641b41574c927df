//! The building file: a few lines from which a frame is designed and written as a model.

mod brief;
mod designed;
mod either;
mod file;
mod laws;
mod model_file;
mod per_story;
mod quantities;
mod summary;
mod warnings;

pub use designed::Building;
