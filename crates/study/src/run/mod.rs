//! Running what the store lacks, on all threads.

pub(crate) mod archetype;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, PoisonError};

use rayon::ThreadPool;

use crate::error::Error;
use crate::key::Key;
use crate::plan::Task;
use crate::plan::variants::{Inputs, Variants};
use crate::results::summary::Summary;
use crate::shard::Shard;
use crate::store::Store;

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

pub(crate) struct Work<'a> {
    pub study: &'a Inputs,
    pub variants: &'a Variants,
    pub store: &'a Store,
    pub cancel: &'a AtomicBool,
    pub computed: AtomicU64,
}

impl Work<'_> {
    pub(crate) fn all(
        &self,
        shard: Shard,
        pool: &ThreadPool,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<(), Error> {
        let plan = &self.study.plan;
        let total = shard.share(plan.tasks());
        let state = Mutex::new(Progress { total, ..Progress::default() });
        progress(Progress { total, ..Progress::default() });
        // Tasks are handed out one by one and in order, which keeps every thread busy to the end and few models alive.
        let next = AtomicU64::new(0);
        let ends = pool.broadcast(|_| {
            for turn in std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|turn| *turn < total) {
                let computed = self.task(plan.task(shard.task(turn))).inspect_err(|_| next.store(total, Relaxed))?;
                let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
                state.done += 1;
                state.reused += u64::from(!computed);
                progress(*state);
            }
            Ok(())
        });
        ends.into_iter().collect()
    }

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
        let outcome = catch_unwind(AssertUnwindSafe(|| self.time_history(task, intensity)));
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
    fn time_history(&self, task: Task, intensity: f64) -> Result<Summary, String> {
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
