//! What the columns of a table are: times, components side by side, or one series wrapped over lines.

use std::ops::Range;

use super::names::Name;
use super::table::Table;
use crate::sampling::even_step;
use crate::series::peak;

/// Whether nearly all steps go one way, as in a time column with a few faults.
fn is_monotonic(values: &[f64]) -> bool {
    let count = |test: fn(&[f64]) -> bool| values.windows(2).filter(|pair| test(pair)).count();
    let (rises, falls) = (count(|pair| pair[1] > pair[0]), count(|pair| pair[1] < pair[0]));
    10 * rises.min(falls) <= rises.max(falls) && 3 * rises.max(falls) >= values.len().max(3) - 1 && rises + falls > 0
}

/// The columns that count rows or give times, the likeliest time first.
pub(super) fn clocks(table: &Table<'_>, names: Option<&[Name]>) -> Vec<usize> {
    let (width, rows) = (table.width(), table.rows.len());
    let is_named = |column: usize| names.is_some_and(|names| names[column].is_time());
    let is_wrapped_ramp = width > 2 && rows < 10 && table.cells.iter().filter(|cell| cell.is_finite()).is_sorted();
    let mut clocks: Vec<(u8, usize)> = Vec::new();
    for column in (0..width).filter(|column| table.numeric[*column]) {
        let values = table.column(column);
        let step = even_step(&values).filter(|_| rows > 2 || width == 2).map(|(step, _)| step);
        let is_first = column == 0 && (rows >= 10 || width == 2);
        let is_stopped = is_first && width == 2 && values.iter().all(|value| *value == values[0]);
        match step {
            _ if is_named(column) => clocks.push((0, column)),
            _ if is_wrapped_ramp => {}
            Some(step) if step < 1.0 => clocks.push((1, column)),
            Some(_) => clocks.push((3, column)),
            None if (is_first && is_monotonic(&values)) || is_stopped => clocks.push((2, column)),
            None if rows >= 10 && values.is_sorted() && is_monotonic(&values) => clocks.push((4, column)),
            None => {}
        }
    }
    clocks.sort_unstable();
    // A ramp of acceleration beside its times is not a second clock.
    let numeric = table.numeric.iter().filter(|numeric| **numeric).count();
    clocks.truncate(numeric.saturating_sub(1).max(1));
    clocks.into_iter().map(|(_, column)| column).collect()
}

/// Whether each line holds several pairs of a time and a value.
pub(super) fn has_pairs(table: &Table<'_>) -> bool {
    let times = || table.cells.iter().step_by(2).filter(|time| time.is_finite());
    table.width() >= 4
        && table.width().is_multiple_of(2)
        && table.rows.len() > 1
        && times().is_sorted_by(|a, b| a < b)
        && !table.cells.iter().filter(|cell| cell.is_finite()).is_sorted()
}

/// Whether a table without times is one series that runs along the lines, if the values show it.
///
/// Ground motion is smooth, so the next sample is the nearer neighbour: the first cell of the next line follows the
/// last of this one in a wrapped series, and the first of this one in a table of components.
pub(super) fn is_wrapped(table: &Table<'_>, columns: Range<usize>) -> Option<bool> {
    let width = columns.len();
    let (mut along, mut around, mut down, mut down_last) = (0.0, 0.0, 0.0, 0.0);
    let rows = || {
        table
            .cells
            .chunks_exact(table.width())
            .map(|row| &row[columns.clone()])
            .filter(|row| row.iter().all(|cell| cell.is_finite()))
    };
    for (row, next) in rows().zip(rows().skip(1)) {
        along += (row[1] - row[0]).abs();
        around += (next[0] - row[width - 1]).abs();
        down += (next[0] - row[0]).abs();
        down_last += (next[width - 1] - row[width - 1]).abs();
    }
    // In a wrapped series all columns are alike.
    let (least, most) = (f64::min(down, down_last), f64::max(down, down_last));
    if table.rows.len() < 20 {
        None
    } else if along.max(around) < 0.8 * least {
        Some(true)
    } else {
        (along.max(around) > 1.3 * most || most > 1.5 * least).then_some(false)
    }
}

/// How many of the first rows are a header in the shape of data: they give the count of samples, and perhaps the step.
///
/// A stale count shows by being a whole number far above every value of a column that is not of whole numbers.
pub(super) fn header_rows(table: &Table<'_>, step: Option<f64>) -> usize {
    let (width, rows) = (table.width(), table.rows.len());
    let top = if width == 1 { 3 } else { 1 };
    if rows < top + 5 {
        return 0;
    }
    let is_count = |cell: usize| {
        let value = table.cells[cell];
        if value.fract() != 0.0 || value < 5.0 {
            return false;
        }
        let below: Vec<f64> =
            table.column(cell % width).into_iter().skip(top).filter(|value| value.is_finite()).collect();
        let counts_rows = (1..=top).any(|header| value == (rows - header) as f64);
        let has_fractions = below.iter().any(|value| value.fract() != 0.0);
        (counts_rows && (has_fractions || value > peak(&below)))
            || (has_fractions && value >= 100.0 && value > 3.0 * peak(&below))
    };
    let Some(row) = (0..top * width).rfind(|cell| is_count(*cell)).map(|cell| cell / width) else { return 0 };
    let step_follows = width == 1 && step.is_some_and(|step| (table.cells[row + 1] - step).abs() <= 1e-9 * step);
    row + 1 + usize::from(step_follows)
}
