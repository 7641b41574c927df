//! What a finished run shows to need care.

use pcframe_files::{Code, Warnings};
use pcframe_frame::{LinkLaw, Rest, TimeHistory};

use crate::model::Model;
use crate::results::run::RunResult;

/// Viscous forces on the hinges' rotation change a result once they take this share of the input energy; see docs/damping.md.
pub const HINGE_DAMPING_LIMIT: f64 = 0.5;
/// An unbonded tendon that keeps less than this share of its force is pointed out.
pub const PRESTRESS_LIMIT: f64 = 0.5;

impl Model {
    /// The unbonded tendon that keeps the least share of its force: its name, its force at first, and that at rest.
    pub(super) fn slackest_tendon(&self, response: &TimeHistory) -> Option<(&str, f64, f64)> {
        let links = self.frame.systems().links.iter().zip(&response.links).enumerate();
        let tendons =
            links.filter(|(_, (link, own))| matches!(link.law, LinkLaw::Tendon(_)) && own.force.initial > 0.0);
        let forces = tendons.map(|(index, (link, own))| {
            let at_rest = response.rest.as_ref().filter(|rest| rest.stands).map(|rest| rest.link_forces[index]);
            (&link.name[..], own.force.initial, at_rest.unwrap_or(own.force.end))
        });
        forces.min_by(|a, b| (a.2 / a.1).total_cmp(&(b.2 / b.1)))
    }

    /// Adds the warnings about `result`, which was made from `response`.
    pub(super) fn warn_of_result(&self, response: &TimeHistory, result: &RunResult, warnings: &mut Warnings) {
        let unrest = response.rest.as_ref().and_then(|rest| unrest(rest, result.drift_peak_after_end));
        let slack = self.slackest_tendon(response).filter(|(_, first, last)| *last < PRESTRESS_LIMIT * first);
        let slack = slack.map(|(name, first, last)| {
            format!(
                "{name} falls from {:.0} to {:.0} kN, so it keeps {:.0} % of its prestress. The run does not count that as a \
                 collapse, though joints that only prestress holds might not carry their floor",
                first / 1e3,
                last / 1e3,
                100.0 * last / first
            )
        });
        let shares = result.energy.damping_shares().filter(|[_, in_hinges]| *in_hinges > HINGE_DAMPING_LIMIT);
        let viscous = shares.map(|[all, in_hinges]| {
            format!(
                "damping takes {:.0} % of the input energy, and {:.0} % through viscous forces on the hinges' rotation, which \
                 lower the drifts; compare the result under rayleigh_elastic_parts or modal damping",
                100.0 * all,
                100.0 * in_hinges
            )
        });
        for (code, message) in [(Code::NotAtRest, unrest), (Code::LostPrestress, slack), (Code::Damping, viscous)] {
            message.into_iter().for_each(|message| warnings.add(code, message));
        }
    }
}

/// What is wrong if the run ended before the response did.
fn unrest(rest: &Rest, late_peak: Option<f64>) -> Option<String> {
    let error = match (rest.stands, late_peak, &rest.drifts) {
        (false, ..) => {
            "the frame collapses or finds no equilibrium after the last step, so it has no residual drift".into()
        }
        (_, Some(peak), _) => {
            format!("the frame swings on to a drift of {:.3} %, past its peak in the run", 100.0 * peak)
        }
        (_, _, None) => "the frame does not come to rest, so its residual drift is not to be trusted".into(),
        _ => return None,
    };
    Some(format!("{error}; give the record a longer tail, such as 10 s"))
}
