//! Bounds on a record, far above real use. `docs/records.md` lists them.

use std::ops::RangeInclusive;

use pcframe_units::GRAVITY;

pub(crate) const FILE_BYTES: u64 = 64 << 20;
pub(crate) const LINES: usize = 2_100_000;
pub(crate) const LINE_BYTES: usize = 2_000_000;
/// Samples of one component: nearly three hours at 200 Hz.
pub(crate) const SAMPLES: usize = 2_000_000;
/// Numbers in a file, over all its columns and channels.
pub(crate) const NUMBERS: usize = 8_000_000;
pub(crate) const CHANNELS: usize = 256;
pub(crate) const STUDY_RECORDS: usize = 10_000;
pub(crate) const STUDY_SAMPLES: usize = 50_000_000;
pub(crate) const PERIODS: usize = 10_000;
pub(crate) const STEP_S: RangeInclusive<f64> = 1e-6..=1.0;

/// The largest accelerations ever recorded in earthquakes are about 4 g.
pub(crate) const WARNING_PEAK: f64 = 5.0 * GRAVITY;
pub(crate) const IMPOSSIBLE_PEAK: f64 = 50.0 * GRAVITY;
/// Strong motion given in g or m/s² and read as gal falls below this.
pub(crate) const FAINT_PEAK: f64 = 0.01 * GRAVITY;
/// Studies seldom scale by more than 10, and a window of noise needs hundreds.
pub(crate) const WARNING_FACTOR: f64 = 20.0;
/// The share of a record's energy that its significant duration leaves out at either end.
pub(crate) const WARNING_LOSS: f64 = 0.05;
/// Ways of computing a PGV differ by less than this ratio.
pub(crate) const WARNING_PGV: f64 = 1.3;
pub(crate) const EVENTS: usize = 100;
