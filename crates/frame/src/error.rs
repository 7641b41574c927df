//! Why an analysis could not start or finish.

/// A frame or an analysis that cannot be run. A time history or pushover that stops early is a result instead.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FrameError {
    /// A value is out of its range.
    #[error("{subject} must {requirement}")]
    Invalid {
        /// The member, joint or setting.
        subject: String,
        /// What it must do, worded to follow "must".
        requirement: String,
    },
    /// The elastic frame is a mechanism, or its stiffnesses differ by more than the arithmetic can resolve.
    #[error("nothing resists {freedom}; check the sizes and moduli of the members there")]
    Unsupported {
        /// The joint and direction.
        freedom: String,
    },
    /// No equilibrium was found under the permanent loads.
    #[error("{0}")]
    Gravity(crate::response::Stop),
    /// The caller asked for the analysis to end.
    #[error("the analysis was cancelled")]
    Cancelled,
    /// The vector width asked for is not available.
    #[error(transparent)]
    Width(#[from] pcframe_lanes::WidthError),
}

pub(crate) fn require(holds: bool, subject: impl ToString, requirement: impl ToString) -> Result<(), FrameError> {
    if holds {
        return Ok(());
    }
    Err(FrameError::Invalid { subject: subject.to_string(), requirement: requirement.to_string() })
}

pub(crate) fn positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}
