//! Viscous damping. Its coefficients always come from the periods of the frame at hand.

use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};

use crate::analysis::modes::{MOST_MODES, Mode};
use crate::error::{FrameError, positive, require};
use crate::solver::member::interface::Viscosity;
use crate::structure::frame::Frame;
use crate::structure::systems::LinkLaw;
use crate::vectors::{dot, subtract_product};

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
    /// In proportion to stiffness, on the deformation of the members' elastic parts alone. The viscous forces pass through
    /// the hinges, whose rotation draws none.
    ElasticParts {
        /// The ratio at the anchor.
        ratio: f64,
        /// Where it holds.
        at: Anchor,
    },
    /// The sum of that and of damping in proportion to mass.
    RayleighElasticParts {
        /// The ratio at each anchor.
        ratios: [f64; 2],
        /// Where they hold.
        at: [Anchor; 2],
    },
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
pub struct DampingModel {
    pub coefficients: DampingCoefficients,
    pub(super) on_tangent: bool,
    elastic_parts: bool,
    /// The full matrix of modal damping. It is solved whole, since a band would drop its far terms.
    pub(super) modal: Option<DMatrix<f64>>,
}

/// The damping of one mode.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct ModalDamping {
    /// The ratio that it has. Links draw none of the damping on stiffness.
    pub ratio: f64,
    /// The ratio that it would have if they did.
    pub nominal: f64,
    /// The share of its stiffness that comes from links which can yield.
    pub yielding_share: f64,
}

impl DampingModel {
    pub(super) fn new(frame: &Frame, damping: &Damping) -> Result<Self, FrameError> {
        let checked = |ratio: f64| {
            require((0.0..=1.0).contains(&ratio), "a damping ratio", "be between 0 and 1, such as 0.03").map(|()| ratio)
        };
        frame.period()?;
        let (mass, stiffness) = match *damping {
            Damping::Stiffness { ratio, at, .. } | Damping::ElasticParts { ratio, at } => {
                (0.0, 2.0 * checked(ratio)? / at.frequency(frame)?)
            }
            Damping::Mass { ratio, at } => (2.0 * checked(ratio)? * at.frequency(frame)?, 0.0),
            Damping::Rayleigh { ratios, at, .. } | Damping::RayleighElasticParts { ratios, at } => {
                let (first, second) = (at[0].frequency(frame)?, at[1].frequency(frame)?);
                require((first / second - 1.0).abs() > 1e-6, "the two periods of Rayleigh damping", "differ")?;
                let stiffness = 2.0 * (checked(ratios[1])? * second - checked(ratios[0])? * first)
                    / (second * second - first * first);
                let mass = 2.0 * ratios[0] * first - stiffness * first * first;
                let requirement = "lie closer together: these would damp some frequencies negatively";
                require(mass >= -1e-12 && stiffness >= -1e-12, "the two ratios of Rayleigh damping", requirement)?;
                (mass.max(0.0), stiffness.max(0.0))
            }
            Damping::Modal(ref ratios) => {
                require(!ratios.is_empty(), "modal damping", "have at least one ratio")?;
                ratios.iter().try_for_each(|&ratio| checked(ratio).map(drop))?;
                return Ok(Self { modal: Some(modal_matrix(frame, ratios)?), ..Self::default() });
            }
        };
        Ok(Self {
            coefficients: DampingCoefficients { mass, stiffness },
            on_tangent: matches!(
                damping,
                Damping::Stiffness { on_tangent: true, .. } | Damping::Rayleigh { on_tangent: true, .. }
            ),
            elastic_parts: matches!(damping, Damping::ElasticParts { .. } | Damping::RayleighElasticParts { .. }),
            modal: None,
        })
    }

    /// What it does to `mode` of `frame`, while that is elastic.
    pub fn in_mode(&self, frame: &Frame, mode: &Mode) -> ModalDamping {
        let mut shape = frame.zeros();
        for (&dof, &value) in frame.numbering.dofs.as_flattened().iter().zip(mode.shape.as_flattened()) {
            shape[dof] = value;
        }
        let frequency = TAU / mode.period;
        let mass: f64 = frame.mass.iter().zip(&shape).map(|(mass, value)| mass * value * value).sum();
        let share = |counts: fn(&LinkLaw) -> bool| {
            let stored = frame.link_elements.iter().filter(|element| counts(&element.link.law)).map(|element| {
                let deformation = element.deformation(&shape);
                element.link.law.elastic_stiffness() * deformation * deformation
            });
            stored.sum::<f64>() / (mass * frequency * frequency)
        };
        let mut elsewhere = 0.5 * self.coefficients.mass / frequency;
        if let Some(matrix) = &self.modal {
            let mut forces = frame.zeros();
            subtract_product(matrix, &shape, &mut forces);
            elsewhere -= 0.5 * dot(&forces, &shape) / (mass * frequency);
        }
        let on_stiffness = 0.5 * self.coefficients.stiffness * frequency;
        ModalDamping {
            ratio: elsewhere + on_stiffness * (1.0 - share(|_| true)).max(0.0),
            nominal: elsewhere + on_stiffness,
            yielding_share: share(LinkLaw::can_yield),
        }
    }

    /// Whether any of the damping acts on the masses rather than through the members.
    pub(super) fn damps_masses(&self) -> bool {
        self.coefficients.mass > 0.0 || self.modal.is_some()
    }

    pub(super) fn viscosity(&self) -> Viscosity {
        Viscosity { time: self.coefficients.stiffness, on_tangent: self.on_tangent, elastic_parts: self.elastic_parts }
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
        let inertia = DVector::from_fn(size, |dof, _| frame.mass[dof] * shape[dof]);
        let modal_mass: f64 = inertia.iter().zip(&shape).map(|(force, shape)| force * shape).sum();
        matrix.ger(2.0 * ratios[mode.min(ratios.len() - 1)] * TAU / period / modal_mass, &inertia, &inertia, 1.0);
    }
    Ok(matrix)
}
