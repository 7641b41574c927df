//! JSON as people write it: comments, trailing commas, and errors that give the place and the cure.

mod messages;
mod syntax;
mod typed;

pub use syntax::{SyntaxError, parse};
pub use typed::deserialize;
