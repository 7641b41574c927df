//! The entries of `records`: files, fitted waves and sequences.

use std::path::Path;

use pcframe_files::{Diagnostic, require_at};
use pcframe_ground_motion::{Level, Record, RecordError, RecordRequest, TargetRequest, WaveRequest};
use pcframe_units::Time;
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::error::part;

const WAVE_LIMIT: u64 = 1000;
const GAP_S: f64 = 20.0;

/// A record, fitted waves or a sequence; or a vertical record, with or without a horizontal one.
#[derive(JsonSchema)]
#[schemars(untagged)]
#[expect(dead_code, reason = "only its schema is used")]
pub(crate) enum RecordEntry {
    Horizontal(RecordRequest),
    Waves(WaveKeys),
    Sequence {
        /// The records in order, each with its own options and "factor".
        sequence: Vec<RecordEntry>,
        /// The quiet after each record; 20 s by default.
        gap: Option<Time>,
        /// The name in results.
        name: Option<String>,
    },
    Vertical {
        /// The upward component, scaled by the same factor as the horizontal one.
        vertical: Box<RecordEntry>,
    },
}

/// Waves fitted to a spectrum, which also takes the options of a "target".
#[derive(Deserialize, JsonSchema)]
pub(crate) struct WaveKeys {
    /// kokuji, asce7, ec8, or the path of a table of period and Sa.
    wave: String,
    /// How many, with seeds that count up; 1 by default.
    count: Option<u64>,
    /// The seed of the first; 1 by default.
    seed: Option<u64>,
    /// A record whose phases are taken instead of random ones.
    phase: Option<RecordRequest>,
    /// The level whose envelope shapes random phases.
    envelope: Option<Level>,
}

/// One direction of an entry.
pub(crate) enum Source {
    File(RecordRequest),
    /// The options are those that change a finished wave.
    Waves {
        first: Box<WaveRequest>,
        count: u64,
        options: RecordRequest,
    },
    Sequence {
        parts: Vec<Source>,
        gap: f64,
        name: Option<String>,
    },
}

/// Removes and returns the entries of these `keys`.
pub(crate) fn take(object: &mut Map<String, Value>, keys: &[&str]) -> Map<String, Value> {
    keys.iter().filter_map(|key| object.shift_remove_entry(*key)).collect()
}

/// The horizontal and the vertical source of an entry of `records`.
pub(crate) fn read(
    mut entry: Value,
    options: &Map<String, Value>,
    at: &str,
) -> Result<[Option<Source>; 2], Diagnostic> {
    let vertical = entry.as_object_mut().and_then(|keys| keys.shift_remove("vertical"));
    let is_alone = vertical.is_some() && entry.as_object().is_some_and(Map::is_empty);
    let vertical = vertical.map(|vertical| Source::new(vertical, options, &format!("{at}/vertical"))).transpose()?;
    let horizontal = (!is_alone).then(|| Source::new(entry, options, at)).transpose()?;
    let is_pair = horizontal.is_some() && vertical.is_some();
    let is_single = !is_pair || horizontal.iter().chain(&vertical).all(Source::is_single);
    require_at(
        is_single,
        at,
        "a pair has one wave in each direction; remove \"count\", and write an entry for each pair",
    )?;
    Ok([horizontal, vertical.map(Source::vertical)])
}

impl Source {
    fn new(written: Value, options: &Map<String, Value>, at: &str) -> Result<Self, Diagnostic> {
        let own = match written {
            Value::String(_) => Map::from_iter([("file".to_owned(), written)]),
            Value::Object(own) => own,
            other => return part(other, at).map(Self::File),
        };
        let mut keys = own.keys().chain(options.keys());
        if let Some(key) = keys.find(|key| matches!(&key[..], "pga" | "sa" | "sa_avg" | "intensity")) {
            let measure = if key == "intensity" { "pgv" } else { key };
            let message = format!(
                "a record has no key \"{key}\"; scale all records with \"intensity\": {{ \"{measure}\": ... }} beside \
                 \"records\", or this one with \"factor\""
            );
            Err(Diagnostic::at(format!("{at}/{key}"), message))
        } else if own.contains_key("sequence") {
            Self::sequence(own, options, at)
        } else if own.contains_key("wave") {
            Self::waves(own, options, at)
        } else {
            part(options.clone().into_iter().chain(own).collect(), at).map(Self::File)
        }
    }

    fn waves(mut own: Map<String, Value>, options: &Map<String, Value>, at: &str) -> Result<Self, Diagnostic> {
        let keys: WaveKeys = part(take(&mut own, &["wave", "count", "seed", "phase", "envelope"]).into(), at)?;
        // The other options of records would spoil the fit.
        let mut kept = take(&mut options.clone(), &["tail"]);
        kept.extend(take(&mut own, &["name", "tail", "reverse", "factor", "scale"]));
        kept.insert("file".to_owned(), keys.wave.as_str().into());
        own.insert("spectrum".to_owned(), keys.wave.into());
        let mut first = Box::new(WaveRequest::new(part(own.into(), at)?));
        let (count, count_at) = (keys.count.unwrap_or(1), format!("{at}/count"));
        require_at((1..=WAVE_LIMIT).contains(&count), &count_at, format!("give a number from 1 to {WAVE_LIMIT}"))?;
        require_at(count == 1 || keys.phase.is_none(), &count_at, "a record's phases give one wave; remove this key")?;
        (first.seed, first.phase, first.envelope) = (keys.seed, keys.phase, keys.envelope);
        Ok(Self::Waves { first, count, options: part(kept.into(), at)? })
    }

    fn sequence(mut own: Map<String, Value>, options: &Map<String, Value>, at: &str) -> Result<Self, Diagnostic> {
        #[derive(Deserialize)]
        struct Keys {
            sequence: Vec<Value>,
            gap: Option<Time>,
            name: Option<String>,
        }
        let Keys { sequence, gap, name } = part(take(&mut own, &["sequence", "gap", "name"]).into(), at)?;
        require_at(!own.contains_key("file"), &format!("{at}/file"), "name the files under \"sequence\"")?;
        // Its other keys are options for every part, but a tail follows only the last.
        let last: Map<String, Value> = options.clone().into_iter().chain(own).collect();
        Self::new("".into(), &last, at)?;
        let mut earlier = last.clone();
        earlier.shift_remove("tail");
        let count = sequence.len();
        let parts = sequence.into_iter().enumerate().map(|(index, written)| {
            let at = format!("{at}/sequence/{index}");
            let part = Self::new(written, if index + 1 == count { &last } else { &earlier }, &at)?;
            require_at(part.is_single(), &at, "a part is one record; remove \"count\"")?;
            Ok(part)
        });
        Ok(Self::Sequence { parts: parts.collect::<Result<_, Diagnostic>>()?, gap: gap.map_or(GAP_S, Time::si), name })
    }

    fn is_single(&self) -> bool {
        !matches!(self, Self::Waves { count: 2.., .. })
    }

    fn vertical(self) -> Self {
        match self {
            Self::File(request) => Self::File(request.vertical()),
            Self::Sequence { parts, gap, name } => {
                Self::Sequence { parts: parts.into_iter().map(Self::vertical).collect(), gap, name }
            }
            waves => waves,
        }
    }

    pub(crate) fn is_named(&self) -> bool {
        match self {
            Self::File(options) | Self::Waves { options, .. } => options.name.is_some(),
            Self::Sequence { name, .. } => name.is_some(),
        }
    }

    /// How many waves have to be made.
    fn waves_made(&self) -> u64 {
        match self {
            Self::File(_) => 0,
            Self::Waves { count, .. } => *count,
            Self::Sequence { parts, .. } => parts.iter().map(Self::waves_made).sum(),
        }
    }

    pub(crate) fn target(&self) -> Option<&TargetRequest> {
        if let Self::Waves { first, .. } = self { Some(&first.target) } else { None }
    }

    /// Its only record, or the one at `index` among its waves.
    pub(crate) fn load(&self, index: u64, folder: &Path) -> Result<Record, RecordError> {
        match self {
            Self::File(request) => request.load(folder),
            Self::Waves { first, count, options } => {
                let (mut request, mut options) = (first.clone(), options.clone());
                if *count > 1 {
                    request.seed = Some(first.seed.unwrap_or(1).wrapping_add(index));
                    options.name = options.name.map(|name| format!("{name} {}", index + 1));
                }
                options.applied_to(request.generate(folder)?.record)
            }
            Self::Sequence { parts, gap, name } => {
                let parts = parts.iter().map(|part| part.load(0, folder)).collect::<Result<Vec<_>, _>>()?;
                let whole = Record::sequence(&parts, *gap)?;
                Ok(if let Some(name) = name { whole.named(name) } else { whole })
            }
        }
    }

    /// All its waves, or its sequence. An error is that of the first wave to fail.
    pub(crate) fn make(&self, folder: &Path) -> Result<Vec<Record>, RecordError> {
        let indices = 0..if let Self::Waves { count, .. } = self { *count } else { 1 };
        let load = |index| self.load(index, folder);
        // Reading comes before any number of jobs is known, so it takes few threads.
        let threads = std::thread::available_parallelism().map_or(1, usize::from).min(indices.end.min(4) as usize);
        let made: Vec<_> = match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
            Ok(pool) => pool.install(|| indices.into_par_iter().map(load).collect()),
            Err(_) => indices.map(load).collect(),
        };
        made.into_iter().collect()
    }
}

/// The limit holds for a whole study.
pub(crate) fn check_waves<'a>(sources: impl Iterator<Item = &'a Source>) -> Result<(), Diagnostic> {
    let waves: u64 = sources.map(Source::waves_made).sum();
    require_at(waves <= WAVE_LIMIT, "/records", format!("there are more than {WAVE_LIMIT} fitted waves; take fewer"))
}
