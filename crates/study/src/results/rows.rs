//! The rows of the tables that are read back. A field's name is the title of its column, for writing and for reading.
//!
//! Numbers of runs, variants, samples and levels count from 1, and an empty `f64` is NaN.

use std::sync::LazyLock;

use super::quantity::Quantity;
use super::reader::{Cells, Row, Rows, TableError};
use super::summary::{DEMAND_RATIO, END_TIME, ENERGY_ERROR, RUN, Status};

/// Declares rows. The fields after `+` are those that a table may lack, as that of an earlier release does.
macro_rules! rows {
    ($($(#[$doc:meta])* $name:ident in $file:literal { $($field:ident: $kind:ty),* }
       $(+ { $($later:ident: $later_kind:ty),* })?)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name {
            $(pub $field: $kind,)*
            $($(pub $later: $later_kind,)*)?
        }

        impl $name {
            pub const TITLES: [&str; [$(stringify!($field),)* $($(stringify!($later),)*)?].len()] =
                [$(stringify!($field),)* $($(stringify!($later),)*)?];
        }

        impl Row for $name {
            const FILE: &str = $file;

            fn read(cells: &Cells) -> Result<Self, TableError> {
                Ok(Self {
                    $($field: cells.get(stringify!($field))?,)*
                    $($($later: cells.get_or_default(stringify!($later))?,)*)?
                })
            }
        }
    )*};
}

rows! {
    /// The parameters follow `model`, and the stored values come before `cause`.
    RunRow in "runs.csv" {
        run: usize, model: String, record: String, scale: f64, status: Status, drift_peak: f64, variant: usize,
        sample: usize, level: Option<usize>, intensity: f64, drift_peak_ratio: f64, cause: String
    }
    /// The stored values follow.
    StoryRow in "stories.csv" { run: usize }
    /// The listed parameters follow `model`.
    VariantRow in "variants.csv" {
        variant: usize, label: String, model: String, baseline_variant: Option<usize>, period_s: f64, story_count: usize
    }
    /// Story 0 is the whole frame. The percentiles come before `pairs`.
    StatisticsRow in "statistics.csv" {
        variant: usize, level: usize, intensity: f64, story: usize, runs: usize, collapsed: usize, unresolved: usize
    } + { pairs: Option<usize>, pairs_lost: Option<usize>, past_capacity: usize, not_at_rest: usize }
    ComparisonRow in "comparison.csv" {
        variant: usize, level: usize, ratio: f64, ratio_lower: f64, ratio_upper: f64, pairs: usize, pairs_lost: usize,
        stations: usize, collapsed: usize, baseline_collapsed: usize, label: String, baseline_variant: usize, intensity: f64
    } + { note: String }
    SensitivityRow in "sensitivity.csv" {
        level: usize, parameter: String, share: f64, kind: String, variance: f64, runs: usize, collapsed: usize,
        unresolved: usize, intensity: f64
    }
    SpectrumRow in "spectra.csv" { record: String, period_s: f64, sd_m: f64, sa_m_s2: f64 }
    CapacityRow in "capacities.csv" {
        variant: usize, sample: usize, record: String, limit: String, drift_limit: f64, capacity: f64, lower: f64,
        upper: f64, unresolved: usize
    } + { past_capacity: usize }
    IdaRow in "ida.csv" { variant: usize, drift_peak: f64, intensity_p16: f64, intensity_median: f64, intensity_p84: f64 }
    /// The three rates are there only with a hazard curve.
    FitRow in "fragility.csv" {
        variant: usize, limit: String, drift_limit: f64, median: f64, median_lower: f64, median_upper: f64, beta: f64,
        beta_lower: f64, beta_upper: f64, observations: usize, exceeded: usize, unresolved: usize, note: String
    } + {
        demand: String, threshold: Option<f64>, past_capacity: usize, annual_rate: Option<f64>,
        annual_rate_lower: Option<f64>, annual_rate_upper: Option<f64>
    }
    CurveRow in "fragility_curves.csv" { variant: usize, limit: String, intensity: f64, probability: f64, lower: f64, upper: f64 }
    PointRow in "fragility_points.csv" { variant: usize, limit: String, intensity: f64, fraction: f64 }
    MarginRow in "p695.csv" {
        variant: usize, period_code_s: f64, period_s: f64, s_nrt_m_s2: f64, s_mt_m_s2: f64, s_ct_m_s2: f64, cmr: f64,
        ductility: f64, ssf: f64, acmr: f64, beta_total: f64, acmr_10: f64, acmr_20: f64, note: String
    }
}

/// Whether a parameter of this name would make two columns of one name.
pub(crate) fn is_column(name: &str) -> bool {
    let fixed = RunRow::TITLES.into_iter().chain(VariantRow::TITLES).chain([DEMAND_RATIO]);
    fixed.chain(RUN.iter().map(|(name, _)| *name)).any(|column| column == name)
}

impl SensitivityRow {
    /// The kinds of the rows that stand for parameters.
    pub const OF_PARAMETERS: [&str; 2] = ["listed", "random"];
}

impl Rows<RunRow> {
    pub fn energy_error(&self) -> Result<f64, TableError> {
        self.cells.get(ENERGY_ERROR)
    }

    pub fn end_time(&self) -> Result<f64, TableError> {
        self.cells.get(END_TIME)
    }
}

impl Rows<StoryRow> {
    pub fn value(&self, quantity: Quantity) -> Result<f64, TableError> {
        self.cells.get(quantity.title())
    }
}

impl Rows<StatisticsRow> {
    /// The 16th, 50th and 84th percentile; infinite where one falls among collapses, and NaN without runs.
    pub fn percentiles(&self, quantity: Quantity) -> Result<[f64; 3], TableError> {
        static TITLES: LazyLock<[[String; 3]; Quantity::ALL.len()]> =
            LazyLock::new(|| Quantity::ALL.map(Quantity::percentile_titles));
        let empty = if self.collapsed > 0 { quantity.at_collapse() } else { f64::NAN };
        let [low, median, high] =
            TITLES[quantity as usize].each_ref().map(|title| self.cells.get::<Option<f64>>(title));
        Ok([low?, median?, high?].map(|value| value.unwrap_or(empty)))
    }
}
