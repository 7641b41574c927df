//! Earthquake records: reading, the catalogue, intensity measures, spectra, scaling, sequences and fitted waves.
//!
//! ```
//! use pcframe_ground_motion::{Intensity, RecordRequest};
//!
//! let record = RecordRequest::new("el_centro_ns").load(".".as_ref())?;
//! let factor = Intensity::Pgv(0.75).factor(&record, 0.7)?;
//! assert!((factor - 2.425).abs() < 0.001);
//! # Ok::<(), pcframe_ground_motion::RecordError>(())
//! ```

mod bundle;
mod catalogue;
mod component;
mod ductility;
mod error;
mod formats;
mod intensity;
mod limits;
mod load;
mod measures;
mod peer_list;
mod processing;
mod record;
mod request;
mod sampling;
mod sequence;
mod series;
mod sets;
mod spectrum;
mod summary;
mod target;
mod wave;

pub use catalogue::{CatalogueEntry, catalogue};
pub use ductility::DuctilityOrdinate;
pub use error::RecordError;
pub use intensity::Intensity;
pub use measures::Measures;
pub use record::{Event, Record};
pub use request::{Baseline, RecordRequest};
pub use sets::load_all;
#[doc(hidden)]
pub use spectrum::spectrum_of;
pub use spectrum::{SpectralOrdinate, standard_periods, structural_periods};
pub use summary::RecordSummary;
pub use target::{Level, Scaling, Target, TargetRequest, TargetScaling};
pub use wave::{Fit, Wave, WaveRequest};
