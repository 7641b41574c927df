//! Gives the members of a layout their hinges.

use std::collections::HashMap;
use std::sync::Arc;

use pcframe_fiber_section::{Failure, FiberSection, SectionError};
use pcframe_files::{Code, Diagnostic, Warnings, quoted};
use pcframe_frame::{Frame, Hinge, HingeLaw, Layout, LoadCase, Systems};
use pcframe_hysteresis::{
    Backbone, Deterioration, ElasticPlastic, Flag, Hysteresis, HysteresisError, Imk, PcTrilinear, Takeda,
};
use pcframe_units::{GRAVITY, Ratio};

use super::member::CheckedHinge;
use super::part::debonded;
use super::parts::Parts;
use super::placed::Placed;
use crate::file::hinge::{Axial, HingeEntry, HingeModel, Unloading};
use crate::file::shorthand::OrList;
use crate::results::common::MemberKind;

/// Hinges at the base that resist less than this share of the weight as shear are taken to be meant as pins.
const PIN_SHEAR: f64 = 0.005;

pub(crate) fn add_hinges(
    layout: &mut Layout,
    systems: &Systems,
    placed: &[Placed],
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let needs_axial_force = |member: &Placed| {
        let mut hinges = member.hinges.iter().flatten();
        member.kind == MemberKind::Column
            && hinges.any(|hinge| hinge.entry.model == Some(HingeModel::Takeda) && hinge.entry.needs_section())
    };
    let mut axial_forces = vec![0.0; layout.members.len()];
    if placed.iter().any(needs_axial_force) {
        let elastic = Frame::with_systems(layout.clone(), systems.clone())
            .and_then(|frame| frame.statics(LoadCase::Permanent))
            .map_err(Diagnostic::new)?;
        for column in placed.iter().filter(|member| needs_axial_force(member)) {
            axial_forces[column.members.start] = elastic.members[column.members.start].axial;
        }
    }
    // Envelopes cost a section analysis each, so equal hinges share one.
    let mut made: HashMap<(&str, [u64; 3]), (&CheckedHinge, HingeLaw)> = HashMap::new();
    for member in placed {
        for (end, hinge) in member.hinges.iter().enumerate().filter_map(|(end, hinge)| Some((end, hinge.as_ref()?))) {
            let index = member.member_at(end);
            let (axial, rigidity) = (axial_forces[index], layout.members[index].flexural_rigidity);
            let key = (hinge.section.as_str(), [axial, rigidity, hinge.length].map(f64::to_bits));
            let law = match made.get(&key).filter(|(earlier, _)| earlier.entry == hinge.entry) {
                Some((_, law)) => law.clone(),
                None => {
                    warnings.subject = format!("section {}", quoted(&hinge.section));
                    let law = law(hinge, axial, rigidity, parts, warnings);
                    law.map_err(|error| member.blame(error.within(member.kind.ends()[end]).within("hinges")))?
                }
            };
            if member.kind == MemberKind::Column && hinge.entry.model == Some(HingeModel::PcTrilinear) {
                warnings.add(
                    Code::Modelling,
                    "pc_trilinear is a law for beams and ignores a column's axial force; use fiber or takeda",
                );
            }
            warn_of_workarounds(member, end, hinge, layout, parts, warnings);
            made.insert(key, (hinge, law.clone()));
            layout.members[index].hinges[end] = Some(Hinge { length: hinge.length, law });
        }
    }
    Ok(())
}

/// Points out what is often written for a pin or an unbonded tendon, and is neither.
fn warn_of_workarounds(
    member: &Placed,
    end: usize,
    hinge: &CheckedHinge,
    layout: &Layout,
    parts: &Parts,
    warnings: &mut Warnings,
) {
    let mut tendons = parts.sections[&hinge.section].fibers.iter().flat_map(|own| &own.section().tendons);
    if hinge.entry.model == Some(HingeModel::Fiber) && tendons.any(|own| own.area > 0.0 && own.bond.factor(0.0) == 0.0)
    {
        warnings.subject = "frame".to_owned();
        warnings.add(Code::Modelling, "a tendon with bond 0 keeps its force, while a real unbonded one gains force as joints open; for that, give a story \"tendons\"");
    }
    let is_foot = (member.kind, member.story, end) == (MemberKind::Column, 1, 0);
    let Some(moments) = hinge.entry.yield_moment.as_ref().filter(|_| is_foot) else { return };
    let height = layout.joints[layout.members[member.members.start].joints[1]].position[1];
    let weight = GRAVITY * layout.joints.iter().map(|joint| joint.mass[0]).sum::<f64>();
    let feet = layout.joints.iter().filter(|joint| joint.fixed).count() as f64;
    if moments.as_slice().iter().all(|moment| feet * moment.si() < PIN_SHEAR * weight * height) {
        warnings.subject = "frame".to_owned();
        warnings.add(
            Code::Modelling,
            "a weak hinge at the base is rigid in the period and the damping; for a pin, write \"base\": \"pinned\"",
        );
    }
}

fn law(
    hinge: &CheckedHinge,
    axial: f64,
    rigidity: f64,
    parts: &Parts,
    warnings: &mut Warnings,
) -> Result<HingeLaw, Diagnostic> {
    let CheckedHinge { entry, section, length } = hinge;
    let refuse = |error: HysteresisError| match error {
        HysteresisError::Parameter { parameter, .. }
            if entry.envelope.is_some() && parameter != "unloading_exponent" =>
        {
            Diagnostic::new(error).within(parameter).within("envelope")
        }
        HysteresisError::Parameter { parameter, .. } => Diagnostic::new(error).within(parameter),
        _ => Diagnostic::new(format!("section {}: {error}", quoted(section))),
    };
    let part = &parts.sections[section];
    let fibers = || {
        let (bonded, blame) =
            (part.fibers(section)?, |error| Diagnostic::new(format!("section {}: {error}", quoted(section))));
        Ok::<_, Diagnostic>(debonded(bonded, &part.unbonded, *length).map_err(blame)?.map_or(bonded.clone(), Arc::new))
    };
    let moments = [0, 1].map(|side| entry.yield_moment.as_ref().map_or(0.0, |moments| moments.at(side).si()));
    let (hardening, beta) = (entry.hardening.unwrap_or_default().0, entry.beta.unwrap_or_default());
    let exponent = entry.unloading_exponent.unwrap_or_default();
    let law: Arc<dyn Hysteresis> = match (entry.model, &entry.envelope) {
        (Some(HingeModel::ElasticPlastic), _) => {
            let law = ElasticPlastic::new(rigidity, moments[0], moments[1], hardening);
            Arc::new(law.ok_or_else(|| Diagnostic::new("the member's EI is out of range"))?)
        }
        (Some(HingeModel::Flag), _) => Arc::new(Flag::new(rigidity, moments[1], hardening, beta).map_err(refuse)?),
        (Some(HingeModel::Imk), _) => Arc::new(imk(entry, rigidity, moments, *length).map_err(refuse)?),
        (Some(HingeModel::Takeda), Some(envelope)) => {
            Arc::new(Takeda::stated(rigidity, envelope.sides()?, exponent).map_err(refuse)?)
        }
        (Some(HingeModel::Takeda), None) => Arc::new(Takeda::new(&*fibers()?, axial, exponent).map_err(refuse)?),
        (Some(HingeModel::PcTrilinear), _) => {
            let unloading = match entry.unloading {
                Some(Unloading::Published) => pcframe_hysteresis::Unloading::Published,
                _ => pcframe_hysteresis::Unloading::Equilibrium,
            };
            let law = PcTrilinear::new(fibers()?.section(), beta, unloading).map_err(refuse)?;
            if part.unbonded.iter().any(Option::is_some) {
                warnings.add(
                    Code::Modelling,
                    "pc_trilinear takes its bars as bonded and ignores their unbonded_length; use fiber hinges",
                );
            }
            law.warnings().iter().for_each(|warning| warnings.add(Code::OutsideRange, warning));
            Arc::new(law)
        }
        _ => {
            let fibers = degrading(&fibers()?, entry, *length, warnings)?;
            let coupled = entry.axial == Some(Axial::Coupled);
            return Ok(if coupled { HingeLaw::CoupledFibers(fibers) } else { HingeLaw::FreeFibers(fibers) });
        }
    };
    Ok(HingeLaw::Flexure(law))
}

/// The section with the hinge's strength factor, pinching and limits.
fn degrading(
    plain: &Arc<FiberSection>,
    entry: &HingeEntry,
    length: f64,
    warnings: &mut Warnings,
) -> Result<Arc<FiberSection>, Diagnostic> {
    let mut fibers =
        entry.strength_factor.map_or_else(|| plain.clone(), |factor| Arc::new(plain.with_lever_arms(factor)));
    if let Some(pinching) = entry.pinching {
        match fibers.with_pinching(pinching).map_err(crate::file::check::of_material)? {
            Some(pinched) => fibers = Arc::new(pinched),
            None if pinching > 0.0 => {
                warnings.add(Code::UnusedKey, "\"pinching\" has no effect without ramberg_osgood bars")
            }
            None => {}
        }
    }
    let Some(keys) = entry.failure else { return Ok(fibers) };
    let limit = |key: Option<Ratio>| key.map_or(f64::INFINITY, |limit| limit.0);
    let mut failure = Failure::NEVER;
    failure.buckling_curvature = limit(keys.buckling_rotation) / length;
    failure.shear_curvature = limit(keys.shear_rotation) / length;
    failure.hoop_fracture_strain = limit(keys.hoop_fracture_strain);
    (failure.fatigue, failure.softening) = (keys.fatigue.unwrap_or_default(), keys.softening.unwrap_or_default());
    failure.residual_strength = keys.residual_strength.unwrap_or_default().0;
    Arc::unwrap_or_clone(fibers).with_failure(failure).map(Arc::new).map_err(|error| match &error {
        SectionError::Value { place, .. } => Diagnostic::new(&error).within(place).within("failure"),
        _ => Diagnostic::new(error),
    })
}

/// Its keys are rotations, and the law's constants are curvatures.
fn imk(entry: &HingeEntry, rigidity: f64, moments: [f64; 2], length: f64) -> Result<Imk, HysteresisError> {
    let backbones = [0, 1].map(|side| {
        let curvature =
            |key: &Option<OrList<Ratio>>| key.as_ref().map_or(0.0, |rotations| rotations.at(side).0 / length);
        let (plastic, falling) = (curvature(&entry.plastic_rotation), curvature(&entry.post_capping_rotation));
        let residual = entry.residual_strength.unwrap_or_default().0;
        Backbone::new(moments[side], plastic, entry.capping_ratio.unwrap_or_default(), falling, residual)
    });
    let life =
        |lambda: Option<f64>| lambda.filter(|&lambda| lambda > 0.0).map_or(f64::INFINITY, |lambda| lambda / length);
    let mut cyclic = Deterioration::NONE;
    [cyclic.strength, cyclic.reloading, cyclic.unloading] =
        [entry.lambda, entry.lambda_reloading, entry.lambda_unloading].map(life);
    cyclic.exponent = entry.deterioration_exponent.unwrap_or(1.0);
    let law = Imk::new(rigidity, backbones, cyclic)?;
    entry
        .kappa_force
        .zip(entry.kappa_deformation)
        .map_or(Ok(law), |(force, deformation)| law.with_pinching(force, deformation))
}
