//! Viscous damping. Its coefficients always come from the periods of the frame at hand.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use crate::analysis::modes::MOST_MODES;
use crate::error::{FrameError, positive, require};
use crate::solver::member::interface::Viscosity;
use crate::structure::frame::Frame;

/// A period at which a damping ratio is to hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    /// That of this mode of the elastic frame, counted from 1.
    Mode(usize),
    /// This one.
    Period(f64),
}

/// A model of viscous damping. Ratios are of critical damping.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Damping {
    /// In proportion to stiffness, so that the ratio grows with frequency.
    Stiffness {
        /// The ratio at the anchor.
        ratio: f64,
        /// Where it holds.
        at: Anchor,
        /// Whether the stiffness is the members' tangent at the start of each step, kept positive and without
        /// P-delta, rather than that of the elastic frame.
        on_tangent: bool,
    },
    /// In proportion to mass.
    Mass {
        /// The ratio at the anchor.
        ratio: f64,
        /// Where it holds.
        at: Anchor,
    },
    /// The sum of both.
    Rayleigh {
        /// The ratio at each anchor.
        ratios: [f64; 2],
        /// Where they hold.
        at: [Anchor; 2],
        /// As for [`Damping::Stiffness`].
        on_tangent: bool,
    },
    /// A ratio for each mode of the elastic frame; the last one holds for all further modes.
    Modal(Vec<f64>),
}

/// The damping matrix as `mass*M + stiffness*K`. Both are zero for modal damping.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DampingCoefficients {
    /// In 1/s.
    pub mass: f64,
    /// In s.
    pub stiffness: f64,
}

/// A damping model worked out for one frame.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Damper {
    pub coefficients: DampingCoefficients,
    pub(super) on_tangent: bool,
    /// The full matrix of modal damping. It is solved whole, since a band would drop its far terms.
    pub(super) modal: Option<DMatrix<f64>>,
}

impl Damper {
    pub(super) fn new(frame: &Frame, damping: &Damping) -> Result<Self, FrameError> {
        let checked = |ratio: f64| {
            require((0.0..=1.0).contains(&ratio), "a damping ratio", "be between 0 and 1, such as 0.03").map(|()| ratio)
        };
        frame.period()?;
        let (mass, stiffness, on_tangent) = match *damping {
            Damping::Stiffness { ratio, at, on_tangent } => {
                (0.0, 2.0 * checked(ratio)? / at.frequency(frame)?, on_tangent)
            }
            Damping::Mass { ratio, at } => (2.0 * checked(ratio)? * at.frequency(frame)?, 0.0, false),
            Damping::Rayleigh { ratios, at, on_tangent } => {
                let (first, second) = (at[0].frequency(frame)?, at[1].frequency(frame)?);
                require((first / second - 1.0).abs() > 1e-6, "the two periods of Rayleigh damping", "differ")?;
                let stiffness = 2.0 * (checked(ratios[1])? * second - checked(ratios[0])? * first)
                    / (second * second - first * first);
                let mass = 2.0 * ratios[0] * first - stiffness * first * first;
                let requirement = "lie closer together: these would damp some frequencies negatively";
                require(mass >= -1e-12 && stiffness >= -1e-12, "the two ratios of Rayleigh damping", requirement)?;
                (mass.max(0.0), stiffness.max(0.0), on_tangent)
            }
            Damping::Modal(ref ratios) => {
                require(!ratios.is_empty(), "modal damping", "have at least one ratio")?;
                ratios.iter().try_for_each(|&ratio| checked(ratio).map(drop))?;
                return Ok(Self { modal: Some(modal_matrix(frame, ratios)?), ..Self::default() });
            }
        };
        Ok(Self { coefficients: DampingCoefficients { mass, stiffness }, on_tangent, modal: None })
    }

    /// Whether any of the damping acts on the masses rather than through the members.
    pub(super) fn drags(&self) -> bool {
        self.coefficients.mass > 0.0 || self.modal.is_some()
    }

    pub(super) fn viscosity(&self) -> Viscosity {
        Viscosity { time: self.coefficients.stiffness, on_tangent: self.on_tangent }
    }
}

impl Anchor {
    fn frequency(self, frame: &Frame) -> Result<f64, FrameError> {
        let period = match self {
            Self::Mode(1) => frame.period()?,
            Self::Mode(mode) => {
                let modes = frame.massive().len().min(MOST_MODES);
                require(
                    (1..=modes).contains(&mode),
                    "the mode that anchors the damping",
                    format_args!("be between 1 and {modes}"),
                )?;
                frame.eigenpairs(mode)?[mode - 1].0
            }
            Self::Period(period) => period,
        };
        require(positive(period), "the period that anchors the damping", "be greater than zero")?;
        Ok(TAU / period)
    }
}

/// The sum over the modes of `2*ratio*omega*(M*shape)*(M*shape)'/(shape'*M*shape)`.
fn modal_matrix(frame: &Frame, ratios: &[f64]) -> Result<DMatrix<f64>, FrameError> {
    let (size, modes) = (frame.numbering.count, frame.massive().len());
    let requirement = "have at most 300 joints for modal damping, whose matrix is full; use Rayleigh damping";
    require(modes <= MOST_MODES && size <= 3 * MOST_MODES / 2, "the frame", requirement)?;
    let mut matrix = DMatrix::zeros(size, size);
    for (mode, (period, shape)) in frame.eigenpairs(modes)?.into_iter().enumerate() {
        let inertia = DVector::from_fn(size, |freedom, _| frame.mass[freedom] * shape[freedom]);
        let modal_mass: f64 = inertia.iter().zip(&shape).map(|(force, shape)| force * shape).sum();
        matrix.ger(2.0 * ratios[mode.min(ratios.len() - 1)] * TAU / period / modal_mass, &inertia, &inertia, 1.0);
    }
    Ok(matrix)
}
