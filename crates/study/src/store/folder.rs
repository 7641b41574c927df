//! The output folder: whose it is, who works in it, and files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};

use pcframe_files::sheet::{self, Output};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::{Error, InFile};
use crate::shard::Shard;
use crate::store;
use crate::store::lock;
use crate::store::names::{INPUTS, MANIFEST, SAVED_MODELS, STORE, TABLES, model_file};

/// Also marks the folder as a study's.
const LOCK: &str = "store/pcframe.lock";
const OWNER: &str = "store/owner.json";

/// The study whose results a folder holds.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Owner {
    pub name: String,
    /// The full path of the study file, if it has one.
    pub file: Option<String>,
    pub fingerprint: String,
    /// The hashes of its models.
    pub models: Vec<String>,
    pub shard: Shard,
    /// The names of its models, and the hashes of its records.
    #[serde(default)]
    pub parts: [Vec<String>; 2],
    #[serde(default)]
    pub origin: Option<Origin>,
}

/// What it takes to read a study's records again.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Origin {
    /// The folder in which its paths start.
    pub folder: String,
    /// The study file, without its models.
    pub document: serde_json::Value,
}

impl Owner {
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        read_json(&folder.join(OWNER))
    }

    /// Whether its name is the one that a study without a file or a name is given: "study" and part of a hash.
    fn is_unnamed(&self) -> bool {
        self.name.strip_prefix("study ").is_some_and(|rest| rest.len() == 8 && u32::from_str_radix(rest, 16).is_ok())
    }

    /// Whether this is the `earlier` study, perhaps edited or moved since.
    fn continues(&self, earlier: &Self) -> bool {
        let share = |now: &[String], then: &[String]| now.iter().any(|one| then.contains(one));
        let shares_a_model = share(&self.models, &earlier.models);
        self.fingerprint == earlier.fingerprint
            || match (self.file.as_ref().map(Path::new), earlier.file.as_ref().map(Path::new)) {
                (Some(now), Some(then)) => {
                    now == then || (now.file_name() == then.file_name() && !then.exists() && shares_a_model)
                }
                (None, None) if self.is_unnamed() || earlier.is_unnamed() => {
                    shares_a_model || self.parts.iter().zip(&earlier.parts).all(|(now, then)| share(now, then))
                }
                (None, None) => self.name == earlier.name,
                _ => false,
            }
    }
}

/// A folder that this process alone may write to, for as long as the value lives. The system frees the lock of a
/// process that dies.
#[derive(Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

pub(crate) fn is_study_folder(path: &Path) -> bool {
    path.join(LOCK).is_file()
}

/// Keeps writers out of a folder for as long as the file lives.
pub(crate) fn lock_for_reading(folder: &Path) -> Result<File, Error> {
    lock::shared(&folder.join(LOCK), folder)
}

/// An entry that is not hidden, not an empty folder and not the folder of a shard.
fn first_stranger(folder: &Path) -> Result<Option<String>, Error> {
    for entry in fs::read_dir(folder).in_file(folder)? {
        let entry = entry.in_file(folder)?;
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        let is_empty = fs::read_dir(&path).is_ok_and(|mut entries| entries.next().is_none());
        if !name.starts_with('.') && !is_empty && !is_study_folder(&path) {
            return Ok(Some(name));
        }
    }
    Ok(None)
}

impl Folder {
    /// Takes a folder that is new, empty, or already this study's. With `force` it takes any, and empties its store.
    pub(crate) fn claim(path: &Path, owner: &Owner, force: bool) -> Result<Self, Error> {
        let occupied = |contents| Err(Error::Occupied { folder: path.to_owned(), contents });
        if let Some(file) = path.ancestors().find(|ancestor| ancestor.exists()).filter(|found| !found.is_dir()) {
            return Err(Error::NotAFolder(file.to_owned()));
        }
        fs::create_dir_all(path).in_file(path)?;
        if let Some(name) = first_stranger(path)?.filter(|_| !force && !is_study_folder(path)) {
            return occupied(format!("the folder holds files that no study wrote, such as {name}"));
        }
        fs::create_dir_all(path.join(STORE)).in_file(path)?;
        let folder = Self { path: path.to_owned(), _lock: lock::exclusive(&path.join(LOCK), path)? };

        let earlier = Owner::read(path).ok();
        match &earlier {
            _ if force => folder.remove(&format!("{STORE}/{}", store::LOG))?,
            Some(earlier) if !owner.continues(earlier) => {
                let other = earlier.file.as_ref().unwrap_or(&earlier.name);
                return occupied(format!("the folder holds the results of another study, {other}"));
            }
            Some(Owner { shard, .. }) if ![*shard, Shard::WHOLE].contains(&owner.shard) => {
                let part = if *shard == Shard::WHOLE { "the whole study".to_owned() } else { format!("shard {shard}") };
                return occupied(format!("the folder holds the results of {part}, and each shard needs its own"));
            }
            None if path.join(MANIFEST).exists() => {
                return occupied(format!("the folder holds results whose {OWNER} is lost or damaged"));
            }
            _ => {}
        }
        if force
            || earlier
                .is_none_or(|earlier| (earlier.fingerprint, earlier.shard) != (owner.fingerprint.clone(), owner.shard))
        {
            folder.remove_tables()?;
        }
        fs::create_dir_all(path.join(INPUTS)).in_file(path)?;
        folder.write_json(OWNER, owner)?;
        Ok(folder)
    }

    pub(crate) fn join(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    fn remove(&self, name: &str) -> Result<(), Error> {
        match fs::remove_file(self.join(name)) {
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(cause).in_file(&self.join(name)),
            _ => Ok(()),
        }
    }

    /// Tables of earlier inputs must not pass for those of the present ones. The store keeps their runs.
    fn remove_tables(&self) -> Result<(), Error> {
        [MANIFEST, "report.html", "explore.html"].iter().chain(TABLES).try_for_each(|name| self.remove(name))?;
        (0..SAVED_MODELS).try_for_each(|variant| self.remove(&model_file(variant)))
    }

    /// Starts the file `name`, which appears under that name on [`Draft::finish`].
    pub(crate) fn draft(&self, name: &str) -> Result<Draft, Error> {
        let partial = self.join(STORE).join(format!("{}.partial", name.replace('/', "-")));
        let path = self.join(name);
        Ok(Draft { writer: BufWriter::new(File::create(&partial).in_file(&path)?), partial, path })
    }

    /// Starts the table `name`, which appears on [`finish`].
    pub(crate) fn sheet(&self, name: &str, titles: impl IntoIterator<Item: AsRef<str>>) -> Result<Sheet, Error> {
        Sheet::new(self.draft(name)?, titles)
    }

    pub(crate) fn write_json(&self, name: &str, value: &impl Serialize) -> Result<(), Error> {
        let mut draft = self.draft(name)?;
        serde_json::to_writer_pretty(&mut draft.writer, value).in_file(&draft.path)?;
        draft.append(b"\n")?;
        draft.finish()
    }
}

pub(crate) struct Draft {
    writer: BufWriter<File>,
    partial: PathBuf,
    path: PathBuf,
}

impl Draft {
    pub(crate) fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.writer.write_all(bytes).in_file(&self.path)
    }

    pub(crate) fn finish(mut self) -> Result<(), Error> {
        self.writer.flush().and_then(|()| fs::rename(&self.partial, &self.path)).in_file(&self.path)
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

impl Output for Draft {
    type Error = Error;

    fn error(&self, cause: io::Error) -> Error {
        Error::Io { path: self.path.clone(), cause }
    }
}

pub(crate) type Sheet = sheet::Sheet<Draft>;

pub(crate) fn finish(sheet: Sheet) -> Result<(), Error> {
    sheet.finish()?.finish()
}

impl Drop for Draft {
    fn drop(&mut self) {
        // Gives the room back after a failure; after success there is nothing to remove.
        let _ = fs::remove_file(&self.partial);
    }
}

pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    serde_json::from_reader(BufReader::new(File::open(path).in_file(path)?)).in_file(path)
}
