//! One series wrapped over lines that carry a card number, a label or the time of their first value.

use std::ops::Range;

use super::roles;
use super::table::Table;
use crate::error::{Fault, RecordError};
use crate::formats::channel::Channel;
use crate::sampling::even_step;

/// What a column holds beside the values, judged by all rows but the last, which may be short.
#[derive(Clone, Copy, PartialEq)]
enum Margin {
    Count,
    Time(f64),
    Label,
}

fn margin(table: &Table<'_>, column: usize) -> Option<Margin> {
    if !table.numeric[column] {
        return Some(Margin::Label);
    }
    let mut values = table.column(column);
    values.pop();
    let is_whole = values.iter().all(|value| value.fract() == 0.0);
    // A field of few digits starts again at 0 or 1.
    let rise = values[1] - values[0];
    let follows = |pair: &[f64]| pair[1] - pair[0] == rise || (pair[0] >= 9.0 && (0.0..=rise).contains(&pair[1]));
    if is_whole && rise >= 1.0 && values.windows(2).all(follows) {
        Some(Margin::Count)
    } else if is_whole && values.iter().all(|value| *value == values[0]) {
        Some(Margin::Label)
    } else {
        even_step(&values).filter(|_| column == 0).map(|(step, _)| Margin::Time(step))
    }
}

/// The series, if the table is such. Where the values do not show that they run along the lines, a count at the end of
/// five or more is taken as a card number if one may `assume`.
pub(super) fn series(table: &Table<'_>, assume: bool) -> Result<Option<Channel>, RecordError> {
    let (width, rows) = (table.width(), table.rows.len());
    if width < 3 || rows < 4 {
        return Ok(None);
    }
    let left: Vec<Margin> = (0..width).map_while(|column| margin(table, column)).collect();
    let right: Vec<Margin> = (left.len()..width).rev().map_while(|column| margin(table, column)).collect();
    let columns = left.len()..width - right.len();
    let is_marked = left.iter().chain(&right).any(|margin| *margin != Margin::Label) || table.has_text;
    if columns.len() < 2 || !is_marked || !columns.clone().all(|column| table.numeric[column]) {
        return Ok(None);
    }
    let shown = roles::is_wrapped(table, columns.clone());
    if !shown.unwrap_or(assume && columns.len() >= 5 && right.contains(&Margin::Count)) {
        return Ok(None);
    }
    let mut values = Vec::new();
    for (row, cells) in table.cells.chunks_exact(width).enumerate() {
        let used = if row + 1 == rows { last_values(table, &columns) } else { columns.clone() };
        if let Some(column) = used.clone().find(|column| !cells[*column].is_finite()) {
            return Err(table.fault_at(table.rows[row], column));
        }
        values.extend(&cells[used]);
    }
    if values.len() > crate::limits::SAMPLES {
        return Err(Fault::TooMany { what: "samples", limit: crate::limits::SAMPLES }.into());
    }
    let mut channel = Channel::new(values);
    if let Some(Margin::Time(step)) = left.first() {
        channel.step = Some(step / columns.len() as f64);
    }
    if shown.is_none() {
        let count = columns.len();
        channel.warnings.push(format!("each line is read as {count} values in order and a line number"));
    }
    Ok(Some(channel))
}

/// The columns of the last row that hold values. Between spaces, a short row's margin moves up behind them.
fn last_values(table: &Table<'_>, columns: &Range<usize>) -> Range<usize> {
    let [before, last] = [2, 1].map(|back| table.cells_of(table.rows.len() - back));
    let margin = before.len().saturating_sub(columns.end);
    let is_like_margin = |(cell, above): (&&str, &&str)| {
        cell.contains(['.', ',']) == above.contains(['.', ','])
            && match (cell.parse::<f64>(), above.parse::<f64>()) {
                (Ok(number), Ok(above)) => {
                    (0.0..=columns.len().max(10) as f64).contains(&(number - above)) || number <= 1.0
                }
                (number, above) => number.is_err() && above.is_err(),
            }
    };
    let has_margin = last.len() >= columns.start + margin
        && last.iter().rev().zip(before.iter().rev()).take(margin).all(is_like_margin);
    let end = (last.len() - if has_margin { margin } else { 0 }).min(columns.end);
    columns.start..(columns.start..end).rfind(|column| !last[*column].is_empty()).map_or(columns.start, |last| last + 1)
}
