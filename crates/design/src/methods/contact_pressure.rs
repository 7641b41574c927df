//! Pressure between a released pretensioned wire and the concrete round it (Fujii, Kajimura and Aya).
//!
//! The equations are derived again from the paper's assumptions. The plastic zone obeys
//! `hoop stress / ft + radial pressure / Fc = 1` and keeps its volume. The cracked zone carries no hoop stress; the
//! paper prints only its results, so that model is inferred.

use super::inputs::{STEEL_STRESS, TENSILE_STRENGTH};
use crate::calc::Kind::{Ratio, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::{Sheet, samples};
use crate::roots::bisect;

const POISSON: Limits = Limits::Between(0.0, 0.5);
const INITIAL: Input = Input::new("initial-stress", Stress, "wire stress before release").usual(STEEL_STRESS);
const LOCAL: Input = Input::new("wire-stress", Stress, "wire stress after release; 0 at the member's end")
    .limits(Limits::NotNegative)
    .or(0.0);
const WIRE_MODULUS: Input = Input { about: "modulus of the wire", ..super::inputs::EP };
const EC: Input = Input::new("ec", Stress, "modulus of the concrete").usual([5e9, 70e9]);
const FT: Input = Input::new("ft", Stress, "tensile strength of the concrete").usual(TENSILE_STRENGTH);
const STRENGTH_RATIO: Input =
    Input::new("strength-ratio", Ratio, "m = Fc/ft").limits(Limits::Above(1.0, 100.0)).or(10.0);
const COVER: Input = Input::new("radius-ratio", Ratio, "beta: concrete radius over wire radius; infinite if not given")
    .limits(Limits::Above(1.0, 1e6))
    .optional();
const WIRE_POISSON: Input = Input::new("wire-poisson", Ratio, "Poisson's ratio of the wire").limits(POISSON).or(0.3);
const CONCRETE_POISSON: Input =
    Input::new("concrete-poisson", Ratio, "Poisson's ratio of the concrete").limits(POISSON).or(0.2);
const EXPONENT: Input = Input::choice(
    "exponent",
    &["rounded", "exact"],
    "the plastic zone's exponent (m - 1)/m: 1 as in the paper, or exact",
);

pub(super) const METHOD: Method = Method {
    name: "contact-pressure",
    summary: "Contact pressure on a pretensioned wire in elastic, plastic and cracked concrete",
    source: "Fujii, Kajimura and Aya (undated), eqs 6, 15 and 16",
    example: "--initial-stress 10000kgf/cm2 --ec 2.83e5kgf/cm2 --ft 30kgf/cm2 --radius-ratio 11.28",
    inputs: &[INITIAL, LOCAL, WIRE_MODULUS, EC, FT, STRENGTH_RATIO, COVER, WIRE_POISSON, CONCRETE_POISSON, EXPONENT],
    compute,
};

struct Cylinder {
    n: f64,
    wire_poisson: f64,
    concrete_poisson: f64,
    beta: f64,
    ft: f64,
    m: f64,
    exponent: f64,
}

/// The pressure, and the widening of the hole times `Es / r1`, when the inelastic zone reaches the radius `a r1`.
type Zone = fn(&Cylinder, f64) -> (f64, f64);

impl Cylinder {
    fn plastic(&self, a: f64) -> (f64, f64) {
        let (m, z, poisson) = (self.m, (a / self.beta).powi(2), self.concrete_poisson);
        let k = m * self.ft / (m + 1.0 + (m - 1.0) * z);
        let pressure = (2.0 * m * k * a.powf(self.exponent) - m * self.ft) / (m - 1.0);
        (pressure, self.n * a * a * k * (1.0 + poisson + (1.0 - poisson) * z))
    }

    fn cracked(&self, a: f64) -> (f64, f64) {
        let z = (a / self.beta).powi(2);
        let pressure = self.ft * a * (1.0 - z) / (1.0 + z);
        (pressure, self.n * (a * self.ft + pressure * (self.concrete_poisson + a.ln())))
    }

    fn elastic_pressure(&self, swelling: f64) -> f64 {
        let (z, poisson) = (self.beta.powi(-2), self.concrete_poisson);
        swelling / (1.0 - self.wire_poisson + self.n * ((1.0 - poisson) * z + 1.0 + poisson) / (1.0 - z))
    }

    /// Radius ratio of the zone and pressure; none if the zone runs through the cover.
    ///
    /// The misfit can change sign twice, and the zone stops growing at the first root.
    fn solve(&self, zone: Zone, swelling: f64) -> Option<(f64, f64)> {
        let misfit = |a: f64| {
            let (pressure, widening) = zone(self, a);
            widening + (1.0 - self.wire_poisson) * pressure - swelling
        };
        if misfit(1.0) >= 0.0 {
            return Some((1.0, self.elastic_pressure(swelling)));
        }
        const STEPS: i32 = 2000;
        let radius = |step: i32| self.beta.min(1e6).powf(f64::from(step) / f64::from(STEPS));
        let step = (1..=STEPS).find(|&step| misfit(radius(step)) >= 0.0)?;
        let a = bisect(radius(step - 1), radius(step), misfit);
        Some((a, zone(self, a).0))
    }
}

fn compute(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [initial, local, wire_modulus, modulus, ft, m] =
        given.all([INITIAL, LOCAL, WIRE_MODULUS, EC, FT, STRENGTH_RATIO])?;
    let [wire_poisson, concrete_poisson] = given.all([WIRE_POISSON, CONCRETE_POISSON])?;
    given.within(LOCAL, INITIAL)?;
    let (n, beta) = (wire_modulus / modulus, given.maybe(COVER).unwrap_or(f64::INFINITY));
    let exponent = if given.word(EXPONENT) == "exact" { (m - 1.0) / m } else { 1.0 };
    let cylinder = Cylinder { n, wire_poisson, concrete_poisson, beta, ft, m, exponent };
    let swelling = |stress: f64| {
        (wire_poisson * (initial - stress) - n * concrete_poisson * stress / (beta * beta - 1.0)).max(0.0)
    };
    if local > 0.0 {
        sheet.warn(
            "the paper gives the plastic and cracked pressures only for a wire stress of 0; beyond it they are assumed",
        );
    }
    sheet.heading("Elastic concrete");
    sheet.put("modular_ratio", "n = Es/Ec", Ratio, n);
    sheet.put("swelling", "free swelling of the wire times Es, W", Stress, swelling(local));
    sheet.put("elastic_pressure", "contact pressure (6)", Stress, cylinder.elastic_pressure(swelling(local)));
    let zones: [(&str, &str, Zone); 2] =
        [("plastic", "With a plastic zone", Cylinder::plastic), ("cracked", "With a cracked zone", Cylinder::cracked)];
    for (key, title, zone) in zones {
        sheet.heading(title);
        let Some((a, pressure)) = cylinder.solve(zone, swelling(local)) else {
            sheet.say(&format!("{key}_state"), "state", "through the cover");
            sheet
                .warn(format!("the {key} zone runs through the cover, so that model has no pressure; give more cover"));
            continue;
        };
        sheet.say(&format!("{key}_state"), "state", if a > 1.0 { "contained" } else { "still elastic" });
        sheet.put(&format!("{key}_radius_ratio"), "radius of the zone over that of the wire", Ratio, a);
        sheet.put(&format!("{key}_pressure"), "contact pressure", Stress, pressure);
    }
    let chart = sheet.chart("pressure", "Pressure along the anchorage", ("Wire stress", Stress), ("Pressure", Stress));
    chart.plot("elastic", [0.0, initial], |stress| cylinder.elastic_pressure(swelling(stress)));
    for (key, _, zone) in zones {
        chart.curve(key, samples([0.0, initial]).filter_map(|s| Some((s, cylinder.solve(zone, swelling(s))?.1))));
    }
    Ok(())
}
