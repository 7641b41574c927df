//! The section as the formulas see it: a rectangle with one group of bars at each face and a central, constant force.

use pcframe_fiber_section::Section;

use crate::error::RangeWarning;

/// The bars within a third of the depth from one face, gathered at the centre of their yield force.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bars {
    pub area: f64,
    /// Their distance from that face.
    pub inset: f64,
    /// Modulus times area.
    pub rigidity: f64,
    pub yield_force: f64,
    pub yield_strain: f64,
}

impl Bars {
    /// A face with no bars yields where ordinary bars would (assumed).
    fn none(depth: f64) -> Self {
        Self { area: 0.0, inset: 0.1 * depth, rigidity: 0.0, yield_force: 0.0, yield_strain: 0.002 }
    }

    /// The bars at the bottom, or else at the top.
    pub fn at_face(section: &Section, bottom: bool) -> Self {
        let depth = section.outline.depth();
        let (mut area, mut rigidity, mut yield_force, mut lever) = (0.0, 0.0, 0.0, 0.0);
        for bar in &section.bars {
            let (inset, steel) = (if bottom { depth - bar.depth } else { bar.depth }, bar.material.properties());
            if inset < depth / 3.0 {
                area += bar.area;
                rigidity += bar.area * steel.modulus;
                yield_force += bar.area * steel.strength;
                lever += bar.area * steel.strength * inset;
            }
        }
        if area == 0.0 {
            return Self::none(depth);
        }
        Self { area, inset: lever / yield_force, rigidity, yield_force, yield_strain: yield_force / rigidity }
    }
}

/// How `section`, with these `faces`, lies outside the range that the source gives.
pub(super) fn range_warnings(section: &Section, faces: &[Bars; 2]) -> Vec<RangeWarning> {
    // Lets a ratio that was meant to be at a limit pass, in whatever units it was rounded.
    const SLACK: f64 = 0.995;
    let tendons = || section.tendons.iter().filter(|tendon| tendon.area > 0.0);
    let tendon_force: f64 = tendons().map(|tendon| tendon.area * tendon.material.properties().strength).sum();
    let share = tendon_force.abs() / (tendon_force + faces[0].yield_force.max(faces[1].yield_force));
    let ratio = faces[0].area.min(faces[1].area) / section.outline.area();
    let bond = tendons().map(|tendon| tendon.bond.factor(f64::INFINITY)).fold(0.0, f64::max);
    let all_bars: f64 = section.bars.iter().map(|bar| bar.area).sum();
    [
        (share < 0.5 * SLACK).then_some(RangeWarning::PrestressShare(share)),
        (ratio < 0.0025 * SLACK).then_some(RangeWarning::BarRatio(ratio)),
        (bond > 0.3).then_some(RangeWarning::Bond(bond)),
        (faces[0].area + faces[1].area < SLACK * all_bars).then_some(RangeWarning::WebBars),
    ]
    .into_iter()
    .flatten()
    .collect()
}
