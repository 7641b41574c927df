//! Moment-curvature laws with stated constants as materials of OpenSees.

use pcframe_units::Ratio;

use super::python::numbers;
use crate::file::hinge::{HingeEntry, HingeModel};
use crate::file::shorthand::OrList;

/// Stands for a curvature that is never reached.
const FAR: f64 = 1e9;

/// The name and the arguments of the law of a hinge of `length` in a member of `rigidity`, if it is one of these.
pub(super) fn bending_literal(entry: &HingeEntry, rigidity: f64, length: f64) -> Option<String> {
    let (kind, arguments) = match entry.model? {
        HingeModel::Flag => {
            let moment = entry.yield_moment.as_ref()?.at(1).si();
            ("SelfCentering", vec![rigidity, entry.hardening?.0 * rigidity, moment, entry.beta?])
        }
        HingeModel::Takeda => ("Hysteretic", takeda(entry, rigidity)?),
        HingeModel::Imk if entry.kappa_force.is_some() => ("IMKPinching", imk(entry, rigidity, length)?),
        HingeModel::Imk => ("IMKPeakOriented", imk(entry, rigidity, length)?),
        _ => return None,
    };
    Some(format!("(\"{kind}\", {})", numbers(&arguments)))
}

fn takeda(entry: &HingeEntry, rigidity: f64) -> Option<Vec<f64>> {
    let [negative, positive] = entry.envelope.as_ref()?.sides().ok()?;
    let mut arguments = Vec::new();
    for (sign, side) in [(1.0, positive), (-1.0, negative)] {
        let curvature = side.yield_moment / (side.yield_stiffness * rigidity);
        let beyond =
            |times: f64| [side.yield_moment + side.hardening * rigidity * times * curvature, (1.0 + times) * curvature];
        let cracking = side.cracking_moment.map(|moment| [moment, moment / rigidity]);
        let corners = cracking.into_iter().chain([0.0, 1e4, 2e4].map(beyond)).take(3);
        arguments.extend(corners.flatten().map(|value| sign * value));
    }
    // No pinching and no damage.
    arguments.extend([1.0, 1.0, 0.0, 0.0, entry.unloading_exponent?]);
    Some(arguments)
}

fn imk(entry: &HingeEntry, rigidity: f64, length: f64) -> Option<Vec<f64>> {
    let mut arguments = vec![rigidity];
    for side in [1, 0] {
        let curvature = |key: &Option<OrList<Ratio>>| Some(key.as_ref()?.at(side).0 / length);
        arguments.extend([curvature(&entry.plastic_rotation)?, curvature(&entry.post_capping_rotation)?, FAR]);
        arguments.extend([
            entry.yield_moment.as_ref()?.at(side).si(),
            entry.capping_ratio?,
            entry.residual_strength?.0,
        ]);
    }
    let lambdas = [entry.lambda?, entry.lambda?, entry.lambda_reloading?, entry.lambda_unloading?];
    arguments.extend(lambdas.map(|lambda| if lambda > 0.0 { lambda / length } else { FAR }));
    arguments.extend([entry.deterioration_exponent?; 4]);
    arguments.extend([1.0, 1.0].into_iter().chain(entry.kappa_force).chain(entry.kappa_deformation));
    Some(arguments)
}
