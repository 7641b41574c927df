//! A table of cases, as spreadsheets save it.

use pcframe_files::table::{Dialect, Row};
use serde_json::Value;

use super::amount::{join, split};

/// The optional column that names each case.
pub(crate) const NAME_COLUMN: &str = "case";

#[derive(Debug, thiserror::Error)]
pub(crate) enum CasesError {
    #[error("no row names all the columns \"{}\"; add a header row, or correct it", .0.join("\", \""))]
    NoHeader(Vec<String>),
    #[error("line {line}: two columns are named \"{name}\"; rename one")]
    TwoColumns { line: u64, name: String },
    #[error("there is no row under the header; add one for each case")]
    NoRows,
    #[error(
        "line {line}: the row has {found} cells and the header {expected}; put quotes around a cell that holds the separator, and write decimals with a point"
    )]
    Ragged { line: u64, found: usize, expected: usize },
    #[error(
        "line {line}: the cell under \"{name}\" is empty; give every case a value, and remove notes and totals or start them with #"
    )]
    Empty { line: u64, name: String },
    #[error(
        "line {line}: \"{cell}\" under \"{name}\" could have a decimal mark or a thousands separator; write it with a decimal point and no separator"
    )]
    Ambiguous { line: u64, name: String, cell: String },
}

#[derive(Debug, PartialEq)]
pub(crate) struct Cases {
    /// From the name column, or the numbers from 1.
    pub names: Vec<Value>,
    /// One for each wanted name, in their order.
    pub columns: Vec<Vec<Value>>,
    /// The titles of the columns that nothing uses.
    pub unused: Vec<String>,
}

/// Reads the `wanted` columns. The header is the first row that names them all, which also settles the separator.
pub(crate) fn read(text: &str, wanted: &[&str]) -> Result<Cases, CasesError> {
    let is_header = |row: &Row| wanted.iter().all(|name| row.cells.iter().any(|cell| unit_under(cell, name).is_some()));
    let no_header = || CasesError::NoHeader(wanted.iter().map(|name| (*name).to_owned()).collect());
    let dialect = Dialect::of_header(text, is_header).ok_or_else(no_header)?;
    let (mut rows, separator) = (dialect.rows(text), dialect.separator);
    let header = rows.find(is_header).ok_or_else(no_header)?;
    let rows: Vec<Row> = rows.filter(|row| !is_comment(row, &header) && row.cells != header.cells).collect();
    if rows.is_empty() {
        return Err(CasesError::NoRows);
    }
    if let Some(row) = rows.iter().find(|row| row.cells.len() > header.cells.len()) {
        return Err(CasesError::Ragged { line: row.line, found: row.cells.len(), expected: header.cells.len() });
    }

    let mut used = vec![false; header.cells.len()];
    let mut column = |name: &str, as_text: bool| -> Result<Option<Vec<Value>>, CasesError> {
        let exact = header.cells.iter().any(|cell| cell == name);
        let titles = header.cells.iter().enumerate().filter(|(_, cell)| !exact || *cell == name);
        let mut found = titles.filter_map(|(place, cell)| Some((place, unit_under(cell, name)?)));
        let Some((place, unit)) = found.next() else { return Ok(None) };
        if found.next().is_some() {
            return Err(CasesError::TwoColumns { line: header.line, name: name.to_owned() });
        }
        used[place] = true;
        let value = |Row { line, cells, .. }: &Row| match cells.get(place).filter(|cell| !cell.is_empty()) {
            None => Err(CasesError::Empty { line: *line, name: name.to_owned() }),
            Some(cell) if as_text => Ok(cell.as_str().into()),
            Some(cell) => value(cell, unit, separator, &rows).ok_or_else(|| CasesError::Ambiguous {
                line: *line,
                name: name.to_owned(),
                cell: cell.clone(),
            }),
        };
        rows.iter().map(value).collect::<Result<_, _>>().map(Some)
    };
    let columns = wanted.iter().map(|name| Ok(column(name, false)?.unwrap_or_default())).collect::<Result<_, _>>()?;
    let names = column(NAME_COLUMN, true)?.unwrap_or_else(|| (1..=rows.len()).map(Value::from).collect());
    let unused = header.cells.iter().zip(used).filter(|(title, used)| !used && !title.is_empty());
    Ok(Cases { names, columns, unused: unused.map(|(title, _)| title.clone()).collect() })
}

/// A row that starts with `#`, unless that begins a spreadsheet's error value or a case name such as `#1`.
fn is_comment(row: &Row, header: &Row) -> bool {
    row.cells[0].strip_prefix('#').is_some_and(|rest| {
        let is_name = unit_under(&header.cells[0], NAME_COLUMN).is_some() && rest.parse::<u64>().is_ok();
        let is_error = rest == "N/A" || rest.ends_with(['!', '?']);
        row.cells.len() == 1 || !(is_name || is_error)
    })
}

/// The unit in a title such as `span (m)` or `Span [m]`, empty if there is none; `None` if the title is another's.
fn unit_under<'a>(title: &'a str, name: &str) -> Option<&'a str> {
    let plain = |text: &str| text.trim_start_matches('#').trim().to_lowercase().replace([' ', '-'], "_");
    if plain(title) == plain(name) {
        return Some("");
    }
    let (start, unit) = title.strip_suffix([')', ']', '）'])?.split_once(['(', '[', '（'])?;
    (plain(start) == plain(name)).then_some(unit.trim().trim_matches('-'))
}

/// The decimal mark that the number at the start of a cell uses, and whether it could be a thousands separator.
fn mark(cell: &str) -> Option<(char, bool)> {
    let cell = cell.trim_start_matches(['-', '+']);
    let (whole, rest) = cell.split_at(cell.find(|letter: char| !letter.is_ascii_digit())?);
    let mark = rest.chars().next().filter(|mark| ",.".contains(*mark))?;
    let decimals = rest[1..].bytes().take_while(u8::is_ascii_digit).count();
    (decimals > 0).then_some((mark, decimals == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0')))
}

/// A cell as a model file would hold it, or `None` if its number can be read in two ways.
fn value(cell: &str, unit: &str, separator: Option<char>, rows: &[Row]) -> Option<Value> {
    let decimal_commas = || rows.iter().flat_map(|row| &row.cells).any(|cell| mark(cell) == Some((',', false)));
    let cell = match mark(cell) {
        Some((',', true)) if separator == Some(',') || !decimal_commas() => return None,
        Some(('.', true)) if separator == Some(';') && decimal_commas() => return None,
        Some((',', _)) => cell.replacen(',', ".", 1),
        _ => cell.to_owned(),
    };
    Some(match split(&cell.as_str().into()) {
        Some((number, own)) if own.is_empty() && unit == "%" && !cell.contains('%') => format!("{number} %").into(),
        Some((number, own)) if own.is_empty() => join(number, unit.trim_matches('%')),
        _ if cell.eq_ignore_ascii_case("true") || cell.eq_ignore_ascii_case("false") => (cell.len() == 4).into(),
        _ if cell.starts_with(['[', '{']) => serde_json::from_str(&cell).unwrap_or_else(|_| cell.into()),
        _ => cell.into(),
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use serde_json::json;

    use super::*;

    const WANTED: &[&str] = &["span", "bond"];

    #[test]
    fn tables_as_people_save_them_read_alike() {
        for text in [
            "span,bond\n15 m,0.2\n#16 m,0.5\n17.5 m,0.8",
            "Cases of May\n\nBond ; Span (m);;\n0,2;15;;\n;;;\n0,80; 17,5\n# checked\n",
            "sep=\t\n\"span [m]\"\tbond (-)\n15\t20%\n1.75E+01\t.8\n",
        ] {
            assert_eq!(json!(read(text, WANTED).unwrap().columns), json!([["15 m", "17.5 m"], [0.2, 0.8]]), "{text}");
        }
        let named = read("case,span,bond,note\n007,1 m,TRUE,x", WANTED).unwrap();
        assert_eq!(json!((named.names, &named.columns[1], named.unused)), json!([["007"], [true], ["note"]]));
    }

    #[test]
    fn doubtful_tables_are_refused_with_the_line() {
        for (text, message) in [
            ("span,bnd\n1,2", "no row names"),
            ("span,bond\n", "there is no row"),
            ("span,bond,bond\n1,2,3", "line 1: two columns"),
            ("span,bond\n15,0,2", "line 2: the row has 3"),
            ("span,bond\n15,0.2\n,0.8", "line 3: the cell under \"span\""),
            ("span;bond\n1,500;1", "line 2: \"1,500\""),
            ("span;bond\n1.500;0,2", "line 2: \"1.500\""),
        ] {
            assert!(read(text, WANTED).unwrap_err().to_string().starts_with(message), "{text}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]
        #[test]
        fn any_table_gives_equal_columns_or_an_error(text in "span[,;\t]bond(（m）)?\n([0-9,.;\t\n\"#%e/柱 -]|1,|2;){0,20}") {
            if let Ok(cases) = read(&text, WANTED) {
                prop_assert!(cases.columns.iter().all(|column| column.len() == cases.names.len()));
            }
        }
    }
}
