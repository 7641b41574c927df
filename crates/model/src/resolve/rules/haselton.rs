//! The constants of an `imk` hinge from its section, after Haselton, Liel, Taylor Lange and Deierlein (2008).

use pcframe_files::{Code, Diagnostic, Warnings};
use pcframe_units::{Moment, Ratio};

use super::calibrated::rounded;
use super::facts::{Facts, MPA};
use crate::file::check::given;
use crate::file::hinge::HingeEntry;
use crate::file::shorthand::OrList;

/// The secant stiffness to yield over that of the gross section.
pub(super) fn stiffness_factor(facts: &Facts) -> f64 {
    rounded((-0.07 + 0.59 * facts.axial() + 0.07 * facts.slenderness()).clamp(0.2, 0.6))
}

/// `gross` is the member's flexural rigidity without any stiffness factor.
pub(super) fn supply(
    hinge: &mut HingeEntry,
    facts: &Facts,
    gross: f64,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let (axial, fc) = (facts.axial(), facts.fc / MPA);
    if facts.axial_ratio > 0.7 || facts.fibers.section().prestress().axial > 0.0 {
        warnings.add_shared(Code::OutsideRange, ["section", facts.name], 
            "Haselton's equations are for reinforced columns with an axial ratio of up to 0.7; an imk hinge does not centre \
             itself as a prestressed one does",
        );
    }
    if hinge.yield_moment.is_none() {
        let [negative, positive] = facts.strengths().map(|moment| Moment::from_si(rounded(moment)));
        let strong = negative.si().min(positive.si()) > 0.0;
        let moments = if negative == positive { OrList::One(positive) } else { OrList::Each(vec![negative, positive]) };
        hinge.yield_moment = strong.then_some(moments);
    }
    let moment =
        given(&hinge.yield_moment, "yield_moment", "\"500 kN*m\" (the section has no strength in one direction)")?
            .at(1)
            .si();
    hinge.capping_ratio.get_or_insert(rounded((1.25 * 0.89_f64.powf(axial) * 0.91_f64.powf(0.01 * fc)).max(1.0)));
    if hinge.plastic_rotation.is_some() && hinge.post_capping_rotation.is_some() && hinge.lambda.is_some() {
        return Ok(());
    }
    let ties = facts.ties(warnings);
    let hoops = 0.02 + 40.0 * ties.area_per_length / facts.width;
    if hinge.plastic_rotation.is_none() {
        let bar = facts.bar_diameter(warnings);
        let unbraced = if bar > 0.0 { ties.pitch / bar * (facts.fy / (100.0 * MPA)).sqrt() } else { 0.0 };
        let powers =
            [(0.16, axial), (hoops, 0.43), (0.54, 0.01 * fc), (0.66, 0.1 * unbraced), (2.27, 10.0 * facts.bar_ratio)];
        // The bars are taken to slip in the joint or the footing.
        let rotation = 0.12 * 1.55 * powers.iter().map(|&(base, power)| f64::powf(base, power)).product::<f64>();
        hinge.plastic_rotation = Some(OrList::One(Ratio(rounded(rotation))));
    }
    let falling = (0.76 * 0.031_f64.powf(axial) * hoops.powf(1.02)).min(0.1);
    hinge.post_capping_rotation.get_or_insert(OrList::One(Ratio(rounded(falling))));
    // The equation was fitted with this secant, so the stiffness that the model gives the member has no say.
    let yield_rotation = moment * facts.setting.shear_span / (3.0 * stiffness_factor(facts) * gross);
    hinge
        .lambda
        .get_or_insert(rounded(170.7 * 0.27_f64.powf(axial) * 0.1_f64.powf(ties.pitch / facts.depth) * yield_rotation));
    Ok(())
}
