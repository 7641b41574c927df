//! The page and the terminal table of a study, made from the tables in its output folder.

mod collapse;
mod comparison;
mod findings;
mod limits;
mod notices;
mod profiles;
mod quantity;
pub(crate) mod results;
mod runs;
mod spectra;
mod target;
mod trends;
mod variants;

use std::fs;
use std::path::Path;

use comparison::MOST_TERMINAL_ROWS;
use findings::Findings;
pub use notices::study_notices;
use results::Results;
use runs::{MOST_LISTED, Runs};

use crate::error::ReportError;
use crate::explore;
use crate::page::{ENERGY_TOLERANCE, FIGURE_FOLDER, Page};
use crate::sample::evenly;
use crate::text::{counted, significant};

/// The most levels that are folded away at the end of the figures, and the most panels of each of their figures together.
const MOST_FOLDED: (usize, usize) = (40, 120);

/// Writes `report.html`, `explore.html` and `figures/` into the output `folder` of a finished study, from the tables there.
///
/// Figures of an earlier page that the new one lacks are removed. The tables are read as streams, and both the memory
/// used and the size of the pages are bounded whatever the number of runs.
pub fn write_study_report(folder: &Path) -> Result<(), ReportError> {
    let mut results = Results::read(folder)?;
    explore::write(&results)?;
    let files = study_files(&mut results)?;
    let figures = folder.join(FIGURE_FOLDER);
    fs::create_dir_all(&figures).map_err(|error| ReportError::write(&figures, error))?;
    debug_assert!(files.iter().filter_map(|(name, _)| name.split_once('/')).all(|(_, name)| is_own_figure(name)));
    for entry in fs::read_dir(&figures).map_err(|error| ReportError::write(&figures, error))?.flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if is_own_figure(&name) && files.iter().all(|(new, _)| *new != format!("{FIGURE_FOLDER}/{name}")) {
            fs::remove_file(entry.path()).map_err(|error| ReportError::write(&entry.path(), error))?;
        }
    }
    for (name, text) in &files {
        let path = folder.join(name);
        fs::write(&path, text).map_err(|error| ReportError::write(&path, error))?;
    }
    Ok(())
}

/// Whether a file in the figure folder has a name that some study's page uses. Any other is the user's.
fn is_own_figure(file: &str) -> bool {
    const NAMES: &str = "drift-by-record peak-ratio-by-record mean-ratio-by-record drift-median peak-ratio mean-ratio \
                         drift-by-variant residual-drift hinge-rotation floor-acceleration models random-parameters \
                         drift-by-intensity ida-curves ida-median fragility fragility-by-limit spectra target comparison";
    file.strip_suffix(".svg").or(file.strip_suffix(".csv")).is_some_and(|stem| {
        let stem =
            stem.split_once("-level-").filter(|(_, level)| level.parse::<u32>().is_ok()).map_or(stem, |own| own.0);
        let is_parameter = stem.strip_prefix("parameter-").is_some_and(|number| number.parse::<u16>().is_ok());
        is_parameter || NAMES.split(' ').any(|name| name == stem)
    })
}

/// The drifts of a finished study's variants side by side, their ratios and any fragility fits, as text for a terminal.
pub fn study_table(folder: &Path) -> Result<String, ReportError> {
    let results = Results::read(folder)?;
    let runs = Runs::read(&results)?;
    let mut parts =
        Vec::from_iter((!results.manifest.intensity.ida).then(|| comparison::for_terminal(&results, &runs)));
    parts.extend(Findings::read(&results)?.for_terminal(&results));
    parts.extend(limits::for_terminal(&results, MOST_TERMINAL_ROWS)?);
    parts.extend(notices::all(&results, &runs).iter().map(|notice| format!("Note: {notice}")));
    Ok(Vec::from_iter(parts.iter().map(|part| part.trim_end())).join("\n\n") + "\n")
}

fn study_files(results: &mut Results) -> Result<Vec<(String, String)>, ReportError> {
    let runs = Runs::read(results)?;
    let mut page = heading(results, &runs);
    Findings::read(results)?.add_to(&mut page, results);
    if let Some((table, note)) = limits::margins_table(results, usize::MAX)? {
        page.table(
            limits::MARGINS,
            table,
            &format!("The last two figures are the least ACMR for that probability of collapse. {note}"),
        );
    }
    page.assumptions(notices::assumptions(results));
    if results.manifest.intensity.ida {
        collapse::ida(&mut page, results, &runs)?;
    } else {
        profiles::drifts(&mut page, results, &runs);
        let (table, caption) = comparison::for_page(results);
        page.table("The worst story of each variant", table, &caption);
        page.section("Residual drift, hinges and floors");
        profiles::other_responses(&mut page, results, "");
        trends::add(&mut page, results, &runs);
        other_levels(&mut page, results)?;
    }
    collapse::fragility(&mut page, results)?;
    spectra::add(&mut page, results, &runs)?;
    target::add(&mut page, &results.manifest);
    unfinished(&mut page, results, runs);
    let fingerprint: String = results.manifest.fingerprint.chars().take(12).collect();
    page.finish(&format!("The inputs are in inputs/ and their hashes in manifest.json (fingerprint {fingerprint})."))
}

/// The levels that have no panels above, each folded under its name.
fn other_levels(page: &mut Page, results: &mut Results) -> Result<(), ReportError> {
    let shown = results.levels.clone();
    let others = Vec::from_iter((1..=results.manifest.intensity.levels.len()).filter(|level| !shown.contains(level)));
    let most = MOST_FOLDED.0.min(MOST_FOLDED.1 / results.variants.families.len().max(1));
    page.section("The other intensities");
    if others.len() > most {
        page.remark(&format!(
            "{most} of the other {} levels; the explorer and statistics.csv have them all.",
            others.len()
        ));
    }
    for level in evenly(others.len(), most).into_iter().map(|place| others[place - 1]) {
        results.show(vec![level], true)?;
        page.fold(&results.level_name(level), |page| {
            let (table, caption) = comparison::for_page(results);
            page.table("The worst story of each variant", table, &caption);
            profiles::of_level(page, results);
        });
    }
    if others.is_empty() { Ok(()) } else { results.show(shown, false) }
}

fn heading(results: &Results, runs: &Runs) -> Page {
    let (manifest, variants) = (&results.manifest, &results.variants);
    let (counts, levels) = (&manifest.counts, &manifest.intensity.levels);
    let unresolved = (counts.not_converged + counts.failed) as usize;
    let mut page = Page::new(&manifest.name);
    page.fact("Runs", (counts.completed + counts.collapsed) as usize + unresolved);
    page.fact("Completed", counts.completed);
    page.fact("Collapsed", counts.collapsed);
    page.fact("Not converged", counts.not_converged);
    if counts.failed > 0 {
        page.fact("Could not start", counts.failed);
    }
    page.fact("Variants", variants.count);
    if results.samples() > 1 {
        page.fact("Samples", results.samples());
    }
    page.fact("Records", manifest.records.len());
    let intensities = match &levels[..] {
        _ if manifest.intensity.ida => "raised to collapse".into(),
        [first, _, _, _, .., last] => format!("{} to {} ({} levels)", first.label, last.label, levels.len()),
        _ => levels.iter().map(|level| &level.label[..]).collect::<Vec<_>>().join(", "),
    };
    page.fact(&results.measure.name, intensities);
    if let Some(baseline) = &manifest.baseline {
        page.fact("Baseline", baseline);
    }
    if unresolved > 0 {
        page.notice(&format!(
            "{} did not converge or could not start. Such a run enters no statistic and is not counted as a collapse. \
             The list is at the end of the page.",
            counted(unresolved, "run")
        ));
    }
    if counts.collapsed > 0 && !manifest.intensity.ida {
        page.notice(&format!(
            "{} collapsed. Such a run ranks above all others: a median that falls among collapses is missing, and a \
             band that reaches them is open to the edge of its panel.",
            counted(counts.collapsed as usize, "run")
        ));
    }
    let (error, run) = runs.worst_energy_error;
    if error > ENERGY_TOLERANCE {
        page.notice(&format!(
            "The energy balance of run {run} is off by {} %, and runs.csv gives that of the others. Check such runs \
             with a shorter time step.",
            significant(100.0 * error, 2)
        ));
    }
    notices::all(results, runs).iter().for_each(|notice| page.notice(notice));
    page.link("explore.html", "Explore the runs");
    page.warnings(&[&manifest.result_warnings[..], &manifest.warnings].concat());
    let drawn = variants.drawn().len();
    if drawn < variants.count {
        page.fact(
            "Profiles and curves show",
            format!("{drawn} of the {} variants; the explorer has all", variants.count),
        );
    }
    page
}

fn unfinished(page: &mut Page, results: &Results, runs: Runs) {
    let counts = &results.manifest.counts;
    let (collapsed, unresolved) = (counts.collapsed as usize, (counts.not_converged + counts.failed) as usize);
    let caption = |count: usize| match count {
        0..=MOST_LISTED => format!("{}.", counted(count, "run")),
        _ => format!("The first {MOST_LISTED} of {count} runs; runs.csv has them all."),
    };
    page.section("Runs that did not complete");
    if collapsed + unresolved == 0 {
        page.remark("None: no run collapsed, and every run converged.");
    }
    page.table("Not converged or not started", runs.unresolved, &caption(unresolved));
    page.table("Collapsed", runs.collapsed, &caption(collapsed));
}
