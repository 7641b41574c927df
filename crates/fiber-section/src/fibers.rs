//! A section cut into fibres and brought to its prestressed state.

use pcframe_material::{Material, MaterialError, MaterialPoint};

use crate::failure::{Failure, Limits};
use crate::resultants::{Deformation, Forces, Stiffness};
use crate::section::{Bond, Section, SectionError};

/// The part of a section that a fibre belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Concrete outside the core, or all of it where there is no core.
    Cover,
    /// Confined concrete.
    Core,
    /// Bars.
    Bar,
    /// Tendons.
    Tendon,
}

/// Fibres of one material that strain together.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub role: Role,
    pub material: Material,
    /// The strain at the centroid, and its gradient, when the section is at its origin.
    pub origin: Deformation,
    pub bond: Bond,
    /// Height above the centroid, and area.
    pub fibers: Vec<(f64, f64)>,
}

/// One fibre, with the section at its origin.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fiber {
    /// Its law.
    pub material: Material,
    /// Its height above the centroid.
    pub height: f64,
    /// Its area.
    pub area: f64,
    /// Its strain under prestress alone.
    pub strain: f64,
    /// How closely it follows the section.
    pub bond: Bond,
}

/// A checked section in its self-balanced state, with no further history. [`Fibers`](crate::Fibers) loads it.
#[derive(Clone, Debug)]
pub struct FiberSection {
    section: Section,
    origin: Deformation,
    pub(crate) groups: Vec<Group>,
    failure: Option<Failure>,
    /// The heights of the fibres over those in `section`.
    pub(crate) lever: f64,
}

impl FiberSection {
    /// Checks `section`, cuts it into fibres and finds where they balance the tendons.
    pub fn new(section: Section) -> Result<Self, SectionError> {
        section.check()?;
        let centroid = section.outline.centroid();
        let mut groups = passive_groups(&section);
        let tendons = || section.tendons.iter().filter(|tendon| tendon.area > 0.0);
        let pull = section.prestress();
        let origin = balance_prestress(&groups, pull).ok_or(SectionError::Prestress { force: pull.axial })?;
        for group in &mut groups {
            group.origin = origin;
        }
        groups.extend(tendons().map(|tendon| Group {
            role: Role::Tendon,
            material: tendon.material,
            origin: Deformation { axial_strain: tendon.material.strain_at(tendon.stress), curvature: 0.0 },
            bond: tendon.bond,
            fibers: vec![(centroid - tendon.depth, tendon.area)],
        }));
        Ok(Self { section, origin, groups, failure: None, lever: 1.0 })
    }

    /// This section with the loops of its `ramberg_osgood` bars pinched. `Ok(None)` if it has no such bars.
    pub fn with_pinching(&self, pinching: f64) -> Result<Option<Self>, MaterialError> {
        let (mut pinched, mut any) = (self.clone(), false);
        let groups = pinched.groups.iter_mut().filter(|group| group.role == Role::Bar).map(|group| &mut group.material);
        for material in groups.chain(pinched.section.bars.iter_mut().map(|bar| &mut bar.material)) {
            if matches!(material.plain(), Material::RambergOsgood(_)) {
                (*material, any) = (material.with_pinching(pinching)?, true);
            }
        }
        Ok(any.then_some(pinched))
    }

    /// This section with the height of every fibre, and so its moments, multiplied by `factor`. Its axial strength stays.
    #[doc(hidden)]
    pub fn with_lever_arms(&self, factor: f64) -> Self {
        let mut scaled = Self { lever: self.lever * factor, ..self.clone() };
        scaled.origin.curvature /= factor;
        for group in &mut scaled.groups {
            group.origin.curvature /= factor;
            group.fibers.iter_mut().for_each(|(height, _)| *height *= factor);
        }
        scaled
    }

    /// This section with limits beyond which it loses strength.
    pub fn with_failure(self, failure: Failure) -> Result<Self, SectionError> {
        let checks = [
            (failure.buckling_curvature > 0.0, "buckling_rotation", "greater than zero"),
            (failure.shear_curvature > 0.0, "shear_rotation", "greater than zero"),
            (failure.hoop_fracture_strain > 0.0, "hoop_fracture_strain", "greater than zero"),
            ((0.0..=1.0).contains(&failure.fatigue), "fatigue", "between 0 and 1"),
            ((0.0..=100.0).contains(&failure.softening), "softening", "between 0 and 100"),
            ((0.01..=1.0).contains(&failure.residual_strength), "residual_strength", "between 0.01 and 1"),
        ];
        match checks.into_iter().find(|check| !check.0) {
            Some((_, place, requirement)) => Err(SectionError::Value { place: place.to_owned(), requirement }),
            None => Ok(Self { failure: Some(failure), ..self }),
        }
    }

    /// Its limits, if it has any.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// Curvature counts as plastic beyond twice the yield strain of the bars over the depth (assumed).
    pub(crate) fn limits(&self) -> Option<Limits> {
        let Section { outline, core, bars, .. } = &self.section;
        let (failure, cover) = (self.failure.as_ref()?, core.map_or(0.0, |core| core.cover));
        let strain = bars.iter().map(|bar| bar.material.properties().strain_at_strength).reduce(f64::max);
        let edges = [cover, outline.depth() - cover].map(|depth| self.lever * (outline.centroid() - depth));
        Some(Limits::new(failure, 2.0 * strain.unwrap_or(0.002) / outline.depth(), edges))
    }

    /// The section as it was described.
    pub fn section(&self) -> &Section {
        &self.section
    }

    /// The deformation of concrete and bars under prestress alone. All other deformations count from it.
    pub fn origin(&self) -> Deformation {
        self.origin
    }

    /// Its fibres: cover, core, bars, then tendons.
    pub fn fibers(&self) -> impl Iterator<Item = Fiber> {
        self.groups.iter().flat_map(|&Group { material, origin, bond, ref fibers, .. }| {
            fibers.iter().map(move |&(height, area)| Fiber {
                material,
                height,
                area,
                strain: origin.strain_at(height),
                bond,
            })
        })
    }

    /// This section with some layers of bars debonded. `factors` has, for each layer, its change of strain over the
    /// section's. Such bars take no part in balancing the prestress.
    pub fn with_debonded_bars(&self, factors: &[Option<f64>]) -> Result<Self, SectionError> {
        let layers =
            || self.section.bars.iter().enumerate().map(|(index, bar)| (bar, factors.get(index).copied().flatten()));
        let bars = layers().filter(|(_, factor)| factor.is_none()).map(|(bar, _)| *bar).collect();
        let Self { origin, mut groups, .. } = Self::new(Section { bars, ..self.section.clone() })?;
        for (bar, factor) in layers().filter_map(|(bar, factor)| Some((bar, factor?))).filter(|(bar, _)| bar.area > 0.0)
        {
            if !(factor > 0.0 && factor <= 1e3) {
                let requirement = "finite, and no less than a thousandth of the hinge's length";
                return Err(SectionError::Value { place: "unbonded_length".to_owned(), requirement });
            }
            let (bond, fiber) = (Bond::constant(factor), (self.section.outline.centroid() - bar.depth, bar.area));
            match groups.last_mut().filter(|own| {
                (own.role, own.material, own.bond) == (Role::Bar, bar.material, bond)
                    && own.origin == Deformation::default()
            }) {
                Some(group) => group.fibers.push(fiber),
                None => groups.push(Group {
                    role: Role::Bar,
                    material: bar.material,
                    origin: Deformation::default(),
                    bond,
                    fibers: vec![fiber],
                }),
            }
        }
        Ok(Self { origin, groups, ..self.clone() })
    }

    /// The stiffness from the initial moduli; a tendon's carries its bond factor.
    pub fn initial_stiffness(&self) -> Stiffness {
        let mut sum = Stiffness::default();
        for group in &self.groups {
            let modulus = group.material.properties().modulus * group.bond.factor(0.0);
            for &(height, area) in &group.fibers {
                sum.add_fiber(height, area * modulus);
            }
        }
        sum
    }

    /// Forces of the order of the section's strength, against which unbalance is measured: an eighth of the force
    /// of all fibres at their strength, and that force on half the depth.
    pub fn force_scale(&self) -> Forces {
        let strength =
            |group: &Group| group.material.properties().strength * group.fibers.iter().map(|f| f.1).sum::<f64>();
        let axial = self.groups.iter().map(strength).sum::<f64>() / 8.0;
        Forces { axial, moment: axial * self.section.outline.depth() / 2.0 }
    }
}

/// The concrete and the bars.
fn passive_groups(section: &Section) -> Vec<Group> {
    let outline = &section.outline;
    let (depth, centroid) = (outline.depth(), outline.centroid());
    let group = |role, material| Group {
        role,
        material,
        origin: Deformation::default(),
        bond: Bond::constant(1.0),
        fibers: Vec::new(),
    };
    let mut groups = vec![group(Role::Cover, section.concrete)];
    groups.extend(section.core.map(|core| group(Role::Core, core.concrete)));
    for layer in 0..section.layers {
        let [top, bottom] = [layer, layer + 1].map(|edge| depth * edge as f64 / section.layers as f64);
        let area = outline.moment(0, top, bottom);
        let height = centroid - outline.moment(1, top, bottom) / area;
        let confined = section.core.map_or(0.0, |core| outline.core_area(core.cover, top, bottom));
        for (group, part) in groups.iter_mut().zip([area - confined, confined]) {
            if part > 1e-9 * area {
                group.fibers.push((height, part));
            }
        }
    }
    for bar in section.bars.iter().filter(|bar| bar.area > 0.0) {
        let same = groups.iter().position(|group| group.role == Role::Bar && group.material == bar.material);
        let index = same.unwrap_or_else(|| {
            groups.push(group(Role::Bar, bar.material));
            groups.len() - 1
        });
        groups[index].fibers.push((centroid - bar.depth, bar.area));
    }
    groups.retain(|group| !group.fibers.is_empty());
    groups
}

/// The deformation at which `groups`, on first loading, resist `pull`.
fn balance_prestress(groups: &[Group], pull: Forces) -> Option<Deformation> {
    // Hardening bars balance any moment in the end, but long after they would have broken.
    const GREATEST_STRAIN: f64 = 0.05;
    let mut at = Deformation::default();
    if pull.axial == 0.0 {
        return Some(at);
    }
    let points: Vec<_> = groups.iter().map(|group| MaterialPoint::new(&group.material)).collect();
    let reach = groups.iter().flat_map(|group| &group.fibers).map(|fiber| fiber.0.abs()).fold(0.0, f64::max);
    for _ in 0..100 {
        let (mut unbalance, mut stiffness) = (pull, Stiffness::default());
        for (group, point) in groups.iter().zip(&points) {
            for &(height, area) in &group.fibers {
                let response = point.respond(at.strain_at(height));
                unbalance.add_fiber(height, area * response.stress);
                stiffness.add_fiber(height, area * response.tangent);
            }
        }
        if !(stiffness.axial > 0.0 && stiffness.determinant() > 0.0) {
            return None;
        }
        let correction = stiffness.inverse().times([unbalance.axial, unbalance.moment]);
        at = Deformation { axial_strain: at.axial_strain - correction[0], curvature: at.curvature - correction[1] };
        if unbalance.axial.abs() + unbalance.moment.abs() / reach < 1e-10 * pull.axial {
            return (at.axial_strain.abs() + reach * at.curvature.abs() < GREATEST_STRAIN).then_some(at);
        }
    }
    None
}
