//! Earthquake records: reading, the catalogue, intensity measures, elastic spectra and scaling.
//!
//! ```
//! use pcframe_ground_motion::{Intensity, RecordRequest};
//!
//! let record = RecordRequest::new("el_centro_ns").load(".".as_ref())?;
//! let factor = Intensity::Pgv(0.75).factor(&record, 0.7)?;
//! assert!((factor - 2.425).abs() < 0.001);
//! # Ok::<(), pcframe_ground_motion::RecordError>(())
//! ```

mod catalogue;
mod channel;
mod error;
mod formats;
mod intensity;
mod limits;
mod measures;
mod processing;
mod record;
mod request;
mod sampling;
mod sets;
mod spectrum;
mod summary;

pub use catalogue::{CatalogueEntry, catalogue};
pub use error::RecordError;
pub use intensity::Intensity;
pub use measures::Measures;
pub use processing::Baseline;
pub use record::Record;
pub use request::RecordRequest;
pub use sets::load_all;
pub use spectrum::{SpectralOrdinate, standard_periods};
pub use summary::RecordSummary;
