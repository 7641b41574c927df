//! Sections that a law cannot describe, or describes badly.

use std::fmt;

use pcframe_material::MaterialError;

/// A law cannot be made for this section.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum HysteresisError {
    /// A parameter is out of its range.
    #[error("{parameter} must be {requirement}")]
    Parameter {
        /// Its name in model files.
        parameter: &'static str,
        /// What it must be, worded to follow "must be".
        requirement: &'static str,
    },
    /// The formulas of `pc_trilinear` are for rectangles.
    #[error(
        "pc_trilinear is defined for rectangular sections only; give the hinge a rectangular \"section\" of its own, \
         or use a fiber or takeda hinge"
    )]
    NotRectangular,
    /// No steel gives the section strength in one direction.
    #[error("the section has no bending strength in one direction; add bars or tendons, or remove the hinge")]
    NoStrength,
    /// The concrete fails before there is a yield point to build the envelope on.
    #[error(
        "the concrete crushes before the section yields, so it has no trilinear envelope; lower the prestress, \
         the steel or the axial force, confine or enlarge the section, or use a fiber hinge"
    )]
    NoYield,
}

impl From<MaterialError> for HysteresisError {
    fn from(MaterialError { parameter, requirement, .. }: MaterialError) -> Self {
        Self::Parameter { parameter, requirement }
    }
}

/// A way in which a section lies outside the range of `pc_trilinear`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum RangeWarning {
    /// The tendons' share `lambda` of the yield force of tendons and tension bars is below 0.5.
    PrestressShare(f64),
    /// The bars of one face, over the gross area, are below 0.25 %. With none, that side has no loop.
    BarRatio(f64),
    /// The bond factor is above 0.3 (assumed), so the tendon force is far from constant.
    Bond(f64),
    /// Bars in the middle third of the depth count in the envelope but not in the loops.
    WebBars,
    /// At this curvature times depth, short of 1/50, crushing takes the tension bars out of yield.
    Crushing(f64),
}

impl fmt::Display for RangeWarning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("pc_trilinear ")?;
        match *self {
            Self::PrestressShare(share) => {
                write!(
                    formatter,
                    "needs a prestress share of 0.5 or more, and this is {share:.2}; takeda suits it better"
                )
            }
            Self::BarRatio(0.0) => {
                write!(formatter, "has no loop where a face has no bars; it follows its envelope back")
            }
            Self::BarRatio(ratio) => {
                write!(formatter, "needs 0.25 % of bars at each face, and one has {:.2} %", 100.0 * ratio)
            }
            Self::Bond(bond) => write!(
                formatter,
                "keeps the tendon force constant, and so underrates the strength of a tendon with bond {bond:.2}"
            ),
            Self::WebBars => write!(formatter, "leaves bars in the middle third of the depth out of its loops"),
            Self::Crushing(at) => write!(
                formatter,
                "never loses strength, but this section crushes at a curvature of 1/{:.0} over its depth",
                1.0 / at
            ),
        }
    }
}
