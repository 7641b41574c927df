//! Quantities as people type them, turned into plain SI numbers.
//!
//! ```
//! use pcframe_units::{Dimension, Length, parse, parse_ratio};
//!
//! assert_eq!(parse("75 kine", Dimension::Velocity)?, 0.75);
//! assert_eq!("15 m".parse::<Length>()?.si(), 15.0);
//! assert_eq!(parse_ratio("1/50")?, 0.02);
//! # Ok::<(), pcframe_units::UnitError>(())
//! ```

mod digits;
mod dimension;
mod parse;
mod quantity;
mod steel_area;
mod symbols;

#[doc(hidden)]
pub use digits::round_to_digits;
pub use dimension::Dimension;
pub use parse::{UnitError, parse, parse_any, parse_ratio, unit_factor};
pub use pcframe_files::{
    ReadError, csv_field, csv_text, decode_text, nearest, plain_text, read_bytes, read_text, read_text_with_warning,
};
pub use quantity::*;
pub use steel_area::SteelArea;
#[doc(hidden)]
pub use steel_area::SteelWarning;
pub use symbols::GRAVITY;
