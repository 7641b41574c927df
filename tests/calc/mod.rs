//! The section methods against their sources' tables and worked examples.

mod command;
mod confinement;
mod fibers;
mod fip_ceb;
mod limit_design;
mod moments;

use std::collections::BTreeMap;

use pcframe_design::calc::{Method, Sheet};

use crate::support::repository;

const KGF_CM2: f64 = 98_066.5;
const TF_M: f64 = 9806.65;

/// The flags of a command line as pairs of name and text.
fn pairs(flags: &str) -> Vec<(String, String)> {
    let flag = |text: &str| text.trim().split_once(' ').map(|(name, value)| (name.to_owned(), value.to_owned()));
    flags.split("--").filter_map(flag).collect()
}

#[track_caller]
fn calc(method: &str, flags: &str) -> Sheet {
    let method = Method::named(method).unwrap();
    method.read(&pairs(flags)).and_then(|given| method.run(&given)).unwrap_or_else(|error| panic!("{flags}: {error}"))
}

#[track_caller]
fn value(sheet: &Sheet, key: &str) -> f64 {
    sheet.number(key).unwrap_or_else(|| panic!("no {key} in {sheet:?}"))
}

#[track_caller]
fn assert_within(what: &str, actual: f64, expected: f64, margin: f64) {
    assert!((actual - expected).abs() <= margin, "{what}: {actual}, expected {expected} within {margin}");
}

/// Asserts agreement with a printed number to the relative `tolerance`, or to half of its last digit.
#[track_caller]
fn assert_printed(what: &str, actual: f64, printed: &str, tolerance: f64) {
    let (digits, exponent) = printed.split_once('e').unwrap_or((printed, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    let half_digit = 0.5 * 10_f64.powi(exponent.parse::<i32>().unwrap() - decimals);
    let expected: f64 = printed.parse().unwrap();
    assert_within(what, actual, expected, half_digit.max(tolerance * expected.abs()));
}

/// Asserts results, each a key, the size of its unit and its figure, to 0.1 % or the last digit.
#[track_caller]
fn assert_results(sheet: &Sheet, expected: &[(&str, f64, &str)]) {
    for (key, unit, printed) in expected {
        assert_printed(key, value(sheet, key) / unit, printed, 1e-3);
    }
}

/// A row of a published table.
#[derive(Debug)]
struct Row(BTreeMap<String, String>);

impl Row {
    fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    fn number(&self, column: &str) -> f64 {
        self.text(column).parse().unwrap()
    }

    /// Whether the cell is printed and not flagged as a misprint.
    fn trusts(&self, column: &str) -> bool {
        !self.text(column).is_empty() && !self.text("note").starts_with(&format!("WRONG {column}"))
    }
}

fn published(name: &str) -> Vec<Row> {
    let text = std::fs::read_to_string(repository(&format!("tests/data/published/{name}.csv"))).unwrap();
    let mut lines = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(',').map(String::from));
    let header = lines.next().unwrap();
    let rows: Vec<Row> = lines.map(|cells| Row(header.clone().zip(cells).collect())).collect();
    assert!(!rows.is_empty());
    rows
}
