//! Sections with a loading history, one a lane.

use pcframe_lanes::Real;

use crate::bundle::{Bundle, bundle};
use crate::failure::{Condition, Damage};
use crate::fibers::{FiberSection, Group, Role};
use crate::resultants::{Deformation, Forces, SectionResponse};

/// The fibres of one section (`Fibers<f64>`), or of several sections side by side, with their history.
pub struct Fibers<T = f64> {
    /// The deformation of the fibres and the response of each copy at the last trial.
    trial: [Deformation<T>; 2],
    responses: [SectionResponse<T>; 2],
    bundles: Vec<(Role, Box<dyn Bundle<T>>)>,
    /// One for each copy, or none if no section has limits.
    damage: Vec<Damage<T>>,
    just_failed: bool,
}

/// The forces of the three kinds of fibre. They include prestress, and add up to the section's forces.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shares {
    /// Cover and core.
    pub concrete: Forces,
    /// Bars.
    pub bars: Forces,
    /// Tendons.
    pub tendons: Forces,
}

/// What is left of one concrete fibre.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct FiberDamage {
    /// Cover or core.
    pub role: Role,
    /// Its height above the centroid.
    pub height: f64,
    /// The envelope stress at its largest compression over the peak stress; 1 before the peak.
    pub residual_strength: f64,
}

impl Fibers {
    /// `section` at its origin.
    pub fn new(section: &FiberSection) -> Self {
        Self::in_lanes(0.0, &[Some(section)], false)
    }

    /// The response at `at`, reached in one move from the committed state, which stays as it is.
    pub fn respond(&mut self, at: Deformation) -> SectionResponse {
        self.respond_copies(at, at)[0]
    }
}

#[doc(hidden)]
impl<T: Real> Fibers<T> {
    /// One section a lane, each at its origin. Lanes without one give no force.
    ///
    /// With `twice` there are two copies, as at the two ends of a member. That is faster than two `Fibers`.
    pub fn in_lanes(like: T, sections: &[Option<&FiberSection>], twice: bool) -> Self {
        let mut waiting: Vec<&[Group]> = (0..T::LANES)
            .map(|lane| sections.get(lane).copied().flatten().map_or(&[][..], |one| &one.groups))
            .collect();
        let mut bundles = Vec::new();
        // Each lane keeps the order of its own groups, so its sums round alike whatever its neighbours hold.
        while let Some(first) =
            waiting.iter().copied().filter_map(<[Group]>::first).min_by_key(|group| group.role as u8)
        {
            let fits = |group: &Group| group.role == first.role && group.material.same_law(&first.material);
            let lanes: Vec<_> = waiting
                .iter_mut()
                .map(|rest| if rest.first().is_some_and(fits) { rest.split_off_first() } else { None })
                .collect();
            bundles.push((first.role, bundle(like, first, &lanes, 1 + usize::from(twice))));
        }
        let origin = Deformation { axial_strain: like.zero(), curvature: like.zero() };
        let limits = Vec::from_iter(sections.iter().map(|section| section.and_then(FiberSection::limits)));
        let limited = if limits.iter().any(Option::is_some) { 1 + usize::from(twice) } else { 0 };
        let damage = (0..limited).map(|_| Damage::new(like, |lane| *limits.get(lane)?)).collect();
        let mut fibers = Self {
            trial: [origin; 2],
            responses: [SectionResponse::zero(like); 2],
            bundles,
            damage,
            just_failed: false,
        };
        fibers.respond_copies(origin, origin);
        fibers.commit();
        fibers
    }

    /// Each copy's response at its deformation, reached in one move from the committed state, which stays as it is.
    /// Without a second copy, the second of each pair has no meaning.
    #[inline(always)]
    pub fn respond_copies(&mut self, first: Deformation<T>, second: Deformation<T>) -> &[SectionResponse<T>; 2] {
        (self.trial[0], self.trial[1]) = (first, second);
        self.responses = [SectionResponse::zero(first.curvature); 2];
        for (damage, at) in self.damage.iter_mut().zip(&mut self.trial) {
            damage.deform(at);
        }
        for (_, bundle) in &mut self.bundles {
            bundle.respond(&self.trial, &mut self.responses);
        }
        for (damage, response) in self.damage.iter().zip(&mut self.responses) {
            damage.weaken(response);
        }
        &self.responses
    }

    /// Accepts the last trial.
    #[inline(always)]
    pub fn commit(&mut self) {
        for (_, bundle) in &mut self.bundles {
            bundle.commit();
        }
        self.just_failed = false;
        for (damage, own) in self.damage.iter_mut().zip(&self.trial) {
            self.just_failed |= damage.commit(own);
        }
    }

    /// Whether any section failed in the last accepted move.
    #[inline(always)]
    pub fn just_failed(&self) -> bool {
        self.just_failed
    }

    /// How near a copy in `lane` is to its limits, if it has any.
    pub fn condition(&self, copy: usize, lane: usize) -> Option<Condition> {
        self.damage.get(copy)?.condition(lane)
    }

    /// The largest tendon stress of a copy in `lane`: at the last trial, and in all accepted states. Zero without tendons.
    pub fn tendon_stress(&self, copy: usize, lane: usize) -> [f64; 2] {
        let tendons = self.bundles.iter().filter(|(role, _)| *role == Role::Tendon);
        let stresses = tendons.map(|(_, bundle)| bundle.steel_stress(copy, lane));
        stresses.fold([0.0; 2], |most, own| [f64::max(most[0], own[0]), f64::max(most[1], own[1])])
    }

    /// The force of the tendons of a copy in `lane` at the last trial.
    pub fn tendon_force(&self, copy: usize, lane: usize) -> f64 {
        let tendons = self.bundles.iter().filter(|(role, _)| *role == Role::Tendon);
        tendons.fold(0.0, |sum, (_, bundle)| sum + bundle.forces(&self.trial[copy], copy, lane).axial)
    }

    /// The forces of concrete, bars and tendons of a copy in `lane` at the last trial.
    pub fn shares(&self, copy: usize, lane: usize) -> Shares {
        let mut shares = Shares::default();
        for (role, bundle) in &self.bundles {
            let share = match role {
                Role::Cover | Role::Core => &mut shares.concrete,
                Role::Bar => &mut shares.bars,
                Role::Tendon => &mut shares.tendons,
            };
            let forces = bundle.forces(&self.trial[copy], copy, lane);
            share.axial += forces.axial;
            share.moment += forces.moment * self.damage.get(copy).map_or(1.0, |own| own.strength_left.lanes()[lane]);
        }
        shares
    }

    /// Every concrete fibre of a copy in `lane`: the cover from the top down, then the core.
    pub fn damage(&self, copy: usize, lane: usize) -> Vec<FiberDamage> {
        let mut all = Vec::new();
        for &(role, ref bundle) in &self.bundles {
            let fibers = bundle.residual_strengths(copy, lane).into_iter();
            all.extend(fibers.map(|(height, residual_strength)| FiberDamage { role, height, residual_strength }));
        }
        all
    }
}

impl<T: Real> Clone for Fibers<T> {
    fn clone(&self) -> Self {
        Self {
            trial: self.trial,
            responses: self.responses,
            bundles: self.bundles.iter().map(|(role, one)| (*role, one.duplicate())).collect(),
            damage: self.damage.clone(),
            just_failed: self.just_failed,
        }
    }
}
