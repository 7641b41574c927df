//! The words and counts that all results share.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The version of the result documents.
pub(crate) const FORMAT: u32 = 1;

macro_rules! words {
    ($(#[$about:meta])* $name:ident { $($(#[$meaning:meta])* $choice:ident = $word:literal),+ $(,)? }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
        pub enum $name {
            $($(#[$meaning])* #[serde(rename = $word)] $choice),+
        }

        impl $name {
            /// Its spelling in files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$choice => $word),+
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

words! {
    /// How an analysis ended.
    Status {
        /// It reached its end.
        Completed = "completed",
        /// A story passed the drift limit, a column was crushed, or the frame cannot stand or has no strength left.
        Collapsed = "collapsed",
        /// No equilibrium was found, which says nothing about collapse.
        NotConverged = "not_converged",
    }
}

words! {
    /// A column or a beam.
    MemberKind {
        /// It runs from bottom to top.
        Column = "column",
        /// It runs from left to right.
        Beam = "beam",
    }
}

words! {
    /// An end of a member.
    End {
        /// Of a column.
        Bottom = "bottom",
        /// Of a column.
        Top = "top",
        /// Of a beam.
        Left = "left",
        /// Of a beam.
        Right = "right",
    }
}

impl MemberKind {
    /// Its first and second end.
    pub fn ends(self) -> [End; 2] {
        if self == Self::Column { [End::Bottom, End::Top] } else { [End::Left, End::Right] }
    }
}

pub(crate) fn status_and_cause(status: &pcframe_frame::Status) -> (Status, Option<String>) {
    match status {
        pcframe_frame::Status::Completed => (Status::Completed, None),
        pcframe_frame::Status::Collapsed(stop) => (Status::Collapsed, Some(stop.to_string())),
        pcframe_frame::Status::NotConverged(stop) => (Status::NotConverged, Some(stop.to_string())),
    }
}

/// The work that an analysis took. The counts do not depend on the speed of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Work {
    /// Accepted steps, those of the permanent loads and halved ones included.
    pub steps: u64,
    /// Evaluations of all the hinges.
    pub iterations: u64,
    /// Factorisations of the stiffness matrix.
    pub factorizations: u64,
    /// Steps tried again with line search.
    pub line_searches: u64,
    /// Steps that were split in two.
    pub halvings: u64,
}

impl Work {
    pub(crate) fn new(work: pcframe_frame::Work) -> Self {
        let pcframe_frame::Work { steps, passes, factorizations, line_searches, halvings, .. } = work;
        Self { steps, iterations: passes, factorizations, line_searches, halvings }
    }
}
