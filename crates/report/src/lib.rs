//! Tables, figures and pages of pcframe.
//!
//! A [`Figure`] is a description: panels, axes and series. It gives its picture as SVG and its data as CSV.
//!
//! ```
//! use pcframe_report::{Axis, Figure, Series};
//!
//! let figure = Figure::single("Spectrum", Axis::new("Period", "s").log(), Axis::new("Sd", "cm").factor(100.0))
//!     .with(Series::line("5 % damping", [(0.5, 0.0625), (2.0, 0.125)]));
//! assert!(figure.svg().starts_with("<svg"));
//! assert!(figure.csv().ends_with("5 % damping,2,12.5\n"));
//! ```

mod analysis;
mod design;
mod error;
mod explore;
mod figure;
mod page;
mod record;
mod run;
mod sample;
mod section;
mod spectra;
mod study;
mod table;
mod text;

pub use analysis::{
    modes_files, modes_table, pushover_files, pushover_report, pushover_table, run_files, run_table, statics_table,
};
pub use design::design_table;
pub use error::ReportError;
pub use figure::{Axis, Figure, Panel, Series};
pub use record::{catalogue_table, record_files, record_report, record_table, spectrum_csv};
pub use run::run_report;
pub use section::{moment_curvature_csv, section_files, section_report, section_table};
#[doc(hidden)]
pub use spectra::{ductility_csv, ductility_files, ductility_table, floor_spectra_files, floor_spectra_table};
pub use study::study_notices;
pub use study::{study_table, write_study_report};
pub use table::Table;
pub use text::significant;
