//! One section on its own: what `pcframe section` computes.

use pcframe_fiber_section::{BentSection, Cycles, FiberSection, MOST_LAYERS, Section, SectionError};
use pcframe_hysteresis::{Hysteresis, HysteresisError, PcTrilinear, Takeda, Unloading};

use crate::resolve::part::debonded;
use crate::results::section::{
    SectionAnalysis, SectionCurve, SectionCycles, SectionLimit, SectionState, SectionStrength, limit_key,
};

/// A curve is computed in this many steps, and every fifth is kept besides those at its limit points.
const STEPS: usize = 1000;
/// As each layer passes its peak the moment dips, and with few layers a limit point falls into one of those dips.
const LAYERS: usize = 200;
const KEPT: usize = 5;
const INTERACTION_INTERVALS: usize = 40;

/// What to ask of a section. Curvatures are given times the section's depth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SectionOptions {
    /// The axial force besides the tendons, positive in compression.
    pub axial_compression: f64,
    /// Where the curves of first loading end.
    pub curvature: f64,
    /// The amplitudes of the cycles, in order.
    pub cycles: Vec<f64>,
    /// The closed loops at each amplitude.
    pub repeats: usize,
    /// The hinge length over the depth, for rotations.
    pub length_ratio: f64,
    /// Concrete layers; by default 200, or the section's own if it has more.
    pub layers: Option<usize>,
    /// The Bauschinger factor of `pc_trilinear`.
    pub beta: f64,
    /// For each layer of bars, the length over which it is debonded: [`Parts::unbonded_lengths`](crate::Parts::unbonded_lengths).
    pub unbonded_lengths: Vec<Option<f64>>,
}

impl Default for SectionOptions {
    fn default() -> Self {
        Self {
            axial_compression: 0.0,
            curvature: 0.1,
            cycles: vec![1.0 / 200.0, 1.0 / 100.0, 1.0 / 50.0],
            repeats: 2,
            length_ratio: 0.75,
            layers: None,
            beta: PcTrilinear::BETA,
            unbonded_lengths: Vec::new(),
        }
    }
}

/// Why a section could not be analysed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SectionAnalysisError {
    /// An option is out of its range.
    #[error("{option} must be {requirement}")]
    Option {
        /// Its name, as in [`SectionOptions`].
        option: &'static str,
        /// What it must be, worded to follow "must be".
        requirement: &'static str,
    },
    /// The section cannot take the load.
    #[error("section {name}: {cause}")]
    Section {
        /// Its name.
        name: String,
        /// The cause.
        cause: SectionError,
    },
}

impl SectionOptions {
    fn check(&self) -> Result<(), SectionAnalysisError> {
        let usable = |curvature: &f64| (1e-6..=1.0).contains(curvature);
        let cycles = self.cycles.len() <= 50 && self.cycles.iter().all(usable);
        let rules = [
            (usable(&self.curvature), "curvature", "curvature times depth, from 1e-6 to 1, such as 1/20"),
            (cycles, "cycles", "at most 50 values of curvature times depth, from 1e-6 to 1, such as 1/100,1/50"),
            ((1..=20).contains(&self.repeats), "repeats", "between 1 and 20"),
            (self.length_ratio > 0.0 && self.length_ratio <= 10.0, "length_ratio", "above 0 and at most 10"),
            (self.layers.is_none_or(|layers| (2..=MOST_LAYERS).contains(&layers)), "layers", "between 2 and 2000"),
            ((0.0..=1.0).contains(&self.beta), "beta", "between 0 and 1"),
        ];
        let broken = rules.into_iter().find(|rule| !rule.0);
        broken.map_or(Ok(()), |(_, option, requirement)| Err(SectionAnalysisError::Option { option, requirement }))
    }
}

impl SectionAnalysis {
    /// Analyses `section`, which results and messages call `name`.
    pub fn new(name: &str, section: &Section, options: &SectionOptions) -> Result<Self, SectionAnalysisError> {
        options.check()?;
        Self::compute(name, section, options)
            .map_err(|cause| SectionAnalysisError::Section { name: name.to_owned(), cause })
    }

    fn compute(name: &str, section: &Section, options: &SectionOptions) -> Result<Self, SectionError> {
        let (layers, depth) = (options.layers.unwrap_or(section.layers.max(LAYERS)), section.outline.depth());
        let fibers = FiberSection::new(Section { layers, ..section.clone() })?;
        let fibers = debonded(&fibers, &options.unbonded_lengths, options.length_ratio * depth)?.unwrap_or(fibers);
        let (axial, last, hinge_length_m) =
            (-options.axial_compression, options.curvature / depth, options.length_ratio * depth);
        let (positive, negative) =
            (curve(&fibers, axial, last, hinge_length_m)?, curve(&fibers, axial, -last, hinge_length_m)?);

        let amplitudes: Vec<f64> = options.cycles.iter().map(|amplitude| amplitude / depth).collect();
        let mut bent = BentSection::new(&fibers, axial)?;
        let own = Cycles::new(&amplitudes, options.repeats, |curvature| Some(bent.bend_to(curvature)?.moment));
        let mut warnings = Vec::new();
        if let Some(amplitude) = options.cycles.get(own.loops.len()) {
            warnings.push(format!(
                "the section loses its axial force in the cycles of amplitude {amplitude}, where they end"
            ));
        }
        let mut cyclic = vec![SectionCycles::new("fiber", own)];
        let mut add = |model, law: Result<&dyn Hysteresis, &HysteresisError>| match law {
            Ok(law) => cyclic.push(SectionCycles::new(model, law.cycles(&amplitudes, options.repeats))),
            Err(error) => warnings.push(format!("no {model} loops: {error}")),
        };
        let mut outside = Vec::new();
        // The law is for beams, whose only axial force is their prestress.
        if section.prestress().axial > 0.0 && axial == 0.0 {
            let law = PcTrilinear::new(section, options.beta, Unloading::Equilibrium);
            add("pc_trilinear", law.as_ref().map(|law| law as _));
            if let Ok(published) = PcTrilinear::new(section, options.beta, Unloading::Published) {
                add("pc_trilinear_published", Ok(&published));
                outside.extend(published.warnings().iter().map(ToString::to_string));
            }
        }
        add("takeda", Takeda::new(&fibers, axial, Takeda::UNLOADING_EXPONENT).as_ref().map(|law| law as _));
        warnings.append(&mut outside);

        let strengths = fibers.interaction(last, INTERACTION_INTERVALS).into_iter().map(|point| SectionStrength {
            axial_compression: -point.axial,
            moments_max: point.largest,
            moments_nominal: point.nominal,
        });
        Ok(Self {
            format: 1,
            section: name.to_owned(),
            depth_m: depth,
            layers,
            hinge_length_m,
            axial_compression: options.axial_compression,
            prestress: section.prestress().axial,
            positive,
            negative,
            cyclic,
            interaction: strengths.collect(),
            warnings,
        })
    }
}

fn curve(section: &FiberSection, axial: f64, last: f64, hinge_length: f64) -> Result<SectionCurve, SectionError> {
    let curve = section.moment_curvature(axial, last, STEPS)?;
    let limits = curve.limits.iter().map(|point| SectionLimit {
        limit: limit_key(point.limit),
        curvature_1_m: point.curvature,
        rotation_rad: point.curvature * hinge_length,
        moment: point.moment,
    });
    let kept = curve.points.iter().enumerate().filter(|(index, point)| {
        let at_limit = curve.limits.iter().any(|limit| limit.curvature == point.at.curvature);
        index % KEPT == 0 || index + 1 == curve.points.len() || at_limit
    });
    Ok(SectionCurve {
        moment_max: curve.largest_moment(),
        axial_failure: curve.failed,
        limits: limits.collect(),
        points: kept.map(|(_, point)| SectionState::new(point)).collect(),
    })
}
