//! The names and units above a table's columns.

use pcframe_files::table::Dialect;

use super::shape::is_comment;
use super::table::Table;
use crate::formats::header;
use crate::formats::lines::lowered;
use crate::formats::unit::{Measured, units_in};

/// A column's heading, from a row of names and perhaps a row of units below it.
#[derive(Clone, Debug, Default)]
pub(super) struct Name {
    pub(super) label: String,
    /// The label with its unit.
    pub(super) text: String,
}

impl Name {
    fn first_word(&self) -> String {
        lowered(&self.label).chars().take_while(|letter| letter.is_alphabetic()).collect()
    }

    pub(super) fn is_time(&self) -> bool {
        const WORDS: [&str; 15] = [
            "t", "time", "times", "sec", "secs", "second", "seconds", "zeit", "tiempo", "tempo", "temps", "時間",
            "時刻", "时间", "秒",
        ];
        WORDS.contains(&self.first_word().as_str())
            && !header::speaks_of_acceleration(&self.text)
            && self.units().is_empty()
    }

    /// The seconds in the unit of a column of times, unless that is the second.
    pub(super) fn time_unit(&self) -> Option<f64> {
        let text = lowered(&self.text);
        let words = || text.split(|letter: char| !letter.is_alphabetic());
        words().rev().find_map(header::seconds_in).filter(|_| !words().any(|word| matches!(word, "s" | "sec")))
    }

    fn units(&self) -> Vec<Measured> {
        units_in(&self.text)
    }

    /// The quantity of a column that does not hold acceleration.
    pub(super) fn other_quantity(&self) -> Option<&'static str> {
        let is_length = self.units() == [Measured::Length] && !header::speaks_of_acceleration(&self.text);
        let is_spectral = matches!(self.first_word().as_str(), "period" | "freq" | "frequency" | "周期");
        header::other_quantity(&[&self.text])
            .or(is_length.then_some("displacement"))
            .or(is_spectral.then_some("a spectrum"))
    }
}

/// One name a column, if the last lines of `head` have that many cells.
pub(super) fn names(table: &Table<'_>, head: &[&str]) -> Option<Vec<Name>> {
    let mut rows = head.iter().rev().filter_map(|line| row(table, line)).take(2).map(|cells| {
        let fits = cells.len() == table.width()
            || (cells.len() > table.width() && (table.has_text || table.dialect.separator().is_some()));
        fits.then_some(cells)
    });
    let lowest = rows.next()??;
    let is_unit = |cell: &String| {
        let bare = lowered(cell.trim_matches(['(', ')', '[', ']']));
        matches!(bare.as_str(), "" | "-" | "s" | "sec")
            || header::seconds_in(&bare).is_some()
            || (!bare.contains(['(', '[', '_', ' ']) && !units_in(&bare).is_empty())
    };
    let above = rows.next().flatten().filter(|_| lowest.iter().all(is_unit));
    let name = |column: usize| {
        let text = above
            .as_ref()
            .map_or_else(|| lowest[column].clone(), |above| format!("{} ({})", above[column], lowest[column]));
        Name { label: text.split(['(', '[']).next().unwrap_or_default().trim().to_owned(), text }
    };
    Some((0..table.width()).map(name).collect())
}

/// The cells of a heading line, or nothing if it is blank or a rule. Between spaces, "Acc (g)" is one cell.
fn row(table: &Table<'_>, line: &str) -> Option<Vec<String>> {
    let line =
        if is_comment(line) { line.trim_start().trim_start_matches(['#', '$', ';', '%', '!', '/']) } else { line };
    if !line.contains(char::is_alphanumeric) || line.len() > 10_000 {
        return None;
    }
    if table.dialect.separator().is_some_and(|separator| line.contains(separator)) {
        return Some(table.dialect.cells(line).into_iter().map(str::to_owned).collect());
    }
    if let Some(separator) = ['\t', ','].into_iter().find(|separator| line.contains(*separator)) {
        let cells = Dialect::parted_by(separator).cells(line);
        return Some(cells.into_iter().filter(|cell| !cell.is_empty()).map(str::to_owned).collect());
    }
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace().map(|word| word.trim_matches('"')) {
        match cells.last_mut().filter(|last| word.starts_with(['(', '[']) && !last.ends_with([')', ']'])) {
            Some(last) => *last = format!("{last} {word}"),
            None => cells.push(word.to_owned()),
        }
    }
    Some(cells)
}
