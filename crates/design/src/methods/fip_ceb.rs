//! Ultimate flexure of rectangular and T sections by the FIP-CEB rules (Inomata 1973).
//!
//! Strains are per mille, as in the source. `alpha` is the neutral-axis depth over the depth `d` of the deepest steel.

use super::beam_moment::bar_layer;
use super::inputs::*;
use crate::calc::Kind::{Area, Length, Moment, Ratio, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::{Sheet, samples};
use crate::kgf::KGF_CM2;
use crate::roots::bisect;

pub(super) const SOURCE: &str = "Inomata (1973), after the FIP-CEB recommendations";
const TENDON_MODULUS: f64 = 2.0e6 * KGF_CM2;
const BAR_MODULUS: f64 = 2.1e6 * KGF_CM2;
pub(super) const STEEL_FACTOR: f64 = 1.15;
pub(super) const CRUSHING: f64 = 3.5;
pub(super) const STEEL_LIMIT: f64 = 10.0;

pub(super) const TENDON: Input =
    Input::choice("tendon", &["strand", "wire", "bar-1", "bar-2"], "kind of tendon; bar-2 is flat at 0.8 Rp");
pub(super) const PRESTRESS_RATIO: Input =
    Input::new("prestress-ratio", Ratio, "eta0: tendon stress at zero concrete strain over fpu/1.15; or give --fpe")
        .limits(Limits::Between(0.0, 1.0))
        .optional();
const DESIGN_MOMENT: Input = Input::new("moment", Moment, "ultimate moment to be resisted Mu");
const FIND: Input = Input::choice("find", &["tendons", "bars"], "the steel to size; the other is taken as given");
const ANY_TENDONS: Input = TENDON_AREA.limits(Limits::NotNegative).or(0.0);
const ANY_BARS: Input = TENSION_BARS.limits(Limits::NotNegative).or(0.0);

pub(super) const MOMENT: Method = Method {
    name: "fip-moment",
    summary: "Ultimate moment of a rectangular or T section from its steel, by the FIP-CEB rules",
    source: SOURCE,
    example: "--width 200cm --web-width 20cm --flange 21.5cm --fc 400kgf/cm2 --tendon-area 78.05cm2 \
              --tendon-depth 267cm --fpu 17500kgf/cm2 --prestress-ratio 0.5547",
    inputs: &[
        WIDTH,
        WEB_WIDTH,
        FLANGE,
        FC,
        ANY_TENDONS,
        TENDON_DEPTH.optional(),
        FPU.optional(),
        PRESTRESS_RATIO,
        FPE.optional(),
        TENDON,
        ANY_BARS,
        BAR_DEPTH.optional(),
        COMPRESSION_BARS,
        COMPRESSION_DEPTH,
        FY.optional(),
    ],
    compute: moment_from_steel,
};

pub(super) const STEEL: Method = Method {
    name: "fip-steel",
    summary: "Tendons or bars at one level that a rectangular or T section needs for a moment, by the FIP-CEB rules",
    source: SOURCE,
    example: "--moment 375tf.m --width 100cm --tendon-depth 90cm --fc 350kgf/cm2 --fpu 15500kgf/cm2 \
              --prestress-ratio 0.6",
    inputs: &[
        DESIGN_MOMENT,
        FIND,
        WIDTH,
        WEB_WIDTH,
        FLANGE,
        FC,
        ANY_TENDONS,
        TENDON_DEPTH.optional(),
        FPU.optional(),
        PRESTRESS_RATIO,
        FPE.optional(),
        TENDON,
        ANY_BARS,
        BAR_DEPTH.optional(),
        FY.optional(),
    ],
    compute: steel_from_moment,
};

/// Strain of the top fibre when either the concrete or the deepest steel reaches its limit.
pub(super) fn top_strain(alpha: f64) -> f64 {
    if alpha >= 1.0 { CRUSHING } else { CRUSHING.min(STEEL_LIMIT * alpha / (1.0 - alpha)) }
}

/// Mean stress over `Rc` and centroid depth over `x` of the parabola-rectangle block (eqs 2.17, 2.27).
pub(super) fn block(strain: f64) -> (f64, f64) {
    if strain < 2.0 {
        return (strain * (6.0 - strain) / 12.0, (8.0 - strain) / (4.0 * (6.0 - strain)));
    }
    let l = 2.0 / strain;
    (1.0 - l / 3.0, (l * l - 4.0 * l + 6.0) / (4.0 * (3.0 - l)))
}

/// Force over `b d Rc`, and moment about the steel over `b d² Rc`, of the compressed concrete of full width that lies
/// below the relative depth `from`.
pub(super) fn zone(alpha: f64, from: f64) -> (f64, f64) {
    if alpha <= from {
        return (0.0, 0.0);
    }
    let height = alpha - from;
    let (mean, centroid) = block(top_strain(alpha) * height / alpha);
    (mean * height, mean * height * (1.0 - from - centroid * height))
}

/// The largest `alpha` at which bars yield (eq 2.6).
pub(super) fn critical_alpha(fy: f64) -> f64 {
    CRUSHING / (CRUSHING + 1000.0 * fy / STEEL_FACTOR / BAR_MODULUS)
}

/// The design curve of a tendon (eqs 3.1, 3.2), as the ratio `eta` of its stress to `Rp`.
#[derive(Clone, Copy)]
pub(super) struct Tendon {
    pub strength: f64,
    pub prestress_ratio: f64,
    /// Ratio at the end of the elastic line.
    knee: f64,
    hardens: bool,
}

impl Tendon {
    pub(super) fn read(given: &Given) -> Result<Self, CalcError> {
        let strength = given.get(FPU)? / STEEL_FACTOR;
        let from_stress = given.maybe(FPE).map(|stress| stress / strength);
        let prestress_ratio = given.get(PRESTRESS_RATIO).or_else(|missing| from_stress.ok_or(missing))?;
        let hardens = given.word(TENDON) != "bar-2";
        let tendon = Self { strength, prestress_ratio, knee: if hardens { 0.85 } else { 0.8 }, hardens };
        if tendon.knee_strain() >= 15.0 {
            return Err(CalcError::impossible(FPU, "below 3980 MPa, where the design curve ends"));
        }
        if prestress_ratio > if hardens { 0.93 } else { 0.8 } {
            return Err(CalcError::impossible(PRESTRESS_RATIO, "on the design curve: at most 0.93, or 0.8 for bar-2"));
        }
        Ok(tendon)
    }

    pub(super) fn with(self, prestress_ratio: f64) -> Self {
        Self { prestress_ratio, ..self }
    }

    pub(super) fn knee_strain(&self) -> f64 {
        1000.0 * self.knee * self.strength / TENDON_MODULUS
    }

    fn hardening(&self) -> f64 {
        if self.hardens { 0.08 / (15.0 - self.knee_strain()) } else { 0.0 }
    }

    /// The least strain at which `ratio` is reached.
    pub(super) fn strain(&self, ratio: f64) -> f64 {
        let knee = self.knee_strain();
        if ratio <= self.knee { ratio / self.knee * knee } else { knee + (ratio - self.knee) / self.hardening() }
    }

    /// The ratio after the strain has grown by `increase` from the prestress.
    pub(super) fn ratio(&self, increase: f64) -> f64 {
        let (strain, knee) = (self.strain(self.prestress_ratio) + increase, self.knee_strain());
        (self.knee * strain.max(0.0) / knee).min(self.knee + self.hardening() * (strain - knee).max(0.0))
    }
}

/// Strain increase of steel at `level` times `d`.
pub(super) fn steel_strain(alpha: f64, level: f64) -> f64 {
    top_strain(alpha) * (level - alpha) / alpha
}

/// Stress of a bar over its design strength, tension positive.
fn bar_ratio(fy: f64, strain: f64) -> f64 {
    (strain / 1000.0 * BAR_MODULUS / (fy / STEEL_FACTOR)).clamp(-1.0, 1.0)
}

/// The concrete of a rectangle, T or box.
struct Concrete {
    depth: f64,
    /// `b d Rc`.
    unit_force: f64,
    /// `1 - b0/b`.
    overhang: f64,
    /// Flange thickness over `d`.
    flange: f64,
}

impl Concrete {
    fn read(given: &Given, sheet: &mut Sheet, depth: f64) -> Result<Self, CalcError> {
        let [width, fc] = given.all([WIDTH, FC])?;
        given.within(WEB_WIDTH, WIDTH)?;
        let is_tee = given.maybe(WEB_WIDTH).or(given.maybe(FLANGE)).is_some();
        let [web, flange] = if is_tee { given.all([WEB_WIDTH, FLANGE])? } else { [width, 0.0] };
        if flange > depth && web < width {
            sheet.warn("the flange reaches below the deepest steel, so the section works as a rectangle");
        }
        let strength = sheet.put("concrete_design_strength", "Rc = 0.85 Fc / 1.5", Stress, 0.85 * fc / 1.5);
        sheet.put("effective_depth", "depth of the deepest steel d", Length, depth);
        Ok(Self { depth, unit_force: width * depth * strength, overhang: 1.0 - web / width, flange: flange / depth })
    }

    fn force_and_moment(&self, alpha: f64) -> (f64, f64) {
        let (whole, missing) = (zone(alpha, 0.0), zone(alpha, self.flange));
        (whole.0 - self.overhang * missing.0, whole.1 - self.overhang * missing.1)
    }

    fn describe(&self, sheet: &mut Sheet, alpha: f64, fy: Option<f64>) {
        let (force, moment) = self.force_and_moment(alpha);
        sheet.put("alpha", "alpha = x/d", Ratio, alpha);
        sheet.put("top_strain", "strain of the top fibre", Ratio, top_strain(alpha) / 1000.0);
        sheet.put("psi", "fullness of the block psi", Ratio, block(top_strain(alpha)).0);
        sheet.put("concrete_force_ratio", "c = force / (b d Rc)", Ratio, force);
        sheet.put("moment_ratio", "m = moment / (b d2 Rc)", Ratio, moment);
        if let Some(fy) = fy {
            let limit = sheet.put("critical_alpha", "largest alpha at which bars yield", Ratio, critical_alpha(fy));
            sheet.check_range("alpha", Ratio, alpha, [0.0, limit]);
        } else if alpha > critical_alpha(3000.0 * KGF_CM2) {
            sheet.check_range("alpha", Ratio, alpha, [0.0, critical_alpha(3000.0 * KGF_CM2)]);
        }
        sheet
            .chart("section", "Concrete force and moment of this section", ("alpha = x/d", Ratio), ("c, m", Ratio))
            .curve("c", samples([0.0, 1.0]).map(|alpha| (alpha, self.force_and_moment(alpha).0)))
            .curve("m", samples([0.0, 1.0]).map(|alpha| (alpha, self.force_and_moment(alpha).1)))
            .curve("solution", [(alpha, 0.0), (alpha, force)]);
    }
}

fn moment_from_steel(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let area = given.get(TENDON_AREA)?;
    let tendon = if area > 0.0 { Some((Tendon::read(given)?, given.get(TENDON_DEPTH)?)) } else { None };
    let tension = bar_layer(given, TENSION_BARS, BAR_DEPTH)?;
    let bars = [tension, bar_layer(given, COMPRESSION_BARS, COMPRESSION_DEPTH)?];
    let depths = tendon.map(|(_, depth)| depth).into_iter().chain(tension.map(|(_, depth)| depth));
    let depth = depths.reduce(f64::max).ok_or(CalcError::no_solution("give --tendon-area, --tension-bars or both"))?;
    if bars[1].is_some_and(|(_, level)| level >= depth) {
        return Err(CalcError::impossible(COMPRESSION_DEPTH, "less than the depth of the tension steel"));
    }
    let concrete = Concrete::read(given, sheet, depth)?;
    let fy = given.maybe(FY).unwrap_or(0.0);
    // Each layer's force, and its depth.
    let layers = |alpha: f64| {
        let tendon =
            tendon.map(|(law, level)| (area * law.strength * law.ratio(steel_strain(alpha, level / depth)), level));
        let bars = bars.into_iter().flatten().map(move |(force, level)| {
            (force / STEEL_FACTOR * bar_ratio(fy, steel_strain(alpha, level / depth)), level)
        });
        bars.chain(tendon)
    };
    let excess =
        |alpha| concrete.force_and_moment(alpha).0 * concrete.unit_force - layers(alpha).map(|l| l.0).sum::<f64>();
    if excess(1.0) < 0.0 {
        return Err(CalcError::no_solution("the concrete above the steel cannot balance it; use less steel"));
    }
    let alpha = bisect(0.0, 1.0, excess);
    concrete.describe(sheet, alpha, tension.map(|_| fy));
    if let Some((law, level)) = tendon {
        sheet.put("tendon_index", "wp = Ap Rp / (b d Rc)", Ratio, area * law.strength / concrete.unit_force);
        sheet.put("eta", "tendon stress over Rp", Ratio, law.ratio(steel_strain(alpha, level / depth)));
    }
    let raised: f64 = layers(alpha).map(|(force, level)| force * (depth - level)).sum();
    sheet.put(
        "moment",
        "ultimate moment",
        Moment,
        concrete.force_and_moment(alpha).1 * concrete.unit_force * depth - raised,
    );
    Ok(())
}

fn steel_from_moment(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [moment, tendon_area, bar_area] = given.all([DESIGN_MOMENT, TENDON_AREA, TENSION_BARS])?;
    let find_tendons = given.word(FIND) == "tendons";
    let tendon = if find_tendons || tendon_area > 0.0 { Some(Tendon::read(given)?) } else { None };
    let fy = if !find_tendons || bar_area > 0.0 { Some(given.get(FY)?) } else { None };
    let (sized, other) = if find_tendons { (TENDON_DEPTH, BAR_DEPTH) } else { (BAR_DEPTH, TENDON_DEPTH) };
    let depth = given.get(sized).or_else(|missing| given.maybe(other).ok_or(missing))?;
    if tendon.is_some() && fy.is_some() && given.maybe(other).is_some_and(|level| (level - depth).abs() > 1e-3 * depth)
    {
        sheet.warn(format!("all steel is taken at --{}; check the real layout with fip-moment", sized.name));
    }
    let concrete = Concrete::read(given, sheet, depth)?;
    let (unit_force, unit_moment) = (concrete.unit_force, concrete.unit_force * concrete.depth);
    let most = concrete.force_and_moment(1.0).1 * unit_moment;
    if moment >= most {
        let most = Moment.show(most, Default::default());
        return Err(CalcError::impossible(DESIGN_MOMENT, format!("below {most}, which this concrete resists at most")));
    }
    let alpha = bisect(0.0, 1.0, |alpha| concrete.force_and_moment(alpha).1 - moment / unit_moment);
    concrete.describe(sheet, alpha, fy);
    let (force, strain) = (concrete.force_and_moment(alpha).0 * unit_force, steel_strain(alpha, 1.0));
    let tendon_stress =
        tendon.map_or(0.0, |law| law.strength * sheet.put("eta", "tendon stress over Rp", Ratio, law.ratio(strain)));
    let bar_stress = fy.map_or(0.0, |fy| fy / STEEL_FACTOR * bar_ratio(fy, strain));
    let (tendon_area, bar_area) = if find_tendons {
        ((force - bar_area * bar_stress).max(0.0) / tendon_stress, bar_area)
    } else {
        (tendon_area, (force - tendon_area * tendon_stress).max(0.0) / bar_stress)
    };
    if let Some(law) = tendon {
        sheet.put("tendon_index", "wp = Ap Rp / (b d Rc)", Ratio, tendon_area * law.strength / unit_force);
        sheet.put("tendon_area", "tendon area", Area, tendon_area);
    }
    if let Some(fy) = fy {
        sheet.put("bar_index", "ws = As Rs / (b d Rc)", Ratio, bar_area * fy / STEEL_FACTOR / unit_force);
        sheet.put("bar_area", "bar area", Area, bar_area);
    }
    Ok(())
}
