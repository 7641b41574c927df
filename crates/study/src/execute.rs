//! Running what the store lacks, on all threads.

use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Mutex;
use std::sync::PoisonError;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use crate::error::Error;
use crate::excel;
use crate::folder::{Folder, Owner};
use crate::manifest::Manifest;
use crate::names::{MANIFEST, PLAN, STORE};
use crate::p695;
use crate::plan::Task;
use crate::result::Summary;
use crate::shard::Shard;
use crate::store::Store;
use crate::store::key::{Key, hash};
use crate::study::{Study, pool};
use crate::tables;
use crate::tables::results::Results;
use crate::variant::{Inputs, Variants};

/// How to run a study. None of it changes a result.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The number of threads; all cores by default.
    pub jobs: Option<NonZeroUsize>,
    /// The part to run; the whole by default.
    pub shard: Option<Shard>,
    /// Take the folder whatever it holds, and run everything again.
    pub force: bool,
}

/// How far a study has come, in runs, or in curves for an IDA.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// Finished, the reused ones included.
    pub done: u64,
    /// Found in the store, and so done in no time.
    pub reused: u64,
    /// All that this call has to do.
    pub total: u64,
}

/// A finished study or shard. Its folder stays locked until this is dropped, so that a report can be added safely.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What the tables hold.
    pub manifest: Manifest,
    /// The runs that this call computed; the others were stored already.
    pub computed: u64,
    folder: Folder,
}

impl Outcome {
    pub(crate) fn new(folder: Folder, manifest: Manifest, computed: u64) -> Result<Self, Error> {
        folder.write_json(MANIFEST, &manifest)?;
        Ok(Self { manifest, computed, folder })
    }

    /// Starts each table, and the data of each figure so far, with the byte-order mark without which Excel misreads
    /// names that are not ASCII.
    pub fn mark_for_excel(&self) -> Result<(), Error> {
        excel::mark(&self.folder)
    }
}

impl Study {
    /// Runs what the folder `out` lacks and writes the tables there.
    ///
    /// `progress` is called from the working threads, one call at a time. Setting `cancel` ends the call with
    /// [`Error::Cancelled`]; the finished runs stay stored.
    pub fn run(
        &self,
        out: impl AsRef<Path>,
        options: &RunOptions,
        progress: &(dyn Fn(Progress) + Sync),
        cancel: &AtomicBool,
    ) -> Result<Outcome, Error> {
        let (plan, shard, pool) = (&self.inputs.plan, options.shard.unwrap_or(Shard::WHOLE), pool(options.jobs)?);
        let variants = pool.install(|| self.variants())?;
        let file = self.file.as_ref().map(|file| file.to_string_lossy().into_owned());
        let models = plan.models.iter().map(|model| model.sha256.clone()).collect();
        let parts = [
            plan.models.iter().map(|model| model.name.clone()).collect(),
            plan.records.iter().map(|record| record.sha256.clone()).collect(),
        ];
        let (name, origin) = (plan.name.clone(), Some(self.origin.clone()));
        let owner = Owner { name, file, models, fingerprint: hash(plan), shard, parts, origin };
        let folder = Folder::claim(out.as_ref(), &owner, options.force)?;
        folder.write_json(PLAN, plan)?;
        let store = Store::open(&folder.join(STORE))?;

        let total = shard.share(plan.tasks());
        let state = Mutex::new(Progress { total, ..Progress::default() });
        progress(Progress { total, ..Progress::default() });
        let work = Work { study: &self.inputs, variants, store: &store, cancel, computed: AtomicU64::new(0) };
        // Tasks are handed out one by one and in order, which keeps every thread busy to the end and few models alive.
        let next = AtomicU64::new(0);
        let ends = pool.broadcast(|_| {
            for turn in std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|turn| *turn < total) {
                let computed = work.task(plan.task(shard.task(turn))).inspect_err(|_| next.store(total, Relaxed))?;
                let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
                state.done += 1;
                state.reused += u64::from(!computed);
                progress(*state);
            }
            Ok(())
        });
        ends.into_iter().collect::<Result<(), Error>>()?;

        if shard.index == 0 {
            pool.install(|| p695::archetype::store_all(&self.inputs, variants, &store, cancel))?;
        }
        let results = Results { plan, store: &store, shard, shards: shard.count, cancel };
        // These files are the same for every shard, so `merge` takes them from the first.
        let inputs = || if shard.index == 0 { tables::inputs::write(&self.inputs, variants, &folder) } else { Ok(()) };
        let (counts, inputs) = pool.join(|| tables::write(&results, &folder), inputs);
        inputs?;
        Outcome::new(
            folder,
            Manifest::new(plan, &owner.fingerprint, shard, counts?, self.notes(variants)),
            work.computed.into_inner(),
        )
    }
}

struct Work<'a> {
    study: &'a Inputs,
    variants: &'a Variants,
    store: &'a Store,
    cancel: &'a AtomicBool,
    computed: AtomicU64,
}

impl Work<'_> {
    /// Returns whether any run had to be computed.
    fn task(&self, task: Task) -> Result<bool, Error> {
        let plan = &self.study.plan;
        let frame = plan.frame_key(task.variant, task.sample);
        let Some(search) = plan.intensities.ida() else {
            return Ok(self.run(frame, task, plan.intensities.level(task.level))?.1);
        };
        let mut any = false;
        search.trace(|intensity| {
            let (summary, computed) = self.run(frame, task, intensity)?;
            any |= computed;
            Ok::<_, Error>((summary.status, summary.drift_peak()))
        })?;
        Ok(any)
    }

    /// The result, and whether it had to be computed.
    fn run(&self, frame: Key, task: Task, intensity: f64) -> Result<(Summary, bool), Error> {
        if self.cancel.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        let key = self.study.plan.run_key(frame, task.record, intensity);
        if self.store.inherited(key)?
            && let Some(summary) = self.store.get(key)?
        {
            return Ok((summary, false));
        }
        // Even a defect in the solver should cost one run, not the study.
        let outcome = catch_unwind(AssertUnwindSafe(|| self.shake(task, intensity)));
        let outcome = outcome.unwrap_or_else(|_| Err("a defect in pcframe stopped this run".to_owned()));
        if outcome.is_err() && self.cancel.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        let summary = outcome.unwrap_or_else(Summary::failed);
        self.store.put(key, &summary)?;
        self.computed.fetch_add(1, Relaxed);
        Ok((summary, true))
    }

    /// The result, or the message that says why there is none.
    fn shake(&self, task: Task, intensity: f64) -> Result<Summary, String> {
        let (study, motion) = (self.study, &self.study.motions[task.record]);
        let model = self.variants.get(study, task.variant, task.sample)?;
        let ground = motion
            .scaled(
                study.plan.intensities.measure.at(intensity),
                study.plan.intensities.period,
                model.period_under(motion.shaking(1.0).horizontal.is_some()),
            )
            .map_err(|cause| cause.to_string())?;
        let mut shaking = motion.shaking(ground.scale);
        shaking.cancel = Some(self.cancel);
        Ok(Summary::new(model.run(&shaking).map_err(|cause| study.cause(task.variant, &cause))?, &ground))
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    #[test]
    fn a_run_from_other_mechanics_is_never_reused() {
        let frame: Value = serde_json::from_str(crate::TEMPLATE[1].1).unwrap();
        let document =
            json!({ "models": [frame], "set": { "/analysis/duration": "0.1 s" }, "records": ["el_centro_ns"] });
        let (mut study, out) = (Study::from_document(document, ".").unwrap(), tempfile::tempdir().unwrap());
        let own = study.inputs.plan.mechanics.clone();
        let computed = [own.clone(), own.clone(), Some("other".to_owned()), own].map(|mechanics| {
            study.inputs.plan.mechanics = mechanics;
            study.run(&out, &RunOptions::default(), &|_| {}, &AtomicBool::new(false)).unwrap().computed
        });
        assert_eq!(computed, [1, 0, 1, 0]);
    }

    #[test]
    fn a_cancelled_study_keeps_its_finished_runs() {
        let frame: Value = serde_json::from_str(crate::TEMPLATE[1].1).unwrap();
        let document = json!({
            "models": [frame], "set": { "/analysis/duration": "0.1 s" },
            "records": ["el_centro_ns"], "intensity": { "scale": [1, 2, 3, 4, 5] },
        });
        let (study, out) = (Study::from_document(document, ".").unwrap(), tempfile::tempdir().unwrap());
        let (options, cancel) =
            (RunOptions { jobs: NonZeroUsize::new(1), ..RunOptions::default() }, AtomicBool::new(false));
        let stopped = study.run(&out, &options, &|progress| cancel.store(progress.done == 2, Relaxed), &cancel);
        assert!(matches!(stopped, Err(Error::Cancelled)));

        let last = Mutex::new(Progress::default());
        let outcome = study.run(&out, &options, &|progress| *last.lock().unwrap() = progress, &AtomicBool::new(false));
        let Progress { done, reused, total } = last.into_inner().unwrap();
        assert_eq!((done, reused, total, outcome.unwrap().computed), (5, 2, 5, 3));
    }
}
