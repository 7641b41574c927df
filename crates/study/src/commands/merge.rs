//! Joining the folders of a study's shards.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::atomic::AtomicBool;

use serde::Deserialize;
use serde_json::Value;

use crate::commands::execute::Outcome;
use crate::conclude::stored::StoredRuns;
use crate::error::{Error, InFile};
use crate::key::hash;
use crate::output;
use crate::output::manifest::Manifest;
use crate::plan::{FORMAT, Plan};
use crate::results::reader::Row as _;
use crate::results::rows::SpectrumRow;
use crate::results::summary;
use crate::shard::Shard;
use crate::store::Store;
use crate::store::folder::{self, Folder, Owner};
use crate::store::names::{MANIFEST, PLAN, SAVED_MODELS, STORE, model_file};

/// Writes to `out` the tables that the whole study would have given. The shards are only read, and the study's own
/// files are not needed. With `force`, other results in `out` are replaced.
pub fn merge(shards: &[impl AsRef<Path>], out: impl AsRef<Path>, force: bool) -> Result<Outcome, Error> {
    let out = out.as_ref();
    let (mut found, mut faults) = (Vec::new(), Vec::new());
    for path in shards.iter().map(AsRef::as_ref) {
        match inspect(path, out) {
            Ok(owner) => found.push((path, owner)),
            Err(fault) => faults.push(format!("{}: {fault}", path.display())),
        }
    }
    found.sort_by_key(|(_, owner)| owner.shard.index);
    let (first, owner) = agree(&found, faults)?;
    let refuse = |fault: String| Err(Error::Shards(vec![format!("{}: {fault}", first.display())]));
    // Hashed as it was written, since another version has other keys.
    let written: Value = folder::read_json(&first.join(PLAN))?;
    if hash(&written) != owner.fingerprint {
        return refuse(format!("{PLAN} was changed; repeat that shard's command"));
    }
    let plan = match Plan::deserialize(&written) {
        Ok(plan) if plan.format == FORMAT && plan.layout == summary::layout(plan.widths) => plan,
        _ => return refuse(format!("another build of pcframe ({}) ran it; merge with that one", written["version"])),
    };
    let Manifest { warnings, assumptions, .. } = Manifest::read(first)?;

    let whole = Owner { shard: Shard::WHOLE, ..owner.clone() };
    let folder = Folder::claim(out, &whole, force)?;
    let store = Store::open(&folder.join(STORE))?;
    for (path, _) in &found {
        let _lock = folder::lock_for_reading(path)?;
        store.absorb(&path.join(STORE))?;
    }
    let models = (0..SAVED_MODELS).map(model_file);
    for name in models.chain([PLAN, SpectrumRow::FILE].map(str::to_owned)).filter(|name| first.join(name).is_file()) {
        let mut draft = folder.draft(&name)?;
        draft.append(&fs::read(first.join(&name)).in_file(&first.join(&name))?)?;
        draft.finish()?;
    }
    let (shards, cancel) = (owner.shard.count, &AtomicBool::new(false));
    let results = StoredRuns { plan: &plan, store: &store, shard: Shard::WHOLE, shards, cancel };
    let manifest = Manifest::new(&plan, &whole, output::write(&results, &folder)?, warnings, assumptions);
    Outcome::new(folder, manifest, 0)
}

fn inspect(path: &Path, out: &Path) -> Result<Owner, &'static str> {
    if !path.exists() {
        Err("no such folder")
    } else if path.canonicalize().ok() == out.canonicalize().ok() {
        Err("this is also the output folder; merge into a new one")
    } else {
        Owner::read(path).map_err(|_| "foreign: this is not the output folder of a study")
    }
}

/// The first folder of the study that most belong to, if they hold all its shards, finished, and nothing else.
fn agree<'a>(found: &'a [(&'a Path, Owner)], mut faults: Vec<String>) -> Result<(&'a Path, &'a Owner), Error> {
    let study = |owner: &'a Owner| (&owner.fingerprint, owner.shard.count);
    let votes =
        |(_, owner): &&'a (&Path, Owner)| found.iter().filter(|(_, other)| study(other) == study(owner)).count();
    let Some((first, chosen)) = found.iter().rev().max_by_key(votes) else {
        faults.push("no folder holds a shard; name the --out folders of `pcframe study --shard`".to_owned());
        return Err(Error::Shards(faults));
    };
    let (count, mut present) = (chosen.shard.count, BTreeSet::new());
    for (path, owner) in found {
        let (name, first, shard) = (path.display(), first.display(), owner.shard);
        if owner.fingerprint != chosen.fingerprint {
            faults.push(format!("{name}: foreign: its study, models, records or build of pcframe differ from those of {first}; leave it out, or run it again"));
        } else if shard.count != count {
            faults.push(format!("{name}: foreign: it is shard {shard}, but {first} is one of {count}; leave it out"));
        } else {
            present.insert(shard.index);
            if !path.join(MANIFEST).is_file() {
                faults.push(format!("{name}: shard {shard} is not finished, so runs are missing; repeat its command"));
            }
        }
    }
    let missing = (0..count).filter(|index| !present.contains(index));
    let listed: Vec<String> = missing.take(50).map(|index| Shard { index, count }.to_string()).collect();
    if !listed.is_empty() {
        let more = count - (present.len() + listed.len()) as u64;
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        faults.push(format!("missing: shard {}{more}; run each with --shard and name its folder", listed.join(", ")));
    }
    if faults.is_empty() { Ok((first, chosen)) } else { Err(Error::Shards(faults)) }
}
