//! What a study keeps of its runs, and the columns of its tables. The report reads those through this module.

pub(crate) mod quantity;
pub(crate) mod reader;
pub mod rows;
pub(crate) mod summary;

pub use quantity::Quantity;
pub use reader::{Row, Rows, TableError};
pub use summary::{AT_REST, DEMAND_RATIO, LATE_PEAK, Status};
