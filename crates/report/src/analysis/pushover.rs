//! A pushover.

use pcframe_model::{Model, PushoverResult};

use super::cells::{fixed, kilo, percent, status_line};
use super::csv;
use super::failures::{FAILURES_SHOWN, failure_table};
use super::links::link_tables;
use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::Figure;
use crate::figure::series::Series;
use crate::page::Page;
use crate::run::hinge_table;
use crate::table::Table;

/// The terminal shows this many of the first hinges; files hold all.
const HINGES_SHOWN: usize = 12;

/// The summary of a pushover for the terminal.
pub fn pushover_table(model: &Model, result: &PushoverResult) -> String {
    let (mut table, stories) = (Table::default(), story_table(result));
    table.row(["model", model.name()]);
    for (name, value) in facts(result) {
        table.row([name.to_lowercase(), value]);
    }
    let order =
        if result.hinge_order.is_empty() { String::new() } else { order_table(result, HINGES_SHOWN).to_string() };
    let links = String::from_iter(link_tables(&result.links).iter().map(|(_, table)| format!("{table}\n")));
    let failures = failure_table(&result.hinges, FAILURES_SHOWN).map_or(String::new(), |table| format!("\n\n{table}"));
    format!("{table}\n{stories}\n{links}{order}{}{failures}", yielded(result))
}

/// The relative name and the text of `report.html` and of each file in `figures/`.
pub fn pushover_report(model: &Model, result: &PushoverResult) -> Result<Vec<(String, String)>, ReportError> {
    let mut page = Page::new(&format!("Pushover of {}", model.name()));
    facts(result).into_iter().for_each(|(name, value)| page.fact(name, value));
    page.warnings(model.warnings());
    page.section("Strength");
    let [capacity, stories] = figures(result);
    page.figure("base-shear", capacity, "The mechanism load leaves out P-delta and hardening.");
    page.figure("story-shear", stories, "The shear is the restoring force, with P-delta if it is on.");
    page.table("Stories", story_table(result), "");
    link_tables(&result.links).into_iter().for_each(|(title, table)| page.table(title, table, ""));
    page.section("Hinges");
    page.table("The order of yielding", order_table(result, usize::MAX), &format!("{}.", yielded(result)));
    if let Some(failures) = failure_table(&result.hinges, usize::MAX) {
        page.table("The order of failure", failures, "");
    }
    page.table("Hinges by falling peak rotation", hinge_table(&result.hinges), "");
    page.assumptions(
        model.assumptions().into_iter().filter(|(title, _)| !["Damping", "Time step", "Collapse"].contains(title)),
    );
    page.finish("The model and the loads are in result.json.")
}

fn yielded(result: &PushoverResult) -> String {
    format!("{} of {} hinges yielded", result.hinge_order.len(), result.hinges.len())
}

fn facts(result: &PushoverResult) -> [(&'static str, String); 3] {
    let shear = |force: f64| match result.weight_n {
        0.0 => format!("base shear {} kN", kilo(force)),
        weight => format!("base shear {} kN ({} of the weight)", kilo(force), fixed(force / weight, 3)),
    };
    let peak =
        format!("{} at a roof drift of {} %", shear(result.base_shear_peak_n), percent(result.roof_drift_at_peak));
    let mechanism = result.mechanism_base_shear_n.map(|force| shear(force) + ", without P-delta or hardening");
    let status = status_line(result.status, result.cause.as_deref());
    [("Status", status), ("Peak", peak), ("Mechanism", mechanism.unwrap_or("none found".to_owned()))]
}

fn story_table(result: &PushoverResult) -> Table {
    let mut stories =
        Table::new(["story", "load (%)", "peak shear (kN)", "peak drift (%)", "last shear (kN)", "last drift (%)"]);
    let peak = |values: &[f64]| values.iter().fold(0.0, |peak: f64, value| peak.max(value.abs()));
    let last = |values: &[f64]| values.last().copied().unwrap_or_default();
    for story in result.stories.iter().rev() {
        let [first, second] = [peak, last].map(|of| [kilo(of(&story.shear_n)), percent(of(&story.drift))]);
        stories
            .row([story.story.to_string(), fixed(100.0 * story.load_share, 1)].into_iter().chain(first).chain(second));
    }
    stories
}

fn order_table(result: &PushoverResult, most: usize) -> Table {
    let mut order = Table::new(["order", "hinge", "roof drift (%)", "base shear (kN)"]);
    for (hinge, rank) in result.hinge_order.iter().take(most).zip(1..) {
        order.row([rank.to_string(), hinge.hinge.clone(), percent(hinge.roof_drift), kilo(hinge.base_shear_n)]);
    }
    order
}

fn figures(result: &PushoverResult) -> [Figure; 2] {
    let curve = |name: String, drift: &[f64], shear: &[f64]| {
        Series::line(name, drift.iter().copied().zip(shear.iter().copied())).solid()
    };
    let force = |name| Axis::new(name, "kN").factor(1e-3).including(0.0);
    let formed = result.hinge_order.iter().map(|hinge| (hinge.roof_drift, hinge.base_shear_n));
    let direction = result.base_shear_n.iter().find(|shear| **shear != 0.0).map_or(1.0, |shear| shear.signum());
    let capacity = Figure::single("Base shear against roof drift", Axis::percent("Roof drift"), force("Base shear"))
        .with(curve("pushover".to_owned(), &result.roof_drift, &result.base_shear_n))
        .with(Series::markers("a hinge yields", formed))
        .with_all(
            result.mechanism_base_shear_n.map(|load| Series::horizontal_rule("mechanism load", direction * load)),
        );
    let stories = Figure::single("Story shear against drift", Axis::percent("Story drift"), force("Story shear"))
        .with_all(result.stories.iter().map(|own| curve(format!("story {}", own.story), &own.drift, &own.shear_n)));
    [capacity, stories]
}

/// The names and contents of a pushover's CSV files and figures.
pub fn pushover_files(result: &PushoverResult) -> Vec<(String, String)> {
    let [capacity, stories] = figures(result);
    let whole =
        [("roof_drift".to_owned(), &result.roof_drift[..]), ("base_shear_N".to_owned(), &result.base_shear_n[..])];
    let by_story = result.stories.iter().flat_map(|own| {
        [("drift", &own.drift), ("shear_N", &own.shear_n)]
            .map(|(name, values)| (format!("story_{}_{name}", own.story), &values[..]))
    });
    let files = [
        ("pushover.csv", csv::of_columns(whole.into_iter().chain(by_story))),
        ("hinge_order.csv", csv::of_rows(&result.hinge_order, &[])),
        ("links.csv", csv::of_rows(&result.links, &[])),
        ("base_shear.svg", capacity.svg()),
        ("story_shear.svg", stories.svg()),
    ];
    csv::files(files.into_iter().chain(csv::hinge_files(&result.hinges)))
}
