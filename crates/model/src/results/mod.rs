//! Results as files and Python hold them: SI values, with the unit in the key. Stories and positions count from 1.

pub(crate) mod common;
pub(crate) mod event;
pub(crate) mod hinge;
pub(crate) mod link;
pub(crate) mod modes;
pub(crate) mod pushover;
pub(crate) mod run;
pub(crate) mod section;
pub(crate) mod statics;

pub use common::{End, MemberKind, Status, Work};
pub use event::EventResult;
pub use hinge::{FailureMode, FiberResult, ForceShares, HingeResult};
pub use link::{LinkKind, LinkResult, StaticLink};
pub use modes::{JointMotion, ModeResult, ModesResult};
pub use pushover::{HingeFormation, PushoverResult, PushoverStory};
pub use run::{BeamResult, ColumnResult, DampingResult, EnergyResult, RunResult, StoryResult};
pub use section::{
    SectionAnalysis, SectionCurve, SectionCycles, SectionLimit, SectionLoop, SectionShare, SectionState,
    SectionStrength,
};
pub use statics::{Reaction, StaticCase, StaticMember, StaticsResult};
