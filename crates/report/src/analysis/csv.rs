//! Results as CSV. Numbers read back to the same bits.

use std::fmt::Write;

use pcframe_units::csv_field;
use serde::Serialize;
use serde_json::Value;

/// Named columns of equal length. NaN is an empty cell.
pub(super) fn of_columns<'a>(columns: impl IntoIterator<Item = (String, &'a [f64])>) -> String {
    let (names, columns): (Vec<String>, Vec<&[f64]>) = columns.into_iter().unzip();
    let mut text = names.join(",");
    for row in 0..columns.first().map_or(0, |column| column.len()) {
        for (index, column) in columns.iter().enumerate() {
            text.push(if index == 0 { '\n' } else { ',' });
            if !column[row].is_nan() {
                // Writing to a string cannot fail.
                let _ = write!(text, "{:?}", column[row]);
            }
        }
    }
    text + "\n"
}

/// A row for each of `rows`, with the JSON keys as columns. `nested` names the keys that have no place in a table.
pub(super) fn of_rows(rows: impl IntoIterator<Item = impl Serialize>, nested: &[&str]) -> String {
    let mut text = String::new();
    for row in rows {
        let Ok(Value::Object(mut row)) = serde_json::to_value(row) else { continue };
        row.retain(|key, _| !nested.contains(&key.as_str()));
        if text.is_empty() {
            text = Vec::from_iter(row.keys().map(String::as_str)).join(",") + "\n";
        }
        let cells = row.values().map(|value| match value {
            Value::Null => String::new(),
            Value::String(text) => csv_field(text).into_owned(),
            other => other.to_string(),
        });
        text += &(Vec::from_iter(cells).join(",") + "\n");
    }
    text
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
