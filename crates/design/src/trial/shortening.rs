//! The part of the secondary forces that comes from the floors' shortening under prestress.
//!
//! Shortening is a displacement and no load. Its elastic moment grows with the fourth power of a column's side and the
//! column's strength only with the third, so members that are enlarged for all of it may never catch up. Cracking
//! releases it, and the strength of the mechanism does not depend on it, so a design may count only a part.

use pcframe_frame::{Frame, FrameError, Layout, LoadCase, MemberForces, Systems};

use super::input::DesignInput;
use super::outcome::{BeamDesign, Design, DesignError};

/// Shortening governs the columns beyond this [`Shortening::ratio`].
pub(super) const GOVERNS: f64 = 1.0;
/// A design that it would enlarge then counts it up to this ratio (assumed).
pub(super) const COUNTED: f64 = 0.5;
/// Columns yield at about this drift of their story (assumed), and then shortening can no longer be left to cracking.
const YIELD_DRIFT: f64 = 1.0 / 300.0;

/// Refuses a `design` that leaves a part of the shortening out, if stressing the first floor would yield its columns.
pub(super) fn check_drift(input: &DesignInput, design: Design) -> Result<Design, DesignError> {
    let strain =
        |beam: &BeamDesign| beam.tendon_area * input.beams.prestress / (input.beams.modulus * beam.width * beam.depth);
    let at_each_end =
        0.5 * design.stories[0].beams.iter().zip(&input.spans).map(|(beam, span)| strain(beam) * span).sum::<f64>();
    let most = YIELD_DRIFT * input.stories[0].height;
    if design.shortening_counted < 1.0 && at_each_end > most {
        return Err(DesignError::Shortening { length: input.spans.iter().sum(), at_each_end, most });
    }
    Ok(design)
}

/// The secondary forces of the members of `layout`.
pub(super) fn stressed(layout: Layout, systems: &Systems) -> Result<Vec<MemberForces>, FrameError> {
    Ok(Frame::with_systems(layout, systems.clone())?.statics(LoadCase::Prestress)?.members)
}

/// The elastic forces of a frame whose tendons only shorten its beams.
pub(super) struct Shortening {
    members: Vec<MemberForces>,
    /// Its largest moment in the columns of a story over their largest from the loads, where that is greatest.
    pub ratio: f64,
}

impl Shortening {
    /// For a `layout` with its tendons, whose members have the forces of `loads`: the seismic ones and gravity.
    pub(super) fn of(layout: &Layout, systems: &Systems, loads: [&[MemberForces]; 2]) -> Result<Self, FrameError> {
        let mut central = layout.clone();
        for drape in central.members.iter_mut().filter_map(|member| member.drape.as_mut()) {
            drape.eccentricity = [0.0; 3];
        }
        let members = stressed(central, systems)?;
        let mut stories: Vec<[f64; 2]> = Vec::new();
        for (index, member) in layout.members.iter().enumerate() {
            let [from, to] = member.joints.map(|joint| layout.joints[joint].position[0]);
            stories.resize(stories.len().max(member.story + 1), [0.0; 2]);
            for end in (0..2).filter(|_| from == to) {
                let size = |forces: &[MemberForces]| forces[index].end_moments[end].abs();
                let [own, of_loads] = &mut stories[member.story];
                (*own, *of_loads) = (own.max(size(&members)), of_loads.max(loads.map(size).iter().sum()));
            }
        }
        Ok(Self { members, ratio: stories.iter().map(|[own, of_loads]| own / of_loads).fold(0.0, f64::max) })
    }

    /// The share of it that stays within the ratio `most`. One share for the whole frame keeps the forces in balance.
    pub(super) fn share_within(&self, most: f64) -> f64 {
        (most / self.ratio).min(1.0)
    }

    /// Takes what lies beyond the ratio `most` out of the `secondary` axial forces and moments.
    pub(super) fn release(&self, most: f64, secondary: &mut [MemberForces]) {
        let released = 1.0 - self.share_within(most);
        for (all, own) in secondary.iter_mut().zip(&self.members) {
            all.axial -= released * own.axial;
            all.middle_moment -= released * own.middle_moment;
            all.end_moments = [0, 1].map(|end| all.end_moments[end] - released * own.end_moments[end]);
        }
    }
}
