//! Strength under axial force and bending together.

use crate::fibers::{FiberSection, Role};
use crate::in_lanes::Fibers;
use crate::limits::Limit;
use crate::resultants::{Deformation, Forces};

/// The strength in bending under one axial force. Pairs hold the negative direction first, and carry their signs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct InteractionPoint {
    /// The axial force, positive in tension.
    pub axial: f64,
    /// The largest moments of the moment-curvature curves.
    pub largest: [f64; 2],
    /// The moments at [`Limit::Nominal`], where the curves reach it.
    pub nominal: [Option<f64>; 2],
}

impl FiberSection {
    /// The forces at the strength in pure compression and in pure tension.
    ///
    /// The first is the most that a uniform shortening gives before the last concrete is past its peak and the last
    /// bar has yielded. In the second all bars and bonded tendons are at their yield stress.
    pub fn axial_strength(&self) -> [Forces; 2] {
        const STEPS: u32 = 100;
        let (mut fibers, mut tension) = (Fibers::new(self), Forces::default());
        let section = self.section();
        let centroid = section.outline.centroid();
        for bar in &section.bars {
            tension.add_fiber(centroid - bar.depth, bar.area * bar.material.properties().strength);
        }
        for tendon in &section.tendons {
            let stress = if tendon.bond.limit > 0.0 { tendon.material.properties().strength } else { tendon.stress };
            tension.add_fiber(centroid - tendon.depth, tendon.area * stress);
        }
        let passive = self.groups.iter().filter(|group| group.role != Role::Tendon);
        let mut strains: Vec<f64> = passive.map(|group| group.material.properties().strain_at_strength).collect();
        let shortening = strains.iter().copied().fold(0.0, f64::max);
        // A tendon far off centre cracks the section at rest, and its centroid then starts in tension.
        let first = (-self.origin().axial_strain).min(0.0);
        strains.extend((1..STEPS).map(|step| first + (shortening - first) * f64::from(step) / f64::from(STEPS)));
        // Bent at rest, it may gain until its longest fibre has shortened that far too.
        let lag = self.origin().curvature.abs() * section.outline.depth();
        strains.extend((1..STEPS).map(|step| shortening + lag * f64::from(step) / f64::from(STEPS)));
        let pressed = strains.into_iter().map(|strain| {
            fibers.respond(Deformation { axial_strain: -strain - self.origin().axial_strain, curvature: 0.0 }).forces
        });
        [pressed.min_by(|a, b| a.axial.total_cmp(&b.axial)).unwrap_or_default(), tension]
    }

    /// The N-M interaction curve in `intervals` equal steps from pure tension to pure compression, from curves that run
    /// up to the size of `curvature`.
    pub fn interaction(&self, curvature: f64, intervals: usize) -> Vec<InteractionPoint> {
        const STEPS: usize = 120;
        let [compression, tension] = self.axial_strength();
        let end =
            |forces: Forces| InteractionPoint { axial: forces.axial, largest: [forces.moment; 2], nominal: [None; 2] };
        let between = (1..intervals).filter_map(|index| {
            let axial = tension.axial + (compression.axial - tension.axial) * index as f64 / intervals as f64;
            let [negative, positive] =
                [-1.0, 1.0].map(|sign| self.moment_curvature(axial, sign * curvature.abs(), STEPS));
            let curves = [negative.ok()?, positive.ok()?];
            Some(InteractionPoint {
                axial,
                largest: curves.each_ref().map(|curve| curve.largest_moment()),
                nominal: curves.each_ref().map(|curve| curve.limit(Limit::Nominal).map(|point| point.moment)),
            })
        });
        [end(tension)].into_iter().chain(between).chain([end(compression)]).collect()
    }
}
