//! The models of a study's variants: checked before the first run, and shared by the runs of each.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pcframe_files::{Code, Diagnostic};
use pcframe_ground_motion::Scaling;
use pcframe_model::{Building, Model};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::input::measure::Measure;
use crate::input::motion::{self, Motion};
use crate::input::overrides::Overrides;
use crate::plan::Plan;
use crate::plan::warnings::by_variant;

/// A study of more frames is checked on about this many, and any other that is wrong becomes a failed run.
const CHECKED: u64 = 500;
/// How many checked frames are kept for their runs where building them again would show: a building, which would be
/// designed again, or a frame with few runs. A five-story frame takes some 65 kB. Otherwise only the first is kept.
const KEPT: usize = 100;

const FEW_RUNS: u64 = 8;

/// A variant and a sample.
type Frame = (u64, u64);
/// A model, or the message that says why there is none.
type Built = Result<Arc<Model>, String>;

/// The models in use. Tasks come in the order of their frames, so a few recent ones are enough.
#[derive(Debug, Default)]
pub(crate) struct Variants {
    kept: Vec<(Frame, Arc<Model>)>,
    recent: Mutex<VecDeque<(Frame, Arc<OnceLock<Built>>)>>,
    pub warnings: Vec<Diagnostic>,
    pub assumptions: Vec<Assumption>,
}

/// All that the runs of a study are made from.
#[derive(Debug)]
pub(crate) struct Inputs {
    pub plan: Plan,
    /// The name by which errors refer to the study.
    pub document_name: String,
    pub overrides: Vec<Overrides>,
    pub motions: Vec<Motion>,
}

impl Inputs {
    fn build(&self, (variant, sample): Frame) -> Result<(Model, Vec<Diagnostic>), pcframe_model::Error> {
        let (model, choices) = (self.plan.sweep.model(variant), self.plan.sweep.choices(variant, sample));
        self.overrides[model].build(&self.plan.models[model].document, &self.plan.edits(&choices))
    }

    fn in_variant(&self, (variant, sample): Frame, cause: pcframe_model::Error) -> Error {
        let choices = self.plan.sweep.choices(variant, sample);
        let varied = choices.iter().skip(1).map(|choice| format!("{} {}", choice.parameter.name, choice.label));
        let set = self.plan.set.iter().map(|(path, value)| format!("{path} {value}"));
        match Vec::from_iter(set.chain(varied)).join(", ") {
            label if label.is_empty() => cause.into(),
            label => Error::Variant { label, cause },
        }
    }

    /// The message for a table, without the model's path, which depends on where the study was started.
    pub(crate) fn cause(&self, variant: u64, error: &impl ToString) -> String {
        let file = &self.overrides[self.plan.sweep.model(variant)].file;
        error.to_string().replacen(&format!("{file}: "), "", 1)
    }
}

impl Variants {
    /// Builds the frames on the current thread pool and tries the records on them; reports the first fault.
    pub(crate) fn check(study: &Inputs) -> Result<Self, Error> {
        let sweep = &study.plan.sweep;
        let (samples, count) = (sweep.samples(), sweep.variants() * sweep.samples());
        let frames = match count {
            ..=CHECKED => (0..count).map(|frame| (frame / samples, frame % samples)).collect(),
            _ => sweep.spread(CHECKED),
        };
        let is_designed = study.plan.models.iter().any(|model| Building::describes(&model.document));
        let is_costly = is_designed || study.plan.tasks() / count < FEW_RUNS;
        let kept = if is_costly && count <= CHECKED { KEPT } else { 1 };
        let check = |(place, &frame): (usize, &Frame)| {
            let (model, mut warnings) = study.build(frame).map_err(|cause| study.in_variant(frame, cause))?;
            warnings.extend_from_slice(model.diagnostics());
            if frame.1 == 0 {
                warnings.extend(motion::shaking_warnings(&study.motions, &model));
            }
            Ok::<_, Error>((warnings, model.assumptions(), (place < kept).then(|| (frame, Arc::new(model)))))
        };
        let (mut variants, mut warnings) = (Self::default(), Vec::new());
        for (checked, frame) in frames.par_iter().enumerate().map(check).collect::<Vec<_>>().into_iter().zip(&frames) {
            let (own, assumptions, model) = checked?;
            assumptions.into_iter().for_each(|(title, choice)| variants.assume(title, choice));
            warnings.extend(own.into_iter().map(|warning| (warning, Some(frame.0))));
            variants.kept.extend(model);
        }
        let scaling = Self::try_scaling(study, &variants.kept[0].1)?;
        let scaling = scaling.iter().map(|line| (Diagnostic::warning(Code::Record, "", line), None)).collect();
        let checked = frames.chunk_by(|a, b| a.0 == b.0).count();
        variants.warnings = [scaling, warnings].map(|all| by_variant(all, sweep, checked)).concat();
        Ok(variants)
    }

    fn assume(&mut self, title: &str, choice: String) {
        const MOST_CHOICES: usize = 4;
        match self.assumptions.iter_mut().find(|known| known.title == title) {
            None => {
                self.assumptions.push(Assumption { title: title.to_owned(), choices: vec![choice], has_more: false })
            }
            Some(known) if known.choices.contains(&choice) => {}
            Some(known) if known.choices.len() < MOST_CHOICES => known.choices.push(choice),
            Some(known) => known.has_more = true,
        }
    }

    /// The warnings about the factors.
    fn try_scaling(study: &Inputs, model: &Model) -> Result<Vec<String>, Error> {
        let strongest = study.plan.intensities.strongest();
        let tried = study.motions.par_iter().map(|motion| {
            let own = model.period_under(motion.shaking(1.0).horizontal.is_some());
            let factor = strongest.factor(&motion.measured, study.plan.intensities.period.unwrap_or(own))?;
            Ok(motion.measured.scale_warning(factor))
        });
        let tried: Vec<_> = tried.collect();
        let of_options = scaling_warnings(&study.motions, &study.plan).map(Ok);
        let warnings = of_options.chain(tried.into_iter().filter_map(Result::transpose));
        warnings.collect::<Result<_, _>>().map_err(|cause| Error::Record { file: study.document_name.clone(), cause })
    }

    pub(crate) fn get(&self, study: &Inputs, variant: u64, sample: u64) -> Built {
        let frame = (variant, sample);
        if let Ok(at) = self.kept.binary_search_by_key(&frame, |(frame, _)| *frame) {
            return Ok(self.kept[at].1.clone());
        }
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let cell =
            recent.iter().find(|(other, _)| *other == frame).map(|(_, cell)| cell.clone()).unwrap_or_else(|| {
                recent.truncate(rayon::current_num_threads());
                recent.push_front((frame, Arc::default()));
                recent[0].1.clone()
            });
        drop(recent);
        let build =
            || study.build(frame).map(|(model, _)| Arc::new(model)).map_err(|cause| study.cause(variant, &cause));
        cell.get_or_init(build).clone()
    }
}

/// Where the study's way of scaling does not do what the options of its records suggest.
fn scaling_warnings<'a>(motions: &'a [Motion], plan: &Plan) -> impl Iterator<Item = String> + 'a {
    let intensities = &plan.intensities;
    let is_fitted = plan.target.as_ref().is_some_and(|target| target.scale != Scaling::None);
    let is_varied = is_fitted || intensities.ida().is_some() || intensities.tasks() > 1;
    // Any level but 1 stands for levels that vary.
    let intensity = intensities.measure.at(if is_varied { 2.0 } else { intensities.level(0) });
    // A cloud against PGV is another use of a stated one.
    let reads_pgv = plan.fragility.as_ref().is_some_and(|fragility| fragility.cloud == Some(Measure::Pgv));
    let judged = motions.iter().filter(move |motion| !reads_pgv || !motion.facts.events.is_empty());
    judged.filter_map(move |motion| intensity.warning(&motion.measured, motion.records().count() > 1))
}

/// A modelling choice in words.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[non_exhaustive]
pub struct Assumption {
    /// What it is about, such as "Damping".
    pub title: String,
    /// The first few ways in which the frames make it.
    pub choices: Vec<String>,
    /// Whether there are more.
    pub has_more: bool,
}
