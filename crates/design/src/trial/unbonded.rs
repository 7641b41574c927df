//! The steel of a floor's beams under one unbonded tendon, which runs straight through all bays at mid-depth.

use super::beam::{Steel, design_moments};
use super::input::DesignInput;
use super::outcome::Moments;
use crate::kgf::KGF_CM2;
use crate::roots::bisect;

/// The beams have their strength when every joint has opened by this angle (assumed), for which hoops are sized too.
const ROTATION: f64 = 0.02;
/// The depth of the stress block over that of the neutral axis (assumed).
const BLOCK: f64 = 0.85;
const TENDON_MODULUS: f64 = 2.0e6 * KGF_CM2;

/// The largest design moment of the `beams` of a floor, which all get the same section.
pub(super) fn governing_moment(input: &DesignInput, beams: impl Iterator<Item = [Moments; 3]>) -> f64 {
    beams.flat_map(|sections| design_moments(input, sections)).fold(0.0, f64::max)
}

/// Tendons that resist the `share` of `moment`, and bars that resist the rest, by the formula of bonded beams with the
/// tendons at their stress at [`ROTATION`]. Where no steel would do, it is an error that holds the most useful steel.
pub(super) fn steel(input: &DesignInput, share: f64, [width, depth]: [f64; 2], moment: f64) -> Result<Steel, Steel> {
    let (beams, bar_depth) = (&input.beams, depth - input.bar_inset);
    // The forces that give a unit moment, under a block of this depth.
    let forces = |block: f64| [share / (0.5 * (depth - block)), (1.0 - share) / (bar_depth - 0.5 * block)];
    let strength = |block: f64| block * width * beams.fc / forces(block).iter().sum::<f64>();
    // Past this the tendons lie in the compressed concrete, and the opening joints shorten them.
    let deepest = 0.5 * BLOCK * depth;
    let enough = strength(deepest) >= moment;
    let block = if enough { bisect(0.0, deepest, |block| strength(block) - moment) } else { deepest };
    let [tendons, bars] = forces(block).map(|force| force * strength(block));
    let gaps = 2.0 * input.spans.len() as f64 * ROTATION * (0.5 * depth - block / BLOCK);
    let tendon_stress =
        beams.tendon_yield.min(beams.prestress + TENDON_MODULUS * gaps / input.spans.iter().sum::<f64>());
    let steel =
        Steel { force: tendons / tendon_stress * beams.prestress, tendon_stress, bars: Some(bars / input.bar_yield) };
    if enough { Ok(steel) } else { Err(steel) }
}
