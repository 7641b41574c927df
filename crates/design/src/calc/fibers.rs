//! A method worked on a section, with the fibre analysis of that section beside it.

use pcframe_fiber_section::{Core, FiberSection, Limit, MomentCurvature, Section};
use pcframe_material::{Hoops, Nakatsuka};

use super::Kind::{Force, Moment, Ratio, Rotation, Share, Stress};
use super::error::CalcError;
use super::given::Given;
use super::method::Method;
use super::section::ModelSection;
use super::sheet::Sheet;

/// The hinge length over the depth, by which the methods turn curvature into rotation.
const HINGE_LENGTH: f64 = 0.75;
/// The fibre analysis ends at this rotation.
const LAST_ROTATION: f64 = 0.1;
const STEPS: usize = 400;

impl Method {
    /// Works the method on a section. What is `given` adds to the section's values, or replaces them in the formula.
    pub fn run_on(&self, given: &Given, subject: &ModelSection) -> Result<Sheet, CalcError> {
        let takes = |name: &str| self.inputs.iter().any(|input| input.name == name);
        let mut merged = subject.inputs(takes("flange"));
        merged.numbers.retain(|name, _| takes(name));
        merged.words.retain(|name, _| takes(name) && !given.numbers.contains_key("bond"));
        if merged.numbers.is_empty() {
            return Err(CalcError::no_solution(format!(
                "{} takes nothing from a section; give its inputs as flags",
                self.name
            )));
        }
        let is_replaced =
            |name: &&str| merged.numbers.contains_key(*name) || name.ends_with("pitch-ratio") || *name == "core-ratio";
        let replaced: Vec<&str> = given.numbers.keys().map(String::as_str).filter(is_replaced).collect();
        merged.numbers.extend(given.numbers.clone());
        merged.words.extend(given.words.clone());
        merged.warnings.clone_from(&given.warnings);
        let mut sheet = self.run(&merged)?;

        let (section, circular) = (&subject.section, subject.section.outline.diameter().is_some());
        for (applies, warning) in [
            (circular, "the formula is for rectangles, and takes the circle as a square of the same area"),
            (
                !circular && !takes("flange") && section.outline.0.len() > 1,
                "the formula takes the web alone and leaves out the flanges",
            ),
            (
                !section.tendons.is_empty() && !takes("fpy") && !takes("fpe") && takes("fc"),
                "the formula leaves out the tendons",
            ),
            (
                takes("outer-share") && subject.is_lopsided(),
                "the formula takes the bars as equal on both faces, which they are not",
            ),
        ] {
            if applies {
                sheet.warn(warning);
            }
        }
        if takes("fc") {
            if !replaced.is_empty() {
                sheet.warn(format!(
                    "--{} changes the formula only; the fibres are those of the file",
                    replaced.join(", --")
                ));
            }
            if let Err(error) = add_fibers(&merged, subject, &mut sheet) {
                sheet.warn(format!("no fibre result: {error}"));
            }
        }
        Ok(sheet)
    }
}

fn add_fibers(
    given: &Given,
    subject: &ModelSection,
    sheet: &mut Sheet,
) -> Result<(), pcframe_fiber_section::SectionError> {
    let (section, number) = (&subject.section, |name: &str| given.numbers.get(name).copied());
    let length = HINGE_LENGTH * section.outline.depth();
    let web = section
        .outline
        .diameter()
        .map_or(section.outline.web_width() * section.outline.depth(), |_| section.outline.area());
    let squash = web * section.concrete.properties().strength;
    let axial = number("axial-ratio").map(|ratio| ratio * squash).or(number("axial")).unwrap_or(0.0);
    let fibers = FiberSection::new(section.clone())?;
    let curve = fibers.moment_curvature(-axial, LAST_ROTATION / length, STEPS)?;
    let formula = sheet.number("moment_N_m").or(sheet.number("ultimate_moment_N_m"));

    sheet.heading("Fibre analysis of the section, up to a rotation of 0.1");
    let largest = sheet.put("fiber_moment", "largest moment", Moment, curve.largest_moment());
    if let Some(nominal) = curve.limit(Limit::Nominal) {
        sheet.put("fiber_nominal_moment", "moment at a concrete strain of 0.003", Moment, nominal.moment);
    }
    for (key, label, limit) in
        [("lc", "rotation at Lc", Limit::Lc), ("drop", "rotation at 0.8 of the peak", Limit::Drop20)]
    {
        match curve.limit(limit) {
            Some(point) => _ = sheet.put(&format!("fiber_{key}_rotation"), label, Rotation, point.curvature * length),
            None => sheet.say(&format!("fiber_{key}"), label, "not reached"),
        }
    }
    let mut compared = largest;
    if let Some(product) = sheet.number("curvature_times_depth") {
        let curvature = number("rotation").map_or(product / section.outline.depth(), |rotation| rotation / length);
        let reached = fibers.moment_curvature(-axial, curvature, STEPS / 4)?;
        if let Some(point) = reached.points.last().filter(|_| !reached.failed) {
            sheet.put("fiber_tendon_stress", "tendon stress at the rotation", Stress, point.tendon_stress);
            compared = sheet.put("fiber_moment_at_rotation", "moment at the rotation", Moment, point.moment);
        }
    } else if let Some(ratio) =
        number("rotation").and_then(|rotation| required_hoops(subject, axial, rotation / length))
    {
        sheet.put("fiber_required_hoop_ratio", "hoop ratio that puts Lc at the rotation", Share, ratio);
    }
    if let Some(formula) = formula.filter(|_| compared > 0.0) {
        sheet.put("formula_over_fiber", "formula over fibre moment", Ratio, formula / compared);
    }

    let path = |scale: f64, end: f64| {
        curve
            .points
            .iter()
            .map(move |point| (point.at.curvature * scale, point.moment))
            .take_while(move |point| point.0 <= end)
    };
    for chart in &mut sheet.charts {
        let end = chart.curves.iter().flat_map(|curve| &curve.points).map(|point| point.0).fold(0.0, f64::max);
        match (chart.x.1, chart.y.1) {
            (Moment, Force) => {
                let points = fibers.interaction(0.5 * LAST_ROTATION / length, 24);
                chart.curve("fibres", points.iter().map(|point| (point.largest[1], -point.axial)))
            }
            (Rotation, Moment) => chart.curve("fibres", path(length, end)),
            (_, Moment) => chart.curve("fibres", path(1.0, 1.2 * end)),
            _ => chart,
        };
    }
    Ok(())
}

/// The hoop ratio at which Lc falls on `curvature`, with the pitch, cross-ties and steel of the section's hoops and
/// a core of Nakatsuka concrete. None without hoops, or if 4 % is not enough.
fn required_hoops(subject: &ModelSection, axial: f64, curvature: f64) -> Option<f64> {
    const MOST: f64 = 0.04;
    let (hoops, cover) = (subject.hoops?, subject.cover()?);
    let side = hoops.width.min(hoops.depth) - 2.0 * cover;
    let bend = |ratio: f64| -> Option<MomentCurvature> {
        let confinement = Hoops {
            ratio: ratio * hoops.width / side,
            yield_stress: hoops.hoop_yield,
            pitch_ratio: hoops.pitch / side,
            cross_ties: Some(hoops.cross_ties),
        };
        let core = Core { concrete: Nakatsuka::confined(hoops.fc, &confinement).ok()?.into(), cover };
        let fibers = FiberSection::new(Section { core: Some(core), ..subject.section.clone() }).ok()?;
        fibers.moment_curvature(-axial, 2.0 * curvature, STEPS).ok()
    };
    let suffices = |ratio: f64| {
        bend(ratio).is_some_and(|curve| {
            let last = curve.points.last().map_or(0.0, |point| point.at.curvature);
            curve.limit(Limit::Lc).map_or(last, |point| point.curvature) >= curvature
        })
    };
    if suffices(0.0) {
        return Some(0.0);
    }
    let (mut low, mut high) = (0.0, Some(MOST).filter(|&ratio| suffices(ratio))?);
    while high - low > 1e-5 {
        let middle = 0.5 * (low + high);
        *(if suffices(middle) { &mut high } else { &mut low }) = middle;
    }
    Some(high)
}
