//! Choice of hoops for a hinge rotation.

use super::input::{DesignInput, HoopInput};
use super::outcome::{HoopDesign, Shortfall};
use crate::capacity::{HoopedSection, MINIMUM_COLUMN_HOOPS, RotationCapacity};

/// The pitches that may be chosen, in mm.
const PITCHES: [f64; 6] = [100.0, 90.0, 80.0, 70.0, 60.0, 50.0];
const MOST_CROSS_TIES: u32 = 4;

/// The lightest hoops that allow the rotation and make at least 0.2 %, among those that the input leaves open.
pub(super) fn choose(
    input: &DesignInput,
    hoops: HoopInput,
    [width, depth]: [f64; 2],
    fc: f64,
    capacity: impl Fn(&HoopedSection) -> Option<RotationCapacity>,
) -> Result<HoopDesign, Shortfall> {
    let layout = |pitch: f64, cross_ties: u32| {
        let hoop_area = f64::from(2 + cross_ties) * hoops.leg_area;
        let core_area = (width - 2.0 * input.cover) * (depth - 2.0 * input.cover);
        let section =
            HoopedSection { width, depth, core_area, fc, hoop_area, hoop_yield: input.hoop_yield, pitch, cross_ties };
        let capacity = capacity(&section).map(|capacity| capacity.rotation);
        HoopDesign { pitch, cross_ties, ratio: hoop_area / (pitch * width), capacity }
    };
    let Some(rotation) = hoops.rotation else {
        return Ok(layout(hoops.pitch.unwrap_or(0.1), hoops.cross_ties.unwrap_or(0)));
    };
    let pitches = hoops.pitch.map_or(PITCHES.map(|pitch| pitch / 1e3).to_vec(), |pitch| vec![pitch]);
    let ties = hoops.cross_ties.map_or(0..=MOST_CROSS_TIES, |ties| ties..=ties);
    ties.flat_map(|ties| pitches.iter().map(move |&pitch| layout(pitch, ties)))
        .filter(|hoops| {
            hoops.ratio >= MINIMUM_COLUMN_HOOPS && hoops.capacity.is_some_and(|capacity| capacity >= rotation)
        })
        .min_by(|a, b| a.ratio.total_cmp(&b.ratio))
        .ok_or(Shortfall::Rotation(rotation))
}
