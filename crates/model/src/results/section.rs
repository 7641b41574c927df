//! What a section analysis gives. The fields are the keys of `pcframe section --json`.

use pcframe_fiber_section::{Cycles, Forces, Limit, SectionPoint};
use serde::Serialize;

/// Curves, limit points, loops and strengths of one section. A positive moment stretches the bottom.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionAnalysis {
    /// The version of this document.
    pub format: u32,
    /// The section's name.
    pub section: String,
    /// Its depth.
    pub depth_m: f64,
    /// The number of concrete layers.
    pub layers: usize,
    /// The length that turns curvature into rotation.
    pub hinge_length_m: f64,
    /// The axial force besides the tendons, positive in compression.
    #[serde(rename = "axial_compression_N")]
    pub axial_compression: f64,
    /// The force of the tendons at rest.
    #[serde(rename = "prestress_N")]
    pub prestress: f64,
    /// First loading with the bottom in tension.
    pub positive: SectionCurve,
    /// First loading with the top in tension.
    pub negative: SectionCurve,
    /// The same cycles for the fibre section, then for each moment-curvature law that applies to it.
    pub cyclic: Vec<SectionCycles>,
    /// The N-M interaction curve, from pure tension to pure compression.
    pub interaction: Vec<SectionStrength>,
    /// What the reader should know.
    pub warnings: Vec<String>,
}

/// A moment-curvature curve.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionCurve {
    /// The moment that goes furthest, be it a peak or the end of the curve.
    #[serde(rename = "moment_max_N_m")]
    pub moment_max: f64,
    /// Whether it ends early, because the section no longer carries its axial force.
    pub axial_failure: bool,
    /// The limit points that it reaches, in order.
    pub limits: Vec<SectionLimit>,
    /// Its states.
    pub points: Vec<SectionState>,
}

/// A limit point.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionLimit {
    /// `cracking`, `yield`, `tendon_yield`, `strain_0.003`, `peak`, `max_k1k3`, `hoop_fracture`, `lc` or `0.8_peak`.
    pub limit: &'static str,
    /// The curvature.
    pub curvature_1_m: f64,
    /// The curvature times the hinge length.
    pub rotation_rad: f64,
    /// The moment.
    #[serde(rename = "moment_N_m")]
    pub moment: f64,
}

pub(crate) fn limit_key(limit: Limit) -> &'static str {
    match limit {
        Limit::Cracking => "cracking",
        Limit::Yield => "yield",
        Limit::TendonYield => "tendon_yield",
        Limit::Nominal => "strain_0.003",
        Limit::Peak => "peak",
        Limit::MaxK1k3 => "max_k1k3",
        Limit::HoopFracture => "hoop_fracture",
        Limit::Lc => "lc",
        Limit::Drop20 => "0.8_peak",
        _ => "other",
    }
}

/// One state of the fibre section.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionState {
    /// The curvature, counted from the prestressed state.
    pub curvature_1_m: f64,
    /// The moment about the centroid of the outline.
    #[serde(rename = "moment_N_m")]
    pub moment: f64,
    /// The lengthening of the centroid, counted from the prestressed state.
    pub axial_strain: f64,
    /// The largest stress of a tendon.
    #[serde(rename = "tendon_stress_Pa")]
    pub tendon_stress: f64,
    /// The share of cover and core.
    pub concrete: SectionShare,
    /// The share of the bars.
    pub bars: SectionShare,
    /// The share of the tendons.
    pub tendons: SectionShare,
}

/// What one kind of fibre carries, prestress included.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionShare {
    /// Its force, positive in tension.
    #[serde(rename = "tension_N")]
    pub tension: f64,
    /// Its moment.
    #[serde(rename = "moment_N_m")]
    pub moment: f64,
}

impl SectionState {
    pub(crate) fn new(point: &SectionPoint) -> Self {
        let share = |forces: Forces| SectionShare { tension: forces.axial, moment: forces.moment };
        Self {
            curvature_1_m: point.at.curvature,
            moment: point.moment,
            axial_strain: point.at.axial_strain,
            tendon_stress: point.tendon_stress,
            concrete: share(point.shares.concrete),
            bars: share(point.shares.bars),
            tendons: share(point.shares.tendons),
        }
    }
}

/// The cycles of one hinge model.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionCycles {
    /// `fiber`, `pc_trilinear`, `pc_trilinear_published` or `takeda`.
    pub model: &'static str,
    /// The last loop of each amplitude that was completed.
    pub loops: Vec<SectionLoop>,
    /// The curvature at every step.
    pub curvature_1_m: Vec<f64>,
    /// The moment at every step.
    #[serde(rename = "moment_N_m")]
    pub moment: Vec<f64>,
}

/// One loop.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionLoop {
    /// The size of the curvature at both peaks.
    pub amplitude_1_m: f64,
    /// The moments at the negative and at the positive peak.
    #[serde(rename = "peak_moments_N_m")]
    pub peak_moments: [f64; 2],
    /// Its area: the energy lost in a unit length of hinge.
    #[serde(rename = "energy_J_m")]
    pub energy: f64,
    /// The equivalent viscous damping ratio; none where the peaks have no strength left.
    pub equivalent_damping: Option<f64>,
    /// Its first and last step.
    pub steps: [usize; 2],
}

impl SectionCycles {
    pub(crate) fn new(model: &'static str, cycles: Cycles) -> Self {
        let loops = cycles.loops.iter().map(|one| SectionLoop {
            amplitude_1_m: one.amplitude,
            peak_moments: one.peak_moments,
            energy: one.energy,
            equivalent_damping: one.damping,
            steps: one.steps,
        });
        let (curvature_1_m, moment) = cycles.path.iter().copied().unzip();
        Self { model, loops: loops.collect(), curvature_1_m, moment }
    }
}

/// The strength under one axial force. Pairs hold the negative direction first.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SectionStrength {
    /// The axial force, positive in compression.
    #[serde(rename = "axial_compression_N")]
    pub axial_compression: f64,
    /// The largest moments of the curves under that force.
    #[serde(rename = "moments_max_N_m")]
    pub moments_max: [f64; 2],
    /// The moments when the compressed face reaches a strain of 0.003, if it does.
    #[serde(rename = "moments_nominal_N_m")]
    pub moments_nominal: [Option<f64>; 2],
}
