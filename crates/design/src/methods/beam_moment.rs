//! Ultimate moment of a PC beam by three codes, and with the tendon stress that bond and rotation allow.

use pcframe_fiber_section::Bond;

use super::inputs::*;
use crate::calc::Kind::{Length, Moment, Ratio, Rotation, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;
use crate::strength::PcBeam;

const BOND: Input = Input::new("bond", Ratio, "bond factor F: tendon strain increase over that of the concrete")
    .limits(Limits::Between(0.0, 1.0))
    .fitted([0.2, 1.0])
    .or(1.0);
const BOND_LAW: Input = Input::choice(
    "bond-law",
    &["constant", "eq_4.3-1", "eq_4.3-2"],
    "take F from --bond, or from the curvature by an equation",
);
const FORM: Input = Input::choice(
    "form",
    &["consistent", "printed"],
    "phi D = R/0.75, as the thesis defines R, or phi D = R, as eq 4.4-2 is printed",
);

pub(super) const METHOD: Method = Method {
    name: "beam-moment",
    summary: "Ultimate moment of a PC beam by three AIJ formulas, and with the tendon stress from bond and rotation",
    source: "Kishimoto (2000), part I, eqs 4.2-1 to 4.4-2",
    example: "--width 600mm --depth 1000mm --fc 30MPa --tension-bars 6000mm2 --bar-depth 900mm --compression-bars \
              6000mm2 --compression-bar-depth 100mm --fy 345MPa --tendon-area 2400mm2 --tendon-depth 700mm \
              --fpy 1500MPa --fpe 1000MPa --ep 200GPa --bond 0.5 --rotation 1/100",
    inputs: &[
        WIDTH,
        DEPTH,
        FC,
        TENSION_BARS.limits(Limits::NotNegative).or(0.0),
        BAR_DEPTH.optional(),
        COMPRESSION_BARS,
        COMPRESSION_DEPTH,
        FY.optional(),
        TENDON_AREA,
        TENDON_DEPTH,
        FPY,
        FPE,
        EP,
        BOND,
        BOND_LAW,
        ROTATION.or(0.01),
        FORM,
    ],
    compute,
};

/// Yield force and depth of a layer of bars, which need not be described if its area is zero.
pub(super) fn bar_layer(given: &Given, area: Input, depth: Input) -> Result<Option<(f64, f64)>, CalcError> {
    match given.maybe(area) {
        Some(area) if area > 0.0 => given.all([FY, depth]).map(|[fy, depth]| Some((area * fy, depth))),
        _ => Ok(None),
    }
}

fn compute(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [width, depth, fc, area, tendon_depth, fpy, fpe, modulus, rotation] =
        given.all([WIDTH, DEPTH, FC, TENDON_AREA, TENDON_DEPTH, FPY, FPE, EP, ROTATION])?;
    for (inner, outer) in [(BAR_DEPTH, DEPTH), (TENDON_DEPTH, DEPTH), (COMPRESSION_DEPTH, DEPTH), (FPE, FPY)] {
        given.within(inner, outer)?;
    }
    given.within(COMPRESSION_DEPTH, BAR_DEPTH)?;
    let no_bars = (0.0, given.maybe(BAR_DEPTH).unwrap_or(tendon_depth));
    let (bar_force, bar_depth) = bar_layer(given, TENSION_BARS, BAR_DEPTH)?.unwrap_or(no_bars);
    let (compression, compression_depth) = bar_layer(given, COMPRESSION_BARS, COMPRESSION_DEPTH)?.unwrap_or((0.0, 0.0));
    let beam = PcBeam { width, fc, tendon_force: area * fpy, tendon_depth, bar_force, bar_depth };
    let neutral_axis = |stress: f64| (area * stress + bar_force - compression) / (0.83 * width * fc);
    let aij_1990 = |stress: f64| {
        let concrete = area * stress + bar_force - compression;
        area * stress * tendon_depth + bar_force * bar_depth
            - compression * compression_depth
            - concrete * 0.42 * neutral_axis(stress)
    };
    if neutral_axis(fpy).max(beam.block_depth()) >= depth {
        return Err(CalcError::no_solution(
            "the steel needs a compression zone deeper than the section; use less steel",
        ));
    }
    if neutral_axis(fpy) >= tendon_depth {
        sheet.warn("the tendon lies in the compression zone, so it cannot yield as the code formulas assume");
    }
    if neutral_axis(fpe) <= compression_depth {
        sheet.warn("the neutral axis is above the compression bars, so they cannot yield as eq 4.2-3 assumes");
    }

    sheet.heading("Code formulas, with a yielded tendon");
    sheet.put("block_depth", "depth of the stress block (4.2-1)", Length, beam.block_depth());
    sheet.put("pc_standard_moment", "AIJ PC standard (4.2-1)", Moment, beam.moment());
    let prc = |stress: f64| bar_force * 0.875 * bar_depth + area * stress * (tendon_depth - bar_depth / 8.0);
    sheet.put("prc_bonded_moment", "AIJ PRC guideline, bonded (4.2-2)", Moment, prc(fpy));
    sheet.put("prc_unbonded_moment", "AIJ PRC guideline, unbonded", Moment, prc(0.75 * fpe + 0.25 * fpy));
    sheet.put("aij_1990_neutral_axis", "neutral axis (4.2-3)", Length, neutral_axis(fpy));
    let yielded = sheet.put("aij_1990_moment", "AIJ 1990 (4.2-3)", Moment, aij_1990(fpy));

    sheet.heading("Kishimoto, with the tendon stress from bond and rotation");
    let q = (area * fpy + bar_force - compression) / (width * depth * fc);
    let hinge_length = if given.word(FORM) == "printed" { 1.0 } else { 0.75 };
    for (key, label, value, range) in [
        ("q", "steel index q", q, [0.1, 0.3]),
        ("tendon_depth_ratio", "dp/D", tendon_depth / depth, [0.5, 0.8]),
        ("curvature_times_depth", "phi D", rotation / hinge_length, [0.005, 0.02]),
    ] {
        sheet.put(key, label, Ratio, value);
        sheet.check_range(label, Ratio, value, range);
    }
    let law = match given.word(BOND_LAW) {
        "eq_4.3-1" => Bond::DECAY_TO_035,
        "eq_4.3-2" => Bond::DECAY_TO_052,
        _ => Bond::constant(given.get(BOND)?),
    };
    let bond = |rotation: f64| law.factor(rotation / (0.75 * depth));
    let stress = |bond: f64, rotation: f64| {
        (fpe + modulus * 0.55 * (tendon_depth / depth - q) * bond * rotation / hinge_length).clamp(0.0, fpy)
    };
    sheet.put("bond", "bond factor F", Ratio, bond(rotation));
    let reached = sheet.put("tendon_stress", "tendon stress (4.3-5)", Stress, stress(bond(rotation), rotation));
    sheet.put("neutral_axis", "neutral axis", Length, neutral_axis(reached));
    let moment = sheet.put("moment", "moment at the rotation (4.4-1)", Moment, aij_1990(reached));
    sheet.put("moment_over_aij_1990", "over AIJ 1990", Ratio, moment / yielded);

    let chart = sheet.chart("moment", "Moment against rotation", ("Rotation", Rotation), ("Moment", Moment));
    let range = [0.0, rotation.max(0.02)];
    chart.plot("AIJ 1990", range, |_| yielded).plot("this beam", range, |r| aij_1990(stress(bond(r), r)));
    for bond in [0.2, 1.0] {
        chart.plot(format!("F = {bond}"), range, |r| aij_1990(stress(bond, r)));
    }
    Ok(())
}
