//! The names of the files in an output folder.

pub(crate) const MANIFEST: &str = "manifest.json";
pub(crate) const INPUTS: &str = "inputs";
pub(crate) const PLAN: &str = "inputs/plan.json";
pub(crate) const STORE: &str = "store";
pub(crate) const SPECTRA: &str = "spectra.csv";
pub(crate) const TABLES: &[&str] = &[
    "runs.csv",
    "stories.csv",
    "hinges.csv",
    "beams.csv",
    "links.csv",
    "events.csv",
    "variants.csv",
    "statistics.csv",
    SPECTRA,
    "capacities.csv",
    "ida.csv",
    "fragility.csv",
    "fragility_curves.csv",
    "fragility_points.csv",
    "comparison.csv",
    "sensitivity.csv",
    "p695.csv",
];

/// The variants whose resolved model is saved. The plan determines all, and a file for each would slow a large sweep.
pub(crate) const SAVED_MODELS: u64 = 36;

pub(crate) fn model_file(variant: u64) -> String {
    format!("{INPUTS}/variant-{}.json", variant + 1)
}
