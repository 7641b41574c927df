//! What people type and save, turned into plain SI numbers and text.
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
mod spreadsheet;
mod steel_area;
mod suggest;
mod symbols;
mod text;

#[doc(hidden)]
pub use digits::round_to_digits;
pub use dimension::Dimension;
pub use parse::{UnitError, parse, parse_ratio, unit_factor};
pub use quantity::*;
pub use spreadsheet::{csv_field, csv_text, plain_text};
pub use steel_area::SteelArea;
pub use suggest::nearest;
pub use text::{ReadError, decode_text, read_bytes, read_text, read_text_with_warning};

/// Standard gravity in m/s², which also defines the kilogram-force.
pub const GRAVITY: f64 = 9.80665;
