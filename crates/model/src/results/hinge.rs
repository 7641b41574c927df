//! What happened to the hinges, beside what their hoops allow.

use pcframe_design::RotationCapacity;
use pcframe_fiber_section::{Role, Section};
use pcframe_frame::{HingeResponse, MemberResponse};
use serde::{Deserialize, Serialize};

use super::{End, MemberKind};
use crate::Model;
use crate::assemble::Placed;
use crate::file::member::CheckedHinge;
use crate::file::shorthand::spelling;

/// One hinge. Rotation is its length times its curvature, positive when a beam's bottom or a column's right face
/// stretches.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct HingeResult {
    /// Its name, such as "story 2 beam 1 left".
    pub hinge: String,
    /// The kind of its member.
    pub member: MemberKind,
    /// The story that the column stands in or the beam tops.
    pub story: usize,
    /// The column line or the bay, from the left.
    pub position: usize,
    /// Its end of the member.
    pub end: End,
    /// Its `model` in the model file.
    pub model: String,
    /// The greatest rotation.
    pub rotation_max_rad: f64,
    /// The least rotation.
    pub rotation_min_rad: f64,
    /// The larger size of those two.
    pub rotation_peak_rad: f64,
    /// The last rotation.
    pub rotation_end_rad: f64,
    /// The sum of the absolute changes of rotation.
    pub rotation_cumulative_rad: f64,
    /// The largest size of its moment.
    #[serde(rename = "moment_peak_N_m")]
    pub moment_peak_n_m: f64,
    /// The largest rotation over the yield rotation of its direction.
    pub ductility: Option<f64>,
    /// The work done on it, beyond what its initial stiffness stores.
    #[serde(rename = "energy_J")]
    pub energy_j: f64,
    /// For fibres, the largest tendon stress.
    #[serde(rename = "tendon_stress_peak_Pa")]
    pub tendon_stress_peak_pa: Option<f64>,
    /// Where hoops are given, the rotation that they allow (Kishimoto 2000), in the direction that governs.
    pub rotation_capacity_rad: Option<f64>,
    /// The rotation over that capacity.
    pub rotation_demand_ratio: Option<f64>,
    /// Whether the capacity comes from inside the range of its formula.
    pub capacity_in_range: Option<bool>,
    /// For fibres, the least residual strength of its concrete.
    pub residual_strength_min: Option<f64>,
    /// For fibres, the forces in the last state.
    pub shares: Option<ForceShares>,
    /// For fibres, each concrete fibre.
    pub fibers: Vec<FiberResult>,
}

/// The forces of concrete, bars and tendons, in that order. They include prestress and add up to the section's.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct ForceShares {
    /// Positive in tension.
    #[serde(rename = "axial_N")]
    pub axial_n: [f64; 3],
    /// About the centroid of the outline.
    #[serde(rename = "moment_N_m")]
    pub moment_n_m: [f64; 3],
}

/// What is left of one concrete fibre.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[non_exhaustive]
pub struct FiberResult {
    /// Whether it is confined.
    pub core: bool,
    /// From the top face, or a column's left face.
    pub depth_m: f64,
    /// The envelope stress at its largest compression over the peak stress; 1 before the peak.
    pub residual_strength: f64,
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
        let by_direction = [(-1.0, own.rotation.min), (1.0, own.rotation.max)].map(|(sign, extreme)| {
            let (rotation, in_range) = self.capacity(placed.kind, hinge, sign, -member.axial.min)?;
            Some(((sign * extreme).max(0.0) / rotation, rotation, in_range))
        });
        let governing = by_direction.into_iter().flatten().max_by(|a, b| a.0.total_cmp(&b.0));
        let fibers = own.damage.iter().map(|fiber| FiberResult {
            core: fiber.role == Role::Core,
            depth_m: centroid - fiber.height,
            residual_strength: fiber.residual_strength,
        });
        HingeResult {
            hinge: format!("{} {end}", placed.name()),
            member: placed.kind,
            story: placed.story + 1,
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
            rotation_capacity_rad: governing.map(|(_, rotation, _)| rotation),
            rotation_demand_ratio: governing.map(|(ratio, ..)| ratio).filter(|ratio| ratio.is_finite()),
            capacity_in_range: governing.map(|(.., in_range)| in_range),
            residual_strength_min: own.damage.iter().map(|fiber| fiber.residual_strength).reduce(f64::min),
            shares: own.shares.map(|shares| {
                let parts = [shares.concrete, shares.bars, shares.tendons];
                ForceShares { axial_n: parts.map(|part| part.axial), moment_n_m: parts.map(|part| part.moment) }
            }),
            fibers: fibers.collect(),
        }
    }

    /// The rotation that the hoops allow in the direction `sign`, and whether the formula was in range. A column is
    /// taken under its largest `compression` (assumed). The formulas give a curvature times 0.75 of the depth.
    fn capacity(&self, kind: MemberKind, hinge: &CheckedHinge, sign: f64, compression: f64) -> Option<(f64, bool)> {
        let part = &self.parts.sections[&hinge.section];
        let (hoops, section) = (part.hoops?, part.fibers.as_ref()?.section());
        let RotationCapacity { rotation, in_range, .. } = match kind {
            MemberKind::Column => hoops.column_capacity(compression)?,
            MemberKind::Beam => {
                hoops.beam_capacity(net_steel_force(section, sign) / (hoops.width * hoops.depth * hoops.fc))?
            }
        };
        Some((rotation * hinge.length / (0.75 * hoops.depth), in_range))
    }
}

/// The yield force of the tendons and the stretched bars, less that of the compressed bars.
fn net_steel_force(section: &Section, sign: f64) -> f64 {
    let middle = section.outline.depth() / 2.0;
    let side = |depth: f64| if (depth - middle).abs() < 1e-9 { 1.0 } else { sign * (depth - middle).signum() };
    let bars = section.bars.iter().map(|bar| side(bar.depth) * bar.area * bar.material.properties().strength);
    bars.chain(section.tendons.iter().map(|tendon| tendon.area * tendon.material.properties().strength)).sum()
}
