//! One run.

use pcframe_model::{HingeResult, History, MemberKind, Model, RunResult};
use pcframe_units::GRAVITY;

use super::cells::{damping_line, fixed, kilo, percent, status_line};
use super::csv;
use super::failures::{FAILURES_SHOWN, failure_table};
use super::links::link_tables;
use crate::table::Table;
use crate::text::significant;

/// The summary of a run under `record` for the terminal: the roof first, as the building stands.
pub fn run_table(model: &Model, record: &str, result: &RunResult) -> String {
    let mut facts = Table::default();
    facts.row(["model", model.name()]);
    facts.row(["record", &format!("{record}, scaled by {}", significant(result.scale, 4))]);
    facts.row(["status", &status_line(result.status, result.cause.as_deref())]);
    facts.row(["period", &format!("T1 = {} s", significant(result.period_s, 4))]);
    facts.row(["base shear", &format!("peak {} kN", kilo(result.base_shear_peak_n))]);
    if let Some(peak) = result.base_displacement_peak_m {
        facts.row(["base", &format!("peak displacement {} mm", fixed(1e3 * peak, 1))]);
    }
    let steps = result.dt_s.map_or(String::new(), |step| format!(" in steps of {step} s"));
    let error = significant(100.0 * result.energy_error, 2);
    facts.row(["energy error", &format!("{error} % after {} s{steps}", fixed(result.end_time_s, 2))]);
    if let Some(line) = damping_line(result) {
        facts.row(["damping", &line]);
    }
    if let Some(left) = result.prestress_left {
        facts.row(["prestress left", &format!("{} % in the slackest unbonded tendon", fixed(100.0 * left, 0))]);
    }
    if result.at_rest != Some(true) {
        facts.row(["residual", "not that of a frame at rest"]);
    }

    let titles = ["story", "drift max (%)", "min (%)", "peak (%)", "residual (%)", "shear (kN)", "abs. floor acc. (g)"];
    let mut stories = Table::new(titles);
    for story in result.stories.iter().rev() {
        let drifts = [story.drift_max, story.drift_min, story.drift_peak, story.drift_residual].map(percent);
        let others = [kilo(story.shear_peak_n), fixed(story.floor_acceleration_abs_peak_m_s2 / GRAVITY, 3)];
        stories.row([story.story.to_string()].into_iter().chain(drifts).chain(others));
    }
    let parts = [
        Some(facts),
        Some(stories),
        event_table(result),
        hinge_table(&result.hinges),
        failure_table(&result.hinges, FAILURES_SHOWN),
        beam_table(result),
    ];
    let links = link_tables(&result.links).into_iter().map(|(_, table)| table);
    Vec::from_iter(parts.into_iter().flatten().chain(links).map(|table| table.to_string())).join("\n")
}

fn event_table(result: &RunResult) -> Option<Table> {
    let mut table = Table::new(["event", "record", "peak drift (%)", "residual (%)"]);
    for event in &result.events {
        let residual = event.drift_residual.map_or("-".to_owned(), percent);
        table.row([event.event.to_string(), event.record.clone(), percent(event.drift_peak), residual]);
    }
    (!result.events.is_empty()).then_some(table)
}

/// The beam hinge and the column hinge that turn most, and those that use most of their capacity.
fn hinge_table(hinges: &[HingeResult]) -> Option<Table> {
    let mut shown: Vec<&HingeResult> = Vec::new();
    let measures: [fn(&HingeResult) -> Option<f64>; 2] =
        [|hinge| Some(hinge.rotation_peak_rad), |hinge| hinge.rotation_demand_ratio];
    for kind in [MemberKind::Beam, MemberKind::Column] {
        for measure in measures {
            let measured =
                hinges.iter().filter(|hinge| hinge.member == kind).filter_map(|hinge| Some((measure(hinge)?, hinge)));
            shown.extend(measured.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, hinge)| hinge));
        }
    }
    shown.dedup();
    let mut table = Table::new(["worst hinges", "rotation (%)", "cumulative (%)", "ductility", "demand/capacity"]);
    for hinge in &shown {
        let ratios = [hinge.ductility, hinge.rotation_demand_ratio]
            .map(|ratio| ratio.map_or("-".into(), |ratio| fixed(ratio, 2)));
        let rotations = [hinge.rotation_peak_rad, hinge.rotation_cumulative_rad].map(percent);
        table.row([hinge.hinge.clone()].into_iter().chain(rotations).chain(ratios));
    }
    (!shown.is_empty()).then_some(table)
}

fn beam_table(result: &RunResult) -> Option<Table> {
    let titles =
        ["floor", "bay", "abs. vertical acc., end (g)", "midspan (g)", "midspan moment (kN m)", "change (kN m)"];
    let mut table = Table::new(titles);
    for beam in result.beams.iter().rev() {
        let accelerations =
            [beam.end_vertical_acceleration_abs_peak_m_s2, beam.midspan_vertical_acceleration_abs_peak_m_s2];
        let [end, middle] = accelerations.map(|peak| peak.map_or("-".into(), |peak| fixed(peak / GRAVITY, 3)));
        let [initial, change] = [beam.midspan_moment_initial_n_m, beam.midspan_moment_change_peak_n_m].map(kilo);
        table.row([beam.story.to_string(), beam.position.to_string(), end, middle, initial, change]);
    }
    (result.vertical_scale.is_some() && !result.beams.is_empty()).then_some(table)
}

/// The names and contents of a run's CSV files; those of histories only if they were kept.
pub fn run_files(result: &RunResult) -> Vec<(String, String)> {
    let summaries = [
        ("stories.csv", csv::of_rows(&result.stories, &[])),
        ("columns.csv", csv::of_rows(&result.columns, &[])),
        ("beams.csv", csv::of_rows(&result.beams, &[])),
        ("events.csv", csv::of_rows(&result.events, &["story_drift_peaks", "story_drift_residuals"])),
        ("links.csv", csv::of_rows(&result.links, &[])),
    ];
    let histories = result.history().into_iter().flat_map(|history| history_files(history, result));
    csv::files(summaries.into_iter().chain(csv::hinge_files(&result.hinges)).chain(histories))
}

fn history_files(history: &History, RunResult { hinges, links, .. }: &RunResult) -> [(&'static str, String); 4] {
    // Multiples of a decimal step carry rounding noise that would only clutter the files.
    let time: Vec<f64> = history.time.iter().map(|time| (time * 1e9).round() / 1e9).collect();
    let time = || std::iter::once(("time_s".to_owned(), &time[..]));
    let ground =
        ["ground_acceleration_m_s2", "ground_vertical_acceleration_m_s2"].into_iter().zip(&history.ground_acceleration);
    let by_story = [
        ("drift", &history.drifts),
        ("shear_N", &history.shears),
        ("floor_acceleration_abs_m_s2", &history.floor_accelerations),
    ];
    let stories = by_story.into_iter().flat_map(|(name, stories)| {
        stories.iter().zip(1..).map(move |(values, story)| (format!("story_{story}_{name}"), &values[..]))
    });
    let loops = hinges.iter().zip(history.hinge_rotations.iter().zip(&history.hinge_moments));
    let loops = loops.flat_map(|(hinge, (rotations, moments))| {
        let name = hinge.hinge.replace(' ', "_");
        [(format!("{name}_rotation_rad"), &rotations[..]), (format!("{name}_moment_N_m"), &moments[..])]
    });
    let link_loops = links.iter().zip(history.link_deformations.iter().zip(&history.link_forces));
    let link_loops = link_loops.flat_map(|(link, (deformations, forces))| {
        let [along, with] =
            if link.force_peak_n.is_some() { ["deformation_m", "force_N"] } else { ["rotation_rad", "moment_N_m"] };
        let name = link.link.replace(' ', "_");
        [(format!("{name}_{along}"), &deformations[..]), (format!("{name}_{with}"), &forces[..])]
    });
    let terms =
        history.energy.iter().map(|now| [now.input, now.kinetic, now.damping, now.hinges, now.potential, now.links]);
    let energies = [0, 1, 2, 3, 4, 5].map(|term| Vec::from_iter(terms.clone().map(|terms| terms[term])));
    let energies = ["input", "kinetic", "damping", "hinges", "potential", "links"].into_iter().zip(&energies);
    let energies = energies.take(if links.is_empty() { 5 } else { 6 });
    [
        (
            "history.csv",
            csv::of_columns(time().chain(ground.map(|(name, values)| (name.into(), &values[..]))).chain(stories)),
        ),
        ("hinge_loops.csv", if hinges.is_empty() { String::new() } else { csv::of_columns(time().chain(loops)) }),
        ("link_loops.csv", if links.is_empty() { String::new() } else { csv::of_columns(time().chain(link_loops)) }),
        (
            "energy.csv",
            csv::of_columns(time().chain(energies.map(|(name, values)| (format!("{name}_J"), &values[..])))),
        ),
    ]
}
