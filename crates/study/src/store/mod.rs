//! Results by the hash of their inputs, in a log that is only ever appended to.
//!
//! An entry is one line: key, checksum, JSON. A line torn by a kill, a power cut or a full disk fails its checksum and
//! is passed over, so that run is simply missing. Nothing depends on the order of the lines.

pub(crate) mod folder;
mod index;
mod lock;
pub(crate) mod names;

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, InFile};
use crate::key::{Key, to_json};
use index::{Index, Place};

pub(crate) const LOG: &str = "results.log";
/// The most work that a power cut can lose. A kill loses only the runs in progress.
const FLUSH_INTERVAL: Duration = Duration::from_secs(10);
/// Key and checksum in hexadecimal, each followed by a space.
const HEAD: usize = 32 + 1 + 8 + 1;
const LONGEST_LINE: u64 = 1 << 28;

pub(crate) struct Store {
    folder: PathBuf,
    path: PathBuf,
    opened_at: u64,
    state: Mutex<State>,
}

struct State {
    log: File,
    index: Index,
    end: u64,
    flushed: Instant,
}

impl Store {
    /// Opens or starts the log in `folder`, which the caller has locked.
    pub(crate) fn open(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(LOG);
        let log = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&path).in_file(&path)?;
        let mut index = Index::new(folder, 1024).in_file(folder)?;
        let end =
            scan(&log, |key, offset, line| index.insert(key, Place { offset, length: line.len() as u64 }, folder))
                .in_file(&path)?;
        if end < log.metadata().in_file(&path)?.len() {
            log.set_len(end).in_file(&path)?;
        }
        let state = Mutex::new(State { log, index, end, flushed: Instant::now() });
        Ok(Self { folder: folder.to_owned(), path, opened_at: end, state })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether an earlier process stored this result.
    pub(crate) fn inherited(&self, key: Key) -> Result<bool, Error> {
        let place = self.state().index.get(key).in_file(&self.path)?;
        Ok(place.is_some_and(|place| place.offset < self.opened_at))
    }

    pub(crate) fn get<T: DeserializeOwned>(&self, key: Key) -> Result<Option<T>, Error> {
        let read = || -> io::Result<Option<T>> {
            let mut state = self.state();
            let Some(place) = state.index.get(key)? else { return Ok(None) };
            let mut line = vec![0; place.length as usize];
            state.log.seek(SeekFrom::Start(place.offset))?;
            state.log.read_exact(&mut line)?;
            drop(state);
            Ok(Some(serde_json::from_slice(&line[HEAD..])?))
        };
        read().in_file(&self.path)
    }

    pub(crate) fn put(&self, key: Key, value: &impl Serialize) -> Result<(), Error> {
        let mut body = to_json(value);
        body.push(b'\n');
        let mut line = head(key, &body).into_bytes();
        line.extend(body);
        self.append(key, &line).in_file(&self.path)
    }

    fn append(&self, key: Key, line: &[u8]) -> io::Result<()> {
        let mut state = self.state();
        // Writing at the end of the last whole entry covers whatever a failed write left there.
        let place = Place { offset: state.end, length: line.len() as u64 };
        state.log.seek(SeekFrom::Start(place.offset))?;
        state.log.write_all(line)?;
        state.end += place.length;
        state.index.insert(key, place, &self.folder)?;
        if state.flushed.elapsed() > FLUSH_INTERVAL {
            state.flushed = Instant::now();
            let log = state.log.try_clone()?;
            drop(state);
            log.sync_data()?;
        }
        Ok(())
    }

    /// Copies the entries that this store lacks from the log in another folder.
    pub(crate) fn absorb(&self, folder: &Path) -> Result<(), Error> {
        let path = folder.join(LOG);
        let log = File::open(&path).in_file(&path)?;
        let mut place = &path;
        let copied = scan(&log, |key, _, line| {
            let known = self.state().index.get(key);
            let written = known.and_then(|known| known.map_or_else(|| self.append(key, line), |_| Ok(())));
            written.inspect_err(|_| place = &self.path)
        });
        copied.map(drop).in_file(place)
    }
}

fn head(key: Key, body: &[u8]) -> String {
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&key.0.to_le_bytes());
    checksum.update(body);
    format!("{:032x} {:08x} ", key.0, checksum.finalize())
}

/// Visits the key, offset and line of each whole entry, and returns where the last of them ends.
fn scan(log: &File, mut visit: impl FnMut(Key, u64, &[u8]) -> io::Result<()>) -> io::Result<u64> {
    let key_of = |line: &[u8]| {
        let (start, body) = line.split_at_checked(HEAD)?;
        let key = Key(u128::from_str_radix(str::from_utf8(&start[..32]).ok()?, 16).ok()?);
        (head(key, body).as_bytes() == start).then_some(key)
    };
    let mut reader = BufReader::new(log);
    let (mut line, mut offset, mut end) = (Vec::new(), 0, 0);
    while reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line)? > 0 {
        if let Some(key) = key_of(&line) {
            visit(key, offset, &line)?;
            end = offset + line.len() as u64;
        }
        offset += line.len() as u64;
        line.clear();
    }
    Ok(end)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(count: u32) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path()).unwrap();
        (0..count).for_each(|n| store.put(Key::of(&n), &n).unwrap());
        folder
    }

    fn held(store: &Store, count: u32) -> Vec<u32> {
        (0..count).filter_map(|n| store.get(Key::of(&n)).unwrap()).collect()
    }

    #[test]
    fn entries_outlast_reopening_and_growth_of_the_index() {
        let folder = filled(3000);
        assert_eq!(held(&Store::open(folder.path()).unwrap(), 3100), Vec::from_iter(0..3000));
    }

    #[test]
    fn a_log_cut_at_any_byte_keeps_its_whole_entries_and_takes_more() {
        let folder = filled(3);
        let path = folder.path().join(LOG);
        let whole = std::fs::read(&path).unwrap();
        for cut in 0..whole.len() {
            std::fs::write(&path, &whole[..cut]).unwrap();
            Store::open(folder.path()).unwrap().put(Key::of(&9), &9).unwrap();
            let expected = Vec::from_iter((0..(3 * cut / whole.len()) as u32).chain([9]));
            assert_eq!(held(&Store::open(folder.path()).unwrap(), 10), expected);
        }
    }

    #[test]
    fn a_damaged_entry_is_missing_and_its_neighbours_are_kept() {
        let folder = filled(3);
        let path = folder.path().join(LOG);
        let whole = std::fs::read(&path).unwrap();
        for byte in whole.len() / 3..2 * whole.len() / 3 - 1 {
            let mut damaged = whole.clone();
            damaged[byte] ^= 1;
            std::fs::write(&path, damaged).unwrap();
            assert_eq!(held(&Store::open(folder.path()).unwrap(), 3), [0, 2]);
        }
    }
}
