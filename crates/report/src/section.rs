//! The table, CSV files and figures of a section analysis.

use pcframe_files::sheet;
use pcframe_model::{SectionAnalysis, SectionCurve, SectionCycles, SectionShare, SectionState, SectionStrength};

use crate::error::ReportError;
use crate::figure::axis::Axis;
use crate::figure::panels::{Figure, Panel};
use crate::figure::series::Series;
use crate::page::Page;
use crate::table::Table;
use crate::text::significant;

type ReadShare = fn(&SectionState) -> SectionShare;

/// The names of the three shares, and how to read them.
const SHARES: [(&str, ReadShare); 3] =
    [("concrete", |state| state.concrete), ("bars", |state| state.bars), ("tendons", |state| state.tendons)];

fn kilo(value: f64) -> String {
    format!("{:.1}", (value / 100.0).round() / 10.0 + 0.0)
}

fn fraction(ratio: f64) -> String {
    format!("1/{}", (10.0 / ratio).round() / 10.0)
}

fn limit_title(key: &str) -> &str {
    match key {
        "tendon_yield" => "tendon yield",
        "strain_0.003" => "strain 0.003",
        "max_k1k3" => "max k1k3",
        "hoop_fracture" => "hoop fracture",
        "lc" => "Lc",
        "0.8_peak" => "0.8 Mmax",
        _ => key,
    }
}

/// Limit points, force shares, damping and the interaction curve for the terminal.
pub fn section_table(analysis: &SectionAnalysis) -> String {
    let sense = if analysis.axial_compression < 0.0 { "tension" } else { "compression" };
    let mut facts = Table::default();
    facts.row(["section", &format!("{}, in {} layers", analysis.section, analysis.layers)]);
    let facts = format!(
        "{facts}{} kN of {sense}, {} kN of prestress, rotations over {} m\n",
        kilo(analysis.axial_compression.abs()),
        kilo(analysis.prestress),
        significant(analysis.hinge_length_m, 3)
    );
    let (positive, negative) = (&analysis.positive, &analysis.negative);
    let mirrored = positive.points.len() == negative.points.len()
        && positive
            .points
            .iter()
            .zip(&negative.points)
            .all(|(one, other)| (one.moment + other.moment).abs() <= 1e-5 * positive.moment_max.abs());
    let curves = if mirrored {
        curve_table("Bending either way", positive)
    } else {
        curve_table("Bottom in tension", positive) + "\n" + &curve_table("Top in tension", negative)
    };
    let (damping, strengths) = (damping_table(analysis), strength_table(analysis));
    format!("{facts}\n{curves}\nEquivalent viscous damping\n{damping}\nInteraction (moments in kN m)\n{strengths}")
}

/// The relative name and the text of `report.html` and of each file in `figures/`.
pub fn section_report(analysis: &SectionAnalysis) -> Result<Vec<(String, String)>, ReportError> {
    let mut page = Page::new(&format!("Section {}", analysis.section));
    page.fact("Depth", format!("{} m", significant(analysis.depth_m, 3)));
    page.fact("Axial compression", format!("{} kN", kilo(analysis.axial_compression)));
    page.fact("Prestress", format!("{} kN", kilo(analysis.prestress)));
    page.fact("Hinge length", format!("{} m", significant(analysis.hinge_length_m, 3)));
    page.fact("Layers", analysis.layers);
    page.warnings(&analysis.warnings);
    page.section("First loading");
    page.figure("moment-curvature", curve_figure(analysis), "Markers are the limit points.");
    for (title, curve) in [("Bottom in tension", &analysis.positive), ("Top in tension", &analysis.negative)] {
        let (table, ending) = limit_table(curve);
        page.table(title, table, &format!("Forces are positive in tension. {ending}"));
    }
    page.figure("shares", share_figure(analysis), "");
    page.section("Cycles");
    page.figure("cycles", cycle_figure(analysis), "The hinge laws are drawn over the loops of the fibre section.");
    page.table("Equivalent viscous damping", damping_table(analysis), "");
    page.section("Interaction");
    page.figure("interaction", interaction_figure(analysis), "");
    page.table("Strength", strength_table(analysis), "Moments are in kN m.");
    page.finish("Every value is in result.json.")
}

fn damping_table(analysis: &SectionAnalysis) -> Table {
    let mut damping = Table::new(["curvature x depth"].into_iter().chain(analysis.cyclic.iter().map(|one| one.model)));
    let longest = analysis.cyclic.iter().max_by_key(|one| one.loops.len());
    for (index, one) in longest.iter().flat_map(|cycles| &cycles.loops).enumerate() {
        let ratios = analysis.cyclic.iter().map(|cycles| {
            let ratio = cycles.loops.get(index).and_then(|one| one.equivalent_damping);
            ratio.map_or("-".to_owned(), |ratio| format!("{:.3}", (1e3 * ratio).round() / 1e3 + 0.0))
        });
        damping.row(std::iter::once(fraction(one.amplitude_1_m * analysis.depth_m)).chain(ratios));
    }
    damping
}

fn strength_table(analysis: &SectionAnalysis) -> Table {
    let mut strengths = Table::new(["compression (kN)", "largest +M", "largest -M", "+M at 0.003", "-M at 0.003"]);
    for point in analysis.interaction.iter().step_by(5) {
        let ([least, most], [negative, positive]) = (point.moments_max, point.moments_nominal);
        let cells = [Some(point.axial_compression), Some(most), Some(least), positive, negative];
        strengths.row(cells.map(|value| value.map_or("-".to_owned(), kilo)));
    }
    strengths
}

fn curve_table(title: &str, curve: &SectionCurve) -> String {
    let (table, ending) = limit_table(curve);
    format!("{title} (forces are positive in tension)\n{table}{ending}")
}

/// The limit points, and a line on how the curve ends.
fn limit_table(curve: &SectionCurve) -> (Table, String) {
    let titles =
        ["limit", "curvature (1/m)", "rotation (rad)", "M (kN m)", "concrete (kN)", "bars (kN)", "tendons (kN)"];
    let mut table = Table::new(titles);
    for limit in &curve.limits {
        let state = curve.points.iter().find(|state| state.curvature_1_m == limit.curvature_1_m);
        let shares = SHARES.map(|(_, share)| state.map_or("-".to_owned(), |state| kilo(share(state).tension)));
        let [curvature, rotation] = [limit.curvature_1_m, limit.rotation_rad].map(|value| format!("{value:.5}"));
        table.row(
            [limit_title(limit.limit).to_owned(), curvature, rotation, kilo(limit.moment)].into_iter().chain(shares),
        );
    }
    let ending = curve.points.last().map_or(String::new(), |last| {
        let cause = match (curve.axial_failure, last.moment == curve.moment_max) {
            (true, _) => ", where the axial force can no longer be carried",
            (false, true) => ", before any peak",
            (false, false) => "",
        };
        format!("The curve ends at {:.5} 1/m with {} kN m{cause}.\n", last.curvature_1_m, kilo(last.moment))
    });
    (table, ending)
}

/// Both curves as one, from the most negative curvature to the most positive.
fn states(analysis: &SectionAnalysis) -> impl Iterator<Item = &SectionState> {
    analysis.negative.points.iter().skip(1).rev().chain(&analysis.positive.points)
}

/// The curves of first loading in SI units, a row a state.
pub fn moment_curvature_csv(analysis: &SectionAnalysis) -> String {
    let shares = SHARES.map(|(name, _)| [format!("{name}_tension_N"), format!("{name}_moment_N_m")]);
    let titles = ["curvature_1_m", "moment_N_m", "axial_strain", "tendon_stress_Pa"].map(str::to_owned);
    sheet::text(titles.iter().chain(shares.iter().flatten()), states(analysis), |row, state| {
        row.floats([state.curvature_1_m, state.moment, state.axial_strain, state.tendon_stress])
            .floats(SHARES.iter().flat_map(|(_, share)| [share(state).tension, share(state).moment]))
    })
}

/// The names and contents of the CSV and SVG files of a section analysis.
pub fn section_files(analysis: &SectionAnalysis) -> Vec<(String, String)> {
    let limits = analysis.positive.limits.iter().chain(&analysis.negative.limits);
    let limits = sheet::text(["limit", "curvature_1_m", "rotation_rad", "moment_N_m"], limits, |row, limit| {
        row.text(limit.limit).floats([limit.curvature_1_m, limit.rotation_rad, limit.moment])
    });
    let paths = analysis.cyclic.iter().flat_map(|cycles| path(cycles).map(|point| (cycles.model, [point.0, point.1])));
    let paths =
        sheet::text(["model", "curvature_1_m", "moment_N_m"], paths, |row, (model, at)| row.text(model).floats(at));
    let loops = analysis.cyclic.iter().flat_map(|cycles| cycles.loops.iter().map(|one| (cycles.model, one)));
    let titles = "model amplitude_1_m moment_negative_N_m moment_positive_N_m energy_J_m equivalent_damping";
    let loops = sheet::text(titles.split(' '), loops, |row, (model, one)| {
        row.text(model).floats([one.amplitude_1_m, one.peak_moments[0], one.peak_moments[1], one.energy]);
        row.floats([one.equivalent_damping])
    });
    let titles = "axial_compression_N max_negative_N_m max_positive_N_m nominal_negative_N_m nominal_positive_N_m";
    let strengths = sheet::text(titles.split(' '), &analysis.interaction, |row, point| {
        row.floats([point.axial_compression]).floats(point.moments_max).floats(point.moments_nominal)
    });
    let files = [
        ("moment_curvature.csv", moment_curvature_csv(analysis)),
        ("limits.csv", limits),
        ("cycles.csv", paths),
        ("loops.csv", loops),
        ("interaction.csv", strengths),
        ("moment_curvature.svg", curve_figure(analysis).svg()),
        ("shares.svg", share_figure(analysis).svg()),
        ("cycles.svg", cycle_figure(analysis).svg()),
        ("interaction.svg", interaction_figure(analysis).svg()),
    ];
    files.map(|(name, text)| (name.to_owned(), text)).into()
}

fn path(cycles: &SectionCycles) -> impl Iterator<Item = (f64, f64)> {
    cycles.curvature_1_m.iter().copied().zip(cycles.moment.iter().copied())
}

fn moment_axis() -> Axis {
    Axis::new("Moment", "kN m").factor(1e-3)
}

fn moment_panel(title: &str) -> Panel {
    Panel::new(title, Axis::new("Curvature", "1/m"), moment_axis())
}

fn curve_figure(analysis: &SectionAnalysis) -> Figure {
    let panel = |title: &str, curve: &SectionCurve| {
        let line = Series::line("fibre section", curve.points.iter().map(|state| (state.curvature_1_m, state.moment)));
        let limits = curve.limits.iter();
        moment_panel(title).with(line.solid().style(0).unlisted()).with_all(limits.map(|limit| {
            Series::markers(limit_title(limit.limit), [(limit.curvature_1_m, limit.moment)]).marker_size(4.5)
        }))
    };
    let panels = [panel("Top in tension", &analysis.negative), panel("Bottom in tension", &analysis.positive)];
    Figure::new(format!("{}: first loading", analysis.section))
        .panels(panels)
        .columns(2)
        .independent_axes()
        .panel_size(480, 340)
}

fn share_figure(analysis: &SectionAnalysis) -> Figure {
    let lines = |part: fn(SectionShare) -> f64| {
        SHARES.map(|(name, share)| {
            Series::line(name, states(analysis).map(|state| (state.curvature_1_m, part(share(state)))))
        })
    };
    let forces = Panel::new("Forces", Axis::new("Curvature", "1/m"), Axis::new("Tension", "kN").factor(1e-3));
    let panels =
        [forces.with_all(lines(|share| share.tension)), moment_panel("Moments").with_all(lines(|share| share.moment))];
    Figure::new(format!("{}: shares of concrete, bars and tendons", analysis.section)).panels(panels).columns(2)
}

/// The whole history of the fibre section, then each amplitude's last loop with the laws over the fibre loop.
fn cycle_figure(analysis: &SectionAnalysis) -> Figure {
    let history = analysis.cyclic.iter().take(1).map(|fiber| Series::line(fiber.model, path(fiber)).solid().width(0.8));
    let loops = analysis.cyclic.iter().take(1).flat_map(|fiber| &fiber.loops).enumerate().map(|(index, one)| {
        let title = format!("Last loop at {}", fraction(one.amplitude_1_m * analysis.depth_m));
        moment_panel(&title).with_all(analysis.cyclic.iter().filter_map(|cycles| {
            let [first, last] = cycles.loops.get(index)?.steps;
            Some(Series::line(cycles.model, path(cycles).take(last + 1).skip(first)))
        }))
    });
    let figure =
        Figure::new(format!("{}: cycles", analysis.section)).panel(moment_panel("All cycles").with_all(history));
    figure.panels(loops).columns(2).independent_axes().panel_size(480, 340)
}

fn interaction_figure(analysis: &SectionAnalysis) -> Figure {
    let around = |name: &str, moment: fn(&SectionStrength, usize) -> Option<f64>| {
        let at =
            |side| move |point: &SectionStrength| (moment(point, side).unwrap_or(f64::NAN), point.axial_compression);
        Series::line(name, analysis.interaction.iter().map(at(1)).chain(analysis.interaction.iter().rev().map(at(0))))
    };
    let title = format!("{}: interaction of axial force and moment", analysis.section);
    Figure::single(title, moment_axis(), Axis::new("Compression", "kN").factor(1e-3))
        .with(around("largest moment", |point, side| Some(point.moments_max[side])))
        .with(around("at a strain of 0.003", |point, side| point.moments_nominal[side]))
}
