//! Terminal tables, CSV files and figures of the analyses of one model.

pub(crate) mod cells;
mod csv;
pub(crate) mod failures;
pub(crate) mod links;
mod modes;
mod pushover;
mod run;
mod statics;

pub use modes::{modes_files, modes_table};
pub use pushover::{pushover_files, pushover_report, pushover_table};
pub use run::{run_files, run_table};
pub use statics::statics_table;
