//! Member strengths that the trial design uses.

use crate::kgf::KGF_CM2;

/// A PC beam at its ultimate moment by the AIJ PC standard (Kishimoto 2000, part I, eq 4.2-1): tendon and tension
/// bars at yield, a uniform stress `fc` in the concrete, and no compression bars. Depths are from the compressed face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PcBeam {
    pub width: f64,
    pub fc: f64,
    pub tendon_force: f64,
    pub tendon_depth: f64,
    pub bar_force: f64,
    pub bar_depth: f64,
}

impl PcBeam {
    pub(crate) fn block_depth(&self) -> f64 {
        (self.tendon_force + self.bar_force) / (self.width * self.fc)
    }

    pub(crate) fn moment(&self) -> f64 {
        let centroid = 0.5 * self.block_depth();
        self.tendon_force * (self.tendon_depth - centroid) + self.bar_force * (self.bar_depth - centroid)
    }
}

/// A square RC column with equal bars on two opposite faces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RcColumn {
    pub side: f64,
    pub fc: f64,
    pub fy: f64,
}

impl RcColumn {
    /// The customary approximation of the AIJ RC standard, with `face_area` of bars on each face. The thesis names
    /// the formula but does not print it.
    pub(crate) fn moment(&self, face_area: f64, axial: f64) -> f64 {
        let (bars, concrete) = (face_area * self.fy, self.side * self.side * self.fc);
        let per_depth = if axial < 0.0 {
            0.8 * bars + 0.4 * axial
        } else if axial <= 0.4 * concrete {
            0.8 * bars + 0.5 * axial * (1.0 - axial / concrete)
        } else {
            let squash = concrete + 2.0 * bars;
            (0.8 * bars + 0.12 * concrete) * (squash - axial) / (squash - 0.4 * concrete)
        };
        self.side * per_depth
    }

    /// Arakawa's lower-bound shear strength, in kgf and cm, for 0.4 % of tension bars and 0.2 % of hoops (assumed),
    /// in double curvature over the `clear_height`.
    pub(crate) fn shear(&self, clear_height: f64, axial: f64, hoop_yield: f64) -> f64 {
        let depth = 0.9 * self.side;
        let shear_span = (0.5 * clear_height / depth).clamp(1.0, 3.0);
        let axial_stress = (axial / self.side.powi(2)).clamp(0.0, 0.4 * self.fc);
        let concrete = 0.053 * 0.4_f64.powf(0.23) * (180.0 + self.fc / KGF_CM2) / (shear_span + 0.12);
        let hoops = 2.7 * (0.002 * hoop_yield / KGF_CM2).sqrt();
        ((concrete + hoops) * KGF_CM2 + 0.1 * axial_stress) * self.side * 0.875 * depth
    }
}
