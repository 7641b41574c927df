use std::fmt;

use crate::text::{columns, printable};

/// A table for the terminal, printed through `Display`. Columns of numbers are aligned to the right, others to the
/// left. Wide characters count double, and control characters never reach the terminal.
///
/// ```
/// let mut table = pcframe_report::Table::new(["record", "drift (%)"]);
/// table.row(["神戸", "1.25"]).row(["taft_ew", "-0.50"]);
/// let lines = ["record   drift (%)", "-------  ---------", "神戸          1.25", "taft_ew      -0.50", ""];
/// assert_eq!(table.to_string(), lines.join("\n"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these column titles. `Table::default()` has no title row, for lists of names and values.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { header: cells(header), rows: Vec::new() }
    }

    /// Appends a row; missing cells are blank.
    pub fn row(&mut self, row: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.rows.push(cells(row));
        self
    }

    pub(crate) fn into_cells(self) -> (Vec<String>, Vec<Vec<String>>) {
        (self.header, self.rows)
    }

    pub(crate) fn numeric_columns(&self) -> Vec<bool> {
        let count = self.rows.iter().map(Vec::len).fold(self.header.len(), usize::max);
        (0..count).map(|column| self.is_numeric(column)).collect()
    }

    /// Whether most filled cells of a column begin as a number does (`1.5`, `-2 %`, `1/50`).
    fn is_numeric(&self, column: usize) -> bool {
        let filled = self.rows.iter().filter_map(|row| row.get(column)).filter(|cell| !matches!(&cell[..], "" | "-"));
        let vote = |cell: &String| {
            let first = cell.split([' ', '/', '%', '*']).next().unwrap_or_default();
            if first.parse::<f64>().is_ok() { 1 } else { -1 }
        };
        filled.map(vote).sum::<i64>() >= 0
    }
}

fn cells(row: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    row.into_iter().map(|cell| printable(&cell.to_string())).collect()
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = || std::iter::once(&self.header).chain(&self.rows);
        let numeric = self.numeric_columns();
        let width = |column| all().filter_map(|row| row.get(column)).map(|cell: &String| columns(cell)).max();
        let widths: Vec<usize> = (0..numeric.len()).map(|column| width(column).unwrap_or(0)).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        let heading = [&self.header, &rule].into_iter().filter(|_| !self.header.is_empty());
        for row in heading.chain(&self.rows) {
            let padded = row.iter().zip(&widths).zip(&numeric).map(|((cell, width), &numeric)| {
                let padding = " ".repeat(width - columns(cell));
                if numeric { padding + cell } else { format!("{cell}{padding}") }
            });
            writeln!(formatter, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}
