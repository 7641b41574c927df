//! Results as CSV. Numbers read back to the same bits.

use pcframe_files::sheet;
use serde::Serialize;
use serde_json::Value;

/// Named columns of equal length. NaN is an empty cell.
pub(super) fn of_columns<'a>(columns: impl IntoIterator<Item = (String, &'a [f64])>) -> String {
    let (names, columns): (Vec<String>, Vec<&[f64]>) = columns.into_iter().unzip();
    sheet::text(names, 0..columns.first().map_or(0, |column| column.len()), |row, index| {
        row.floats(columns.iter().map(|column| Some(column[index]).filter(|value| !value.is_nan())))
    })
}

/// A row for each of `rows`, with the JSON keys as columns. `nested` names the keys that have no place in a table.
pub(super) fn of_rows(rows: impl IntoIterator<Item = impl Serialize>, nested: &[&str]) -> String {
    let object = |row| {
        let Ok(Value::Object(mut row)) = serde_json::to_value(row) else { return None };
        row.retain(|key, _| !nested.contains(&key.as_str()));
        Some(row)
    };
    let mut rows = rows.into_iter().filter_map(object).peekable();
    let Some(first) = rows.peek() else { return String::new() };
    sheet::text(Vec::from_iter(first.keys().cloned()), rows, |row, cells| {
        cells.values().fold(row, |row, value| match value {
            Value::Null => row.digits(""),
            Value::String(text) => row.text(text),
            other => row.digits(&other.to_string()),
        })
    })
}

/// The files that have any rows.
pub(super) fn files(all: impl IntoIterator<Item = (&'static str, String)>) -> Vec<(String, String)> {
    all.into_iter().filter(|(_, text)| !text.is_empty()).map(|(name, text)| (name.to_owned(), text)).collect()
}

/// `hinges.csv`, and `fibers.csv` with a row for each concrete fibre.
pub(super) fn hinge_files(hinges: &[pcframe_model::HingeResult]) -> [(&'static str, String); 2] {
    #[derive(Serialize)]
    struct Row<'a> {
        hinge: &'a str,
        #[serde(flatten)]
        fiber: &'a pcframe_model::FiberResult,
    }
    let fibers = hinges.iter().flat_map(|own| own.fibers.iter().map(|fiber| Row { hinge: &own.hinge, fiber }));
    [("hinges.csv", of_rows(hinges, &["shares", "fibers"])), ("fibers.csv", of_rows(fibers, &[]))]
}
