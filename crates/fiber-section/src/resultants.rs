//! Deformations, forces and stiffness of a whole section.

use pcframe_lanes::Real;

/// A plane of strain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Deformation<T = f64> {
    /// The strain at the centroid.
    pub axial_strain: T,
    /// Positive when the bottom stretches.
    pub curvature: T,
}

impl<T: Real> Deformation<T> {
    /// The strain at `height` above the centroid.
    #[inline(always)]
    pub fn strain_at(&self, height: T) -> T {
        height.mul_add(-self.curvature, self.axial_strain)
    }
}

/// Stress resultants about the centroid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Forces<T = f64> {
    /// Positive in tension.
    pub axial: T,
    /// Positive when the bottom is in tension.
    pub moment: T,
}

impl<T: Real> Forces<T> {
    /// No force.
    #[inline(always)]
    pub fn zero(like: T) -> Self {
        Self { axial: like.zero(), moment: like.zero() }
    }

    #[inline(always)]
    pub(crate) fn add_fiber(&mut self, height: T, force: T) {
        self.axial += force;
        self.moment = (-force).mul_add(height, self.moment);
    }
}

/// A symmetric 2 x 2 matrix: the slopes of forces against deformations, or their inverse.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stiffness<T = f64> {
    /// Axial force against axial strain.
    pub axial: T,
    /// Axial force against curvature, and moment against axial strain.
    pub coupling: T,
    /// Moment against curvature.
    pub flexural: T,
}

impl<T: Real> Stiffness<T> {
    /// No stiffness.
    #[inline(always)]
    pub fn zero(like: T) -> Self {
        Self { axial: like.zero(), coupling: like.zero(), flexural: like.zero() }
    }

    #[inline(always)]
    pub(crate) fn add_fiber(&mut self, height: T, stiffness: T) {
        let arm = stiffness * height;
        self.axial += stiffness;
        self.coupling -= arm;
        self.flexural = arm.mul_add(height, self.flexural);
    }

    /// `self + factor*other`.
    #[inline(always)]
    pub fn plus(&self, factor: T, other: &Self) -> Self {
        Self {
            axial: factor.mul_add(other.axial, self.axial),
            coupling: factor.mul_add(other.coupling, self.coupling),
            flexural: factor.mul_add(other.flexural, self.flexural),
        }
    }

    /// The determinant.
    #[inline(always)]
    pub fn determinant(&self) -> T {
        self.axial * self.flexural - self.coupling * self.coupling
    }

    /// The inverse; not finite where the matrix is singular.
    #[inline(always)]
    pub fn inverse(&self) -> Self {
        let scale = self.determinant().recip();
        Self { axial: self.flexural * scale, coupling: -self.coupling * scale, flexural: self.axial * scale }
    }

    /// The product with a pair whose axial part comes first.
    #[inline(always)]
    pub fn times(&self, [axial, flexural]: [T; 2]) -> [T; 2] {
        [self.axial.mul_add(axial, self.coupling * flexural), self.coupling.mul_add(axial, self.flexural * flexural)]
    }
}

/// A section's answer to a deformation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SectionResponse<T = f64> {
    /// The resisting forces.
    pub forces: Forces<T>,
    /// The tangent stiffness. It leaves out the change of a bond factor with curvature, to stay symmetric.
    pub stiffness: Stiffness<T>,
}

impl<T: Real> SectionResponse<T> {
    #[inline(always)]
    pub(crate) fn zero(like: T) -> Self {
        Self { forces: Forces::zero(like), stiffness: Stiffness::zero(like) }
    }
}
