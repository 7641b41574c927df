//! What the page needs of a study's output folder. Its size has a bound that does not depend on the number of runs.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use pcframe_study::Manifest;
use pcframe_study::results::rows::StatisticsRow;
use pcframe_study::results::{Quantity, Row, Rows};

use super::quantity::Measure;
use super::variants::{Family, Variants};
use crate::error::ReportError;
use crate::sample::evenly;

/// The most panels that levels may multiply a figure to.
const MOST_SCENES: usize = 12;
const MOST_LEVELS: usize = 3;
/// The most levels on a curve of response against intensity.
const MOST_STRIPES: usize = 100;

/// The 16th, 50th and 84th percentile; infinite where one falls among collapses, and NaN without runs.
pub(super) type Percentiles = [f64; 3];

/// The statistics of one variant at one level.
#[derive(Default)]
pub(super) struct Statistics {
    /// The row of the whole frame, which counts the runs.
    pub counts: StatisticsRow,
    /// The whole frame first, then the stories if the variant is drawn; each by [`Quantity`].
    stories: Vec<Vec<Percentiles>>,
}

impl Statistics {
    /// The runs without a ratio, because they or their baseline did not complete.
    pub fn pairs_lost(&self) -> usize {
        self.counts.pairs_lost.unwrap_or(0)
    }

    pub fn frame(&self, quantity: Quantity) -> Percentiles {
        self.stories.first().map_or([f64::NAN; 3], |frame| frame[quantity as usize])
    }

    /// Percentile `which` (0, 1 or 2) of each story, as `(value, story)`.
    pub fn profile(&self, quantity: Quantity, which: usize) -> impl Iterator<Item = (f64, f64)> {
        self.stories.iter().zip(0..).skip(1).map(move |(row, story)| (row[quantity as usize][which], f64::from(story)))
    }
}

/// A family of variants at one level: what one panel compares.
pub(super) struct Scene<'a> {
    pub title: String,
    pub family: &'a Family,
    pub level: usize,
}

pub(crate) struct Results {
    pub folder: PathBuf,
    pub manifest: Manifest,
    pub measure: Measure,
    pub(super) variants: Variants,
    /// The numbers of the levels that have panels of their own, rising.
    pub levels: Vec<usize>,
    /// Whether that is one level, shown apart from the others.
    pub is_aside: bool,
    /// By variant and level.
    pub(super) statistics: BTreeMap<(usize, usize), Statistics>,
}

impl Results {
    pub fn read(folder: &Path) -> Result<Self, ReportError> {
        let manifest = Manifest::read(folder).map_err(|error| ReportError::read(folder, error))?;
        let variants = Variants::read(folder, &manifest)?;
        let most_levels = (MOST_SCENES / variants.families.len().max(1)).min(MOST_LEVELS);
        let levels = levels(folder, &manifest, most_levels)?;
        let measure = Measure::of(&manifest.intensity.measure, manifest.intensity.period_s);
        let mut results = Self {
            folder: folder.into(),
            manifest,
            measure,
            variants,
            levels,
            is_aside: false,
            statistics: BTreeMap::new(),
        };
        if !results.manifest.intensity.ida {
            results.statistics = results.read_statistics()?;
        }
        Ok(results)
    }

    /// Turns to these `levels`.
    pub fn show(&mut self, levels: Vec<usize>, is_aside: bool) -> Result<(), ReportError> {
        (self.levels, self.is_aside) = (levels, is_aside);
        self.statistics = self.read_statistics()?;
        Ok(())
    }

    /// The measure of the fragility curves.
    pub fn fragility_measure(&self) -> Measure {
        let intensity = &self.manifest.intensity;
        self.manifest
            .cloud_measure
            .as_ref()
            .map_or_else(|| Measure::of(&intensity.measure, intensity.period_s), |key| Measure::of(key, None))
    }

    /// The shortest and the longest first period.
    pub fn periods(&self) -> [f64; 2] {
        [f64::min, f64::max].map(|pick| self.variants.kept.values().map(|variant| variant.period).fold(f64::NAN, pick))
    }

    fn read_statistics(&self) -> Result<BTreeMap<(usize, usize), Statistics>, ReportError> {
        let (drawn, stripes) = (self.variants.drawn(), evenly(self.manifest.intensity.levels.len(), MOST_STRIPES));
        let mut all: BTreeMap<_, Statistics> = BTreeMap::new();
        let mut rows = Rows::<StatisticsRow>::open(&self.folder)?;
        while let Some(row) = rows.next_row()? {
            let (variant, level, story) = (row.variant, row.level, row.story);
            let (is_drawn, is_shown) = (drawn.contains(&variant), self.levels.contains(&level));
            let wanted = match story {
                0 => is_shown && self.variants.kept.contains_key(&variant) || is_drawn && stripes.contains(&level),
                _ => is_shown && is_drawn,
            };
            if wanted {
                let statistics = all.entry((variant, level)).or_default();
                if story == 0 {
                    statistics.counts = StatisticsRow::clone(row);
                }
                statistics
                    .stories
                    .push(Quantity::ALL.into_iter().map(|own| row.percentiles(own)).collect::<Result<_, _>>()?);
            }
        }
        Ok(all)
    }

    /// Whether the folder has the table of such rows.
    pub fn has<R: Row>(&self) -> bool {
        self.folder.join(R::FILE).exists()
    }

    pub fn samples(&self) -> usize {
        self.manifest.samples as usize
    }

    /// How many runs each variant has at each level.
    pub fn observations(&self) -> usize {
        self.samples() * self.manifest.records.len()
    }

    /// What a median is taken over.
    pub fn population(&self) -> String {
        let (records, samples) = (self.manifest.records.len(), self.samples());
        match (records, samples) {
            (_, 0..=1) => format!("{records} records"),
            (1, _) => format!("{samples} samples"),
            _ => format!("{records} records by {samples} samples"),
        }
    }

    /// What to call the period of a variant, which is that of its first sample.
    pub fn period_name(&self) -> &'static str {
        if self.samples() > 1 { "T₁ of sample 1" } else { "T₁" }
    }

    /// The last level that has panels; 0 in an IDA.
    pub fn top_level(&self) -> usize {
        self.levels.last().copied().unwrap_or(0)
    }

    /// Such as `PGV 75 kine`.
    pub fn level_name(&self, level: usize) -> String {
        let level = self.manifest.intensity.levels.get(level.wrapping_sub(1));
        level.map_or_else(String::new, |level| {
            format!("{} {}", self.measure.name.replace("Scale factor", "scale"), level.label)
        })
    }

    /// The name of a level where there are several to tell apart.
    pub fn level_title(&self, level: usize) -> String {
        if self.manifest.intensity.levels.len() > 1 { self.level_name(level) } else { String::new() }
    }

    pub(super) fn scenes(&self) -> Vec<Scene<'_>> {
        let at = |level: usize| {
            let scene = move |family| Scene { title: self.scene_title(family, level), family, level };
            self.variants.families.iter().map(scene)
        };
        self.levels.iter().copied().flat_map(at).collect()
    }

    fn scene_title(&self, family: &Family, level: usize) -> String {
        joined(&[&family.title, &self.level_title(level)])
    }
}

/// At `most` so many levels, evenly spaced. Those at which every median is a collapse have little to show, and go first.
fn levels(folder: &Path, manifest: &Manifest, most: usize) -> Result<Vec<usize>, ReportError> {
    let count = manifest.intensity.levels.len();
    let mut standing = BTreeSet::new();
    if count > most && manifest.counts.collapsed > 0 {
        let mut rows = Rows::<StatisticsRow>::open(folder)?;
        while let Some(row) = rows.next_row()? {
            standing.extend(row.percentiles(Quantity::DriftPeak)?[1].is_finite().then_some(row.level));
        }
    }
    let standing: Vec<usize> = standing.into_iter().collect();
    Ok(match standing.len() {
        0 => evenly(count, most),
        some => evenly(some, most).into_iter().map(|place| standing[place - 1]).collect(),
    })
}

/// The parts that are not empty, with commas between.
pub(super) fn joined(parts: &[&str]) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
}
