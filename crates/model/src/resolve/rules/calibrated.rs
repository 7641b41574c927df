//! The formulas of `"rules": "calibrated"`; docs/rules.md explains them.

use std::f64::consts::FRAC_PI_4;

use pcframe_files::{Code, Warnings};
use pcframe_material::Material;
use pcframe_units::{Ratio, round_to_digits};

use super::facts::{Facts, MPA};
use crate::file::hinge::HingeEntry;
use crate::file::rules::Constants;
use crate::resolve::hinge::RESIDUAL_STRENGTH;
use crate::resolve::part::Ties;

/// Supplied values have this many digits, so that the resolved file is easy to read and gives the same model.
pub(super) fn rounded(value: f64) -> f64 {
    round_to_digits(value, 4)
}

/// The stiffness of the cracked member, with the slip of its bars, over that of its gross section.
pub(super) fn stiffness_factor(facts: &Facts, constants: &Constants) -> f64 {
    let growth =
        (constants.stiffness_axial * facts.axial()).exp() * (facts.slenderness() / 3.0).powf(constants.stiffness_span);
    // Stronger bars stretch and slip further before they yield.
    let strength = if facts.bar_ratio > 0.0 { (facts.fy / MPA).clamp(290.0, 590.0) / 440.0 } else { 1.0 };
    rounded((constants.stiffness * growth / strength.powf(constants.stiffness_yield)).min(1.0))
}

/// After Paulay and Priestley (1992). Beyond a third of the shear span a hinge would take the place of more
/// flexibility than its member has.
pub(super) fn hinge_length(facts: &Facts, constants: &Constants, warnings: &mut Warnings) -> f64 {
    let (span, penetration) = (facts.setting.shear_span, 0.022 * facts.bar_diameter(warnings) * facts.fy / MPA);
    (constants.hinge_length * (0.08 * span + penetration)).min(0.3 * span)
}

/// The footing or joint confines the concrete next to it, which helps the more the deeper the compression zone is and
/// the weaker the concrete.
pub(super) fn strength_factor(facts: &Facts, constants: &Constants) -> f64 {
    rounded(1.0 + constants.footing * (facts.axial() / 0.2).min(1.0) * (30.0 * MPA / facts.fc).min(1.5))
}

/// The pinching and the limits of a fibre hinge.
pub(super) fn supply_failure(hinge: &mut HingeEntry, facts: &Facts, constants: &Constants, warnings: &mut Warnings) {
    let (section, failure) = (facts.fibers.section(), hinge.failure.get_or_insert_default());
    let open = failure.hoop_fracture_strain.is_none() || (failure.buckling_rotation.is_none() && facts.bar_ratio > 0.0);
    let mut silent = Warnings::default();
    let assumptions = if open { warnings } else { &mut silent };
    let (ties, bar) = (facts.ties(assumptions), facts.bar_diameter(assumptions));
    let confinement = 2.0 * ties.area_per_length / ties.core_width * ties.fy;
    let supply = |key: &mut Option<Ratio>, value: f64| _ = key.get_or_insert(Ratio(rounded(value.min(1.0))));

    // Berry and Eberhard (2005). Hoops over six bar diameters apart do not hold the bars; the slack is for rounding.
    if facts.bar_ratio > 0.0 {
        let close = if facts.circular { 150.0 } else { 40.0 };
        let restraint =
            if ties.pitch > 6.000_001 * bar { 0.0 } else { close } * confinement / facts.fc * bar / facts.depth;
        let drift = 0.0325 * (1.0 + restraint) * (1.0 - facts.axial()) * (1.0 + facts.slenderness() / 10.0);
        supply(&mut failure.buckling_rotation, constants.buckling * drift);
    }
    // Paulay and Priestley (1992), with hoops that break at a strain of 0.12.
    let core = section.core.map_or(section.concrete, |core| core.concrete).properties().strength;
    supply(&mut failure.hoop_fracture_strain, constants.hoop_fracture * (0.004 + 1.4 * 0.12 * confinement / core));

    let [negative, positive] = facts.strengths();
    let shear = 0.5 * (negative + positive) / facts.setting.shear_span + facts.setting.gravity_shear;
    let mut demand = shear / shear_strength(facts, &ties);
    if facts.given_ties().is_some() {
        // Elwood and Moehle (2005) fitted members whose demand is near their strength. Others fail later or sooner.
        let stress = shear / (0.8 * facts.web_area * (facts.fc * MPA).sqrt());
        let drift = (0.03 + 4.0 * ties.area_per_length / facts.width - (stress + facts.axial()) / 40.0).max(0.01);
        let margin = demand.powf(if demand < 1.0 { -constants.shear_exponent } else { -1.0 });
        supply(&mut failure.shear_rotation, constants.shear * drift * margin);
    } else {
        demand = demand.min(0.5);
    }
    failure.fatigue.get_or_insert(constants.fatigue);
    failure.softening.get_or_insert(constants.softening);
    failure.residual_strength.get_or_insert(RESIDUAL_STRENGTH);
    if section.bars.iter().any(|bar| bar.area > 0.0 && matches!(bar.material, Material::RambergOsgood(_))) {
        hinge
            .pinching
            .get_or_insert(rounded((constants.pinching + constants.pinching_shear * (demand - 0.5)).clamp(0.0, 0.8)));
    }
}

/// Sezen and Moehle (2004), before any yielding, with an effective depth of 0.8 of the whole.
fn shear_strength(facts: &Facts, ties: &Ties) -> f64 {
    let (tensile, span) = (0.5 * (facts.fc * MPA).sqrt(), (facts.slenderness() / 0.8).clamp(2.0, 4.0));
    let concrete = tensile / span * (1.0 + facts.axial() * facts.fc / tensile).sqrt() * 0.8 * facts.web_area;
    let crossed = if facts.circular { FRAC_PI_4 * ties.core_width } else { 0.8 * facts.depth };
    concrete + ties.area_per_length * ties.fy * crossed
}

/// Warns where a hinge is unlike the columns that the constants were fitted to.
pub(super) fn check_range(facts: &Facts, warnings: &mut Warnings) {
    let section = facts.fibers.section();
    let tendons: f64 = section.tendons.iter().map(|tendon| tendon.area * tendon.material.properties().strength).sum();
    let steel = (facts.bar_ratio * facts.fy + tendons / section.outline.area()) / MPA;
    let ranges = [
        ("a concrete strength", Some(facts.fc / MPA), [19.0, 120.0], " MPa"),
        ("bars", (facts.bar_ratio > 0.0).then_some(facts.fy / MPA), [290.0, 590.0], " MPa"),
        ("a depth", Some(facts.depth * 1e3), [160.0, 1520.0], " mm"),
        ("an axial ratio", Some(facts.axial_ratio), [0.0, 0.9], ""),
        ("a shear span", Some(facts.setting.shear_span / facts.depth), [1.0, 10.0], " depths"),
        ("a yield force of the steel over the gross area", Some(steel), [2.4, 26.0], " MPa"),
        ("a hoop ratio", facts.given_ties().map(|ties| 100.0 * ties.area_per_length / facts.width), [0.06, 1.8], " %"),
    ];
    for (name, value, [least, most], unit) in ranges {
        let slack = 0.01 * f64::max(least, 0.01 * most);
        if value.is_some_and(|value| value < least - slack || value > most + slack) {
            let side = if value < Some(least) { "below" } else { "above" };
            warnings.add_shared(
                Code::OutsideRange,
                ["section", facts.name],
                format_args!(
                    "the rules were fitted to columns with {name} of {least} to {most}{unit}; this lies {side}"
                ),
            );
        }
    }
    let is_mander = matches!(section.concrete.plain(), Material::Mander(_) | Material::ManderWithTension(_));
    if !is_mander || section.bars.iter().any(|bar| !matches!(bar.material, Material::RambergOsgood(_))) {
        warnings.add_shared(
            Code::OutsideRange,
            ["section", facts.name],
            "the rules were fitted with mander concrete and ramberg_osgood bars; other laws give other errors",
        );
    }
}
