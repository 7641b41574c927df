//! What happened to the hinges, beside what they can bear.

use pcframe_design::RotationCapacity;
use pcframe_fiber_section::{Condition, FailureMode as Mode, Role, Section};
use pcframe_frame::{HingeResponse, MemberResponse};

use crate::file::shorthand::spelling;
use crate::model::Model;
use crate::resolve::member::CheckedHinge;
use crate::resolve::placed::Placed;
use crate::results::common::MemberKind;
use crate::results::hinge::{FailureMode, FiberResult, ForceShares, HingeResult};

/// The weight of energy in the Park-Ang index, unless a hinge states it (assumed; a usual value for reinforced members).
const PARK_ANG_BETA: f64 = 0.05;

/// A hinge that has hardly turned, under an axial force that strains its core, has no capacity to speak of.
const LEAST_CAPACITY: f64 = 1e-6;

/// What a hinge can bear, and how much of that it has used.
#[derive(Clone, Copy)]
struct Capacity {
    rotation: Option<f64>,
    demand_ratio: f64,
    /// For the hoop formulas, whether they were used inside their range.
    in_range: Option<bool>,
}

impl Model {
    /// In the order of `hinges`.
    pub(super) fn hinge_results(&self, hinges: &[HingeResponse], members: &[MemberResponse]) -> Vec<HingeResult> {
        let result = |response: &HingeResponse| {
            let placed = &self.placed[self.placed.partition_point(|placed| placed.members.end <= response.member)];
            Some(self.hinge_result(placed, placed.hinges[response.end].as_ref()?, response, &members[response.member]))
        };
        hinges.iter().filter_map(result).collect()
    }

    fn hinge_result(
        &self,
        placed: &Placed,
        hinge: &CheckedHinge,
        own: &HingeResponse,
        member: &MemberResponse,
    ) -> HingeResult {
        let (end, centroid) = (placed.kind.ends()[own.end], self.parts.sections[&hinge.section].centroid);
        let capacity = self.capacity(placed, hinge, own, -member.axial.min);
        let fibers = own.damage.iter().map(|fiber| FiberResult {
            core: fiber.role == Role::Core,
            depth_m: centroid - fiber.height / hinge.entry.strength_factor.unwrap_or(1.0),
            residual_strength: fiber.residual_strength,
        });
        let (peak, condition) = (own.rotation.peak(), own.condition);
        let rotation_capacity = capacity.and_then(|capacity| capacity.rotation);
        let ultimate = hinge.entry.ultimate_rotation.map(|rotation| rotation.0).or(rotation_capacity);
        let ultimate = ultimate.filter(|&rotation| rotation > LEAST_CAPACITY);
        let yield_moment = own.yield_moment.iter().flatten().map(|moment| moment.abs()).sum::<f64>() / 2.0;
        let beta = hinge.entry.park_ang_beta.unwrap_or(PARK_ANG_BETA);
        let cycled = if yield_moment > 0.0 { beta * own.energy.max(0.0) / yield_moment } else { 0.0 };
        HingeResult {
            hinge: format!("{} {end}", placed.name()),
            member: placed.kind,
            story: placed.story,
            position: placed.position + 1,
            end,
            model: spelling(hinge.entry.model),
            rotation_max_rad: own.rotation.max,
            rotation_min_rad: own.rotation.min,
            rotation_peak_rad: own.rotation.peak(),
            rotation_end_rad: own.rotation.end,
            rotation_cumulative_rad: own.cumulative_rotation,
            moment_peak_n_m: member.end_moments[own.end].peak(),
            ductility: own.ductility,
            energy_j: own.energy,
            tendon_stress_peak_pa: own.tendon_stress,
            rotation_capacity_rad: rotation_capacity,
            rotation_demand_ratio: capacity.map(|capacity| capacity.demand_ratio).filter(|ratio| ratio.is_finite()),
            capacity_in_range: capacity.and_then(|capacity| capacity.in_range),
            residual_strength_min: own.damage.iter().map(|fiber| fiber.residual_strength).reduce(f64::min),
            failure: condition.and_then(|condition| condition.failure).map(failure_mode),
            failure_time_s: own.failed_at,
            failure_roof_drift: None,
            strength_left: condition.map(|condition| condition.strength_left),
            rotation_ultimate_rad: ultimate,
            park_ang: ultimate.map(|ultimate| (peak + cycled) / ultimate),
            shares: own.shares.map(|shares| {
                let parts = [shares.concrete, shares.bars, shares.tendons];
                ForceShares { axial_n: parts.map(|part| part.axial), moment_n_m: parts.map(|part| part.moment) }
            }),
            fibers: fibers.collect(),
        }
    }

    /// By the hinge's own limits if it can fail, or else by its hoops, in the direction that governs.
    fn capacity(
        &self,
        placed: &Placed,
        hinge: &CheckedHinge,
        own: &HingeResponse,
        compression: f64,
    ) -> Option<Capacity> {
        if let Some(Condition { capacity, damage, .. }) = own.condition {
            let rotation = capacity.map(|curvature| curvature * hinge.length).filter(|&own| own > LEAST_CAPACITY);
            return Some(Capacity { rotation, demand_ratio: damage, in_range: None });
        }
        let by_direction = [(-1.0, own.rotation.min), (1.0, own.rotation.max)].map(|(sign, extreme)| {
            let RotationCapacity { rotation, in_range, .. } = self.of_hoops(placed, hinge, sign, compression)?;
            let demand_ratio = (sign * extreme).max(0.0) / rotation;
            Some(Capacity { rotation: Some(rotation), demand_ratio, in_range: Some(in_range) })
        });
        by_direction.into_iter().flatten().max_by(|a, b| a.demand_ratio.total_cmp(&b.demand_ratio))
    }

    /// What the hoops allow in the direction `sign`. A column is taken under its largest `compression`, and so is a
    /// beam with an unbonded tendon (assumed). A drift needs about the same rotation of a hinge of any length, so the
    /// length that the model gives it has no say.
    fn of_hoops(&self, placed: &Placed, hinge: &CheckedHinge, sign: f64, compression: f64) -> Option<RotationCapacity> {
        let part = &self.parts.sections[&hinge.section];
        let (hoops, section) = (part.hoops?, part.fibers.as_ref()?.section());
        match placed.kind {
            MemberKind::Column => hoops.column_capacity(compression),
            MemberKind::Beam => {
                let force = net_steel_force(section, sign) + if placed.pressed { compression.max(0.0) } else { 0.0 };
                hoops.beam_capacity(force / (hoops.width * hoops.depth * hoops.fc))
            }
        }
    }
}

fn failure_mode(mode: Mode) -> FailureMode {
    match mode {
        Mode::Buckling => FailureMode::Buckling,
        Mode::Fatigue => FailureMode::Fatigue,
        Mode::HoopFracture => FailureMode::HoopFracture,
        Mode::Shear => FailureMode::Shear,
        Mode::Capping => FailureMode::Capping,
        _ => FailureMode::Deterioration,
    }
}

/// The yield force of the tendons and the stretched bars, less that of the compressed bars.
fn net_steel_force(section: &Section, sign: f64) -> f64 {
    let middle = section.outline.depth() / 2.0;
    let side = |depth: f64| if (depth - middle).abs() < 1e-9 { 1.0 } else { sign * (depth - middle).signum() };
    let bars = section.bars.iter().map(|bar| side(bar.depth) * bar.area * bar.material.properties().strength);
    bars.chain(section.tendons.iter().map(|tendon| tendon.area * tendon.material.properties().strength)).sum()
}
