//! Cyclic tests of columns from the PEER Structural Performance Database (Berry, Parrish and Eberhard 2004).
//!
//! Every `.json` file of the folder is modelled by the same rules. Models, scores and figures are left in
//! `target/tmp/experiments`, from where `scripts/experiments` takes the summary.

use std::f64::consts::FRAC_PI_4;
use std::fs;

use pcframe_report::{Axis, Figure, Panel, Series, Table};
use serde_json::{Value, json};

use crate::support::{Scratch, number, reference, save_experiment};

/// Later cycles include the buckling of bars, which no law here has.
const LAST_DRIFT: f64 = 0.04;

/// A way to model every column.
struct Recipe {
    name: &'static str,
    concrete: &'static str,
    /// Bars harden to their measured strength, and the hinge includes the penetration of strain into the footing.
    measured_bars: bool,
    /// The footing confines the cover as the hoops confine the core.
    footing: bool,
}

const RECIPES: [Recipe; 4] = [
    Recipe { name: "standard", concrete: "mander", measured_bars: true, footing: false },
    Recipe { name: "footing", concrete: "mander", measured_bars: true, footing: true },
    Recipe { name: "bare", concrete: "mander", measured_bars: false, footing: false },
    Recipe { name: "thesis", concrete: "nakatsuka", measured_bars: false, footing: false },
];

impl Recipe {
    /// The database is in mm, kN and MPa, and has zero for what was not reported.
    fn model(&self, test: &Value) -> Value {
        let get = |key: &str| number(&test[key]);
        let reported = |key, otherwise| if get(key) > 0.0 { get(key) } else { otherwise };
        let (mm, mpa) = (|value: f64| format!("{value} mm"), |value: f64| format!("{value} MPa"));
        let (depth, length, fc, fy, bar) = (get("Depth"), get("L_Inflection"), get("fpc"), get("fyl"), get("dlb"));
        let (cover, leg, ties) =
            (get("cc_per"), FRAC_PI_4 * get("dtb_rcs").powi(2), (get("nsl") - 2.0).max(0.0) as u32);
        let (pitch, hoop_fy) = (get("s_rcs"), mpa(reported("fyt", fy)));

        let (inset, gaps) = (cover + get("dtb_rcs") + bar / 2.0, get("nib_par") as u32 + 1);
        let bars = (0..=gaps).map(|row| {
            let count = if row == 0 || row == gaps { get("nib_per") + 2.0 } else { 2.0 };
            let position = inset + (depth - 2.0 * inset) * f64::from(row) / f64::from(gaps);
            json!({ "material": "bar", "area": format!("{} mm2", count * FRAC_PI_4 * bar * bar), "depth": mm(position) })
        });
        let mut section = json!({
            "width": mm(get("Width")), "depth": mm(depth), "layers": 30, "concrete": "concrete", "bars": Vec::from_iter(bars)
        });
        let mut concrete = json!({ "law": self.concrete, "fc": mpa(fc) });
        if self.footing {
            let core = depth.min(get("Width")) - 2.0 * cover;
            let ratio = f64::from(ties + 2) * leg / (pitch * core);
            concrete["confinement"] = json!({ "ratio": ratio, "fy": hoop_fy, "pitch": mm(pitch), "core_width": mm(core), "cross_ties": ties });
        } else {
            section["hoops"] = json!({ "bar": format!("{leg} mm2"), "pitch": mm(pitch), "cross_ties": ties, "fy": hoop_fy, "cover": mm(cover) });
        }

        let (mut steel, mut hinge) =
            (json!({ "law": "ramberg_osgood", "fy": mpa(fy), "E": "200 GPa" }), json!("fiber"));
        if self.measured_bars {
            steel["fu"] = mpa(reported("fsul", 1.5 * fy)).into();
            // Paulay and Priestley (1992).
            let penetration = 0.022 * bar * fy;
            hinge = json!({ "length": mm(penetration + penetration.max(0.08 * length)) });
        }
        let column = json!({ "section": "C", "E": mpa(33_500.0 * (fc / 60.0).cbrt()), "hinges": { "bottom": hinge } });
        // A story needs some mass, even where the test had no axial load.
        let story =
            json!({ "height": mm(length), "weight": format!("{} kN", get("AxLoad").max(0.001)), "column": column });
        json!({
            "format": 1,
            "materials": { "concrete": concrete, "bar": steel },
            "sections": { "C": section },
            "frame": { "spans": [], "stories": [story] },
            "analysis": { "p_delta": true }
        })
    }
}

/// Drift, and force in N.
struct Curve(Vec<(f64, f64)>);

impl Curve {
    fn new(drifts: &Value, forces: &Value, factors: [f64; 2]) -> Self {
        let values = |list: &Value, factor: f64| {
            Vec::from_iter(list.as_array().unwrap().iter().map(|value| factor * number(value)))
        };
        Self(values(drifts, factors[0]).into_iter().zip(values(forces, factors[1])).collect())
    }

    fn turning_points(&self) -> String {
        let mut drifts = Vec::from_iter(self.0.iter().map(|point| point.0));
        drifts.dedup();
        let turns = drifts.windows(3).filter(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0);
        Vec::from_iter(turns.map(|three| &three[1]).chain(drifts.last()).map(f64::to_string)).join(",")
    }

    /// The peak force, and the work in a column of `length`.
    fn measures(&self, length: f64) -> [f64; 2] {
        let work: f64 = self.0.windows(2).map(|pair| 0.5 * (pair[0].1 + pair[1].1) * (pair[1].0 - pair[0].0)).sum();
        [self.0.iter().map(|point| point.1.abs()).fold(0.0, f64::max), work * length]
    }
}

/// One column under one recipe. A column that did not finish its history has no prediction.
struct Score {
    measured: [f64; 2],
    predicted: Option<[f64; 2]>,
    loops: Panel,
}

impl Score {
    fn new(recipe: &Recipe, stem: &str, test: &Value) -> Self {
        let length = number(&test["L_Inflection"]) / 1e3;
        let mut measured = Curve::new(&test["data"]["disp"], &test["data"]["force"], [1e-3 / length, 1e3]);
        measured.0.truncate(measured.0.iter().take_while(|point| point.0.abs() <= LAST_DRIFT).count());

        let (scratch, model) = (Scratch::new(), format!("{:#}", recipe.model(test)));
        save_experiment(&format!("{stem}_{}.json", recipe.name), &model);
        let drifts = measured.turning_points();
        let outcome = scratch.write("column.json", model).run(&[
            "pushover",
            "column.json",
            "--drift",
            &drifts,
            "--step",
            "0.0002",
            "--json",
        ]);
        let result: Value = serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{stem}: {outcome:?}"));
        let predicted = Curve::new(&result["roof_drift"], &result["base_shear_N"], [1.0; 2]);
        let axes = (Axis::percent("Drift"), Axis::new("Force", "kN").factor(1e-3));
        Self {
            measured: measured.measures(length),
            predicted: (result["status"] == "completed").then(|| predicted.measures(length)),
            loops: Panel::new(test["Name"].as_str().unwrap_or(stem), axes.0, axes.1)
                .with(Series::line("measured", measured.0).solid().muted())
                .with(Series::line("predicted", predicted.0).solid().width(1.0)),
        }
    }

    fn error(&self, measure: usize) -> Option<f64> {
        Some(self.predicted?[measure] / self.measured[measure] - 1.0)
    }
}

fn mean_error(scores: &[Score], measure: usize) -> Option<f64> {
    Some(scores.iter().map(|score| score.error(measure).map(f64::abs)).sum::<Option<f64>>()? / scores.len() as f64)
}

fn summary_figure(scores: &[Vec<Score>]) -> Figure {
    let panel = |measure: usize, title: &str, unit: &str| {
        let axis = |quantity| Axis::new(quantity, unit).factor(1e-3).including(0.0);
        let most = 1.1 * scores[0].iter().map(|score| score.measured[measure]).fold(0.0, f64::max);
        let markers = RECIPES.iter().zip(scores).take(2).map(|(recipe, scores)| {
            let point = |score: &Score| Some((score.measured[measure], score.predicted?[measure]));
            Series::markers(recipe.name, scores.iter().filter_map(point)).marker_size(4.0)
        });
        Panel::new(title, axis("Measured"), axis("Predicted"))
            .with(Series::line("equal", [(0.0, 0.0), (most, most)]).muted().solid().unlisted())
            .with_all(markers)
    };
    let panels = [panel(0, "Peak force", "kN"), panel(1, "Dissipated energy", "kJ")];
    Figure::new("Measured columns, up to 4 % drift").panels(panels).columns(2).independent_axes()
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PCFRAME_REFERENCE")]
fn one_set_of_rules_predicts_the_measured_columns() {
    let folder = reference("reference/experiments/peer_columns");
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    assert!(!paths.is_empty());
    let tests = Vec::from_iter(paths.iter().map(|path| {
        let test: Value = serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap();
        (path.file_stem().unwrap().to_str().unwrap(), test)
    }));
    let scores = RECIPES
        .each_ref()
        .map(|recipe| Vec::from_iter(tests.iter().map(|(stem, test)| Score::new(recipe, stem, test))));

    let mut table = Table::new(std::iter::once("errors in force, energy (%)").chain(RECIPES.map(|recipe| recipe.name)));
    let mut row = |name: &str, errors: &dyn Fn(&[Score], usize) -> Option<f64>| {
        let cell = |scores| Some(format!("{:.1}, {:.1}", 100.0 * errors(scores, 0)?, 100.0 * errors(scores, 1)?));
        let cells = scores.iter().map(|scores| cell(scores).unwrap_or("stopped".to_owned()));
        table.row(std::iter::once(name.to_owned()).chain(cells));
    };
    for (index, (stem, test)) in tests.iter().enumerate() {
        row(test["Name"].as_str().unwrap_or(stem), &|scores, measure| scores[index].error(measure));
    }
    row("mean size", &mean_error);
    save_experiment("columns.txt", &table.to_string());
    save_experiment("columns.svg", &summary_figure(&scores).svg());
    let loops = Figure::new("Standard model").panels(scores[0].iter().map(|score| score.loops.clone()));
    save_experiment("column_loops.svg", &loops.columns(4).independent_axes().svg());

    // The last recipe is there to show its limit: it crushes the columns of strong concrete.
    for scores in &scores[..3] {
        let within = |measure, limit| mean_error(scores, measure).is_some_and(|error| error <= limit);
        assert!(within(0, 0.08) && within(1, 0.15), "{table}");
    }
}
