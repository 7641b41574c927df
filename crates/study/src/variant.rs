//! The models of a study's variants: checked before the first run, and shared by the runs of each.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pcframe_model::{Building, Model};
use rayon::prelude::*;

use crate::error::Error;
use crate::facts::Notes;
use crate::motion::{self, Motion};
use crate::plan::Plan;
use crate::recipe::Recipe;
use crate::warnings::Warnings;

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
    pub notes: Notes,
}

/// All that the runs of a study are made from.
#[derive(Debug)]
pub(crate) struct Inputs {
    pub plan: Plan,
    /// The name by which errors refer to the study.
    pub document_name: String,
    pub recipes: Vec<Recipe>,
    pub motions: Vec<Motion>,
}

impl Inputs {
    fn build(&self, (variant, sample): Frame) -> Result<(Model, Vec<String>), pcframe_model::Error> {
        let (model, choices) = (self.plan.sweep.model(variant), self.plan.sweep.choices(variant, sample));
        self.recipes[model].build(&self.plan.models[model].document, &self.plan.edits(&choices))
    }

    fn blame(&self, (variant, sample): Frame, cause: pcframe_model::Error) -> Error {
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
        let file = &self.recipes[self.plan.sweep.model(variant)].file;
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
            let (model, mut warnings) = study.build(frame).map_err(|cause| study.blame(frame, cause))?;
            warnings.extend_from_slice(model.warnings());
            if frame.1 == 0 {
                warnings.extend(motion::doubts(&study.motions, &model));
            }
            Ok::<_, Error>((warnings, model.assumptions(), (place < kept).then(|| (frame, Arc::new(model)))))
        };
        let (mut variants, mut warnings) = (Self::default(), Warnings::default());
        for (checked, frame) in frames.par_iter().enumerate().map(check).collect::<Vec<_>>().into_iter().zip(&frames) {
            let (own, assumptions, model) = checked?;
            assumptions.into_iter().for_each(|(title, choice)| variants.notes.assume(title, choice));
            warnings.add(own, Some(frame.0));
            variants.kept.extend(model);
        }
        let mut scaling = Warnings::default();
        scaling.add(Self::try_scaling(study, &variants.kept[0].1)?, None);
        let checked = frames.chunk_by(|a, b| a.0 == b.0).count();
        variants.notes.warnings = [scaling.lines(sweep, checked), warnings.lines(sweep, checked)].concat();
        Ok(variants)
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
        let doubts = motion::scaling_doubts(&study.motions, &study.plan).map(Ok);
        let warnings = doubts.chain(tried.into_iter().filter_map(Result::transpose));
        warnings.collect::<Result<_, _>>().map_err(|cause| motion::refusal(&study.document_name, cause))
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
