//! `pcframe design`.

use std::path::PathBuf;

use pcframe_design::trial::{Design, HoopDesign, Moments};
use pcframe_model::{Building, Document};
use pcframe_report::Table;

use crate::failure::Failure;
use crate::{files, output};

/// Design a building's members and write it as a model file
#[derive(clap::Args)]
#[command(after_help = "Example:\n  pcframe design models/buildings/08_15m.json --out eight.json")]
pub(crate) struct Arguments {
    /// The building file
    building: PathBuf,
    /// Where to write the model; without it the design is only shown
    #[arg(long, value_name = "MODEL")]
    out: Option<PathBuf>,
    /// Replace that file if it exists
    #[arg(long, requires = "out")]
    force: bool,
    /// Print the design as one JSON document, in SI units
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<(), Failure> {
    let building =
        Document::read(&arguments.building).and_then(|file| Building::design(&file)).map_err(Failure::input)?;
    let model = building.model().map_err(Failure::input)?;
    let warnings = [building.warnings(), model.warnings()].concat();
    warnings.iter().for_each(output::warn);
    if let Some(path) = &arguments.out {
        files::write_made_from(&arguments.building, path, &output::json_text(building.model_file())?, arguments.force)?;
    }
    if arguments.json {
        let mut summary = building.summary();
        summary["period_s"] = model.period().into();
        summary["warnings"] = warnings.into();
        return output::json(&summary);
    }
    let name = building.model_file()["name"].as_str().unwrap_or_default();
    let design = building.members();
    output::print(format_args!("{name}: period {:.3} s\n\n{}\n{}", model.period(), beams(design), columns(design)))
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
