//! A singly reinforced rectangle from cracking to failure, and its balanced ratio.

use super::inputs::*;
use crate::calc::Kind::{Curvature, Length, Moment, Ratio, SecondMoment, Share, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;

const SOURCE: &str = "Lecture notes on the bending of RC members (anonymous)";
const MODULAR_RATIO: Input = Input::new("modular-ratio", Ratio, "n = Es/Ec").or(15.0);
const FT: Input =
    Input::new("ft", Stress, "cracking stress of the concrete; Fc/10 if not given").usual(TENSILE_STRENGTH).optional();
pub(super) const CRUSHING_STRAIN: Input =
    Input::new("crushing-strain", Ratio, "ultimate strain of the concrete eu").limits(STRAIN).or(0.0035);
const SERVICE_MOMENT: Input =
    Input::new("moment", Moment, "moment on the cracked section; the cracking moment if not given").optional();
const BLOCK_DEPTH: Input = Input::new("block-depth-ratio", Ratio, "depth of the stress block over x, beta1")
    .limits(Limits::Above(0.0, 1.0))
    .or(0.8);

pub(super) const STAGES: Method = Method {
    name: "rc-stages",
    summary: "Moment and curvature of a singly reinforced beam at cracking, yield, peak stress and failure",
    source: SOURCE,
    example: "--width 40cm --depth 100cm --bar-depth 90cm --tension-bars 36cm2 --fc 300kgf/cm2 --fy 3000kgf/cm2 \
              --es 2.1e6kgf/cm2",
    inputs: &[WIDTH, DEPTH, BAR_DEPTH, TENSION_BARS, FC, FT, FY, ES, MODULAR_RATIO, CRUSHING_STRAIN, SERVICE_MOMENT],
    compute: stages,
};

pub(super) const BALANCED: Method = Method {
    name: "rc-balanced",
    summary: "Balanced steel ratio of a singly reinforced beam, and its moment in tension or compression failure",
    source: SOURCE,
    example: "--width 40cm --bar-depth 90cm --tension-bars 216cm2 --fc 300kgf/cm2 --fy 3000kgf/cm2 --es 2.1e6kgf/cm2",
    inputs: &[WIDTH, BAR_DEPTH, TENSION_BARS, FC, FY, ES, CRUSHING_STRAIN, BLOCK_DEPTH],
    compute: balanced,
};

/// Width, effective depth and bar area, of which the last must fit in the first two.
pub(super) fn reinforced_rectangle(given: &Given) -> Result<[f64; 3], CalcError> {
    let [width, depth, area] = given.all([WIDTH, BAR_DEPTH, TENSION_BARS])?;
    if area >= width * depth {
        return Err(CalcError::impossible(TENSION_BARS, "less than --width times --bar-depth"));
    }
    Ok([width, depth, area])
}

fn stages(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [b, d, area] = reinforced_rectangle(given)?;
    let [depth, fc, fy, modulus, n, crushing] = given.all([DEPTH, FC, FY, ES, MODULAR_RATIO, CRUSHING_STRAIN])?;
    given.within(BAR_DEPTH, DEPTH)?;
    given.within(FT, FC)?;
    let (concrete_modulus, tension) = (modulus / n, area * fy);
    let peak_strain = fc / concrete_modulus;
    if crushing < peak_strain {
        return Err(CalcError::impossible(CRUSHING_STRAIN, format!("at least Fc/Ec = {peak_strain:.5}")));
    }
    let mut path = vec![(0.0, 0.0)];
    let mut stage = |sheet: &mut Sheet, key: &str, title: &str, x: f64, moment: f64, curvature: f64| {
        sheet.heading(title);
        sheet.put(&format!("{key}_neutral_axis"), "neutral axis x", Length, x);
        sheet.put(&format!("{key}_moment"), "moment", Moment, moment);
        sheet.put(&format!("{key}_curvature"), "curvature", Curvature, curvature);
        let concrete = (concrete_modulus * curvature * x).min(fc);
        sheet.put(&format!("{key}_concrete_stress"), "stress of the top fibre", Stress, concrete);
        sheet.put(&format!("{key}_bar_stress"), "stress of the bars", Stress, (modulus * curvature * (d - x)).min(fy));
        if key != "stress_block" {
            path.push((curvature, moment));
        }
    };

    let x = (b * depth * depth / 2.0 + n * area * d) / (b * depth + n * area);
    let gross = b * (x.powi(3) + (depth - x).powi(3)) / 3.0 + n * area * (d - x).powi(2);
    let cracking = given.maybe(FT).unwrap_or(fc / 10.0) * gross / (depth - x);
    stage(sheet, "cracking", "Cracking", x, cracking, cracking / (concrete_modulus * gross));
    sheet.put("cracking_second_moment", "second moment Ig", SecondMoment, gross);

    let np = n * area / (b * d);
    let x = d * ((np * np + 2.0 * np).sqrt() - np);
    let cracked = b * x.powi(3) / 3.0 + n * area * (d - x).powi(2);
    let (yield_moment, yield_curvature) = (tension * (d - x / 3.0), fy / (modulus * (d - x)));
    let elastic_limit = yield_moment * (peak_strain / (yield_curvature * x)).min(1.0);
    let moment = given.maybe(SERVICE_MOMENT).unwrap_or(cracking);
    if moment <= elastic_limit {
        stage(sheet, "cracked", "Cracked, elastic", x, moment, moment / (concrete_modulus * cracked));
        sheet.put("cracked_lever_arm", "lever arm j", Length, d - x / 3.0);
        sheet.put("cracked_second_moment", "second moment Icr", SecondMoment, cracked);
    } else {
        let [moment, limit] = [moment, elastic_limit].map(|moment| Moment.show(moment, Default::default()));
        sheet.warn(format!("the cracked section is elastic from 0 to {limit}, so it is not shown under {moment}"));
    }

    if yield_curvature * x > peak_strain {
        sheet.warn("the concrete reaches Fc before the bars yield, so the later stages do not apply; see rc-balanced");
    } else {
        stage(sheet, "yield", "Yield of the bars", x, yield_moment, yield_curvature);
        let x = 2.0 * tension / (b * fc);
        stage(sheet, "peak_stress", "Top fibre at Fc", x, tension * (d - x / 3.0), peak_strain / x);
        let r = peak_strain / crushing;
        let (k1, k2) = (1.0 - r / 2.0, 1.0 - (0.5 - r * r / 6.0) / (1.0 - r / 2.0));
        let x = tension / (k1 * b * fc);
        stage(sheet, "ultimate", "Crushing", x, tension * (d - k2 * x), crushing / x);
        sheet.put("ultimate_k1", "mean stress over Fc, k1", Ratio, k1);
        sheet.put("ultimate_k2", "centroid depth over x, k2", Ratio, k2);
        let x = tension / (0.85 * 0.85 * b * fc);
        stage(sheet, "stress_block", "Crushing, with a stress block", x, tension * (d - 0.425 * x), crushing / x);
    }
    path.sort_by(|a, b| a.0.total_cmp(&b.0));
    sheet.chart("moment-curvature", "Stages", ("Curvature", Curvature), ("Moment", Moment)).curve("stages", path);
    Ok(())
}

fn balanced(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [b, d, area] = reinforced_rectangle(given)?;
    let [fc, fy, modulus, crushing, beta] = given.all([FC, FY, ES, CRUSHING_STRAIN, BLOCK_DEPTH])?;
    let block = 0.85 * beta * fc;
    let ratio = sheet.put("steel_ratio", "p = As / (b d)", Share, area / (b * d));
    let limit = block / fy * crushing / (crushing + fy / modulus);
    sheet.put("balanced_ratio", "balanced ratio pb", Share, limit);
    // The depth of the neutral axis over d, and the moment over b d² Fc.
    let failure = |ratio: f64| {
        if ratio <= limit {
            return (ratio * fy / block, ratio * fy / fc * (1.0 - 0.59 * ratio * fy / fc));
        }
        let m = ratio * modulus * crushing / block;
        let k = 0.5 * ((m * m + 4.0 * m).sqrt() - m);
        (k, 0.85 * beta * k * (1.0 - beta * k / 2.0))
    };
    let (k, moment) = failure(ratio);
    sheet.say("failure", "fails first in", if ratio <= limit { "tension" } else { "compression" });
    sheet.put("neutral_axis_ratio", "k = x/d", Ratio, k);
    sheet.put("moment_ratio", "Mu / (b d2 Fc)", Ratio, moment);
    sheet.put("moment", "ultimate moment", Moment, moment * b * d * d * fc);
    sheet
        .chart("strength", "Strength against steel ratio", ("Steel ratio", Share), ("Mu / (b d2 Fc)", Ratio))
        .plot("tension failure", [0.0, limit], |ratio| failure(ratio).1)
        .plot("compression failure", [limit, ratio.max(2.0 * limit)], |ratio| failure(ratio).1);
    Ok(())
}
