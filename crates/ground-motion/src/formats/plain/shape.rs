//! A first look at a plain file: which lines count, and which columns hold numbers.

use super::dialect::Dialect;
use crate::formats::lines::Lines;
use crate::formats::numbers::{is_spreadsheet_error, number};
use crate::limits;

const SAMPLE_ROWS: usize = 200;

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    let opens_with_empty_cell = || {
        line.strip_prefix(';')
            .is_some_and(|rest| rest.contains(',') && number(&rest.trim().replace(',', ".")).is_some())
    };
    (line.starts_with(['#', '$', ';', '%', '!']) || line.starts_with("//") || line.starts_with("```"))
        && !is_spreadsheet_error(line)
        && !opens_with_empty_cell()
}

pub(super) fn is_content(line: &str) -> bool {
    line.contains(|letter: char| !matches!(letter, ' ' | '\t' | '\r' | ',' | ';' | '"')) && !is_comment(line)
}

/// Lines spread over the file that are likely to be data.
pub(super) fn sample<'a>(lines: &Lines<'a>, content: &[usize]) -> Vec<&'a str> {
    let starts_numerically = |line: &str| {
        line.trim_start_matches([' ', '\t', '"', '+', '-', '.']).starts_with(|first: char| first.is_ascii_digit())
    };
    let spread = content.iter().step_by(content.len() / (2 * SAMPLE_ROWS) + 1).map(|index| lines[*index]);
    let spread: Vec<&str> = spread.filter(|line| line.contains(|letter: char| letter.is_ascii_digit())).collect();
    let numeric: Vec<&str> = spread.iter().copied().filter(|line| starts_numerically(line)).collect();
    let mut sample = if 4 * numeric.len() >= spread.len() { numeric } else { spread };
    // Very long lines are judged by the first few.
    let longest = sample.iter().map(|line| line.len()).max().unwrap_or(0);
    sample.truncate(1 + (1 << 20) / (longest + 1));
    sample
}

/// Which columns hold numbers, and whether most rows hold text too. A column is numeric even if most of its cells are
/// unreadable, so that it gives an error instead of being passed over.
pub(super) fn shape(dialect: &Dialect, sample: &[&str]) -> (Vec<bool>, bool) {
    let kinds = |line: &&str| -> Vec<Option<bool>> {
        let cells = dialect.cells(line).into_iter().take(limits::CHANNELS + 1).enumerate();
        cells.map(|(column, cell)| (!cell.is_empty()).then(|| dialect.number(column, cell).is_some())).collect()
    };
    let mut rows: Vec<Vec<Option<bool>>> = sample.iter().map(kinds).collect();
    let is_fixed = matches!(dialect, Dialect::Fixed(_));
    let has_text = !is_fixed && 2 * rows.iter().filter(|row| row.contains(&Some(false))).count() > rows.len();
    if !has_text && dialect.separator().is_none() && !is_fixed {
        rows.retain(|row| !row.contains(&Some(false)));
    }
    let reach = |row: &Vec<Option<bool>>| {
        if is_fixed { row.len() } else { row.iter().rposition(|kind| *kind == Some(true)).map_or(0, |last| last + 1) }
    };
    let mut reaches: Vec<usize> = rows.iter().map(reach).collect();
    reaches.sort_unstable();
    // Separators keep columns apart even where one ends early, so the longer rows set the width.
    let rank =
        if dialect.separator().is_some() && reaches.len() >= 20 { reaches.len() * 4 / 5 } else { reaches.len() / 2 };
    let width = reaches.get(rank).copied().unwrap_or(0);
    let is_numeric = |column: usize| {
        is_fixed || 5 * rows.iter().filter(|row| row.get(column) == Some(&Some(true))).count() >= rows.len()
    };
    ((0..width).map(is_numeric).collect(), has_text)
}
