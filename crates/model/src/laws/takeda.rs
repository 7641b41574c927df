//! Takeda's law, with its envelope stated or from the section.

use pcframe_files::{Diagnostic, Warnings, Within};
use pcframe_hysteresis::{self as hysteresis, HysteresisError, Trilinear};
use pcframe_units::{Moment, Ratio};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::keys::{Built, Checking, Counterpart, Keys, Nearest, Role, Site, Strength, by_direction};
use crate::file::check::given;
use crate::file::shorthand::OrList;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Takeda {
    /// The power of ductility by which unloading softens. Default 0.4.
    unloading_exponent: Option<f64>,
    /// An envelope in place of the section's.
    envelope: Option<Envelope>,
}

/// A trilinear envelope on the member's EI or the device's stiffness. Each value is one for both directions, or one for
/// negative and one for positive bending.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Envelope {
    /// The moment at the first corner. Default: none, so the envelope is straight up to yield.
    cracking_moment: Option<OrList<Moment>>,
    /// The moment at yield.
    yield_moment: OrList<Moment>,
    /// With a cracking moment, the secant to yield over the first slope.
    yield_stiffness: Option<OrList<Ratio>>,
    /// The slope after yield over the first. Default 0.001.
    #[serde(default = "slight")]
    hardening: OrList<Ratio>,
}

fn slight() -> OrList<Ratio> {
    OrList::One(Ratio(0.001))
}

impl Envelope {
    /// For negative and for positive bending.
    fn sides(&self) -> Result<[Trilinear; 2], Diagnostic> {
        let moments = |list: &OrList<Moment>, key| by_direction(list, key, |moment| moment.si());
        let cracking = self.cracking_moment.as_ref().map(|list| moments(list, "cracking_moment")).transpose()?;
        if cracking.is_some() {
            given(&self.yield_stiffness, "yield_stiffness", "0.3 (the secant to yield over the member's EI)")?;
        }
        let secants = self.yield_stiffness.as_ref().map(|list| by_direction(list, "yield_stiffness", |ratio| ratio.0));
        let (yielding, secants) =
            (moments(&self.yield_moment, "yield_moment")?, secants.transpose()?.unwrap_or([1.0; 2]));
        self.hardening.check_count(2, "direction of bending").within("hardening")?;
        Ok([0, 1].map(|side| {
            Trilinear::new(cracking.map(|both| both[side]), yielding[side], secants[side], self.hardening.at(side).0)
        }))
    }
}

impl Keys for Takeda {
    const ROLES: &'static [Role] = &[Role::Hinge, Role::About];
    const STRENGTH: Strength = Strength::Unused;

    fn check(&mut self, checking: &mut Checking) -> Result<(), Diagnostic> {
        let mut exponent = hysteresis::Takeda::UNLOADING_EXPONENT;
        if checking.role != Role::Hinge {
            given(&self.envelope, "envelope", "{ \"yield_moment\": \"500 kN*m\" }")?;
        }
        if let Some(envelope) = &self.envelope {
            let slopes = envelope.hardening.as_slice().iter().map(|ratio| ratio.0);
            checking.usually("hardening", slopes, [0.0, 0.3], Checking::SHARE);
            for side in envelope.sides().within("envelope")? {
                exponent = exponent.min((side.largest_exponent() * 100.0).floor() / 100.0);
            }
        }
        self.unloading_exponent.get_or_insert(exponent);
        Ok(())
    }

    fn needs_section(&self) -> bool {
        self.envelope.is_none()
    }

    fn build(&self, site: &Site, _: &mut Warnings) -> Result<Built, Diagnostic> {
        let exponent = self.unloading_exponent.unwrap_or_default();
        let Some(envelope) = &self.envelope else {
            let (section, fibers) = site.fibers()?;
            let law = hysteresis::Takeda::new(&fibers, section.axial, exponent);
            return law.map(Built::hysteretic).map_err(|error| site.refuse(error));
        };
        hysteresis::Takeda::stated(site.stiffness, envelope.sides()?, exponent).map(Built::hysteretic).map_err(
            |error| {
                let of_envelope =
                    matches!(error, HysteresisError::Parameter { parameter, .. } if parameter != "unloading_exponent");
                if of_envelope { site.refuse(error).within("envelope") } else { site.refuse(error) }
            },
        )
    }

    fn counterpart(&self, site: &Site) -> Result<Counterpart, Diagnostic> {
        let Some(envelope) = &self.envelope else {
            return Ok(Counterpart::Lacking("takeda hinges computed from their section"));
        };
        let ([negative, positive], rigidity) = (envelope.sides()?, site.stiffness);
        let mut arguments = Vec::new();
        for (sign, side) in [(1.0, positive), (-1.0, negative)] {
            let curvature = side.yield_moment / (side.yield_stiffness * rigidity);
            let beyond = |times: f64| {
                [side.yield_moment + side.hardening * rigidity * times * curvature, (1.0 + times) * curvature]
            };
            let cracking = side.cracking_moment.map(|moment| [moment, moment / rigidity]);
            let corners = cracking.into_iter().chain([0.0, 1e4, 2e4].map(beyond)).take(3);
            arguments.extend(corners.flatten().map(|value| sign * value));
        }
        // No pinching and no damage.
        arguments.extend([1.0, 1.0, 0.0, 0.0, self.unloading_exponent.unwrap_or_default()]);
        Ok(Counterpart::Uniaxial("Hysteretic", arguments))
    }

    fn nearest(&self, notes: &mut Vec<String>) -> Option<Nearest<Self>> {
        self.needs_section().then(|| {
            notes.push("takeda hinges become fiber hinges of the same section".into());
            Nearest::Fibers
        })
    }
}
