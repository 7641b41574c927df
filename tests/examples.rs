//! The examples of the manual run, and the files under `models/` load.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Outcome, Scratch, reference, repository};

fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found
}

/// Writes each block marked `file=NAME` and runs the `$ pcframe` lines of each `console` block, in the order of the
/// page and in a scratch copy of `models/`. Returns the number of commands.
fn follow(page: &Path) -> usize {
    let (scratch, text) = (Scratch::new(), fs::read_to_string(page).unwrap());
    scratch.copy("models", "models");
    let (mut lines, mut commands) = (text.lines(), 0);
    while let Some(marks) = lines.find_map(|line| line.trim_start().strip_prefix("```")) {
        let block =
            String::from_iter(lines.by_ref().take_while(|line| line.trim() != "```").flat_map(|line| [line, "\n"]));
        if let Some(name) = marks.split_whitespace().find_map(|mark| mark.strip_prefix("file=")) {
            scratch.write(name, &block);
        }
        let block = if marks.trim() == "console" { block.replace("\\\n", " ") } else { continue };
        for command in block.lines().filter_map(|line| line.trim_start().strip_prefix("$ ")) {
            let words = shlex::split(command).unwrap();
            let words = Vec::from_iter(words.iter().map(String::as_str));
            let (arguments, target) = match words.as_slice() {
                ["pcframe", arguments @ .., ">", target] => (arguments, Some(target)),
                ["pcframe", arguments @ ..] => (arguments, None),
                _ => panic!("{}: only pcframe runs in a console block, not: {command}", page.display()),
            };
            let outcome = scratch.run(arguments);
            assert_eq!(outcome.status, Some(0), "{}: {command}\n{}", page.display(), outcome.stderr);
            let is_quiet = !outcome.stderr.contains("warning") && !outcome.stdout.contains("Note:");
            assert!(is_quiet || !page.ends_with("tutorial.md"), "{command}\n{outcome:?}");
            if let Some(target) = target {
                scratch.write(target, outcome.stdout);
            }
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_examples_of_the_manual_run() {
    let readme = Some(repository("README.md")).filter(|readme| readme.exists());
    let pages = files_under(&repository("docs"), "md").into_iter().chain(readme);
    assert!(pages.map(|page| follow(&page)).sum::<usize>() > 20);
}

/// The files under `models/` that name a record that does not ship, or the others.
fn models(need_records: bool) -> impl Iterator<Item = PathBuf> {
    let names_one = |text: String| text.contains("\"taft_") || text.contains("\"jma_kobe_");
    let files = files_under(&repository("models"), "json").into_iter();
    files.filter(move |path| names_one(fs::read_to_string(path).unwrap()) == need_records)
}

#[test]
fn every_file_under_models_passes_check_or_asks_for_records_that_do_not_ship() {
    let check = |path: PathBuf| Scratch::new().run(&["check", path.to_str().unwrap()]);
    models(false).for_each(|path| drop(check(path).succeeds()));
    models(true).for_each(|path| check(path).refuses(&["PCFRAME_RECORDS"]));
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn the_files_that_ask_for_records_pass_check_with_them() {
    let (scratch, records) = (Scratch::new(), reference("ground_motions/check_only"));
    for path in models(true) {
        Outcome::of(scratch.command(&["check", path.to_str().unwrap()]).env("PCFRAME_RECORDS", &records)).succeeds();
    }
}
