//! The model file: reading it, checking it, and running the frame that it describes.

mod building;
mod document;
mod error;

pub use building::Building;
pub use document::Document;
pub use error::Error;
