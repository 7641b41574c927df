//! JSON as people write it: comments, trailing commas, and errors that give the place and the cure.

mod fault;
mod syntax;
mod typed;

pub use fault::{Fault, quoted};
pub use syntax::{SyntaxError, parse};
pub use typed::deserialize;
