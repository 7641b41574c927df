//! The page and the terminal table of a study, made from the tables in its output folder.

mod collapse;
mod comparison;
mod profiles;
mod quantity;
mod results;
mod rows;
mod runs;
mod spectra;
mod trends;
mod variants;

use std::fs;
use std::path::Path;

use results::Results;
use runs::{MOST_LISTED, Runs};

use crate::error::ReportError;
use crate::page::{ENERGY_TOLERANCE, FIGURE_FOLDER, Page};
use crate::text::{counted, significant};

/// Writes `report.html` and `figures/` into the output `folder` of a finished study, from the tables there.
///
/// Figures of an earlier page that the new one lacks are removed. The tables are read as streams, and both the memory
/// used and the size of the page are bounded whatever the number of runs.
pub fn write_study_report(folder: &Path) -> Result<(), ReportError> {
    let files = study_files(folder)?;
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
                         drift-by-intensity ida-curves ida-median fragility fragility-by-limit spectra";
    file.strip_suffix(".svg").or(file.strip_suffix(".csv")).is_some_and(|stem| {
        let is_parameter = stem.strip_prefix("parameter-").is_some_and(|number| number.parse::<u16>().is_ok());
        is_parameter || NAMES.split(' ').any(|name| name == stem)
    })
}

/// The drifts of a finished study's variants side by side (for an IDA, their capacities), as text for a terminal.
pub fn study_table(folder: &Path) -> Result<String, ReportError> {
    comparison::for_terminal(&Results::read(folder)?)
}

fn study_files(folder: &Path) -> Result<Vec<(String, String)>, ReportError> {
    let results = Results::read(folder)?;
    let runs = Runs::read(&results)?;
    let mut page = heading(&results, &runs);
    if results.manifest.intensity.ida {
        collapse::ida(&mut page, &results, &runs)?;
    } else {
        profiles::drifts(&mut page, &results, &runs);
        let (table, caption) = comparison::for_page(&results);
        page.table("The worst story of each variant", table, &caption);
        profiles::other_responses(&mut page, &results);
        trends::add(&mut page, &results, &runs);
    }
    collapse::fragility(&mut page, &results)?;
    spectra::add(&mut page, &results, &runs)?;
    unfinished(&mut page, &results, runs);
    let manifest = &results.manifest;
    let fingerprint: String = manifest.fingerprint.chars().take(12).collect();
    page.finish(&format!("The inputs are in inputs/ and their hashes in manifest.json (fingerprint {fingerprint})."))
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
    page.fact(results.measure.name, intensities);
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
    page.warnings(&manifest.warnings);
    let drawn = variants.drawn().len();
    let mut parts = Vec::new();
    parts.extend((drawn < variants.count).then(|| format!("{drawn} of the {} variants", variants.count)));
    let some_levels = !manifest.intensity.ida && results.levels.len() < levels.len();
    parts.extend(some_levels.then(|| format!("{} of the {} levels", results.levels.len(), levels.len())));
    if !parts.is_empty() {
        page.fact("Profiles and curves show", format!("{}; the tables beside this page hold all", parts.join(" and ")));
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
