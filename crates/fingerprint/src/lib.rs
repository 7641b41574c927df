//! The fingerprint of a crate's sources and of those of the pcframe crates under it.
//!
//! A study stores its runs under that of `pcframe-study`, so it never takes a run from other mechanics for its own. Each
//! crate hashes only its own `src/` and hands the result up through Cargo's `links` metadata. That works wherever the
//! crates are unpacked, and an edit rebuilds nothing that it would not rebuild anyway.

use std::path::Path;
use std::{env, fs, io};

/// The whole of a crate's `build.rs`. The crate needs a `links` key, and reads the result as `env!("PCFRAME_SOURCES")`.
#[doc(hidden)]
pub fn emit() -> io::Result<()> {
    let variables = env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    let mut entries: Vec<Entry> = variables
        .filter(|(name, _)| name.starts_with("DEP_PCFRAME_") && name.ends_with("_SOURCES"))
        .map(|(name, value)| (name, value.into_bytes()))
        .collect();
    read_folder(Path::new("src"), "src", &mut entries)?;
    let fingerprint = format!("{:032x}", digest(entries));
    println!("cargo::rerun-if-changed=src");
    println!("cargo::metadata=sources={fingerprint}");
    println!("cargo::rustc-env=PCFRAME_SOURCES={fingerprint}");
    Ok(())
}

/// A name and its contents.
type Entry = (String, Vec<u8>);

/// Passes over what editors, file managers and Python leave beside the sources.
fn read_folder(folder: &Path, name: &str, entries: &mut Vec<Entry>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (own, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if own.starts_with(['.', '#']) || own.ends_with('~') || ["__pycache__", "Thumbs.db"].contains(&&own[..]) {
            continue;
        } else if path.is_dir() {
            read_folder(&path, &format!("{name}/{own}"), entries)?;
        } else {
            entries.push((format!("{name}/{own}"), fs::read(&path)?));
        }
    }
    Ok(())
}

/// The same for any order of the entries and any line ends.
fn digest(mut entries: Vec<Entry>) -> u128 {
    entries.sort();
    let texts = entries.iter().flat_map(|(name, contents)| [name.as_bytes(), &[0], contents, &[0]]);
    fnv(texts.flatten().copied().filter(|byte| *byte != b'\r'))
}

/// FNV-1a of 128 bits. It guards against accident, and a library would have to be built before everything else.
fn fnv(bytes: impl Iterator<Item = u8>) -> u128 {
    const OFFSET: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = (1 << 88) + 0x13b;
    bytes.fold(OFFSET, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(entries: &[(&str, &str)]) -> u128 {
        digest(entries.iter().map(|(name, text)| (name.to_string(), text.as_bytes().to_vec())).collect())
    }

    #[test]
    fn any_edit_changes_it_but_order_and_line_ends_do_not() {
        let first = of(&[("a.rs", "x\ny\n"), ("b.rs", "0.5")]);
        assert_eq!(first, of(&[("b.rs", "0.5"), ("a.rs", "x\r\ny\r\n")]));
        assert_ne!(first, of(&[("a.rs", "x\ny\n"), ("b.rs", "0.6")]));
        assert_ne!(first, of(&[("a.rs", "x\ny\n"), ("c.rs", "0.5")]));
        assert_ne!(first, of(&[("a.rs", "x\ny\n0.5"), ("b.rs", "")]));
    }
}
