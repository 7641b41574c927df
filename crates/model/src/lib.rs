//! The model file: reading it, checking it, and running the frame that it describes.

mod document;
mod error;

pub use document::Document;
pub use error::Error;
