//! A hash table from key to place in the log, kept in a nameless scratch file so that memory does not grow with the runs.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use crate::key::Key;

const SLOT: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub offset: u64,
    pub length: u64,
}

pub(super) struct Index {
    file: File,
    slots: u64,
    used: u64,
}

impl Index {
    pub(super) fn new(folder: &Path, slots: u64) -> io::Result<Self> {
        let file = tempfile::tempfile_in(folder)?;
        file.set_len(slots * SLOT as u64)?;
        Ok(Self { file, slots, used: 0 })
    }

    /// Linear probing: the slot that holds `key`, or the empty one where it belongs.
    fn probe(&mut self, key: Key) -> io::Result<(u64, Option<Place>)> {
        let mut slot = key.0 as u64 % self.slots;
        loop {
            self.file.seek(SeekFrom::Start(slot * SLOT as u64))?;
            match read_slot(&mut self.file)? {
                None => return Ok((slot, None)),
                Some((found, place)) if found == key => return Ok((slot, Some(place))),
                Some(_) => slot = (slot + 1) % self.slots,
            }
        }
    }

    pub(super) fn get(&mut self, key: Key) -> io::Result<Option<Place>> {
        Ok(self.probe(key)?.1)
    }

    /// `folder` takes the larger table once this one is half full.
    pub(super) fn insert(&mut self, key: Key, place: Place, folder: &Path) -> io::Result<()> {
        if 2 * self.used >= self.slots {
            let mut larger = Self::new(folder, 4 * self.slots)?;
            self.file.rewind()?;
            let mut reader = io::BufReader::new(&self.file);
            for _ in 0..self.slots {
                if let Some((key, place)) = read_slot(&mut reader)? {
                    larger.insert(key, place, folder)?;
                }
            }
            *self = larger;
        }
        let (slot, previous) = self.probe(key)?;
        self.used += u64::from(previous.is_none());
        let place = u128::from(place.offset) << 64 | u128::from(place.length);
        self.file.seek(SeekFrom::Start(slot * SLOT as u64))?;
        self.file.write_all([key.0, place].map(u128::to_le_bytes).as_flattened())
    }
}

fn read_slot(reader: &mut impl Read) -> io::Result<Option<(Key, Place)>> {
    let mut halves = [[0; SLOT / 2]; 2];
    reader.read_exact(halves.as_flattened_mut())?;
    let [key, place] = halves.map(u128::from_le_bytes);
    Ok((place != 0).then_some((Key(key), Place { offset: (place >> 64) as u64, length: place as u64 })))
}
