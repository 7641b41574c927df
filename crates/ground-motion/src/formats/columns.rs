//! The columns of numbers that follow a header which names them.

use pcframe_files::table::Dialect;

use super::channel::Channel;
use super::layout::Layout;
use super::lines::Lines;
use super::numbers::number;
use crate::error::{Fault, RecordError, excerpt};
use crate::limits;

/// The `width` columns from line `start` on. In a `layout` their values may touch, and a column may end early.
pub(super) fn read(
    lines: &Lines<'_>,
    start: usize,
    width: usize,
    layout: Option<&Layout>,
) -> Result<Vec<Channel>, RecordError> {
    if !(1..=limits::CHANNELS).contains(&width) {
        return Err(Fault::TooMany { what: "channels", limit: limits::CHANNELS }.into());
    }
    let is_row = |index: &usize| lines[*index].bytes().any(|byte| byte.is_ascii_digit());
    let end = (start..lines.len()).rfind(is_row).map_or(start, |last| last + 1);
    let rows = || (start..end).filter(|index| !lines[*index].trim().is_empty() && !lines[*index].starts_with('#'));
    let dialect = Dialect::of_numbers(&Vec::from_iter(rows().take(200).map(|index| lines[index])));
    let (mut columns, mut cells, mut warning) = (vec![Vec::new(); width], Vec::new(), None);
    for (order, index) in rows().enumerate() {
        let line = lines[index];
        dialect.split(line, &mut cells);
        let mut row: Vec<Option<f64>> = cells.iter().take(width + 1).map(|cell| dialect.number(cell)).collect();
        if row.len() != width || row.contains(&None) {
            let damaged = cells.iter().find(|cell| dialect.number(cell).is_none());
            // A file that stops inside a line has no line end after it.
            if index + 1 == lines.len() && row.len() <= width {
                warning = Some("the last row is incomplete and is left out: the file may be truncated".to_owned());
                break;
            }
            let fixed =
                layout.filter(|layout| layout.beyond(line).is_empty()).map(|layout| Vec::from_iter(layout.split(line)));
            let is_sound = |cells: &Vec<&str>| cells.iter().all(|cell| cell.is_empty() || number(cell).is_some());
            row = match (fixed.filter(|cells| cells.len() <= width && is_sound(cells)), damaged) {
                (Some(cells), _) => cells.into_iter().map(number).collect(),
                (None, Some(cell)) => return Err(Fault::NotANumber(excerpt(cell, 40)).at(index)),
                (None, None) => return Err(Fault::Ragged { found: cells.len(), expected: width }.at(index)),
            };
        }
        for (column, value) in columns.iter_mut().zip(row) {
            if value.is_some() && column.len() < order {
                return Err(Fault::EmptyCell.at(rows().nth(column.len()).unwrap_or(index)));
            }
            column.extend(value);
        }
    }
    let channel = |values| Channel { warnings: Vec::from_iter(warning.clone()), ..Channel::new(values) };
    Ok(columns.into_iter().map(channel).collect())
}
