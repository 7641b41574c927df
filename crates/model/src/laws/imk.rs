//! The deteriorating law of Ibarra, Medina and Krawinkler (2005). Its keys are rotations, and its constants curvatures.

use pcframe_files::{Diagnostic, Warnings};
use pcframe_hysteresis::{Backbone, Deterioration};
use pcframe_units::Ratio;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::fiber::RESIDUAL_STRENGTH;
use super::keys::{Built, Checking, Counterpart, Keys, Role, Site, Strength, by_direction};
use crate::file::check::{given, not_negative};
use crate::file::shorthand::OrList;

/// Stands in OpenSees for a curvature that is never reached.
const FAR: f64 = 1e9;
const ENERGY: &str = "it is an energy over the yield moment, in radians, so multiply a number of yield rotations \
                      (as Haselton gives) by the member's yield rotation; 0 stands for no deterioration";

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Imk {
    /// The rotation from yield to the cap; one, or one for each direction. Default: from the section.
    pub plastic_rotation: Option<OrList<Ratio>>,
    /// The rotation from the cap to zero moment; one, or one for each direction. Default: from the section.
    pub post_capping_rotation: Option<OrList<Ratio>>,
    /// The moment at the cap over that at yield. Default: from the section.
    pub capping_ratio: Option<f64>,
    /// The moment at which the fall ends, over that at yield. Default 0.2.
    residual_strength: Ratio,
    /// The energy that exhausts its strength, over the positive yield moment, in radians; 0 for no cyclic deterioration.
    /// Default: from the section.
    pub lambda: Option<f64>,
    /// The same as lambda for accelerated reloading. Default 0.
    lambda_reloading: f64,
    /// The same as lambda for the unloading stiffness. Default 0.
    lambda_unloading: f64,
    /// The exponent of cyclic deterioration. Default 1.
    deterioration_exponent: f64,
    /// The shape of its loops. Default peak_oriented, or pinching where a kappa is given.
    loops: Option<Loops>,
    /// With pinching, the moment of the pinching point over that of the peak-oriented loop. Default 0.5.
    kappa_force: Option<f64>,
    /// With pinching, the share of the permanent rotation that the pinching point falls short of. Default 0.5.
    kappa_deformation: Option<f64>,
}

/// The loops of an imk hinge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Loops {
    /// Reloading aims at the largest rotation so far.
    PeakOriented,
    /// Reloading first aims at a lower point.
    Pinching,
}

impl Default for Imk {
    fn default() -> Self {
        Self {
            plastic_rotation: None,
            post_capping_rotation: None,
            capping_ratio: None,
            residual_strength: RESIDUAL_STRENGTH,
            lambda: None,
            lambda_reloading: 0.0,
            lambda_unloading: 0.0,
            deterioration_exponent: 1.0,
            loops: None,
            kappa_force: None,
            kappa_deformation: None,
        }
    }
}

impl Imk {
    /// The curvatures to the cap and from it in each direction, the capping ratio, and lambda. The error names the
    /// first that is missing, with its `cure`.
    pub fn constants(&self, length: f64, cure: &str) -> Result<([[f64; 2]; 2], f64, f64), Diagnostic> {
        let plastic = given(&self.plastic_rotation, "plastic_rotation", &format!("0.04{cure}"))?;
        let falling = given(&self.post_capping_rotation, "post_capping_rotation", &format!("0.1{cure}"))?;
        let capping = *given(&self.capping_ratio, "capping_ratio", &format!("1.13{cure}"))?;
        let lambda = *given(&self.lambda, "lambda", &format!("1.0{cure}"))?;
        Ok(([0, 1].map(|side| [plastic, falling].map(|list| list.at(side).0 / length)), capping, lambda))
    }
}

impl Keys for Imk {
    const ROLES: &'static [Role] = &[Role::Hinge, Role::About];
    const STRENGTH: Strength = Strength::OrFromSection;

    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        for (list, key, most) in [
            (&self.plastic_rotation, "plastic_rotation", 0.25),
            (&self.post_capping_rotation, "post_capping_rotation", 0.5),
        ] {
            if let Some(list) = list {
                checking.usually(
                    key,
                    by_direction(list, key, |rotation| rotation.0)?,
                    [0.001, most],
                    Checking::RADIANS,
                );
            }
        }
        let others =
            [(Some(self.lambda_reloading), "lambda_reloading"), (Some(self.lambda_unloading), "lambda_unloading")];
        for (lambda, key) in [(self.lambda, "lambda")].into_iter().chain(others) {
            checking.usually(key, lambda.map(|own| not_negative(own, key)).transpose()?, [0.001, 8.0], ENERGY);
        }
        checking.usually(
            "capping_ratio",
            self.capping_ratio,
            [0.0, 1.6],
            "it is the cap over the yield moment, usually 1.13",
        );
        let implied =
            if self.kappa_force.or(self.kappa_deformation).is_some() { Loops::Pinching } else { Loops::PeakOriented };
        let pinches = *self.loops.get_or_insert(implied) == Loops::Pinching;
        for (kappa, key) in [(&mut self.kappa_force, "kappa_force"), (&mut self.kappa_deformation, "kappa_deformation")]
        {
            if pinches {
                kappa.get_or_insert(0.5);
            } else {
                checking.warnings.unused(kappa, key, "peak_oriented loops");
            }
        }
        Ok(())
    }

    fn needs_section(&self) -> bool {
        self.constants(1.0, "").is_err()
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let (curvatures, capping, lambda) = self.constants(site.length, "")?;
        let backbones = [0, 1].map(|side| {
            let [plastic, falling] = curvatures[side];
            Backbone::new(site.strength[side], plastic, capping, falling, self.residual_strength.0)
        });
        let mut cyclic = Deterioration::NONE;
        [cyclic.strength, cyclic.reloading, cyclic.unloading] = [lambda, self.lambda_reloading, self.lambda_unloading]
            .map(|lambda| if lambda > 0.0 { lambda / site.length } else { f64::INFINITY });
        cyclic.exponent = self.deterioration_exponent;
        let mut law = pcframe_hysteresis::Imk::new(site.stiffness, backbones, cyclic);
        if let Some((force, deformation)) = self.kappa_force.zip(self.kappa_deformation) {
            law = law.and_then(|law| law.with_pinching(force, deformation));
        }
        law.map(Built::hysteretic).map_err(|error| site.refuse(error))
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        let (curvatures, capping, lambda) = self.constants(site.length, "")?;
        let mut arguments = vec![site.stiffness];
        for side in [1, 0] {
            arguments.extend(curvatures[side].into_iter().chain([
                FAR,
                site.strength[side],
                capping,
                self.residual_strength.0,
            ]));
        }
        let lambdas = [lambda, lambda, self.lambda_reloading, self.lambda_unloading];
        arguments.extend(lambdas.map(|lambda| if lambda > 0.0 { lambda / site.length } else { FAR }));
        arguments.extend([self.deterioration_exponent; 4]);
        arguments.extend([1.0, 1.0].into_iter().chain(self.kappa_force).chain(self.kappa_deformation));
        Ok(Counterpart::Uniaxial(if self.kappa_force.is_some() { "IMKPinching" } else { "IMKPeakOriented" }, arguments))
    }
}
