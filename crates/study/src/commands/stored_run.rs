//! What the tables of a folder hold of one run, and where a repetition of it differs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use pcframe_units::plain_text;

use crate::results::quantity::Quantity;
use crate::results::reader::{self, Row as _};
use crate::results::rows::RunRow;
use crate::results::summary::{BEAMS, DEMAND_RATIO, EVENTS, HINGES, LINKS, RUN, Row, STORIES, Summary, Table, Widths};

/// A row of a table, by the titles of its columns.
type Cells = BTreeMap<String, String>;

const TABLES: [&str; 6] = [RunRow::FILE, STORIES.file, HINGES.file, BEAMS.file, LINKS.file, EVENTS.file];

#[derive(Debug)]
pub(crate) struct StoredRun {
    /// Its rows in each of the [`TABLES`] that the folder has.
    tables: BTreeMap<&'static str, Vec<Cells>>,
    widths: Widths,
}

fn rows_of(path: PathBuf, run: u64) -> Option<Vec<Cells>> {
    let (mut table, mut own) = (reader::Cells::open(path).ok()?, Vec::new());
    while table.advance().unwrap_or(false) {
        if table.get::<usize>("run").is_ok_and(|number| number as u64 == run) {
            let cells = table.titles.iter().zip(&table.written);
            own.push(cells.map(|(title, cell)| (title.to_owned(), plain_text(cell).to_owned())).collect());
        }
    }
    Some(own)
}

/// The change in the column `title`, in words, if the table has that column and the change is more than rounding.
fn change(cells: &Cells, title: &str, now: Option<f64>) -> Option<String> {
    let (cell, now) = (cells.get(title)?, now.filter(|now| now.is_finite()));
    let is_large_unit = ["_N", "_N_m", "_J", "_Pa"].iter().any(|unit| title.ends_with(unit));
    let noise = if is_large_unit { 1e-3 } else { 1e-12 };
    match (cell.parse::<f64>().ok(), now) {
        (Some(then), Some(now)) if (now - then).abs() <= 1e-9 * then.abs() + noise => None,
        (_, now) => changed_text(cells, title, &now.map(|now| now.to_string()).unwrap_or_default()),
    }
}

fn changed_text(cells: &Cells, title: &str, now: &str) -> Option<String> {
    let then = cells.get(title).filter(|then| *then != now)?;
    let [then, now] = [then, now].map(|text| if text.is_empty() { "empty" } else { text });
    Some(format!("{title} was {then} and is {now}"))
}

impl StoredRun {
    /// `widths` are those of the version that made the run. Later columns are empty where `merge` wrote its tables.
    pub(crate) fn read(folder: &Path, run: u64, widths: Widths) -> Self {
        let tables = TABLES.into_iter().filter_map(|name| Some((name, rows_of(folder.join(name), run)?)));
        Self { tables: tables.collect(), widths }
    }

    /// Every stored value that `now` does not repeat, the status and the peak drift first.
    pub(crate) fn differences(&self, now: &Summary) -> Vec<String> {
        let ([run, stories, hinges, beams], mut found) = (self.widths, Vec::new());
        for cells in self.tables.get(RunRow::FILE).into_iter().flatten() {
            found.extend(changed_text(cells, "status", now.status.name()));
            let values = RUN.iter().map(|column| column.0).zip(now.values.iter().copied()).take(run);
            let all = [(Quantity::DriftPeak.title(), now.drift_peak)].into_iter().chain(values);
            let all = all.chain([(DEMAND_RATIO, now.worst_hinge(DEMAND_RATIO))]);
            found.extend(all.filter_map(|(title, value)| change(cells, title, value)));
        }
        found.extend(self.of_parts(&STORIES, Some(stories), &now.stories));
        found.extend(self.of_parts(&HINGES, Some(hinges), &now.hinges));
        found.extend(self.of_parts(&BEAMS, Some(beams), &now.beams));
        found.extend(self.of_parts(&LINKS, None, &now.links));
        found.extend(self.of_parts(&EVENTS, None, &now.events));
        found
    }

    /// Without the `width` that the table had, an empty cell is taken for a column that it lacked.
    fn of_parts<Part>(&self, table: &Table<Part>, width: Option<usize>, now: &[Row]) -> Vec<String> {
        let (name, Some(stored)) = (table.file, self.tables.get(table.file)) else { return Vec::new() };
        let titles = Vec::from_iter(table.titles());
        let (labels, values) = titles.split_at(titles.len() - table.width());
        let values =
            &values[..width.map_or(values.len(), |width| width.saturating_sub(labels.len()).min(values.len()))];
        let mut found = Vec::new();
        if stored.len() != now.len() {
            found.push(format!("its rows in {name} were {} and are {}", stored.len(), now.len()));
        }
        for (cells, row) in stored.iter().zip(now) {
            let texts = labels.iter().copied().zip(&row.labels).chain([("failure", &row.failure)]);
            let known = values
                .iter()
                .enumerate()
                .filter(|(_, title)| width.is_some() || cells.get(**title).is_some_and(|cell| !cell.is_empty()));
            let changes = texts
                .filter_map(|(title, text)| changed_text(cells, title, text))
                .chain(known.filter_map(|(column, title)| change(cells, title, row.value(column))));
            found.extend(changes.map(|change| format!("{change} ({name}, {} {})", labels[0], row.labels[0])));
        }
        found
    }
}
