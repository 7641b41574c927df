//! Tables for Excel, which takes a CSV file for UTF-8 only if it starts with a byte-order mark.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};

use crate::error::{Error, InFile};
use crate::store::folder::Folder;
use crate::store::names::TABLES;

const MARK: &[u8] = "\u{feff}".as_bytes();

pub(crate) fn mark(folder: &Folder) -> Result<(), Error> {
    let figures = fs::read_dir(folder.join("figures")).into_iter().flatten().flatten();
    let figures = figures.map(|entry| format!("figures/{}", entry.file_name().to_string_lossy()));
    let figures = Vec::from_iter(figures.filter(|name| name.ends_with(".csv")));
    // Any other file among the figures is the user's.
    let own = TABLES.iter().map(|name| (*name, "")).chain(figures.iter().map(|name| (&name[..], "panel,series,")));
    for (name, start) in own.filter(|(name, _)| folder.join(name).is_file()) {
        let path = folder.join(name);
        let mut reader = BufReader::new(File::open(&path).in_file(&path)?);
        let head = reader.fill_buf().in_file(&path)?;
        if head.starts_with(MARK) || !head.starts_with(start.as_bytes()) {
            continue;
        }
        let mut draft = folder.draft(name)?;
        draft.append(MARK)?;
        io::copy(&mut reader, &mut draft).in_file(&path)?;
        drop(reader);
        draft.finish()?;
    }
    Ok(())
}
