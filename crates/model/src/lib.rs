//! The model file: reading it, checking it, and analysing the frame that it describes.
//!
//! ```
//! use pcframe_ground_motion::RecordRequest;
//! use pcframe_model::{Model, Shaking, Status};
//!
//! let column = serde_json::json!({
//!     "sections": { "C": { "width": "50 cm", "depth": "50 cm" } },
//!     "frame": {
//!         "spans": [],
//!         "stories": [{ "height": "4 m", "weight": "300 kN", "column": { "section": "C", "E": "25 GPa" } }]
//!     }
//! });
//! let model = Model::from_value("column", &column)?;
//! let record = RecordRequest::new("el_centro_ns").load(".".as_ref())?;
//! let result = model.run(&Shaking::new(&record, 1.0))?;
//! assert_eq!(result.status, Status::Completed);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analyses;
mod building;
mod document;
mod error;
mod file;
mod model;
mod opensees;
mod resolve;
mod results;
#[cfg(test)]
mod tests;

pub use analyses::{FloorOrdinate, Pushover, SectionAnalysisError, SectionOptions, Shaking};
#[doc(hidden)]
pub use analyses::{HINGE_DAMPING_LIMIT, PRESTRESS_LIMIT};
pub use building::Building;
pub use document::Document;
pub use error::Error;
pub use model::{Model, schema};
pub use opensees::NearestExport;
pub use pcframe_files::{Code, Diagnostic, Severity};
pub use pcframe_frame::{FrameError, History, LoadPattern};
pub use resolve::parts::Parts;
pub use results::*;
