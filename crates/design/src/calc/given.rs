//! The values that a method is given.

use std::collections::BTreeMap;

use super::error::CalcError;
use super::input::Input;

/// Values for the inputs of a method, by name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    pub(super) numbers: BTreeMap<String, f64>,
    pub(super) words: BTreeMap<String, String>,
    /// What was doubtful in reading them.
    pub(super) warnings: Vec<String>,
}

impl Given {
    /// Sets a number, in SI units.
    pub fn set(&mut self, name: &str, value: f64) {
        self.numbers.insert(name.into(), value);
    }

    /// Sets a choice.
    pub fn choose(&mut self, name: &str, word: &str) {
        self.words.insert(name.into(), word.into());
    }

    pub(crate) fn maybe(&self, input: Input) -> Option<f64> {
        self.numbers.get(input.name).copied()
    }

    pub(crate) fn get(&self, input: Input) -> Result<f64, CalcError> {
        self.maybe(input).ok_or_else(|| CalcError::Missing { inputs: vec![input] })
    }

    pub(crate) fn all<const N: usize>(&self, inputs: [Input; N]) -> Result<[f64; N], CalcError> {
        let missing: Vec<_> = inputs.into_iter().filter(|&input| self.maybe(input).is_none()).collect();
        if !missing.is_empty() {
            return Err(CalcError::Missing { inputs: missing });
        }
        Ok(inputs.map(|input| self.numbers[input.name]))
    }

    pub(crate) fn word(&self, input: Input) -> &str {
        self.words.get(input.name).map_or(input.choices[0], String::as_str)
    }

    /// Refuses a geometry in which `inner` does not lie within `outer`, where both are given.
    pub(crate) fn within(&self, inner: Input, outer: Input) -> Result<(), CalcError> {
        match (self.maybe(inner), self.maybe(outer)) {
            (Some(value), Some(limit)) if value > limit => {
                Err(CalcError::Impossible { name: inner.name, rule: format!("at most --{}", outer.name) })
            }
            _ => Ok(()),
        }
    }
}
