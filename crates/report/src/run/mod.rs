//! The page of one run.

mod elevation;
mod histories;
mod links;

use pcframe_model::{HingeResult, MemberKind, Model, RunResult, Shaking, Status, StoryResult};
use pcframe_units::GRAVITY;

use crate::analysis::cells::damping_line;
use crate::analysis::failures::failure_table;
use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::{ENERGY_TOLERANCE, Page};
use crate::table::Table;
use crate::text::{fixed, significant};

const MOST_HINGE_ROWS: usize = 200;

/// The relative name and the text of `report.html` and of each file in `figures/`, for the `result` of putting
/// `model` through `shaking`. The frame, histories, loops and energies appear if the shaking kept its history.
pub fn run_report(model: &Model, shaking: &Shaking, result: &RunResult) -> Result<Vec<(String, String)>, ReportError> {
    let mut page = heading(model, shaking, result);
    page.section("Damage and drift");
    if let Some(response) = result.time_history() {
        let past_capacity: Vec<bool> =
            result.hinges.iter().map(|hinge| hinge.rotation_demand_ratio > Some(1.0)).collect();
        let (figure, is_labelled) = elevation::figure(model.frame(), &result.links, &response.hinges, &past_capacity);
        let caption = match (result.hinges.is_empty(), is_labelled) {
            (true, _) => "The frame is elastic and has no hinges.",
            (false, false) => "Ductility is the peak rotation over that at first yield.",
            (false, true) => {
                "Ductility is the peak rotation over that at first yield. Numbers are peak rotations in 0.01 rad."
            }
        };
        page.figure("frame", figure, caption);
    }
    let residual = if result.at_rest == Some(true) {
        "Residual drift is that of the frame once it has come to rest."
    } else {
        "The residual drift is not that of a frame at rest."
    };
    let caption = format!("Acceleration is absolute, and that of the floor above the story. {residual}");
    page.figure("profiles", profiles(&result.stories), &caption);
    page.table("Stories", story_table(&result.stories), residual);
    if let Some((response, history)) = result.time_history().zip(result.history()) {
        histories::against_time(&mut page, response, history);
        let names: Vec<String> = result.hinges.iter().map(|hinge| hinge.hinge.clone()).collect();
        let is_column: Vec<bool> = result.hinges.iter().map(|hinge| hinge.member == MemberKind::Column).collect();
        histories::hinge_loops(&mut page, response, history, &names, &is_column);
        histories::energy(&mut page, response, history);
    }
    links::section(&mut page, &result.links, result.history());
    page.section("Hinges");
    let caption =
        if result.hinges.len() > MOST_HINGE_ROWS { "Only the first are listed; hinges.csv has them all." } else { "" };
    if let Some(failures) = failure_table(&result.hinges, MOST_HINGE_ROWS) {
        page.table("The order of failure", failures, "");
    }
    page.table("Hinges by falling peak rotation", hinge_table(&result.hinges), caption);
    page.assumptions(model.assumptions());
    let records = shaking.horizontal.into_iter().chain(shaking.vertical);
    let hashes: Vec<String> =
        records.map(|record| format!("SHA-256 of {}: {}.", record.name(), record.hash())).collect();
    page.finish(&hashes.join(" "))
}

fn heading(model: &Model, shaking: &Shaking, result: &RunResult) -> Page {
    let mut page = Page::new(model.name());
    if let Some(record) = shaking.horizontal {
        page.fact("Record", record.name());
    }
    page.fact("Status", result.status.name().replace('_', " "));
    if let Some(worst) = result.stories.iter().max_by(|a, b| a.drift_peak.total_cmp(&b.drift_peak)) {
        page.fact("Peak drift", format!("{} % in story {}", significant(100.0 * worst.drift_peak, 3), worst.story));
    }
    page.fact("Peak base shear", format!("{} kN", significant(1e-3 * result.base_shear_peak_n, 3)));
    if let Some(peak) = result.base_displacement_peak_m {
        page.fact("Peak base displacement", format!("{} mm", significant(1e3 * peak, 3)));
    }
    page.fact("First period", format!("{} s", significant(result.period_s, 3)));
    if let Some(record) = shaking.horizontal {
        let scale = result.scale.abs();
        page.fact("Scale", significant(result.scale, 3));
        page.fact("Scaled PGA", format!("{} g", significant(scale * record.pga() / GRAVITY, 3)));
        page.fact("Scaled PGV", format!("{} cm/s", significant(100.0 * scale * record.pgv(), 3)));
    }
    if let Some((record, scale)) = shaking.vertical.zip(result.vertical_scale) {
        page.fact("Vertical", format!("{} × {}", record.name(), significant(scale, 3)));
    }
    damping_line(result).into_iter().for_each(|line| page.fact("Damping", line));
    if let Some(left) = result.prestress_left {
        page.fact("Prestress left", format!("{} %", fixed(100.0 * left, 0)));
    }
    page.fact("Energy error", format!("{} %", significant(100.0 * result.energy_error, 2)));

    let (cause, time) =
        (result.cause.as_deref().unwrap_or_default().trim_end_matches('.'), fixed(result.end_time_s, 2));
    match result.status {
        Status::Completed if result.energy_error > ENERGY_TOLERANCE => {
            page.notice("The energy balance is poor. Check the result with a shorter time step.");
        }
        Status::Completed => {}
        Status::Collapsed => page.notice(&format!("Collapsed: {cause}. Everything below runs up to {time} s.")),
        Status::NotConverged => page.notice(&format!(
            "Not converged: {cause}. That is no sign of collapse, and the peaks below hold only up to {time} s."
        )),
    }
    let mut warnings = [model.warnings(), &result.warnings].concat();
    for (record, scale) in
        shaking.horizontal.zip(Some(result.scale)).into_iter().chain(shaking.vertical.zip(result.vertical_scale))
    {
        let own = record.warnings().iter().cloned().chain(record.scale_warning(scale));
        warnings.extend(own.filter(|warning| !result.warnings.contains(warning)));
    }
    page.warnings(&warnings);
    page
}

fn profiles(stories: &[StoryResult]) -> Figure {
    let panel = |axis| Panel::new("", axis, Axis::new("Story", "").whole_numbers());
    let profile = |name: &str, value: fn(&StoryResult) -> f64| Series::profile(name, stories.iter().map(value));
    let drifts = panel(Axis::percent("Story drift").symmetric())
        .with(Series::vertical_rule("", 0.0))
        .with(profile("peak", |story| story.drift_min))
        .with(profile("peak", |story| story.drift_max))
        .with(profile("residual", |story| story.drift_residual));
    let shears =
        panel(Axis::new("Story shear", "kN").factor(1e-3).including(0.0)).with(profile("peak", |s| s.shear_peak_n));
    let accelerations = panel(Axis::new("Abs. acceleration", "g").factor(1.0 / GRAVITY).including(0.0))
        .with(profile("peak", |story| story.floor_acceleration_abs_peak_m_s2));
    Figure::new("Peaks over the height").panels([drifts, shears, accelerations]).panel_size(150, 300)
}

fn story_table(stories: &[StoryResult]) -> Table {
    let drifts = ["Drift max (%)", "Drift min (%)", "Mean of both (%)", "Residual (%)"];
    let others = ["Shear (kN)", "Damping shear (kN)", "Absolute floor acceleration (g)"];
    let mut table = Table::new(["Story"].into_iter().chain(drifts).chain(others));
    for story in stories.iter().rev() {
        let drifts =
            [story.drift_max, story.drift_min, story.drift_mean, story.drift_residual].map(|d| fixed(100.0 * d, 3));
        let shears = [story.shear_peak_n, story.damping_shear_peak_n].map(|shear| fixed(1e-3 * shear, 0));
        let acceleration = fixed(story.floor_acceleration_abs_peak_m_s2 / GRAVITY, 2);
        table.row([story.story.to_string()].into_iter().chain(drifts).chain(shears).chain([acceleration]));
    }
    table
}

/// Columns that no hinge has a value for are left out.
pub(crate) fn hinge_table(hinges: &[HingeResult]) -> Table {
    type Column = (&'static str, usize, fn(&HingeResult) -> Option<f64>);
    let columns: [Column; 10] = [
        ("Peak rotation (rad)", 4, |hinge| Some(hinge.rotation_peak_rad)),
        ("Capacity (rad)", 4, |hinge| hinge.rotation_capacity_rad),
        ("Demand / capacity", 2, |hinge| hinge.rotation_demand_ratio),
        ("Park-Ang index", 2, |hinge| hinge.park_ang),
        ("Ductility", 1, |hinge| hinge.ductility),
        ("Cumulative rotation (rad)", 3, |hinge| Some(hinge.rotation_cumulative_rad)),
        ("Peak moment (kN m)", 0, |hinge| Some(1e-3 * hinge.moment_peak_n_m)),
        ("Energy (kJ)", 1, |hinge| Some(1e-3 * hinge.energy_j)),
        ("Tendon stress (MPa)", 0, |hinge| Some(1e-6 * hinge.tendon_stress_peak_pa?)),
        ("Least concrete strength left", 2, |hinge| hinge.residual_strength_min),
    ];
    let columns: Vec<Column> =
        columns.into_iter().filter(|column| hinges.iter().any(|h| column.2(h).is_some())).collect();
    let mut ranked: Vec<&HingeResult> = hinges.iter().collect();
    ranked.sort_by(|a, b| b.rotation_peak_rad.total_cmp(&a.rotation_peak_rad));
    let mut table = Table::new(["Hinge", "Model"].into_iter().chain(columns.iter().map(|column| column.0)));
    for hinge in ranked.into_iter().take(MOST_HINGE_ROWS) {
        let values = columns.iter().map(|(_, decimals, value)| fixed(value(hinge).unwrap_or(f64::NAN), *decimals));
        table.row([hinge.hinge.clone(), hinge.model.clone()].into_iter().chain(values));
    }
    table
}
