//! Which variants the page draws, and which of them share a panel.

use std::collections::BTreeMap;
use std::path::Path;

use pcframe_study::Manifest;
use pcframe_study::results::rows::VariantRow;
use pcframe_study::results::{Row, Rows};

use crate::error::ReportError;
use crate::figure::series::Series;
use crate::sample::{evenly, is_sampled};

/// The most lines that one panel can hold and still be read.
const MOST_LINES: usize = 8;
const MOST_FAMILIES: usize = 16;
/// About this many variants are kept for the tables and the figures against parameters.
const MOST_KEPT: usize = 300;

pub(super) struct Variant {
    /// As the tables of the study have it.
    pub label: String,
    /// The same for a figure: without the folder and the extension that all the models share.
    pub title: String,
    /// Its value of each of [`Variants::factors`].
    pub values: Vec<String>,
    pub baseline: usize,
    pub period: f64,
    pub stories: usize,
}

/// Variants that share a panel.
pub(super) struct Family {
    /// What they have in common.
    pub title: String,
    /// The number of each, and what sets it apart.
    pub members: Vec<(usize, String)>,
    /// Those of the tallest.
    pub stories: usize,
}

pub(super) struct Variants {
    pub count: usize,
    /// `model` and the listed parameters.
    pub factors: Vec<String>,
    /// By number: all that are in a family, their baselines if seen, and a sample of the rest.
    pub kept: BTreeMap<usize, Variant>,
    pub families: Vec<Family>,
    /// The number of values of the last factor, where it shares a panel with another.
    patterns: Option<usize>,
}

impl Variants {
    pub fn read(results: &Path, manifest: &Manifest) -> Result<Self, ReportError> {
        let listed = manifest.parameters.iter().filter(|parameter| !parameter.random);
        let factors: Vec<String> = ["model".into()].into_iter().chain(listed.map(|one| one.name.clone())).collect();
        let count = manifest.variants as usize;
        let (folder, extension) = shared_ends(&manifest.models.iter().map(|model| &model.name[..]).collect::<Vec<_>>());
        let run_length = run_length(results, &factors)?;
        let groups = groups(count, run_length);
        let (mut kept, mut rows) = (BTreeMap::new(), Rows::<VariantRow>::open(results)?);
        while let Some(row) = rows.next_row()? {
            let (number, baseline) = (row.variant, row.baseline_variant.unwrap_or(0));
            let is_drawn = groups.iter().any(|group| group.contains(&number));
            if is_drawn || is_sampled(number, count, MOST_KEPT) || number == baseline && kept.len() < 2 * MOST_KEPT {
                let (label, model, mut values) = (row.label.clone(), &row.model[..], row.parameters(&factors)?);
                values[0] = model.strip_prefix(folder).and_then(|m| m.strip_suffix(extension)).unwrap_or(model).into();
                let title = label.strip_prefix(model).map_or(label.clone(), |rest| format!("{}{rest}", values[0]));
                let (period, stories) = (row.period_s, row.story_count);
                kept.insert(number, Variant { label, title, values, baseline, period, stories });
            }
        }
        if groups.iter().flatten().any(|number| !kept.contains_key(number)) {
            return Err(ReportError::read(
                &results.join(VariantRow::FILE),
                "it has fewer variants than the manifest counts",
            ));
        }
        let mut variants = Self { count, factors, kept, families: Vec::new(), patterns: None };
        variants.families = variants.named(&groups);
        if count <= MOST_LINES && (2..count).contains(&run_length) && count.is_multiple_of(run_length) {
            variants.patterns = Some(run_length);
        }
        Ok(variants)
    }

    /// The numbers of the variants that are in a family.
    pub fn drawn(&self) -> Vec<usize> {
        self.families.iter().flat_map(|family| &family.members).map(|(number, _)| *number).collect()
    }

    /// Where two factors share a panel, colour and marker tell the first, and the dash the last.
    pub fn styled(&self, number: usize, series: Series) -> Series {
        match self.patterns {
            Some(patterns) => series.style((number - 1) / patterns).pattern((number - 1) % patterns),
            None => series,
        }
    }

    /// The factors, by index, in which the variants of these `numbers` differ.
    pub fn differing<'a>(&self, numbers: impl Iterator<Item = &'a usize> + Clone) -> Vec<usize> {
        let differs = |&factor: &usize| {
            let mut values = numbers.clone().map(|number| &self.kept[number].values[factor]);
            values.next().is_some_and(|first| values.any(|value| value != first))
        };
        (0..self.factors.len()).filter(differs).collect()
    }

    /// Such as `q01.json, bond 0.8`.
    pub fn describe(&self, number: usize, factors: &[usize]) -> String {
        let values = &self.kept[&number].values;
        let part = |&factor: &usize| match factor {
            0 => values[0].clone(),
            _ => format!("{} {}", self.factors[factor], values[factor]),
        };
        factors.iter().map(part).collect::<Vec<_>>().join(", ")
    }

    fn named(&self, groups: &[Vec<usize>]) -> Vec<Family> {
        let mut within: Vec<usize> = groups.iter().flat_map(|group| self.differing(group.iter())).collect();
        within.sort_unstable();
        within.dedup();
        let mut between = self.differing(groups.iter().flatten());
        between.retain(|factor| !within.contains(factor));
        let name = |number: usize| match self.describe(number, &within) {
            name if name.is_empty() || between.is_empty() => self.kept[&number].title.clone(),
            name => name,
        };
        let family = |group: &Vec<usize>| Family {
            title: self.describe(group[0], &between),
            stories: group.iter().map(|number| self.kept[number].stories).max().unwrap_or(0),
            members: group.iter().map(|&number| (number, name(number))).collect(),
        };
        groups.iter().filter(|group| !group.is_empty()).map(family).collect()
    }
}

/// The folder that all these file names begin with, and the extension that they all end with.
fn shared_ends<'a>(names: &[&'a str]) -> (&'a str, &'static str) {
    let first = names.first().copied().unwrap_or_default();
    let mut folders = first.rmatch_indices('/').map(|(slash, _)| &first[..=slash]);
    let folder = folders.find(|folder| names.iter().all(|name| name.starts_with(folder))).unwrap_or_default();
    (folder, if names.iter().all(|name| name.ends_with(".json")) { ".json" } else { "" })
}

/// How many variants in a row differ in one factor only: the number of values of the factor that changes fastest.
fn run_length(results: &Path, factors: &[String]) -> Result<usize, ReportError> {
    let (mut first, mut length, mut fastest) = (None, 0, None);
    let mut rows = Rows::<VariantRow>::open(results)?;
    while let Some(row) = rows.next_row()? {
        let now = row.parameters(factors)?;
        let first = first.get_or_insert_with(|| now.clone());
        let changed: Vec<usize> = (0..now.len()).filter(|&factor| now[factor] != first[factor]).collect();
        if length > 0 && !changed.iter().all(|factor| fastest.get_or_insert_with(|| changed.clone()).contains(factor)) {
            break;
        }
        length += 1;
    }
    Ok(length.max(1))
}

/// The numbers of the variants in each panel.
fn groups(count: usize, run_length: usize) -> Vec<Vec<usize>> {
    let size =
        if count > MOST_LINES && run_length > 1 && count.is_multiple_of(run_length) { run_length } else { count };
    let (families, members) = match size {
        0 => return Vec::new(),
        1..=MOST_LINES => (MOST_FAMILIES, size),
        _ if size == count && count <= 36 => {
            let all: Vec<usize> = (1..=count).collect();
            return all.chunks(count.div_ceil(count.div_ceil(6))).map(<[usize]>::to_vec).collect();
        }
        _ => (9, 6),
    };
    let family = |family: usize| evenly(size, members).into_iter().map(|member| (family - 1) * size + member).collect();
    evenly(count / size, families).into_iter().map(family).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panel_holds_the_values_of_the_last_parameter() {
        assert_eq!(groups(6, 2), [[1, 2, 3, 4, 5, 6]]);
        assert_eq!(groups(9, 3), [[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
        assert_eq!(groups(9, 9), [vec![1, 2, 3, 4, 5], vec![6, 7, 8, 9]]);
        assert_eq!(groups(96, 96), [[1, 20, 39, 58, 77, 96]]);
        assert!(groups(1_000_000, 1000).concat().len() <= 54);
    }
}
