//! What FEMA P695 needs of a variant besides its IDA. It is stored, so that `merge` needs neither models nor records.

use std::f64::consts::TAU;
use std::sync::atomic::{AtomicBool, Ordering};

use pcframe_model::{LoadPattern, Model, Pushover, PushoverResult, Status};
use pcframe_units::GRAVITY;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::input::p695::settings::Settings;
use crate::key::Key;
use crate::plan::Plan;
use crate::plan::variants::{Inputs, Variants};
use crate::store::Store;

const SHORTEST_PERIOD: f64 = 0.25;

#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Archetype {
    /// The code's period T, and the model's T1.
    pub period: f64,
    pub first_period: f64,
    /// S_NRT, the median Sa(T) of the normalised records.
    pub median_sa: f64,
    pub ductility: f64,
    /// How the pushover ended, if not by losing a fifth of its strength.
    pub note: String,
}

/// The facts of a variant, or why there are none.
pub(crate) type Stored = Result<Archetype, String>;

pub(crate) fn key(plan: &Plan, settings: &Settings, variant: u64) -> Key {
    let records = Vec::from_iter(plan.records.iter().map(|record| &record.sha256));
    Key::of(&("p695", plan.frame_key(variant, 0), settings, records))
}

pub(crate) fn store_all(study: &Inputs, variants: &Variants, store: &Store, cancel: &AtomicBool) -> Result<(), Error> {
    let Some(settings) = study.plan.fragility.as_ref().and_then(|fragility| fragility.p695.as_ref()) else {
        return Ok(());
    };
    (0..study.plan.sweep.variants()).into_par_iter().try_for_each(|variant| {
        let key = key(&study.plan, settings, variant);
        if cancel.load(Ordering::Relaxed) {
            return Err(Error::Cancelled);
        } else if store.inherited(key)? {
            return Ok(());
        }
        let found =
            |model: &Model| Archetype::new(study, settings, model).map_err(|cause| study.cause(variant, &cause));
        store.put(key, &variants.get(study, variant, 0).and_then(|model| found(&model)))
    })
}

impl Archetype {
    fn new(study: &Inputs, settings: &Settings, model: &Model) -> Result<Self, Box<dyn std::error::Error>> {
        let height: f64 = model.story_heights().iter().sum();
        let period = settings.period.unwrap_or(settings.category.period(height)).max(SHORTEST_PERIOD);
        let mut spectra = Vec::new();
        for (motion, factor) in study.motions.iter().zip(&settings.normalizations) {
            spectra.push(factor * motion.measured.spectrum(&[period], 0.05)?[0].psa_m_s2);
        }
        let median_sa = (spectra.iter().map(|sa| sa.ln()).sum::<f64>() / spectra.len() as f64).exp();
        let (ductility, note) = match settings.ductility {
            Some(stated) => (stated, ""),
            None => ductility(model, height, period)?,
        };
        if !(median_sa * ductility).is_finite() {
            return Err("the pushover gave no ductility; state \"ductility\"".into());
        }
        Ok(Self { period, first_period: model.period(), median_sa, ductility, note: note.to_owned() })
    }
}

/// The ultimate roof displacement of a first-mode pushover over `C0 (Vmax / W) (g / 4π²) max(T, T1)²`.
fn ductility(model: &Model, height: f64, period: f64) -> Result<(f64, &'static str), Box<dyn std::error::Error>> {
    let collapse_drift = model.resolved()["analysis"]["collapse_drift"].as_f64().unwrap_or(0.1);
    let mut pushover = Pushover::default();
    (pushover.pattern, pushover.drifts) = (LoadPattern::FirstMode, vec![collapse_drift]);
    let curve = model.pushover(&pushover)?;
    let (strength, ultimate, note) = ultimate(&curve, collapse_drift);

    let distance = |period: f64| (period - model.period()).abs();
    let modes = model.modes(Some(30))?.modes;
    let mode =
        modes.iter().min_by(|a, b| distance(a.period_s).total_cmp(&distance(b.period_s))).ok_or("it has no mode")?;
    let masses = model.frame().floor_masses();
    let moment = |power| masses.iter().zip(&mode.shape).map(|(mass, shape)| mass * shape.powi(power)).sum::<f64>();
    let c0 = mode.shape.last().unwrap_or(&0.0) * moment(1) / moment(2);
    let at_yield = c0 * strength / curve.weight_n * GRAVITY * (period.max(model.period()) / TAU).powi(2);
    Ok((ultimate * height / at_yield, note))
}

/// The strength, and the roof drift at which a fifth of it is lost or a story collapses, whichever comes first.
fn ultimate(curve: &PushoverResult, collapse_drift: f64) -> (f64, f64, &'static str) {
    let (shears, roof) = (&curve.base_shear_n, &curve.roof_drift);
    let stands = |step: &usize| curve.stories.iter().all(|story| story.drift[*step].abs() < collapse_drift);
    let steps = (0..shears.len()).take_while(stands).count();
    let Some(peak) = (0..steps).max_by(|a, b| shears[*a].total_cmp(&shears[*b])) else {
        return (f64::NAN, f64::NAN, "");
    };
    let (strength, left) = (shears[peak], 0.8 * shears[peak]);
    match (peak + 1..steps).find(|step| shears[*step] <= left) {
        Some(step) => {
            let share = (shears[step - 1] - left) / (shears[step - 1] - shears[step]);
            (strength, roof[step - 1] + share * (roof[step] - roof[step - 1]), "")
        }
        None if steps == shears.len() && curve.status == Status::NotConverged => {
            (strength, roof[steps - 1], "the pushover did not converge to 0.8 Vmax, so the ductility is a lower bound")
        }
        None => (strength, roof[steps - 1], "the pushover reaches the collapse drift before 0.8 Vmax, and ends there"),
    }
}
