//! Finds the rows of numbers among a plain file's titles, comments and notes.

use super::dialect::Dialect;
use super::shape::{is_content, sample, shape};
use crate::error::{Fault, RecordError, excerpt};
use crate::formats::block::is_numeric;
use crate::formats::lines::Lines;
use crate::formats::numbers::{is_damaged, number};
use crate::limits;

/// More lines of numbers above the data than this mean a format that we do not know.
pub(super) const NUMERIC_HEADER_LINES: usize = 5;
const BLANK: f64 = f64::INFINITY;
const UNREADABLE: f64 = f64::NAN;

/// The cells of the data rows. A cell that holds no number is not finite, and is a fault only if it is used.
pub(super) struct Table<'a> {
    lines: &'a Lines<'a>,
    /// The lines before this one are known not to be rows.
    top: usize,
    pub(super) dialect: Dialect,
    /// For each column, whether it holds numbers.
    pub(super) numeric: Vec<bool>,
    /// Whether most rows also hold text.
    pub(super) has_text: bool,
    /// Whether each number was made a row, whatever the lines.
    pub(super) flattened: bool,
    pub(super) cells: Vec<f64>,
    /// The line of each row.
    pub(super) rows: Vec<usize>,
    pub(super) warnings: Vec<String>,
}

impl<'a> Table<'a> {
    /// Reads the data at or after line `top`, in `fixed` fields if given. With `flatten`, lines may differ in length.
    pub(super) fn read(
        lines: &'a Lines<'a>,
        top: usize,
        fixed: Option<Dialect>,
        flatten: bool,
    ) -> Result<Self, RecordError> {
        let mut content: Vec<usize> = (top..lines.len()).filter(|index| is_content(lines[*index])).collect();
        let sample = sample(lines, &content);
        let dialect = fixed.unwrap_or_else(|| Dialect::detect(&sample));
        let (numeric, has_text) = shape(&dialect, &sample);
        let flattened = flatten || numeric.len() > limits::CHANNELS;
        let (cells, rows, warnings) = Default::default();
        let mut table = Self { lines, top, dialect, numeric, has_text, flattened, cells, rows, warnings };
        if content.first() == Some(&0) {
            table.skip_column_numbers(&mut content);
        }
        let Some(first) = table.first_row(&content) else {
            let example = sample.last().copied().or(content.first().map(|index| lines[*index])).unwrap_or_default();
            return Err(Fault::NoNumbers(excerpt(example, 60)).into());
        };
        table.check_header(&content[..first])?;
        let last = content.iter().rposition(|index| table.may_be_row(lines[*index])).unwrap_or(first).max(first);
        if let Some(trailer) = content.get(last + 1) {
            table.warnings.push(format!(
                "the text from line {} on is not read: \"{}\"",
                trailer + 1,
                excerpt(lines[*trailer], 40)
            ));
        }
        let mut long_lines =
            content[first..=last].iter().filter(|index| table.dialect.cells(lines[**index]).len() > limits::CHANNELS);
        if let Some(index) = (flattened && !flatten).then(|| long_lines.nth(1)).flatten() {
            return Err(Fault::SeriesInRows.at(*index));
        }
        table.check_text_columns(content[first.midpoint(last)])?;
        table.fill(&content[first..=last])?;
        Ok(table)
    }

    pub(super) fn width(&self) -> usize {
        self.numeric.len()
    }

    fn numbers(&self, cells: &[&str]) -> impl Iterator<Item = bool> {
        cells.iter().enumerate().map(|(column, cell)| self.dialect.number(column, cell).is_some())
    }

    /// The cells of a line that lie in numeric columns and hold no number.
    fn gaps(&self, cells: &[&'a str]) -> Vec<(usize, &'a str)> {
        let columns = (0..self.width()).filter(|column| self.numeric[*column]);
        let cells = columns.map(|column| (column, cells.get(column).copied().unwrap_or_default()));
        cells.filter(|(column, cell)| self.dialect.number(*column, cell).is_none()).collect()
    }

    fn is_row(&self, line: &'a str) -> bool {
        if !line.bytes().any(|byte| byte.is_ascii_digit()) {
            return false;
        }
        let cells = self.dialect.cells(line);
        if self.flattened {
            return !cells.is_empty() && self.numbers(&cells).all(|is_number| is_number);
        }
        self.width() > 0 && self.gaps(&cells).is_empty() && !self.is_too_long(&cells)
    }

    /// Whether the line is a row, sound or damaged, rather than text after the data.
    fn may_be_row(&self, line: &str) -> bool {
        let column = self.numeric.iter().position(|numeric| *numeric).filter(|_| !self.flattened).unwrap_or(0);
        let cells = self.dialect.cells(line);
        cells
            .get(column)
            .is_some_and(|cell| cell.is_empty() || is_damaged(cell) || self.dialect.number(column, cell).is_some())
    }

    /// Notes may stand to the right of a spreadsheet's columns, but a further number there belongs to no column.
    fn is_too_long(&self, cells: &[&str]) -> bool {
        cells.get(self.width()).is_some_and(|extra| {
            self.dialect.number(0, extra).is_some() || (self.dialect.separator().is_none() && !self.has_text)
        })
    }

    /// The position in `content` of the first row. A number or two above a title belong to the header.
    fn first_row(&self, content: &[usize]) -> Option<usize> {
        let find_row =
            |from: usize| (from..content.len()).take(10_000).find(|at| self.is_row(self.lines[content[*at]]));
        let is_title = |at: &usize| {
            let line = self.lines[content[*at]];
            let words = line
                .split([' ', '\t', ',', ';'])
                .filter(|word| word.contains(char::is_alphabetic) && !is_damaged(word) && number(word).is_none());
            words.take(2).count() == 2 && !self.numbers(&self.dialect.cells(line)).any(|is_number| is_number)
        };
        let first = find_row(0)?;
        Some((first..content.len()).take(4).rfind(is_title).and_then(find_row).unwrap_or(first))
    }

    /// A damaged first row must not pass for a title, nor a line of numbers be dropped unannounced.
    fn check_header(&mut self, header: &[usize]) -> Result<(), RecordError> {
        if let Some(&index) = header.last() {
            let cells = self.dialect.cells(self.lines[index]);
            let beside_numbers = self.numbers(&cells).any(|is_number| is_number);
            let is_titled = cells.len() > self.width() && !self.has_text;
            let holds_number = |cell: &str| cell.split_whitespace().any(|word| number(word).is_some());
            let gaps = self.gaps(&cells);
            let damaged = gaps.iter().all(|(column, cell)| {
                is_damaged(cell)
                    || (beside_numbers && (holds_number(cell) || (cell.is_empty() && *column < cells.len())))
            });
            if let Some((_, cell)) = gaps.first().filter(|_| damaged && !is_titled) {
                return Err(self.cell_fault(cell).at(index));
            }
        }
        let numeric: Vec<usize> = header.iter().copied().filter(|index| self.is_wordless(self.lines[*index])).collect();
        let is_damaged_row = |index: &&usize| self.dialect.cells(self.lines[**index]).into_iter().any(is_damaged);
        if let Some(&index) = numeric.iter().find(is_damaged_row) {
            return Err(self.ragged(index));
        }
        if let Some(&index) = numeric.first().filter(|_| numeric.len() > NUMERIC_HEADER_LINES) {
            return Err(Fault::NumericHeader.at(index));
        }
        numeric.into_iter().for_each(|index| self.warn_of_header(index));
        Ok(())
    }

    /// Columns of remarks and dates are passed over, but not one of decimals with something attached, as in `1.5 gal`.
    fn check_text_columns(&self, index: usize) -> Result<(), RecordError> {
        let is_decimal = |window: &[u8]| matches!(window, [b'0'..=b'9', b'.' | b',', b'0'..=b'9']);
        let is_stamp =
            |cell: &str| cell.contains(':') || (cell.matches('.').count() == 2 && !cell.contains(char::is_alphabetic));
        let cells = self.dialect.cells(self.lines[index]).into_iter().enumerate();
        let mut passed_over = cells.filter(|(column, _)| self.has_text && self.numeric.get(*column) != Some(&true));
        let hidden = passed_over.find(|(column, cell)| {
            self.dialect.number(*column, cell).is_none()
                && cell.as_bytes().windows(3).any(is_decimal)
                && !is_stamp(cell)
        });
        hidden.map_or(Ok(()), |(_, cell)| Err(self.cell_fault(cell).at(index)))
    }

    /// Whether a line holds a number and no word.
    fn is_wordless(&self, line: &str) -> bool {
        let cells = self.dialect.cells(line);
        let is_word = |letter: char| letter.is_alphabetic() && !"eEdD".contains(letter);
        is_numeric(line) || (!line.contains(is_word) && self.numbers(&cells).any(|is_number| is_number))
    }

    fn warn_of_header(&mut self, index: usize) {
        let line = excerpt(self.lines[index], 40);
        self.warnings.push(format!("line {} (\"{line}\") is taken as a header, not as data", index + 1));
    }

    fn ragged(&self, index: usize) -> RecordError {
        let cells = self.dialect.cells(self.lines[index]);
        match self.numbers(&cells).position(|is_number| !is_number).filter(|_| !self.has_text) {
            Some(column) => self.cell_fault(cells[column]).at(index),
            None if self.has_text || self.has_clock(index) || matches!(self.dialect, Dialect::Fixed(_)) => {
                Fault::Ragged { found: cells.len(), expected: self.width() }.at(index)
            }
            None => Fault::RaggedSeries { found: cells.len(), expected: self.width() }.at(index),
        }
    }

    /// Whether the rows near a line start or end with a time or a count, which must not be read as samples.
    fn has_clock(&self, index: usize) -> bool {
        let near =
            self.lines[index.saturating_sub(20)..].iter().take(40).filter(|line| is_content(line) && self.is_row(line));
        let rows: Vec<Vec<&str>> = near.map(|line| self.dialect.cells(line)).collect();
        [0, self.width().saturating_sub(1)].into_iter().any(|column| {
            let values = rows.iter().map(|cells| cells.get(column).and_then(|cell| self.dialect.number(column, cell)));
            rows.len() > 2 && self.width() > 1 && values.is_sorted_by(|a, b| a < b)
        })
    }

    /// Passes over the `0`, `0,1` or `,0` that pandas writes above unnamed columns. A program that writes whole numbers
    /// as `0.0`, or every value with the same decimals, would not write a sample so; with any other, it may be one.
    fn skip_column_numbers(&mut self, content: &mut Vec<usize>) {
        let Some((&top, below)) = content.split_first().filter(|_| matches!(self.dialect, Dialect::Free(_))) else {
            return;
        };
        let cells = self.dialect.cells(self.lines[top]);
        let numbers = cells.strip_prefix(&[""]).unwrap_or(&cells);
        let is_numbering = numbers.iter().enumerate().all(|(column, cell)| *cell == column.to_string());
        if !is_numbering || numbers.is_empty() || cells.len() != self.width() || below.len() < 3 {
            return;
        }
        let last = |index: &usize| self.dialect.cells(self.lines[*index]).last().copied().unwrap_or_default();
        let decimals =
            |index: &usize| last(index).split(['e', 'E']).next()?.split_once(['.', ',']).map(|(_, rest)| rest.len());
        if !below.iter().all(|index| last(index).contains(['.', ',', 'e', 'E'])) {
            return;
        }
        let is_certain = cells.len() > 1
            || below.iter().all(|index| decimals(index) == decimals(&below[0]))
            || below.iter().any(|index| self.dialect.number(0, last(index)).is_some_and(|value| value.fract() == 0.0));
        if is_certain {
            self.warn_of_header(top);
            content.remove(0);
            self.top = top + 1;
        } else {
            let line = top + 1;
            self.warnings
                .push(format!("the 0 on line {line} is taken as a sample; delete it if it is a column's heading"));
        }
    }

    fn fill(&mut self, rows: &[usize]) -> Result<(), RecordError> {
        if rows.len() > limits::SAMPLES + NUMERIC_HEADER_LINES {
            return Err(Fault::TooMany { what: "samples", limit: limits::SAMPLES }.into());
        }
        if self.flattened {
            self.numeric = vec![true];
        } else if rows.len() * self.width() > limits::NUMBERS {
            return Err(Fault::TooMany { what: "cells", limit: limits::NUMBERS }.into());
        }
        let mut cells = Vec::new();
        for (order, &index) in rows.iter().enumerate() {
            self.dialect.split(self.lines[index], &mut cells);
            if self.flattened {
                for cell in &cells {
                    self.cells.push(self.dialect.number(0, cell).ok_or_else(|| self.cell_fault(cell).at(index))?);
                    self.rows.push(index);
                }
                if self.rows.len() > limits::SAMPLES {
                    return Err(Fault::TooMany { what: "samples", limit: limits::SAMPLES }.into());
                }
                continue;
            }
            // Between spaces, nothing tells which cell of a short row is the missing one.
            let is_short = cells.len() < self.width() && self.dialect.separator().is_none() && order + 1 < rows.len();
            if is_short || self.is_too_long(&cells) {
                return Err(self.ragged(index));
            }
            self.cells.extend((0..self.numeric.len()).map(|column| match cells.get(column) {
                None | Some(&"") => BLANK,
                Some(cell) => self.dialect.number(column, cell).unwrap_or(UNREADABLE),
            }));
            self.rows.push(index);
        }
        if let (Dialect::Fixed(layout), Some(&index)) = (&self.dialect, rows.first())
            && !layout.beyond(self.lines[index]).is_empty()
        {
            let beyond = excerpt(layout.beyond(self.lines[index]), 40);
            self.warnings.push(format!(
                "lines run past the layout's last field; \"{beyond}\" on line {} is not read",
                index + 1
            ));
        }
        Ok(())
    }

    /// Moves the first `count` rows to the header.
    pub(super) fn drop_rows(&mut self, count: usize) {
        self.cells.drain(..count * self.width());
        let mut dropped: Vec<usize> = self.rows.drain(..count).collect();
        dropped.dedup();
        dropped.into_iter().for_each(|index| self.warn_of_header(index));
    }

    pub(super) fn column(&self, column: usize) -> Vec<f64> {
        self.cells.iter().skip(column).step_by(self.width()).copied().collect()
    }

    /// The values of every `stride`-th cell from cell `first`, without the blanks at their end.
    pub(super) fn checked(&self, first: usize, stride: usize) -> Result<Vec<f64>, RecordError> {
        let mut values: Vec<f64> = self.cells.iter().skip(first).step_by(stride).copied().collect();
        while values.last() == Some(&BLANK) {
            values.pop();
        }
        let Some(at) = values.iter().position(|value| !value.is_finite()).map(|index| first + index * stride) else {
            return Ok(values);
        };
        Err(self.fault_at(self.rows[at / self.width()], at % self.width()))
    }

    /// A layout cures only digits that have run together.
    fn cell_fault(&self, cell: &str) -> Fault {
        let is_digits = cell.bytes().all(|byte| byte.is_ascii_digit() || b".+-eEdD".contains(&byte));
        match &self.dialect {
            _ if cell.is_empty() => Fault::EmptyCell,
            Dialect::Free(dialect)
                if dialect.separator.is_none() && is_digits && cell.len() > 6 && cell.parse::<f64>().is_err() =>
            {
                Fault::Touching(excerpt(cell, 40))
            }
            _ => Fault::NotANumber(excerpt(cell, 40)),
        }
    }

    pub(super) fn cells_of(&self, row: usize) -> Vec<&'a str> {
        self.dialect.cells(self.lines[self.rows[row]])
    }

    pub(super) fn fault_at(&self, index: usize, column: usize) -> RecordError {
        self.cell_fault(self.dialect.cells(self.lines[index]).get(column).unwrap_or(&"")).at(index)
    }

    /// The line before the first row that is neither blank nor a comment.
    pub(super) fn line_above(&self) -> Option<usize> {
        (self.top..*self.rows.first()?).rfind(|index| is_content(self.lines[*index]))
    }
}
