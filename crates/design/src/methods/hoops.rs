//! Hoops required in RC columns and PC beams, with the code rules beside them.

use super::code_rules::{self, BAR_RATIO, BASE_PITCH, ColumnHoops};
use super::inputs::*;
use super::ratios::{AXIAL_RATIO, CORE_RATIO, PITCH_RATIO, axial_ratio, core_ratio, pitch_ratio};
use crate::calc::Kind::{Ratio, Rotation, Share};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::Input;
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;
use crate::capacity::{Demand, Factors, Fit, Geometry, MINIMUM_COLUMN_HOOPS, fitted};

const FIT: Input =
    Input::choice("fit", &["tests", "analysis"], "the formula as corrected by tests, or as first fitted");
const GEOMETRY: Input = Input::choice(
    "geometry",
    &["auto", "chart", "base"],
    "reading of the geometry factor G; auto is chart for the test fit and base for the analysis fit",
);

pub(super) const COLUMN: Method = Method {
    name: "column-hoops",
    summary: "Hoops that an RC column needs for a rotation, or the rotation that its hoops allow",
    source: "Kishimoto (2000), part I, eqs 1.4-1 and 1.5-1; code rules from appendix 1-1-4",
    example: "--rotation 1/50 --axial-ratio 0.5 --fc 30MPa --hoop-fy 345MPa --cross-ties 2 --core-ratio 0.81 \
              --pitch-ratio 0.1",
    inputs: &[
        ROTATION.optional().fitted(fitted::ROTATION),
        HOOP_RATIO.optional(),
        AXIAL_RATIO,
        FC.fitted(fitted::COLUMN_FC),
        HOOP_FY.fitted(fitted::COLUMN_HOOP_YIELD),
        CROSS_TIES.fitted(fitted::COLUMN_CROSS_TIES),
        CORE_RATIO,
        PITCH_RATIO,
        FIT,
        GEOMETRY,
        AXIAL.optional(),
        WIDTH.optional(),
        DEPTH.optional(),
        CORE_WIDTH.optional(),
        CORE_DEPTH.optional(),
        PITCH.optional(),
        BAR_RATIO.optional(),
        FY.optional(),
        BAR_DIAMETER,
        HOOP_DIAMETER,
        BASE_PITCH.optional(),
    ],
    compute: column,
};

pub(super) const BEAM: Method = Method {
    name: "beam-hoops",
    summary: "Hoops that a PC beam needs for a rotation, or the rotation that its hoops allow",
    source: "Kishimoto (2000), part I, eqs 3.4-1 and 3.5-1; code rules from appendix 1-3-1",
    example: "--rotation 1/50 --q 0.25 --fc 300kgf/cm2 --hoop-fy 3500kgf/cm2 --cross-ties 0 --pitch-ratio 0.25",
    inputs: &[
        ROTATION.optional().fitted(fitted::ROTATION),
        HOOP_RATIO.optional(),
        Q.fitted(fitted::BEAM_Q),
        FC.fitted(fitted::BEAM_FC),
        HOOP_FY.fitted(fitted::BEAM_HOOP_YIELD),
        CROSS_TIES.fitted(fitted::BEAM_CROSS_TIES),
        PITCH_RATIO,
        FIT,
        SIZE,
        WIDTH.optional(),
        DEPTH.optional(),
        PITCH.optional(),
        code_rules::TENSION_INDEX.optional(),
        FPY.optional(),
        EP,
        BAR_DIAMETER,
        HOOP_DIAMETER,
        BASE_PITCH.optional(),
    ],
    compute: beam,
};

const SIZE: Input = Input::choice(
    "size",
    &["full", "small"],
    "small drops the cross-tie and pitch factors, as for test beams up to 200 mm wide with a pitch up to 100 mm",
);

fn fit(given: &Given) -> Fit {
    if given.word(FIT) == "tests" { Fit::Tests } else { Fit::Analysis }
}

fn column(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [fc, hoop_yield, cross_ties] = given.all([FC, HOOP_FY, CROSS_TIES])?;
    if cross_ties == 0.0 {
        let rule = "1 or more: the formula has no value without cross-ties (the methods new-rc and nzs-3101 have)";
        return Err(CalcError::impossible(CROSS_TIES, rule));
    }
    let (axial, core, pitch) = (axial_ratio(given)?, core_ratio(given)?, pitch_ratio(given, DEPTH)?);
    let fit = fit(given);
    let geometry = match (given.word(GEOMETRY), fit) {
        ("base", _) | ("auto", Fit::Analysis) => Geometry::Base,
        _ => Geometry::Chart,
    };
    sheet.heading(if fit == Fit::Tests { "Kishimoto, eq 1.5-1" } else { "Kishimoto, eq 1.4-1" });
    for (key, label, value, range) in [
        ("axial_ratio", "axial ratio", axial, fitted::COLUMN_AXIAL_RATIO),
        ("core_ratio", "core ratio Ac/Ag", core, fitted::COLUMN_CORE_RATIO),
        ("pitch_ratio", "pitch ratio S/D", pitch, fitted::COLUMN_PITCH_RATIO),
    ] {
        sheet.put(key, label, Ratio, value);
        sheet.check_range(label, Ratio, value, range);
    }
    let factors = Factors::column(fit, fc, hoop_yield, cross_ties, geometry.factor(core, pitch));
    let hoop_ratio = both_directions(given, sheet, Demand::column(axial), factors, MINIMUM_COLUMN_HOOPS)?;

    let column = ColumnHoops { axial_ratio: axial, core_ratio: core, fc, hoop_yield };
    column.new_rc(sheet, hoop_ratio, cross_ties, pitch);
    if given.all([BAR_RATIO, FY]).is_ok() {
        column.nzs_3101(given, sheet)?;
    }
    if given.maybe(BASE_PITCH).is_some() {
        code_rules::aij_pitch(given, sheet, "column")?;
    }
    chart(sheet, "Axial ratio N/(b D Fc)", [0.1, 0.8], |x, rotation| {
        Demand::column(x).hoop_ratio(factors, rotation).max(MINIMUM_COLUMN_HOOPS)
    });
    Ok(())
}

fn beam(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [q, fc, hoop_yield, cross_ties] = given.all([Q, FC, HOOP_FY, CROSS_TIES])?;
    let fit = fit(given);
    sheet.heading(if fit == Fit::Tests { "Kishimoto, eq 3.5-1" } else { "Kishimoto, eq 3.4-1" });
    let factors = if given.word(SIZE) == "small" {
        Factors { cross_ties: 1.0, geometry: 1.0, ..Factors::beam(fit, fc, hoop_yield, cross_ties, 0.0) }
    } else {
        let pitch = sheet.put("pitch_ratio", "pitch ratio S/b", Ratio, pitch_ratio(given, WIDTH)?);
        sheet.check_range("pitch ratio S/b", Ratio, pitch, fitted::BEAM_PITCH_RATIO);
        Factors::beam(fit, fc, hoop_yield, cross_ties, pitch)
    };
    let hoop_ratio = both_directions(given, sheet, Demand::beam(q), factors, 0.0)?;
    if given.all([code_rules::TENSION_INDEX, FPY]).is_ok() {
        code_rules::pc_rank(given, sheet, Some(hoop_ratio))?;
    }
    if given.maybe(BASE_PITCH).is_some() {
        code_rules::aij_pitch(given, sheet, "beam")?;
    }
    chart(sheet, "Steel index q", fitted::BEAM_Q, |x, rotation| Demand::beam(x).hoop_ratio(factors, rotation));
    Ok(())
}

/// Works the formula in each direction that has its input, and returns the hoop ratio: as given, or as required.
fn both_directions(
    given: &Given,
    sheet: &mut Sheet,
    demand: Demand,
    factors: Factors,
    minimum: f64,
) -> Result<f64, CalcError> {
    sheet.put("concrete_factor", "factor for concrete strength", Ratio, factors.concrete);
    sheet.put("hoop_strength_factor", "factor for hoop strength", Ratio, factors.hoop_strength);
    sheet.put("cross_tie_factor", "factor for cross-ties", Ratio, factors.cross_ties);
    sheet.put("geometry_factor", "factor for geometry", Ratio, factors.geometry);
    let required = given.maybe(ROTATION).map(|rotation| {
        sheet.put("base_hoop_ratio", "hoop ratio of the base section", Share, demand.base_ratio(rotation));
        let formula = demand.hoop_ratio(factors, rotation);
        sheet.put("formula_hoop_ratio", "hoop ratio by the formula", Share, formula);
        let label = if minimum > 0.0 { "required hoop ratio, at least 0.2 %" } else { "required hoop ratio" };
        sheet.put("required_hoop_ratio", label, Share, formula.max(minimum))
    });
    if let Some(hoop_ratio) = given.maybe(HOOP_RATIO) {
        let capacity = demand.rotation(factors, hoop_ratio);
        sheet.put("rotation_capacity", "rotation capacity of the given hoops", Rotation, capacity);
        sheet.check_range("the rotation capacity", Rotation, capacity, fitted::ROTATION);
    }
    given.maybe(HOOP_RATIO).or(required).ok_or_else(|| {
        CalcError::no_solution("give --rotation to size the hoops, or --hoop-ratio to find their rotation capacity")
    })
}

fn chart(sheet: &mut Sheet, x_label: &'static str, range: [f64; 2], hoop_ratio: impl Fn(f64, f64) -> f64) {
    let chart = sheet.chart("hoops", "Required hoop ratio", (x_label, Ratio), ("Hoop ratio", Share));
    for inverse in [50.0, 40.0, 30.0, 20.0] {
        chart.plot(format!("rotation 1/{inverse}"), range, |x| hoop_ratio(x, 1.0 / inverse));
    }
}
