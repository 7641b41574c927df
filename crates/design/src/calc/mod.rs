//! The section methods as data, so that one driver serves them all.
//!
//! ```
//! use pcframe_design::calc::{Given, Method};
//!
//! let mut given = Given::default();
//! for (name, value) in [("width", 0.12), ("depth", 0.2), ("yield-stress", 240e6)] {
//!     given.set(name, value);
//! }
//! let sheet = Method::named("plastic-moment").unwrap().run(&given)?;
//! assert!((sheet.number("shape_factor").unwrap() - 1.5).abs() < 1e-9);
//! # Ok::<(), pcframe_design::calc::CalcError>(())
//! ```

mod fibers;
mod input;
mod kind;
mod section;
mod sheet;

use pcframe_material::MaterialError;
use pcframe_units::UnitError;

pub(crate) use input::Limits;
pub use input::{Given, Input};
pub use kind::{Kind, UnitSystem};
pub use section::ModelSection;
pub(crate) use sheet::samples;
pub use sheet::{Chart, Curve, Group, Line, Sheet, Value};

/// Why a method gave no answer. Each is a fault of the input.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CalcError {
    /// Inputs that the method needs were not given.
    #[error("missing input; give{}", inputs.iter().map(|i| format!("\n  --{}  {}", i.name, i.about)).collect::<String>())]
    Missing {
        /// Those inputs.
        inputs: Vec<Input>,
    },
    /// A name is not among the method's inputs.
    #[error("{method} takes no such input as --{name}")]
    Unknown {
        /// The method.
        method: &'static str,
        /// The name.
        name: String,
    },
    /// A value cannot be read.
    #[error("--{name}: {cause}")]
    Unreadable {
        /// The input.
        name: &'static str,
        /// The cause and the cure.
        cause: UnitError,
    },
    /// A value makes no physical sense.
    #[error("--{name} must be {rule}")]
    Impossible {
        /// The input.
        name: &'static str,
        /// What it must be.
        rule: String,
    },
    /// The inputs together have no solution.
    #[error("{reason}")]
    NoSolution {
        /// The cause, and what to change.
        reason: String,
    },
}

impl From<MaterialError> for CalcError {
    fn from(error: MaterialError) -> Self {
        let name = match error.parameter {
            "fy" => "hoop-fy",
            "hoops" => "hoop-ratio",
            other => other,
        };
        Self::Impossible { name, rule: error.requirement.into() }
    }
}

impl CalcError {
    pub(crate) fn impossible(input: Input, rule: impl Into<String>) -> Self {
        Self::Impossible { name: input.name, rule: rule.into() }
    }

    pub(crate) fn no_solution(reason: impl Into<String>) -> Self {
        Self::NoSolution { reason: reason.into() }
    }
}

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
    /// Every method.
    pub fn all() -> &'static [Method] {
        crate::methods::ALL
    }

    /// The method with this name.
    pub fn named(name: &str) -> Option<&'static Method> {
        Self::all().iter().find(|method| method.name == name)
    }

    /// Reads pairs of a name and its text as people write it, such as `("fc", "30 MPa")` or `("rotation", "1/50")`.
    pub fn read(&self, pairs: &[(impl AsRef<str>, impl AsRef<str>)]) -> Result<Given, CalcError> {
        let mut given = Given::default();
        for (name, text) in pairs.iter().map(|(name, text)| (name.as_ref(), text.as_ref())) {
            let input = self.inputs.iter().find(|input| input.name == name);
            let input = input.ok_or_else(|| CalcError::Unknown { method: self.name, name: name.into() })?;
            if input.choices.is_empty() {
                given.set(
                    name,
                    input.kind.read(text).map_err(|cause| CalcError::Unreadable { name: input.name, cause })?,
                );
            } else {
                given.choose(name, text);
            }
        }
        Ok(given)
    }

    /// Checks the inputs and computes the sheet.
    pub fn run(&self, given: &Given) -> Result<Sheet, CalcError> {
        let mut sheet = Sheet::default();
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
