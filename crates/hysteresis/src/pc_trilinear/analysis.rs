//! The section analysis behind the envelope: first loading under a constant, central force, with elastic-plastic bars
//! and no concrete tension. It integrates the concrete, so the result does not depend on the section's layers.

use pcframe_fiber_section::Section;
use pcframe_material::{Material, MaterialPoint};

use super::beam::Bars;
use crate::envelope::{Point, REFERENCE_CURVATURE};

/// The neutral axis is tabulated at this many curvatures, in equal ratios from yield to the reference curvature.
const ENTRIES: usize = 17;
/// From this curvature times depth on a loop keeps its shape (assumed). The source stops at half of it, and further
/// out its formulas give anything from no loop to twice that of the fibre section.
pub(super) const LAST_SHAPE: f64 = 1.0 / 25.0;

/// What the analysis of one direction gives.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Analysis {
    pub yielding: Point,
    /// The point at the reference curvature, unless the bars have come out of yield before it.
    pub reference: Option<Point>,
    /// Curvature and depth of the neutral axis, from yield on.
    axes: Vec<(f64, f64)>,
}

impl Analysis {
    /// With the bottom in tension if `positive`; `stretched` are the bars of that face. `None` if they never yield.
    pub fn new(section: &Section, positive: bool, stretched: &Bars) -> Option<Self> {
        const SEARCH: u32 = 16;
        let (bent, depth) = (Bent::new(section, positive), section.outline.depth());
        let (lever, last) = (depth - stretched.inset, REFERENCE_CURVATURE / depth);
        let at_yield = |axis: f64| stretched.yield_strain / (lever - axis);
        let deepest = |curvature: f64| lever - stretched.yield_strain / curvature;

        // Concrete that softens can balance the yielded bars at two depths; the shallower comes first.
        let (excess, step) =
            (|axis| bent.resultants(axis, at_yield(axis)).0, deepest(last).max(0.0) / f64::from(SEARCH));
        let beyond = (1..SEARCH).map(|index| step * f64::from(index)).find(|&axis| excess(axis) >= 0.0)?;
        let axis = root(excess, beyond - step, beyond)?;
        let point = |axis, curvature| Point { curvature, moment: bent.resultants(axis, curvature).1 };
        let yielding = point(axis, at_yield(axis));

        let mut axes = vec![(yielding.curvature, axis)];
        let growth = (last / yielding.curvature).powf(1.0 / (ENTRIES - 1) as f64);
        let near = (1..ENTRIES as i32).map(|entry| yielding.curvature * growth.powi(entry));
        let far = [0.6, 0.7, 0.85, 1.0].map(|part| part * LAST_SHAPE / depth);
        axes.extend(near.chain(far).map_while(|curvature| {
            Some((curvature, root(|axis| bent.resultants(axis, curvature).0, 0.0, deepest(curvature))?))
        }));
        let reference = axes.get(ENTRIES - 1).map(|&(curvature, axis)| point(axis, curvature));
        Some(Self { yielding, reference, axes })
    }

    /// The largest curvature of the table.
    pub fn last_curvature(&self) -> f64 {
        self.axes[self.axes.len() - 1].0
    }

    /// The depth of the neutral axis, which keeps its last value beyond the table.
    pub fn neutral_axis(&self, curvature: f64) -> f64 {
        let next = self.axes.partition_point(|entry| entry.0 < curvature);
        let (before, after) = (self.axes[next.saturating_sub(1)], self.axes[next.min(self.axes.len() - 1)]);
        if before.0 == after.0 {
            return before.1;
        }
        // The depth is nearly linear in the radius of curvature.
        after.1 + (before.1 - after.1) * before.0 * (after.0 - curvature) / (curvature * (after.0 - before.0))
    }
}

/// A section with depths measured from its compressed face. Compression is positive.
struct Bent {
    depth: f64,
    prestress: f64,
    blocks: Vec<Block>,
    /// Depth, rigidity and yield force of each layer.
    bars: Vec<(f64, f64, f64)>,
}

/// A rectangle of concrete, `inset` from top and bottom. A negative width takes concrete away.
struct Block {
    concrete: MaterialPoint,
    /// The strains between which its envelope is smooth.
    corners: [f64; 4],
    width: f64,
    inset: f64,
}

impl Bent {
    fn new(section: &Section, positive: bool) -> Self {
        let (width, depth) = (section.outline.web_width(), section.outline.depth());
        let block = |material: &Material, width, inset| {
            let properties = material.properties();
            let peak = properties.strain_at_strength;
            let corners = [0.0, peak, properties.crushing_strain.unwrap_or(peak), f64::INFINITY];
            Block { concrete: MaterialPoint::new(material), corners, width, inset }
        };
        let mut blocks = vec![block(&section.concrete, width, 0.0)];
        if let Some(core) = &section.core {
            let inner = width - 2.0 * core.cover;
            blocks.extend([block(&core.concrete, inner, core.cover), block(&section.concrete, -inner, core.cover)]);
        }
        let bars = section.bars.iter().map(|bar| {
            let steel = bar.material.properties();
            (if positive { bar.depth } else { depth - bar.depth }, bar.area * steel.modulus, bar.area * steel.strength)
        });
        Self { depth, prestress: section.prestress().axial, blocks, bars: bars.collect() }
    }

    /// The compression beyond the prestress, and the moment about mid-depth, with the neutral axis at depth `axis`.
    fn resultants(&self, axis: f64, curvature: f64) -> (f64, f64) {
        const GAUSS: [(f64, f64); 3] =
            [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];
        let (mut excess, mut moment, radius) = (-self.prestress, 0.0, 1.0 / curvature);
        let mut add = |force: f64, depth: f64| {
            excess += force;
            moment += force * (0.5 * self.depth - depth);
        };
        for block in &self.blocks {
            let (least, most) = (curvature * (axis - self.depth + block.inset), curvature * (axis - block.inset));
            for pair in block.corners.windows(2).filter(|pair| pair[0] < most) {
                let from = pair[0].max(least);
                let range = (pair[1].min(most) - from).max(0.0);
                for (strain, weight) in GAUSS.map(|(part, weight)| (from + part * range, weight * range)) {
                    add(
                        -block.concrete.respond(-strain).stress * weight * radius * block.width,
                        axis - strain * radius,
                    );
                }
            }
        }
        for &(depth, rigidity, yield_force) in &self.bars {
            add((rigidity * curvature * (axis - depth)).max(-yield_force).min(yield_force), depth);
        }
        (excess, moment)
    }
}

/// The zero of a `function` that rises through it, by regula falsi with the weights of Anderson and Björck (1973).
fn root(function: impl Fn(f64) -> f64, low: f64, high: f64) -> Option<f64> {
    let (mut far, mut near) = ((low, function(low)), (high, function(high)));
    let tolerance = 1e-8 * (near.1 - far.1);
    if !(far.1 <= 0.0 && near.1 >= 0.0) {
        return None;
    }
    for _ in 0..100 {
        if near.1.abs() <= tolerance {
            break;
        }
        let at = (far.0 * near.1 - near.0 * far.1) / (near.1 - far.1);
        let value = function(at);
        let weight = 1.0 - value / near.1;
        far = if value * near.1 < 0.0 { near } else { (far.0, far.1 * if weight > 0.0 { weight } else { 0.5 }) };
        near = (at, value);
    }
    Some(near.0)
}
