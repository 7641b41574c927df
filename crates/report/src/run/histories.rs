//! Figures of a run against time, and its loops.

use pcframe_frame::{Energy, History, TimeHistory};
use pcframe_units::GRAVITY;

use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::Page;
use crate::sample::evenly;
use crate::text::significant;

const MOST_STORIES: usize = 6;
const MOST_LOOPS: usize = 12;
pub(super) const WIDTH: u32 = 960;

pub(super) fn time_axis(history: &History) -> Axis {
    Axis::new("Time", "s").range(0.0, history.time.last().copied().unwrap_or(1.0))
}

pub(super) fn trace(name: impl Into<String>, x: &[f64], y: &[f64]) -> Series {
    Series::line(name, x.iter().copied().zip(y.iter().copied())).style(0).width(0.9).unlisted()
}

/// The stories to draw, from 0: all, or the one that drifts most and an even choice of the others.
fn stories(response: &TimeHistory) -> Vec<usize> {
    let count = response.stories.len();
    let peak = |story: &usize| response.stories[*story].drift.peak();
    let worst = (0..count).max_by(|a, b| peak(a).total_cmp(&peak(b))).unwrap_or(0);
    let mut chosen: Vec<usize> = evenly(count, MOST_STORIES).into_iter().map(|story| story - 1).collect();
    if let Some(nearest) = chosen.iter_mut().min_by_key(|story| story.abs_diff(worst)) {
        *nearest = worst;
    }
    chosen
}

pub(super) fn against_time(page: &mut Page, response: &TimeHistory, history: &History) {
    let acceleration = |quantity| Axis::new(quantity, "g").factor(1.0 / GRAVITY).symmetric();
    let panel = |title: String, axis: Axis, values: &[f64]| {
        Panel::new(&title, time_axis(history), axis).with(trace("", &history.time, values))
    };
    let stacked = |title: &str, panels: Vec<Panel>| Figure::new(title).columns(1).panel_size(WIDTH, 96).panels(panels);
    let stories = stories(response);
    let choice =
        if stories.len() < response.stories.len() { "The story that drifts most is among those shown." } else { "" };

    page.section("Histories");
    let drifts = stories.iter().rev().map(|&story| {
        let title = format!("Story {}, peak {:.2} %", story + 1, 100.0 * response.stories[story].drift.peak());
        panel(title, Axis::percent("Drift").symmetric(), &history.drifts[story])
    });
    page.figure("drift-history", stacked("Story drift", drifts.collect()), choice);

    let [horizontal, vertical] = &history.ground_acceleration;
    let accelerations = [
        ("Roof, absolute", history.floor_accelerations.last().unwrap_or(horizontal)),
        ("Ground", horizontal),
        ("Ground, vertical", vertical),
    ];
    let moving = accelerations.into_iter().filter(|(_, values)| values.iter().any(|value| value.abs() > 0.0));
    let mut panels: Vec<Panel> =
        moving.map(|(title, values)| panel(title.into(), acceleration("Acceleration"), values)).collect();
    let shear = Axis::new("Shear", "kN").factor(1e-3).symmetric();
    panels.extend(history.shears.first().map(|base| panel("Base shear".into(), shear.clone(), base)));
    page.figure(
        "acceleration-history",
        stacked("Acceleration and base shear", panels),
        "The ground motion is as scaled.",
    );

    page.section("Loops");
    let loops = stories.iter().map(|&story| {
        let panel = Panel::new(format!("Story {}", story + 1), Axis::percent("Drift").symmetric(), shear.clone());
        panel.with(trace("", &history.drifts[story], &history.shears[story]))
    });
    let across = if stories.len() == 6 { 3 } else { 5 };
    let figure = Figure::new("Story shear against drift").columns(across).panels(loops);
    let figure = if stories.len() == 5 { figure.panel_size(180, 170) } else { figure };
    page.figure(
        "story-loops",
        figure,
        "The shear is the force of the columns and of any braces, with P-delta if on, without the frame's damping.",
    );
}

/// `names` and `is_column` go with the hinges.
pub(super) fn hinge_loops(
    page: &mut Page,
    response: &TimeHistory,
    history: &History,
    names: &[String],
    is_column: &[bool],
) {
    let peak = |hinge: usize| response.hinges[hinge].rotation.peak();
    let mut ranked: Vec<usize> = (0..response.hinges.len()).collect();
    ranked.sort_by(|&a, &b| peak(b).total_cmp(&peak(a)));
    // Beams usually rotate more, and the column bases matter too much to be crowded out.
    let mut chosen: Vec<usize> =
        ranked.iter().copied().filter(|&hinge| is_column[hinge]).take(MOST_LOOPS / 3).collect();
    let others: Vec<usize> = ranked.iter().copied().filter(|hinge| !chosen.contains(hinge)).collect();
    chosen.extend(others.into_iter().take(MOST_LOOPS - chosen.len()));
    chosen.sort_by_key(|&hinge| (!is_column[hinge], hinge));
    let panels = chosen.iter().map(|&hinge| {
        let (x, y) = (Axis::new("Rotation", "rad").symmetric(), Axis::new("Moment", "kN m").factor(1e-3).symmetric());
        Panel::new(&names[hinge], x, y).with(trace("", &history.hinge_rotations[hinge], &history.hinge_moments[hinge]))
    });
    let caption = match response.hinges.len() {
        0..=MOST_LOOPS => String::new(),
        all => format!(
            "The {MOST_LOOPS} of {all} hinges that rotate most, with up to {} places kept for columns.",
            MOST_LOOPS / 3
        ),
    };
    page.figure("hinge-loops", Figure::new("Hinge moment against rotation").columns(4).panels(panels), &caption);
}

pub(super) fn energy(page: &mut Page, response: &TimeHistory, history: &History) {
    let line = |name: &str, part: fn(&Energy) -> f64| {
        Series::line(name, history.time.iter().copied().zip(history.energy.iter().map(part)))
    };
    let figure = Figure::single("Energy balance", time_axis(history), Axis::new("Energy", "kJ").factor(1e-3))
        .with(line("input", |energy| energy.input).muted().width(4.0))
        .with(
            line("sum of the parts", |e| e.kinetic + e.potential + e.damping + e.hinges + e.links).style(6).width(0.8),
        )
        .with(line("hinges", |energy| energy.hinges).style(1))
        .with_all((!response.links.is_empty()).then(|| line("devices and tendons", |energy| energy.links).style(3)))
        .with(line("viscous damping", |energy| energy.damping).style(0))
        .with(line("kinetic and potential", |energy| energy.kinetic + energy.potential).style(2).solid().width(0.8));
    let caption = format!(
        "Energies are of the motion relative to the ground. At the end the parts miss the input by {} % of its peak.",
        significant(100.0 * response.energy_error, 2)
    );
    page.section("Energy");
    page.figure("energy", figure.panel_size(WIDTH, 260), &caption);
}
