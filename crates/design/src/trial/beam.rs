//! Tendons, bars and hoops of one beam.

use super::hoops;
use super::input::DesignInput;
use super::limits::Limits;
use super::outcome::{BeamDesign, Moments, Shortfall};
use crate::roots::bisect;
use crate::strength::PcBeam;

/// Height of the tendons' centroid above the bottom at midspan (assumed).
const TENDON_INSET: f64 = 0.12;

/// Depth of the tendons at the ends and at midspan.
pub(super) fn tendon_depths(input: &DesignInput, depth: f64) -> [f64; 2] {
    let lowest = (depth - TENDON_INSET).max(0.5 * depth);
    [input.beams.end_depth_ratio * depth, input.beams.mid_depth_ratio.map_or(lowest, |ratio| ratio * depth)]
}

/// The lever by which the tendon force relieves the bottom fibre at midspan: its eccentricity plus the kern.
fn lever(input: &DesignInput, depth: f64) -> f64 {
    tendon_depths(input, depth)[1] - depth / 3.0
}

/// The effective tendon force: by `q`, or else the one that leaves no stress at the bottom under the `midspan` moments.
pub(super) fn tendon_force(input: &DesignInput, q: Option<f64>, [width, depth]: [f64; 2], midspan: Moments) -> f64 {
    match q {
        Some(q) => q * width * depth * input.beams.fc * input.beams.prestress / input.beams.tendon_yield,
        None => ((midspan.gravity + midspan.secondary) / lever(input, depth)).max(0.0),
    }
}

/// The steel of a beam, as far as it is settled before its bars are designed.
#[derive(Clone, Copy)]
pub(super) struct Steel {
    /// The effective force of the tendons.
    pub force: f64,
    /// Their stress when the beam has its strength.
    pub tendon_stress: f64,
    /// The area on each face, if it is not left to the design.
    pub bars: Option<f64>,
}

/// The largest hogging and the largest sagging moment at the ends, as magnitudes.
pub(super) fn design_moments(input: &DesignInput, [left, _, right]: [Moments; 3]) -> [f64; 2] {
    [-1.0, 1.0].map(|sign| {
        [left, right].map(|end| end.seismic.abs() + sign * input.long_term(end)).into_iter().fold(0.0, f64::max)
    })
}

/// Designs a beam for the moments at its left end, midspan and right end.
pub(super) fn design(
    input: &DesignInput,
    limits: Limits,
    size: [f64; 2],
    Steel { force, tendon_stress, bars }: Steel,
    [left, midspan, right]: [Moments; 3],
) -> Result<BeamDesign, Shortfall> {
    let ([width, depth], beams) = (size, &input.beams);
    let (tendon_area, tendon_depths) = (force / beams.prestress, tendon_depths(input, depth));
    let tendon_force = tendon_area * tendon_stress;
    let q = tendon_area * beams.tendon_yield / (width * depth * beams.fc);
    if q > limits.q * (1.0 + 1e-9) {
        return Err(Shortfall::Tendons(q, limits.q));
    }
    let design_moments = design_moments(input, [left, midspan, right]);
    let strengths = |bar_area: f64| {
        [depth - tendon_depths[0], tendon_depths[0]].map(|tendon_depth| {
            let (bar_force, bar_depth) = (bar_area * input.bar_yield, depth - input.bar_inset);
            PcBeam { width, fc: beams.fc, tendon_force, tendon_depth, bar_force, bar_depth }.moment()
        })
    };
    // Infinite where neither sign has a moment to resist.
    let overstrength = |bar_area: f64| {
        let signs = strengths(bar_area).into_iter().zip(design_moments).filter(|&(_, moment)| moment > 0.0);
        signs.map(|(strength, moment)| strength / moment).fold(f64::INFINITY, f64::min)
    };
    // Past this area the block reaches the bars, and more of them add nothing.
    let useful = ((depth - input.bar_inset) * width * beams.fc - tendon_force) / input.bar_yield;
    let (least, most) = (beams.minimum_bars * width * depth, (limits.beam_bars * width * depth).min(useful));
    let bar_area = if let Some(bars) = bars {
        Some(bars)
            .filter(|&bars| bars <= most.max(0.0))
            .ok_or(Shortfall::Bars(bars / (width * depth), limits.beam_bars))?
    } else if overstrength(least) >= 1.0 {
        least
    } else if most > least && overstrength(most) >= 1.0 {
        bisect(least, most, |area| overstrength(area) - 1.0)
    } else {
        return Err(Shortfall::Moment(design_moments[0].max(design_moments[1]), limits.beam_bars));
    };
    // The hoop formula starts at q = 0.1; a beam with less tendon gets the hoops of that value.
    let hoops = beams.hoops.map(|hoops| hoops::choose(input, hoops, size, beams.fc, |s| s.beam_capacity(q.max(0.1))));
    let tension = tendon_force + bar_area * input.bar_yield;
    Ok(BeamDesign {
        width,
        depth,
        ends: [left, right],
        design_moments,
        strengths: strengths(bar_area),
        overstrength: overstrength(bar_area),
        tendon_overstrength: overstrength(0.0),
        tendon_area,
        tendon_depths,
        tendon_stress,
        q,
        bar_area,
        prestress_share: if tension > 0.0 { tendon_force / tension } else { 0.0 },
        midspan_stress: (midspan.gravity + midspan.secondary - force * lever(input, depth)) * 6.0
            / (width * depth * depth),
        hoops: hoops.transpose()?,
    })
}
