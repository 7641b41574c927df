//! The names of the files in an output folder.

use crate::results::reader::Row;
use crate::results::rows::*;
use crate::results::summary::{BEAMS, EVENTS, HINGES, LINKS, STORIES};

pub(crate) const MANIFEST: &str = "manifest.json";
pub(crate) const INPUTS: &str = "inputs";
pub(crate) const PLAN: &str = "inputs/plan.json";
pub(crate) const STORE: &str = "store";
pub(crate) const TABLES: &[&str] = &[
    RunRow::FILE,
    STORIES.file,
    HINGES.file,
    BEAMS.file,
    LINKS.file,
    EVENTS.file,
    VariantRow::FILE,
    StatisticsRow::FILE,
    SpectrumRow::FILE,
    CapacityRow::FILE,
    IdaRow::FILE,
    FitRow::FILE,
    CurveRow::FILE,
    PointRow::FILE,
    ComparisonRow::FILE,
    SensitivityRow::FILE,
    MarginRow::FILE,
];

/// The variants whose resolved model is saved. The plan determines all, and a file for each would slow a large sweep.
pub(crate) const SAVED_MODELS: u64 = 36;

pub(crate) fn model_file(variant: u64) -> String {
    format!("{INPUTS}/variant-{}.json", variant + 1)
}
