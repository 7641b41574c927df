//! A model under growing or cycling lateral loads.

use pcframe_frame::{LoadPattern, PushoverPoint};

use crate::error::Error;
use crate::model::Model;
use crate::results::common::{FORMAT, Work, status_and_cause};
use crate::results::pushover::{HingeFormation, PushoverResult, PushoverStory};

/// How a model is pushed. The default is the Ai pattern, once to the right, up to a roof drift of 4 %.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pushover {
    /// How the load is shared among the floors.
    pub pattern: LoadPattern,
    /// The roof drifts to visit in turn; with `cycles`, the amplitudes.
    pub drifts: Vec<f64>,
    /// If not zero, each amplitude is run both ways this many times, and the roof ends at zero.
    pub cycles: u8,
    /// The longest step in roof drift; by default 0.0001, or a hundredth of the largest drift if that is less.
    pub step: Option<f64>,
}

impl Default for Pushover {
    fn default() -> Self {
        Self { pattern: LoadPattern::Ai, drifts: vec![0.04], cycles: 0, step: None }
    }
}

impl Pushover {
    fn path(&self) -> pcframe_frame::Pushover {
        let cycled = self.drifts.iter().flat_map(|&drift| [drift, -drift].repeat(self.cycles.into()));
        let targets = if self.cycles == 0 { self.drifts.clone() } else { cycled.chain([0.0]).collect() };
        let largest = self.drifts.iter().fold(0.0, |largest: f64, drift| largest.max(drift.abs()));
        let step = self.step.unwrap_or((largest / 100.0).clamp(1e-7, 1e-4));
        pcframe_frame::Pushover { pattern: self.pattern.clone(), targets, step }
    }
}

impl Model {
    /// Applies gravity and prestress, then pushes the frame.
    pub fn pushover(&self, pushover: &Pushover) -> Result<PushoverResult, Error> {
        let curve = self.frame.pushover(&pushover.path()).map_err(|cause| self.failed(cause))?;
        let (status, cause) = status_and_cause(&curve.status);
        let series = |value: &dyn Fn(&PushoverPoint) -> f64| Vec::from_iter(curve.points.iter().map(value));
        let (roof_drift, base_shear_n) = (series(&|point| point.roof_drift), series(&|point| point.base_shear));
        let resistance = |point: &PushoverPoint| point.resistance(&curve.points[0]);
        let peak = curve.points.iter().max_by(|a, b| resistance(a).total_cmp(&resistance(b)));
        let direction = pushover.drifts.iter().find(|drift| **drift != 0.0).map_or(1.0, |drift| drift.signum());
        let mechanism = self.frame.mechanism_load_towards(&pushover.pattern, direction);
        let mut hinges = self.hinge_results(&curve.hinges, &curve.members);
        for hinge in &mut hinges {
            hinge.failure_roof_drift = hinge.failure_time_s.take().map(|point| interpolate(&roof_drift, point));
        }

        let mut yielded =
            Vec::from_iter(curve.hinges.iter().zip(&hinges).filter_map(|(own, hinge)| Some((own.yielded_at?, hinge))));
        yielded.sort_by(|a, b| a.0.total_cmp(&b.0));
        let hinge_order = yielded.into_iter().map(|(at, hinge)| HingeFormation {
            hinge: hinge.hinge.clone(),
            story: hinge.story,
            roof_drift: interpolate(&roof_drift, at),
            base_shear_n: interpolate(&base_shear_n, at),
        });
        let stories = curve.pattern.iter().enumerate().map(|(story, &load_share)| PushoverStory {
            story: story + 1,
            load_share,
            drift: series(&|point| point.drifts[story]),
            shear_n: series(&|point| point.shears[story]),
        });
        Ok(PushoverResult {
            format: FORMAT,
            status,
            cause,
            base_shear_peak_n: peak.map_or(0.0, |peak| peak.base_shear.abs()),
            roof_drift_at_peak: peak.map_or(0.0, |peak| peak.roof_drift),
            mechanism_base_shear_n: mechanism.map_err(|cause| self.failed(cause))?,
            weight_n: self.frame.floor_masses().iter().sum::<f64>() * pcframe_units::GRAVITY,
            stories: stories.collect(),
            hinge_order: hinge_order.collect(),
            roof_drift,
            base_shear_n,
            hinges,
            links: self.link_results(&curve.links),
            work: Work::new(curve.work),
        })
    }
}

fn interpolate(values: &[f64], at: f64) -> f64 {
    let [before, after] = [at.floor(), at.ceil()].map(|index| values[(index as usize).min(values.len() - 1)]);
    before + (after - before) * at.fract()
}
