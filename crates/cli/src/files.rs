//! Writing results without destroying what the user made.

use std::collections::BTreeMap;
use std::fs;
use std::io;
use std::path::{Component, Path};

use sha2::{Digest, Sha256};

use crate::error::CommandError;

fn cannot_write(path: &Path, error: io::Error) -> CommandError {
    let message = format!("{}: cannot write: {error}", path.display());
    match error.kind() {
        io::ErrorKind::NotADirectory | io::ErrorKind::IsADirectory | io::ErrorKind::AlreadyExists => {
            CommandError::input(format!(
                "{message}; a file or folder of that name is in the way, so choose another place"
            ))
        }
        _ => CommandError::other(message),
    }
}

fn in_the_way(path: &Path) -> CommandError {
    CommandError::input(format!(
        "{}: the file exists and would be lost, so nothing was written; choose another place, or add --force to replace it",
        path.display()
    ))
}

fn digest(contents: &[u8]) -> String {
    format!("{:x}", Sha256::digest(contents))
}

fn digest_of_file(path: &Path) -> Option<String> {
    let mut hasher = Sha256::new();
    io::copy(&mut fs::File::open(path).ok()?, &mut hasher).ok()?;
    Some(format!("{:x}", hasher.finalize()))
}

/// Writes through a temporary file, so that a full disk leaves the old contents whole.
fn replace(path: &Path, contents: &[u8]) -> Result<(), CommandError> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(|error| cannot_write(folder, error))?;
    }
    if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, contents).map_err(|error| cannot_write(path, error));
    }
    let mut partial = path.as_os_str().to_owned();
    partial.push(format!(".{}.partial", std::process::id()));
    fs::write(&partial, contents).and_then(|()| fs::rename(&partial, path)).map_err(|error| {
        let _ = fs::remove_file(&partial);
        cannot_write(path, error)
    })
}

/// Writes one file. An existing file with other contents is kept and reported, unless `force` is set.
pub(crate) fn write_file(path: &Path, contents: &str, force: bool) -> Result<(), CommandError> {
    if !force && path.is_file() && digest_of_file(path) != Some(digest(contents.as_bytes())) {
        return Err(in_the_way(path));
    }
    replace(path, contents.as_bytes())
}

/// Writes the one file that a command made from `source`, which not even `force` may replace, and says so.
pub(crate) fn write_made_from(source: &Path, path: &Path, contents: &str, force: bool) -> Result<(), CommandError> {
    if path.canonicalize().is_ok_and(|path| source.canonicalize().is_ok_and(|source| source == path)) {
        return Err(CommandError::input(format!(
            "{}: --out names the input file itself; choose another",
            path.display()
        )));
    }
    write_file(path, contents, force)?;
    crate::output::note(format_args!("wrote {}", path.display()));
    Ok(())
}

/// Writes the `(relative name, contents)` of one command's results into `folder`.
///
/// A hidden list there holds the digests of what `command` wrote last time. Those files are replaced or removed if
/// they are unchanged; any other file in the way stops the writing before it starts, unless `force` is set.
pub(crate) fn write_folder(
    folder: &Path,
    command: &str,
    files: &[(String, String)],
    force: bool,
) -> Result<(), CommandError> {
    let list = folder.join(format!(".pcframe-{command}"));
    let earlier: BTreeMap<String, String> =
        fs::read(&list).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
    let now: BTreeMap<&String, String> = files.iter().map(|(name, text)| (name, digest(text.as_bytes()))).collect();
    for (&name, new) in &now {
        let path = folder.join(name);
        let ours = |found: String| found == *new || earlier.get(name) == Some(&found);
        if !force && path.is_file() && !digest_of_file(&path).is_some_and(ours) {
            return Err(in_the_way(&path));
        }
    }
    for (name, contents) in files {
        replace(&folder.join(name), contents.as_bytes())?;
    }
    for (name, old) in earlier.iter().filter(|(name, _)| !now.contains_key(name)) {
        let inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let path = folder.join(name);
        if inside && path.is_file() && digest_of_file(&path).as_ref() == Some(old) {
            fs::remove_file(&path).map_err(|error| cannot_write(&path, error))?;
        }
    }
    replace(&list, crate::output::json_text(&now)?.as_bytes())
}
