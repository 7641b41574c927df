//! What a method gives back: a calculation sheet.

use super::input::Input;
use super::kind::{Kind, UnitSystem};
use crate::capacity::fitted;

/// A number or a word.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In SI units.
    Number(f64, Kind),
    /// A state or class, such as `FA`.
    Word(String),
}

/// One line of a sheet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Unique among the inputs or the results of a sheet; a number's key ends in its SI unit.
    pub key: String,
    /// What it is, with the source's symbol and equation.
    pub label: String,
    /// Its value.
    pub value: Value,
}

impl Line {
    pub(super) fn number(key: &str, label: &str, kind: Kind, value: f64) -> Self {
        let key = format!("{}{}", key.replace('-', "_"), kind.suffix());
        Self { key, label: label.into(), value: Value::Number(value, kind) }
    }

    pub(super) fn word(key: &str, label: &str, word: &str) -> Self {
        Self { key: key.replace('-', "_"), label: label.into(), value: Value::Word(word.into()) }
    }
}

/// Results under one heading.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Group {
    /// The heading.
    pub title: String,
    /// Intermediate values and results, in the order of the calculation.
    pub lines: Vec<Line>,
}

/// A named line on a chart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// Entry of the legend.
    pub name: String,
    /// Points in SI units.
    pub points: Vec<(f64, f64)>,
}

/// A design chart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chart {
    /// Stem of a file name.
    pub name: &'static str,
    /// Its caption.
    pub title: &'static str,
    /// Label and dimension of the horizontal axis.
    pub x: (&'static str, Kind),
    /// Label and dimension of the vertical axis.
    pub y: (&'static str, Kind),
    /// Its lines.
    pub curves: Vec<Curve>,
}

impl Chart {
    pub(crate) fn curve(&mut self, name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> &mut Self {
        let points = points.into_iter().filter(|(x, y)| x.is_finite() && y.is_finite()).collect();
        self.curves.push(Curve { name: name.into(), points });
        self
    }

    /// Adds the graph of `function` over `range`.
    pub(crate) fn plot(
        &mut self,
        name: impl Into<String>,
        range: [f64; 2],
        function: impl Fn(f64) -> f64,
    ) -> &mut Self {
        self.curve(name, samples(range).map(|x| (x, function(x))))
    }
}

/// Evenly spaced values, enough for a smooth curve.
pub(crate) fn samples([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=100).map(move |index| low + (high - low) * f64::from(index) / 100.0)
}

/// The outcome of a method.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sheet {
    /// The inputs as used, defaults included.
    pub inputs: Vec<Line>,
    /// The results.
    pub groups: Vec<Group>,
    /// Where the case leaves the range of the formula.
    pub warnings: Vec<String>,
    /// The source's charts, drawn for this case.
    pub charts: Vec<Chart>,
}

impl Sheet {
    /// The numerical result with this key.
    pub fn number(&self, key: &str) -> Option<f64> {
        match self.results().find(|line| line.key == key)?.value {
            Value::Number(value, _) => Some(value),
            Value::Word(_) => None,
        }
    }

    /// The results of all groups.
    pub fn results(&self) -> impl Iterator<Item = &Line> {
        self.groups.iter().flat_map(|group| &group.lines)
    }

    pub(crate) fn heading(&mut self, title: &str) {
        self.groups.push(Group { title: title.into(), lines: Vec::new() });
    }

    /// Notes a value under the last heading and passes it on.
    pub(crate) fn put(&mut self, key: &str, label: &str, kind: Kind, value: f64) -> f64 {
        self.push(Line::number(key, label, kind, value));
        value
    }

    pub(crate) fn say(&mut self, key: &str, label: &str, word: &str) {
        self.push(Line::word(key, label, word));
    }

    fn push(&mut self, line: Line) {
        if self.groups.is_empty() {
            self.heading("Results");
        }
        if let Some(group) = self.groups.last_mut() {
            group.lines.push(line);
        }
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub(crate) fn check_range(&mut self, name: &str, kind: Kind, value: f64, range: [f64; 2]) {
        if !fitted::holds(range, value) {
            let [value, low, high] = [value, range[0], range[1]].map(|number| kind.show(number, UnitSystem::Si));
            self.warn(format!("{name} = {value} is outside the range of the formula, {low} to {high}"));
        }
    }

    pub(super) fn check_input(&mut self, input: Input, value: f64) {
        if let Some(range) = input.range {
            self.check_range(input.name, input.kind, value, range);
        } else if let Some(usual) = input.usual.filter(|&usual| value != 0.0 && !fitted::holds(usual, value)) {
            let [value, low, high] = [value, usual[0], usual[1]].map(|number| input.kind.show(number, UnitSystem::Si));
            self.warn(format!("{} = {value} is outside the usual {low} to {high}; check its unit", input.name));
        }
    }

    pub(crate) fn chart(
        &mut self,
        name: &'static str,
        title: &'static str,
        x: (&'static str, Kind),
        y: (&'static str, Kind),
    ) -> &mut Chart {
        let index = self.charts.len();
        self.charts.push(Chart { name, title, x, y, curves: Vec::new() });
        &mut self.charts[index]
    }
}
