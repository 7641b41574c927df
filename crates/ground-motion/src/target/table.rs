//! A user's own spectrum: a table of period and Sa.

use std::path::Path;

use pcframe_files::archive::read_tables;
use pcframe_files::table::Dialect;

use super::spectrum::{Shape, Target};
use crate::error::{Fault, RecordError, excerpt};
use crate::formats::narrow;
use crate::formats::unit::Unit;
use crate::limits;

const TABLE_BYTES: u64 = 4 << 20;

pub(super) fn read(path: &Path, unit: Option<&str>) -> Result<Target, RecordError> {
    let (tables, _) = read_tables(path, TABLE_BYTES).map_err(Fault::Read)?;
    let [(_, text)] = &tables[..] else {
        return Err(Fault::option("a target", format!("one sheet, such as {}", tables[0].0)).into());
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Target { name, shape: Shape::Table(rows(&narrow(text), unit)?) })
}

fn rows(text: &str, unit: Option<&str>) -> Result<Vec<[f64; 2]>, RecordError> {
    let lines: Vec<&str> = text.split('\n').collect();
    let starts_with_number = |line: &str| {
        line.trim_start_matches([' ', '\t', '"', '.', '-', '+']).starts_with(|first: char| first.is_ascii_digit())
    };
    let numeric: Vec<&str> = lines.iter().copied().filter(|line| starts_with_number(line)).take(400).collect();
    let dialect = Dialect::of_numbers(&numeric);
    let is_row = |line: &&str| dialect.cells(line).iter().take(2).filter_map(|cell| dialect.number(cell)).count() == 2;
    let needs = |needs: &str| Fault::option("a target", format!("a table {needs}"));
    let first = lines.iter().position(is_row).ok_or(needs("with rows of a period in seconds and Sa"))?;
    let head: Vec<&str> = lines[..first].iter().copied().filter(|line| line.contains(char::is_alphabetic)).collect();
    let heading = head.last().map_or(String::new(), |line| line.trim_start_matches(['#', ' ']).to_lowercase());
    let mut titles: Vec<String> = Vec::new();
    for cell in dialect.cells(&heading) {
        match titles.last_mut().filter(|_| dialect.separator.is_none() && cell.starts_with(['(', '['])) {
            Some(title) => *title += cell,
            None => titles.push(cell.to_owned()),
        }
    }
    let words = |title: &str| Vec::from_iter(title.split(|letter: char| !letter.is_alphabetic()).map(str::to_owned));
    let first_words = words(titles.first().map_or("", String::as_str));
    if first_words.iter().any(|word| ["hz", "freq", "frequency", "ms", "sa", "psa"].contains(&word.as_str())) {
        return Err(needs("whose first column is the period in seconds").at(first));
    }
    let titled = |name: &str| titles.iter().position(|title| words(title)[0] == name);
    let numbers = dialect.cells(lines[first]).iter().filter(|cell| dialect.number(cell).is_some()).count();
    let column = if numbers == 2 { Some(1) } else { titled("target").or(titled("sa")).or(titled("psa")) };
    let column = column.ok_or_else(|| needs("of two columns, or with one headed Sa").at(first))?;
    let stated = titles.get(column).and_then(|title| Unit::stated_in(&[title])).or_else(|| Unit::stated_in(&head));
    let unit = match (unit.map(Unit::given).transpose().map_err(Fault::Unit)?, stated) {
        (Some(given), Some(stated)) if given.differs(&stated) => {
            return Err(Fault::option("unit", format!("left out, as the table states {}", stated.name)).into());
        }
        (given, stated) => given.or(stated).ok_or(Fault::Unstated(
            "the unit of Sa: head its column as in \"Sa (g)\", or give --unit (\"unit\" in a study)".to_owned(),
        ))?,
    };
    let mut rows: Vec<[f64; 2]> = Vec::new();
    let last = lines.iter().rposition(|line| starts_with_number(line)).unwrap_or(first);
    for (index, line) in lines.iter().enumerate().take(last + 1).skip(first) {
        let cells = dialect.cells(line);
        if cells.is_empty() || cells[0].starts_with(['#', '%', '!']) || cells[0].starts_with("//") {
            continue;
        }
        let value = |column: usize| match cells.get(column).filter(|cell| !cell.is_empty()) {
            None => Err(Fault::EmptyCell.at(index)),
            Some(cell) => dialect.number(cell).ok_or_else(|| Fault::NotANumber(excerpt(cell, 40)).at(index)),
        };
        if cells.get(numbers).is_some_and(|extra| numbers == 2 && dialect.number(extra).is_some()) {
            return Err(Fault::Ragged { found: cells.len(), expected: numbers }.at(index));
        }
        let (period, sa) = (value(0)?, value(column)? * unit.factor);
        if !((0.0..=1e4).contains(&period) && (1e-9..=limits::IMPOSSIBLE_PEAK).contains(&sa)) {
            return Err(needs("of periods from 0 s and of Sa above zero and below 50 g; check the unit").at(index));
        }
        if rows.len() == limits::PERIODS {
            return Err(Fault::TooMany { what: "periods", limit: limits::PERIODS }.into());
        }
        if rows.iter().any(|row| row[0] == period && row[1] != sa) {
            return Err(needs("with one Sa for each period").at(index));
        }
        rows.push([period, sa]);
    }
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    rows.dedup();
    if rows.len() < 2 { Err(needs("of two or more periods").into()) } else { Ok(rows) }
}
