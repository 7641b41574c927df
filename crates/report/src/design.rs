//! The tables of a designed building.

use pcframe_design::trial::{Design, HoopDesign, Moments};
use pcframe_model::{Building, Model};

use crate::table::Table;

/// The beams and the columns of a `building`, whose `model` gives the period, for the terminal.
pub fn design_table(building: &Building, model: &Model) -> String {
    let (name, design) = (building.model_file()["name"].as_str().unwrap_or_default(), building.members());
    format!("{name}: period {:.3} s\n\n{}\n{}", model.period(), beams(design), columns(design))
}

fn kilo(value: f64) -> String {
    format!("{:.0}", (value / 1e3).round() + 0.0)
}

fn parts(moments: Moments) -> [String; 3] {
    [moments.seismic.abs(), moments.gravity, moments.secondary].map(kilo)
}

fn hoops(hoops: Option<HoopDesign>) -> String {
    hoops.map_or("none".into(), |hoops| format!("{} at {:.0}", hoops.cross_ties + 2, hoops.pitch * 1e3))
}

fn beams(design: &Design) -> String {
    let mut table = Table::new([
        "floor",
        "bay",
        "b x D",
        "seismic",
        "gravity",
        "secondary",
        "design",
        "tendons",
        "q",
        "bars",
        "hoop legs",
        "lambda",
        "Mu/M",
        "tendons alone",
    ]);
    for (floor, story) in design.stories.iter().enumerate().rev() {
        for (bay, beam) in story.beams.iter().enumerate() {
            let demand = |end: Moments| end.seismic.abs() + (end.gravity + end.secondary).abs();
            let end = beam.ends[usize::from(demand(beam.ends[1]) > demand(beam.ends[0]))];
            let place = [
                (floor + 1).to_string(),
                (bay + 1).to_string(),
                format!("{:.0} x {:.0}", beam.width * 1e3, beam.depth * 1e3),
            ];
            let steel = [
                kilo(beam.design_moments[0].max(beam.design_moments[1])),
                format!("{:.0}", beam.tendon_area * 1e6),
                format!("{:.3}", beam.q),
                format!("{:.0}", beam.bar_area * 1e6),
                hoops(beam.hoops),
            ];
            let ratios =
                [beam.prestress_share, beam.overstrength, beam.tendon_overstrength].map(|ratio| format!("{ratio:.2}"));
            table.row(place.into_iter().chain(parts(end)).chain(steel).chain(ratios));
        }
    }
    format!("Beams (mm, kN*m at the end with the larger moment, mm2; bars on each face)\n{table}")
}

fn columns(design: &Design) -> String {
    let mut table = Table::new([
        "story",
        "shear",
        "line",
        "side",
        "end",
        "seismic",
        "gravity",
        "secondary",
        "design",
        "axial",
        "bars",
        "hoop legs",
        "story Qu/Q",
    ]);
    for (index, story) in design.stories.iter().enumerate().rev() {
        // In a symmetric frame the right half mirrors the left.
        let mirrors = |line: usize| {
            let (own, other) = (&story.columns[line], &story.columns[story.columns.len() - 1 - line]);
            2 * line >= story.columns.len()
                && (0..2).all(|end| kilo(own.ends[end].design_moments[0]) == kilo(other.ends[end].design_moments[1]))
        };
        for (line, column) in story.columns.iter().enumerate().filter(|(line, _)| !mirrors(*line)) {
            for (name, end) in [("top", column.ends[1]), ("bottom", column.ends[0])] {
                let place = [
                    (index + 1).to_string(),
                    kilo(story.shear),
                    (line + 1).to_string(),
                    format!("{:.0}", column.side * 1e3),
                    name.into(),
                ];
                let [right, left] = column.axial;
                let rest = [
                    kilo(end.design_moments[0].max(end.design_moments[1])),
                    format!("{} to {}", kilo(right.min(left)), kilo(right.max(left))),
                    format!("{:.0}", end.bar_area * 1e6),
                    hoops(column.hoops),
                    format!("{:.2}", story.column_overstrength),
                ];
                table.row(place.into_iter().chain(parts(end.moments)).chain(rest));
            }
        }
    }
    format!("Columns (kN, mm, kN*m, mm2; bars on each face; mirror images left out)\n{table}")
}
