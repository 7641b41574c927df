//! The building file: a few lines from which a frame is designed and written as a model.

mod brief;
mod designed;
mod either;
mod file;
mod model_file;
mod per_story;
mod summary;

pub use designed::Building;
