//! The answers with which a study's page opens and its terminal table ends: each variant's ratio to the baseline with its
//! interval, and what the scatter of drift comes from.

use std::collections::BTreeSet;

use pcframe_study::STATIONS_FOR_A_VERDICT;
use pcframe_study::results::rows::{ComparisonRow, SensitivityRow};
use pcframe_study::results::{Quantity, Rows};

use super::quantity::axis_of;
use super::results::Results;
use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::figure::style::Colour;
use crate::page::Page;
use crate::sample::evenly;
use crate::table::Table;
use crate::text::{counted, fixed, printable};

const MOST_RATIOS: usize = 1000;
const MOST_PRINTED: usize = 120;
const MOST_DRAWN: usize = 40;
const MOST_PANELS: usize = 3;
const MOST_LEVELS: usize = 24;
const MOST_SOURCES: usize = 8;
const SHARES: &str = "What matters most: shares of the variance of log peak drift";

fn verdict(row: &ComparisonRow) -> String {
    let verdict = match (row.ratio_lower > 1.0, row.ratio_upper < 1.0) {
        _ if !row.ratio_lower.is_finite() => return "-".into(),
        _ if row.stations < STATIONS_FOR_A_VERDICT => return "too few stations".into(),
        (true, _) => "more",
        (_, true) => "less",
        _ => "no clear difference",
    };
    if row.pairs_lost > 0 { format!("{verdict}, where both stand") } else { verdict.into() }
}

/// The shares of the variance at one level, the largest parameter first.
struct Shares {
    level: usize,
    parameters: Vec<(String, f64)>,
    /// The records and the interactions.
    others: Vec<(String, f64)>,
}

#[derive(Default)]
pub(super) struct Findings {
    /// Of the variants that are kept and are not their own baseline, level by level.
    ratios: Vec<ComparisonRow>,
    /// How many such rows there are of all variants.
    all_ratios: usize,
    /// The most that give pairs in any row.
    stations: usize,
    shares: Vec<Shares>,
}

impl Findings {
    pub fn read(results: &Results) -> Result<Self, ReportError> {
        let mut found = Self::default();
        let levels = evenly(results.manifest.intensity.levels.len(), MOST_LEVELS);
        if results.has::<ComparisonRow>() {
            Rows::<ComparisonRow>::each(&results.folder, |row| {
                let is_other = row.variant != row.baseline_variant;
                found.all_ratios += usize::from(is_other);
                found.stations = found.stations.max(row.stations);
                let is_kept = results.variants.kept.contains_key(&row.variant) && levels.contains(&row.level);
                found.ratios.extend((is_other && is_kept).then(|| row.clone()));
            })?;
            found.ratios.sort_by_key(|ratio| ratio.level);
        }
        if results.has::<SensitivityRow>() {
            Rows::<SensitivityRow>::each(&results.folder, |row| {
                let (level, share) = (row.level, (row.parameter.clone(), row.share));
                if !levels.contains(&level) || share.1.is_nan() {
                    return;
                } else if found.shares.last().is_none_or(|last| last.level != level) {
                    found.shares.push(Shares { level, parameters: Vec::new(), others: Vec::new() });
                }
                let last = found.shares.len() - 1;
                let Shares { parameters, others, .. } = &mut found.shares[last];
                if SensitivityRow::OF_PARAMETERS.contains(&&row.kind[..]) { parameters } else { others }.push(share);
            })?;
            found.shares.retain(|shares| !shares.parameters.is_empty());
            found.shares.iter_mut().for_each(|shares| shares.parameters.sort_by(|a, b| b.1.total_cmp(&a.1)));
        }
        Ok(found)
    }

    /// At `most` so many rows, evenly spread, and the notes that go with them.
    fn ratio_table(&self, results: &Results, most: usize) -> (Table, String) {
        let (levels, has_losses) =
            (&results.manifest.intensity.levels, self.ratios.iter().any(|ratio| ratio.pairs_lost > 0));
        let level = (levels.len() > 1).then_some(&results.measure.name[..]);
        let titles = ["Ratio", "95 % interval", "Pairs", "Pairs lost"]
            .into_iter()
            .chain(has_losses.then_some("Collapses (baseline)"));
        let mut table = Table::new(["Variant"].into_iter().chain(level).chain(titles).chain(["Drifts"]));
        let shown = evenly(self.ratios.len(), most);
        for row in shown.iter().map(|place| &self.ratios[place - 1]) {
            let [ratio, lower, upper] = [row.ratio, row.ratio_lower, row.ratio_upper];
            // Enough digits that an interval which leaves out 1 is seen to.
            let decimals = if [lower, upper].iter().any(|bound| (bound - 1.0).abs() < 0.005) { 3 } else { 2 };
            let interval =
                if lower.is_finite() { format!("{lower:.decimals$} to {upper:.decimals$}") } else { "-".into() };
            let names = [results.variants.kept[&row.variant].label.clone()]
                .into_iter()
                .chain(level.map(|_| levels[row.level - 1].label.clone()));
            let collapses = has_losses.then(|| format!("{} ({})", row.collapsed, row.baseline_collapsed));
            let cells = [fixed(ratio, decimals), interval, row.pairs.to_string(), row.pairs_lost.to_string()];
            table.row(names.chain(cells).chain(collapses).chain([verdict(row)]));
        }
        let records = counted(results.manifest.records.len(), "record");
        let stations = BTreeSet::from_iter(results.manifest.records.iter().map(|record| &record.station)).len();
        let mut notes = vec![match stations {
            _ if self.stations < 2 => "An interval needs pairs from two stations or more.".to_owned(),
            0..=1 => "The stations are the independent units.".to_owned(),
            stations => format!("The {records} come from {stations} stations, which are the independent units."),
        }];
        notes.extend(self.ratios.iter().any(|row| row.stations < STATIONS_FOR_A_VERDICT).then(|| {
            format!(
                "No verdict is given on pairs from under {STATIONS_FOR_A_VERDICT} stations, as the interval then misses the \
                 true ratio too often. Add records, such as the set p695_far_field."
            )
        }));
        notes.extend(has_losses.then(|| {
            "A pair is lost if either run collapsed or gave no answer, so the ratio is that of the survivors.".into()
        }));
        notes.extend(
            (shown.len() < self.all_ratios)
                .then(|| format!("{} of {} rows; comparison.csv has them all.", shown.len(), self.all_ratios)),
        );
        (table, notes.join(" "))
    }

    fn ratio_title(results: &Results) -> String {
        let baseline = results.manifest.baseline.as_deref().unwrap_or_default();
        format!("Peak drift over the baseline's ({baseline}): geometric mean of the paired runs")
    }

    /// A column for each level, or for a few.
    fn share_table(&self, results: &Results, most: usize) -> Table {
        let shown = Vec::from_iter(evenly(self.shares.len(), most).into_iter().map(|place| &self.shares[place - 1]));
        let titles =
            shown.iter().map(|shares| Some(results.level_title(shares.level)).filter(|title| !title.is_empty()));
        let mut table =
            Table::new(["Source".to_owned()].into_iter().chain(titles.map(|title| title.unwrap_or("Share".into()))));
        let Some(top) = shown.last() else { return table };
        let percent = |share: f64| format!("{} %", fixed(100.0 * share, 1));
        let (leading, rest) = top.parameters.split_at(top.parameters.len().min(MOST_SOURCES));
        let mut row = |name: &str, names: &[(String, f64)]| {
            let is_named = |source: &&(String, f64)| names.iter().any(|(name, _)| *name == source.0);
            let sum = |own: &&Shares| {
                percent(own.parameters.iter().chain(&own.others).filter(is_named).map(|own| own.1).sum())
            };
            table.row([name.to_owned()].into_iter().chain(shown.iter().map(sum)));
        };
        leading.chunks(1).for_each(|source| row(&source[0].0, source));
        if !rest.is_empty() {
            row(&counted(rest.len(), "other parameter"), rest);
        }
        top.others.chunks(1).for_each(|source| row(&source[0].0, source));
        table
    }

    fn share_note(results: &Results) -> &'static str {
        if results.manifest.counts.collapsed > 0 { "A collapsed run counts at the drift where it ended." } else { "" }
    }

    /// Each ratio as a point on its interval.
    fn figure(&self, results: &Results) -> (Figure, String) {
        let levels = Vec::from_iter(self.ratios.chunk_by(|a, b| a.level == b.level));
        let (mut panels, mut drawn) = (Vec::new(), 0);
        for own in evenly(levels.len(), MOST_PANELS).into_iter().map(|place| levels[place - 1]) {
            let rows = Vec::from_iter(evenly(own.len(), MOST_DRAWN).into_iter().rev().map(|place| &own[place - 1]));
            let names = Axis::categories("", rows.iter().map(|row| &results.variants.kept[&row.variant].title));
            let mut series = vec![Series::vertical_rule("", 1.0)];
            for (row, place) in rows.iter().zip((0..).map(f64::from)) {
                let [ratio, lower, upper] = [row.ratio, row.ratio_lower, row.ratio_upper];
                let (name, style) = if row.pairs_lost > 0 { ("some pairs lost", 1) } else { ("all pairs", 0) };
                series
                    .push(Series::line("95 % interval", [(lower, place), (upper, place)]).colour(Colour::RULE).solid());
                series.push(Series::markers(name, [(ratio, place)]).style(style).marker_size(3.6));
            }
            let axis = axis_of(Quantity::PeakRatio);
            panels.push(Panel::new(results.level_title(own[0].level), axis, names).with_all(series));
            drawn = rows.len();
        }
        let is_part = panels.len() * drawn < self.all_ratios;
        let width = [420, 330, 240][panels.len().clamp(1, 3) - 1];
        let figure =
            Figure::new("Ratios to the baseline").panels(panels).panel_size(width, (16 * drawn as u32).max(60));
        (figure, if is_part { "It shows an even choice of the variants and levels.".into() } else { String::new() })
    }

    pub fn add_to(&self, page: &mut Page, results: &Results) {
        page.section("Findings");
        if !self.ratios.is_empty() {
            let (table, notes) = self.ratio_table(results, MOST_RATIOS);
            page.table(&Self::ratio_title(results), table, &notes);
        }
        page.table(SHARES, self.share_table(results, MOST_LEVELS), Self::share_note(results));
        let (figure, caption) = self.figure(results);
        page.figure("comparison", figure, &caption);
    }

    pub fn for_terminal(&self, results: &Results) -> Vec<String> {
        let ratios = (!self.ratios.is_empty()).then(|| {
            let (table, notes) = self.ratio_table(results, MOST_PRINTED);
            format!("{}\n\n{table}{}", printable(&Self::ratio_title(results)), notes.replace(". ", ".\n"))
        });
        let shares = (!self.shares.is_empty())
            .then(|| format!("{SHARES}\n\n{}{}", self.share_table(results, 4), Self::share_note(results)));
        ratios.into_iter().chain(shares).collect()
    }
}
