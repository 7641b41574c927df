//! Why a method gave no answer.

use pcframe_material::MaterialError;
use pcframe_units::UnitError;

use super::input::Input;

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
