//! A method as data, and the driver that checks its inputs and works it.

use super::error::CalcError;
use super::given::Given;
use super::input::Input;
use super::kind::Kind;
use super::sheet::{Line, Sheet, Value};

/// A closed-form method.
#[derive(Debug)]
#[non_exhaustive]
pub struct Method {
    /// Name on the command line.
    pub name: &'static str,
    /// What it computes, in one line.
    pub summary: &'static str,
    /// Where it is published.
    pub source: &'static str,
    /// Flags of a worked example.
    pub example: &'static str,
    /// What it takes.
    pub inputs: &'static [Input],
    pub(crate) compute: fn(&Given, &mut Sheet) -> Result<(), CalcError>,
}

impl Method {
    /// Reads pairs of a name and its text as people write it, such as `("fc", "30 MPa")` or `("rotation", "1/50")`.
    pub fn read(&self, pairs: &[(impl AsRef<str>, impl AsRef<str>)]) -> Result<Given, CalcError> {
        let mut given = Given::default();
        for (name, text) in pairs.iter().map(|(name, text)| (name.as_ref(), text.as_ref())) {
            let input = self.inputs.iter().find(|input| input.name == name);
            let input = input.ok_or_else(|| CalcError::Unknown { method: self.name, name: name.into() })?;
            if input.choices.is_empty() {
                let read = input.kind.read(text, name.starts_with("tendon"));
                let (value, warning) = read.map_err(|cause| CalcError::Unreadable { name: input.name, cause })?;
                given.set(name, value);
                given.warnings.extend(warning.map(|warning| format!("--{name}: {warning}")));
            } else {
                given.choose(name, text);
            }
        }
        Ok(given)
    }

    /// Checks the inputs and computes the sheet.
    pub fn run(&self, given: &Given) -> Result<Sheet, CalcError> {
        let mut sheet = Sheet::default();
        sheet.warnings.clone_from(&given.warnings);
        let resolved = self.resolve(given, &mut sheet)?;
        (self.compute)(&resolved, &mut sheet)?;
        if let Some(line) = sheet.results().find(|line| matches!(line.value, Value::Number(v, _) if !v.is_finite())) {
            let reason =
                format!("these inputs give no finite value of \"{}\"; check their sizes and units", line.label);
            return Err(CalcError::no_solution(reason));
        }
        Ok(sheet)
    }

    fn resolve(&self, given: &Given, sheet: &mut Sheet) -> Result<Given, CalcError> {
        let numbers = given.numbers.keys().map(|name| (name, true));
        for (name, is_number) in numbers.chain(given.words.keys().map(|name| (name, false))) {
            if !self.inputs.iter().any(|input| input.name == name && input.choices.is_empty() == is_number) {
                return Err(CalcError::Unknown { method: self.name, name: name.clone() });
            }
        }
        let (mut resolved, mut missing) = (given.clone(), Vec::new());
        for &input in self.inputs {
            if !input.choices.is_empty() {
                let word = given.word(input);
                if !input.choices.contains(&word) {
                    return Err(CalcError::impossible(input, format!("one of {}", input.choices.join(", "))));
                }
                sheet.inputs.push(Line::word(input.name, input.name, word));
            } else if let Some(value) = given.maybe(input).or(input.default) {
                if let Some(rule) = input.limits.refusal(value).or_else(|| input.kind.refusal(value)) {
                    let hint = if input.kind == Kind::Share { "; write a percentage as \"0.5 %\"" } else { "" };
                    return Err(CalcError::impossible(input, rule + hint));
                }
                resolved.set(input.name, value);
                sheet.check_input(input, value);
                sheet.inputs.push(Line::number(input.name, input.name, input.kind, value));
            } else if input.required {
                missing.push(input);
            }
        }
        if missing.is_empty() { Ok(resolved) } else { Err(CalcError::Missing { inputs: missing }) }
    }
}
