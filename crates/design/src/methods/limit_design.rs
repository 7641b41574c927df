//! Limit design after Okamoto (c. 1958): plastic moments, and the collapse of a portal frame.

use super::inputs::*;
use super::rc_stages::{CRUSHING_STRAIN, reinforced_rectangle};
use crate::calc::Kind::{Force, Length, Moment, Ratio, SectionModulus, Stress};
use crate::calc::error::CalcError;
use crate::calc::given::Given;
use crate::calc::input::{Input, Limits};
use crate::calc::method::Method;
use crate::calc::sheet::Sheet;
use crate::roots::bisect;

const YIELD_STRESS: Input = Input::new("yield-stress", Stress, "yield stress of the material").usual([5e6, 2500e6]);
const BOTTOM_WIDTH: Input =
    Input::new("bottom-width", Length, "width of the bottom flange of an I; --width if not given").optional();
const BOTTOM_FLANGE: Input = Input::new("bottom-flange", Length, "thickness of the bottom flange of an I").optional();
const ELASTIC_CORE: Input = Input::new("elastic-core", Length, "half-depth e of the part that is still elastic")
    .limits(Limits::NotNegative)
    .optional();

pub(super) const PLASTIC_MOMENT: Method = Method {
    name: "plastic-moment",
    summary: "Yield moment, plastic moment and shape factor of a rectangle, T or I of one material",
    source: "Okamoto (c. 1958), lecture on limit design, eqs 2 and 3",
    example: "--width 12cm --depth 20cm --yield-stress 2600kgf/cm2",
    inputs: &[WIDTH, DEPTH, YIELD_STRESS, WEB_WIDTH, FLANGE, BOTTOM_WIDTH, BOTTOM_FLANGE, ELASTIC_CORE],
    compute: plastic_moment,
};

pub(super) const WHITNEY: Method = Method {
    name: "whitney",
    summary: "Ultimate moment of an RC beam with Whitney's stress block",
    source: "Okamoto (c. 1958), lecture on limit design",
    example: "--width 40cm --bar-depth 90cm --tension-bars 36cm2 --fc 300kgf/cm2 --fy 3000kgf/cm2",
    inputs: &[WIDTH, BAR_DEPTH, TENSION_BARS, FC, FY, ES],
    compute: whitney,
};

const BLOCK_STRESS: Input =
    Input::new("block-stress", Stress, "uniform stress of the compression zone; 0.85 Fc if not given")
        .usual(CONCRETE_STRENGTH)
        .optional();
const RUPTURE_STRAIN: Input = Input::new("rupture-strain", Ratio, "tendon strain at fpu").limits(STRAIN).or(0.035);

pub(super) const BONDED_PC: Method = Method {
    name: "bonded-pc",
    summary: "Ultimate moment of a bonded PC beam from strain compatibility, with a bilinear tendon",
    source: "Okamoto (c. 1958), lecture on limit design, eqs 4 to 7",
    example: "--width 300mm --tendon-depth 500mm --tendon-area 1000mm2 --block-stress 34MPa --fpe 1000MPa \
              --fpy 1500MPa --fpu 1700MPa --ep 200GPa",
    inputs: &[
        WIDTH,
        TENDON_DEPTH,
        TENDON_AREA,
        BLOCK_STRESS,
        FC.optional(),
        CRUSHING_STRAIN,
        FPE,
        FPY,
        FPU,
        EP,
        RUPTURE_STRAIN,
    ],
    compute: bonded_pc,
};

const HEIGHT: Input = Input::new("height", Length, "height h").usual([0.3, 100.0]);
const SPAN: Input = Input::new("span", Length, "span L").usual([0.3, 200.0]);
const HINGE_MOMENT: Input = Input::new("plastic-moment", Moment, "plastic moment Mp of every member");
const HORIZONTAL: Input = Input::new("horizontal", Force, "load H at beam level").limits(Limits::NotNegative).or(0.0);
const VERTICAL: Input = Input::new("vertical", Force, "load V at midspan").limits(Limits::NotNegative).or(0.0);

pub(super) const PORTAL: Method = Method {
    name: "portal-collapse",
    summary: "Collapse load factor of a fixed-base portal frame by the mechanism method",
    source: "Okamoto (c. 1958) for the principle of virtual work; the mechanisms are standard plastic theory",
    example: "--height 4m --span 8m --plastic-moment 100kN.m --horizontal 1kN --vertical 1kN",
    inputs: &[HEIGHT, SPAN, HINGE_MOMENT, HORIZONTAL, VERTICAL],
    compute: portal,
};

/// Rectangles stacked from the top, each as width, top and bottom.
struct Shape([(f64, f64, f64); 3]);

impl Shape {
    /// The integral of `(y - axis)^power` over the area between the depths `from` and `to`.
    fn integral(&self, axis: f64, power: i32, from: f64, to: f64) -> f64 {
        let primitive = |y: f64| (y.max(from).min(to) - axis).powi(power + 1) / f64::from(power + 1);
        self.0.iter().map(|&(width, top, bottom)| width * (primitive(bottom) - primitive(top))).sum()
    }

    /// Moment over the yield stress with an elastic core of half-depth `core`, about the axis of zero force.
    fn modulus(&self, depth: f64, core: f64) -> (f64, f64) {
        let resultant = |axis: f64, power: i32| {
            let elastic =
                if core > 0.0 { self.integral(axis, power + 1, axis - core, axis + core) / core } else { 0.0 };
            self.integral(axis, power, axis + core, f64::MAX) + elastic
                - self.integral(axis, power, f64::MIN, axis - core)
        };
        let axis = bisect(0.0, depth, |axis| -resultant(axis, 0));
        (axis, resultant(axis, 1))
    }
}

fn plastic_moment(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [width, depth, fy] = given.all([WIDTH, DEPTH, YIELD_STRESS])?;
    let flanged = [WEB_WIDTH, FLANGE, BOTTOM_WIDTH, BOTTOM_FLANGE].iter().any(|&input| given.maybe(input).is_some());
    let [web, top] = if flanged { given.all([WEB_WIDTH, FLANGE])? } else { [width, 0.0] };
    let bottom = if given.maybe(BOTTOM_WIDTH).is_some() {
        given.get(BOTTOM_FLANGE)?
    } else {
        given.maybe(BOTTOM_FLANGE).unwrap_or(0.0)
    };
    given.within(WEB_WIDTH, WIDTH)?;
    if top + bottom > depth {
        return Err(CalcError::impossible(DEPTH, "at least the thickness of the flanges"));
    }
    let bottom_width = given.maybe(BOTTOM_WIDTH).unwrap_or(width);
    let shape = Shape([(width, 0.0, top), (web, top, depth - bottom), (bottom_width, depth - bottom, depth)]);
    let centroid = shape.integral(0.0, 1, 0.0, depth) / shape.integral(0.0, 0, 0.0, depth);
    let extreme = centroid.max(depth - centroid);
    let elastic = shape.integral(centroid, 2, 0.0, depth) / extreme;
    let (axis, plastic) = shape.modulus(depth, 0.0);
    sheet.put("centroid", "depth of the centroid", Length, centroid);
    sheet.put("elastic_modulus", "elastic section modulus", SectionModulus, elastic);
    sheet.put("yield_moment", "moment at first yield Me", Moment, fy * elastic);
    sheet.put("plastic_axis", "depth of the equal-area axis", Length, axis);
    sheet.put("plastic_modulus", "plastic section modulus", SectionModulus, plastic);
    sheet.put("plastic_moment", "plastic moment Mp", Moment, fy * plastic);
    sheet.put("shape_factor", "shape factor Mp/Me", Ratio, plastic / elastic);
    if let Some(core) = given.maybe(ELASTIC_CORE) {
        if core > extreme * (1.0 + 1e-9) {
            return Err(CalcError::impossible(ELASTIC_CORE, "at most the distance from the centroid to the far face"));
        }
        sheet.put("moment", "moment with the elastic core", Moment, fy * shape.modulus(depth, core).1);
    }
    sheet
        .chart(
            "moment-curvature",
            "Spread of yielding",
            ("Curvature over that at first yield", Ratio),
            ("M / Me", Ratio),
        )
        .plot("this section", [0.0, 8.0], |x| if x <= 1.0 { x } else { shape.modulus(depth, extreme / x).1 / elastic });
    Ok(())
}

fn whitney(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [width, depth, area] = reinforced_rectangle(given)?;
    let [fc, fy, modulus] = given.all([FC, FY, ES])?;
    let tension = sheet.put("tension", "yield force of the bars T", Force, area * fy);
    let block = sheet.put("block_depth", "a = T / (0.85 Fc b)", Length, tension / (0.85 * fc * width));
    if block >= depth {
        return Err(CalcError::impossible(
            TENSION_BARS,
            "small enough for the block to end above the bars; see rc-balanced",
        ));
    }
    // The bars yield only up to the balanced depth.
    sheet.check_range("a/d", Ratio, block / depth, [0.0, 0.8 * 0.0035 / (0.0035 + fy / modulus)]);
    sheet.put("moment", "Mu = T (d - a/2)", Moment, tension * (depth - block / 2.0));
    Ok(())
}

fn bonded_pc(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [width, depth, area, crushing] = given.all([WIDTH, TENDON_DEPTH, TENDON_AREA, CRUSHING_STRAIN])?;
    let [fpe, fpy, fpu, modulus, rupture] = given.all([FPE, FPY, FPU, EP, RUPTURE_STRAIN])?;
    let block = given.get(BLOCK_STRESS).or_else(|missing| given.maybe(FC).map(|fc| 0.85 * fc).ok_or(missing))?;
    given.within(FPE, FPY)?;
    given.within(FPY, FPU)?;
    let (prestrain, yield_strain) = (fpe / modulus, fpy / modulus);
    if rupture <= yield_strain {
        return Err(CalcError::impossible(RUPTURE_STRAIN, "more than fpy/Ep"));
    }
    let law = |strain: f64| {
        (modulus * strain).min(fpy + (fpu - fpy) * (strain - yield_strain).max(0.0) / (rupture - yield_strain))
    };
    let neutral_axis = |strain: f64| depth * crushing / (crushing + strain - prestrain);
    let balancing = |strain: f64| width * neutral_axis(strain) * block / area;
    if law(prestrain) > balancing(prestrain) {
        return Err(CalcError::impossible(
            TENDON_AREA,
            "small enough for the concrete above it to carry the prestress",
        ));
    }
    if law(rupture) < balancing(rupture) {
        sheet.warn("the tendon ruptures before the concrete crushes; the moment is that at fpu");
    }
    let strain = bisect(prestrain, rupture, |strain| law(strain) - balancing(strain));
    sheet.put("tendon_strain", "tendon strain", Ratio, strain);
    let stress = sheet.put("tendon_stress", "tendon stress", Stress, law(strain));
    let x = sheet.put("neutral_axis", "depth of the compression zone x", Length, area * stress / (width * block));
    sheet.put("moment", "Mu = Ap sp (d - x/2)", Moment, area * stress * (depth - x / 2.0));
    let from = bisect(prestrain, rupture, |strain| 1.5 * fpu - balancing(strain));
    sheet
        .chart("tendon", "Graphical solution", ("Tendon strain", Ratio), ("Tendon stress", Stress))
        .curve("tendon", [(0.0, 0.0), (yield_strain, fpy), (rupture, fpu)])
        .plot("equilibrium and compatibility", [from, rupture], balancing);
    Ok(())
}

fn portal(given: &Given, sheet: &mut Sheet) -> Result<(), CalcError> {
    let [height, span, moment, horizontal, vertical] = given.all([HEIGHT, SPAN, HINGE_MOMENT, HORIZONTAL, VERTICAL])?;
    let (sway, beam) = (horizontal * height, vertical * span / 2.0);
    // Each mechanism with the sum of its hinge rotations and the work of the loads, for a unit rotation.
    let mechanisms = [("sway", 4.0, sway), ("beam", 4.0, beam), ("combined", 6.0, sway + beam)];
    let factors = mechanisms.into_iter().filter(|&(.., work)| work > 0.0).map(|(name, rotations, work)| {
        (name, sheet.put(&format!("{name}_factor"), &format!("{name} mechanism"), Ratio, rotations * moment / work))
    });
    let least = factors.min_by(|a, b| a.1.total_cmp(&b.1));
    let (name, factor) = least.ok_or(CalcError::no_solution("give a load: --horizontal, --vertical or both"))?;
    sheet.put("collapse_factor", "collapse load factor: the least", Ratio, factor);
    sheet.say("mechanism", "governing mechanism", name);
    let corners = [(0.0, 4.0), (4.0, 4.0), (8.0, 2.0), (8.0, 0.0)];
    sheet
        .chart("interaction", "Collapse loads", ("Vertical load", Force), ("Horizontal load", Force))
        .curve("collapse", corners.map(|(v, h)| (v * moment / span, h * moment / height)))
        .curve("given proportion", [(0.0, 0.0), (factor * vertical, factor * horizontal)]);
    Ok(())
}
