//! The limit points of a moment-curvature curve (Kishimoto 2000, section 1.3.1 and appendix 1-1-3).

use pcframe_material::{Material, MaterialPoint};

use crate::fibers::{FiberSection, Role};
use crate::point::SectionPoint;
use crate::resultants::Deformation;
use crate::section::Section;

/// A kind of limit point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// See [`FiberSection::cracking`]. It lies above the curve of concrete that takes no tension.
    Cracking,
    /// The first bar yields in tension.
    Yield,
    /// The first tendon reaches its yield stress.
    TendonYield,
    /// The compressed face reaches a strain of 0.003, where design codes take the strength.
    Nominal,
    /// The largest moment. A curve that is still rising at its end has none.
    Peak,
    /// The edge of the core, or the face where there is no core, reaches the strain at which a compression block has
    /// its greatest mean stress.
    MaxK1k3,
    /// The edge of the core reaches the strain at which a hoop breaks.
    HoopFracture,
    /// The softening concrete can no longer balance the tension steel, whose strain is then at its largest. The search
    /// ends where the edge of the core has lost all stress (assumed).
    Lc,
    /// The moment has fallen to 0.8 of the peak.
    Drop20,
}

/// Where a section reaches a limit. Both values carry the sign of the bending.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LimitPoint {
    /// Which limit.
    pub limit: Limit,
    /// The curvature.
    pub curvature: f64,
    /// The moment.
    pub moment: f64,
}

impl LimitPoint {
    pub(crate) fn at(limit: Limit, point: &SectionPoint) -> Self {
        Self { limit, curvature: point.at.curvature, moment: point.moment }
    }
}

/// The stress at which concrete of strength `fc` cracks in bending: `0.56*sqrt(fc)` in MPa.
pub fn cracking_stress(fc: f64) -> f64 {
    0.56e3 * fc.sqrt()
}

impl Section {
    /// The stress at which the concrete cracks: its own tensile strength, or else the usual [`cracking_stress`].
    pub fn cracking_stress(&self) -> f64 {
        let concrete = self.concrete.properties();
        concrete.tensile_strength.unwrap_or(cracking_stress(concrete.strength))
    }
}

impl FiberSection {
    /// Where a face of the gross, elastic concrete section reaches the [`cracking_stress`](Section::cracking_stress) under
    /// prestress and `axial`, for negative and for positive bending. `None` where those alone have cracked it.
    pub fn cracking(&self, axial: f64) -> [Option<LimitPoint>; 2] {
        let section = self.section();
        let (outline, pull) = (&section.outline, section.prestress());
        let margin = section.cracking_stress() + (pull.axial - axial) / outline.area();
        let stiffness = section.concrete.properties().modulus * outline.inertia();
        [-outline.centroid(), outline.depth() - outline.centroid()].map(|lever| {
            let moment = margin * outline.inertia() / lever + pull.moment;
            (moment * lever > 0.0).then_some(LimitPoint {
                limit: Limit::Cracking,
                curvature: moment / stiffness,
                moment,
            })
        })
    }
}

/// Reads the strains that define the limits, for one direction of bending.
pub(crate) struct Gauges<'a> {
    section: &'a FiberSection,
    /// Heights of the compressed face, of the core's compressed edge, and of the steel furthest from them.
    face: f64,
    edge: f64,
    steel: Option<f64>,
    /// The concrete at the edge.
    concrete: Material,
    block_strain: Option<f64>,
}

impl<'a> Gauges<'a> {
    /// The limits that are the crossing of a strain.
    pub const CROSSINGS: [Limit; 5] =
        [Limit::Yield, Limit::TendonYield, Limit::Nominal, Limit::MaxK1k3, Limit::HoopFracture];

    pub fn new(section: &'a FiberSection, sign: f64) -> Self {
        let described = section.section();
        let outline = &described.outline;
        let face = outline.centroid() - if sign > 0.0 { 0.0 } else { outline.depth() };
        let (concrete, cover) = described.core.map_or((described.concrete, 0.0), |core| (core.concrete, core.cover));
        let furthest = |role| {
            let heights = section.groups.iter().filter(|group| group.role == role).flat_map(|group| &group.fibers);
            heights.map(|fiber| fiber.0).min_by(|a, b| (sign * a).total_cmp(&(sign * b)))
        };
        let steel = furthest(Role::Bar).filter(|height| sign * height < 0.0).or_else(|| furthest(Role::Tendon));
        Self { section, face, edge: face - sign * cover, steel, concrete, block_strain: block_strain(&concrete) }
    }

    /// The strain of the concrete, with that of prestress.
    fn strain(&self, at: Deformation, height: f64) -> f64 {
        self.section.origin().strain_at(height) + at.strain_at(height)
    }

    /// Whether one of the [`CROSSINGS`](Self::CROSSINGS) has been made.
    pub fn reached(&self, limit: Limit, at: Deformation) -> bool {
        let edge_beyond = |strain: Option<f64>| strain.is_some_and(|strain| -self.strain(at, self.edge) >= strain);
        match limit {
            Limit::Yield => self.section.steel_yield_ratio(Role::Bar, at) >= 1.0,
            Limit::TendonYield => self.section.steel_yield_ratio(Role::Tendon, at) >= 1.0,
            Limit::Nominal => -self.strain(at, self.face) >= 0.003,
            Limit::MaxK1k3 => edge_beyond(self.block_strain),
            _ => edge_beyond(self.concrete.properties().hoop_fracture_strain),
        }
    }

    /// The point Lc of a curve.
    pub fn lc(&self, points: &[SectionPoint]) -> Option<LimitPoint> {
        let (steel, concrete) = (self.steel?, MaterialPoint::new(&self.concrete));
        let peak_strain = self.concrete.properties().strain_at_strength;
        let standing =
            |point: &&SectionPoint| concrete.respond(self.strain(point.at, self.edge).min(-peak_strain)).stress < 0.0;
        let window = &points[..points.iter().take_while(standing).count()];
        let index = index_of_largest(window, |point| point.at.strain_at(steel))?;
        (index > 0 && index + 1 < points.len()).then(|| LimitPoint::at(Limit::Lc, &points[index]))
    }
}

pub(crate) fn index_of_largest(points: &[SectionPoint], value: impl Fn(&SectionPoint) -> f64) -> Option<usize> {
    (0..points.len()).max_by(|&a, &b| value(&points[a]).total_cmp(&value(&points[b])))
}

/// The peak of a curve of the given `sign`, and the first fall to 0.8 of it.
pub(crate) fn peak_and_drop(points: &[SectionPoint], sign: f64, failed: bool) -> [Option<LimitPoint>; 2] {
    let Some(top) = index_of_largest(points, |point| sign * point.moment) else { return [None; 2] };
    let moment = 0.8 * points[top].moment;
    let drop = points[top..].windows(2).find(|pair| sign * pair[1].moment < sign * moment).map(|pair| {
        let part = (moment - pair[0].moment) / (pair[1].moment - pair[0].moment);
        let curvature = pair[0].at.curvature + part * (pair[1].at.curvature - pair[0].at.curvature);
        LimitPoint { limit: Limit::Drop20, curvature, moment }
    });
    let passed = (failed || top + 1 < points.len()) && sign * moment > 0.0;
    [passed.then(|| LimitPoint::at(Limit::Peak, &points[top])), drop.filter(|_| passed)]
}

/// The strain at which the stress has fallen to its own mean from zero, if that is below 0.1.
fn block_strain(concrete: &Material) -> Option<f64> {
    let (point, strip) = (MaterialPoint::new(concrete), concrete.properties().strain_at_strength / 100.0);
    let (mut area, mut stress, mut lead) = (0.0, 0.0, 0.0);
    for strain in (1..=10_000).map(|index| strip * f64::from(index)).take_while(|&strain| strain < 0.1) {
        let next = -point.respond(-strain).stress;
        area += 0.5 * (stress + next) * strip;
        let next_lead = next * strain - area;
        if next_lead < 0.0 {
            return Some(strain - strip * next_lead / (next_lead - lead));
        }
        (stress, lead) = (next, next_lead);
    }
    None
}
