//! Taking a study through its stages, into an output folder.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64};

use super::study::{Study, pool};
use crate::conclude::stored::StoredRuns;
use crate::error::Error;
use crate::key::hash;
use crate::output::manifest::Manifest;
use crate::output::{self, excel};
use crate::run::{Progress, Work, archetype};
use crate::shard::Shard;
use crate::store::Store;
use crate::store::folder::{Folder, Owner};
use crate::store::names::{MANIFEST, PLAN, STORE};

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

        let work = Work { study: &self.inputs, variants, store: &store, cancel, computed: AtomicU64::new(0) };
        work.all(shard, &pool, progress)?;
        if shard.index == 0 {
            pool.install(|| archetype::store_all(&self.inputs, variants, &store, cancel))?;
        }
        let results = StoredRuns { plan, store: &store, shard, shards: shard.count, cancel };
        // These files are the same for every shard, so `merge` takes them from the first.
        let inputs = || if shard.index == 0 { output::inputs::write(&self.inputs, variants, &folder) } else { Ok(()) };
        let (counts, inputs) = pool.join(|| output::write(&results, &folder), inputs);
        inputs?;
        let warnings = self.warnings(variants).map(ToString::to_string).collect();
        let manifest = Manifest::new(plan, &owner, counts?, warnings, variants.assumptions.clone());
        Outcome::new(folder, manifest, work.computed.into_inner())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;
    use std::sync::atomic::Ordering::Relaxed;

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
