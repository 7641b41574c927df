//! The section methods as data, so that one driver serves them all.
//!
//! ```
//! use pcframe_design::calc::{Given, Method};
//!
//! let mut given = Given::default();
//! for (name, value) in [("width", 0.12), ("depth", 0.2), ("yield-stress", 240e6)] {
//!     given.set(name, value);
//! }
//! let sheet = Method::named("plastic-moment").unwrap().run(&given)?;
//! assert!((sheet.number("shape_factor").unwrap() - 1.5).abs() < 1e-9);
//! # Ok::<(), pcframe_design::calc::CalcError>(())
//! ```

pub(crate) mod error;
mod fibers;
pub(crate) mod given;
pub(crate) mod input;
pub(crate) mod kind;
pub(crate) mod method;
mod section;
pub(crate) mod sheet;

pub use error::CalcError;
pub use given::Given;
pub use input::Input;
pub use kind::{Kind, UnitSystem};
pub use method::Method;
pub use section::ModelSection;
pub use sheet::{Chart, Curve, Group, Line, Sheet, Value};
