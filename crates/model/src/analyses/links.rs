//! What happened to the links.

use pcframe_frame::{Link, LinkLaw, LinkResponse};

use crate::model::Model;
use crate::resolve::links::PlacedLink;
use crate::results::link::{LinkResult, StaticLink};

/// Whether its deformation is a rotation.
fn turns(link: &Link) -> bool {
    link.terms.iter().all(|term| term.1 == 2)
}

impl Model {
    pub(super) fn link_results(&self, responses: &[LinkResponse]) -> Vec<LinkResult> {
        self.frame.systems().links.iter().zip(&self.links).zip(responses).map(link_result).collect()
    }

    pub(super) fn static_links(&self, states: &[(f64, f64)]) -> Vec<StaticLink> {
        let links = self.frame.systems().links.iter().zip(states).map(|(link, &(force, _))| StaticLink {
            link: link.name.clone(),
            force_n: (!turns(link)).then_some(force),
            moment_n_m: turns(link).then_some(force),
        });
        links.collect()
    }
}

fn link_result(((link, placed), response): ((&Link, &PlacedLink), &LinkResponse)) -> LinkResult {
    let LinkResponse { force, deformation, energy, .. } = *response;
    let area = if let LinkLaw::Tendon(tendon) = &link.law { Some(tendon.area) } else { None };
    let origin = area.map_or(0.0, |_| deformation.initial);
    let (along, about) = (|value| (!turns(link)).then_some(value), |value| turns(link).then_some(value));
    LinkResult {
        link: link.name.clone(),
        kind: placed.kind,
        device: placed.device.clone(),
        story: placed.story,
        position: (placed.position > 0).then_some(placed.position),
        force_initial_n: along(force.initial),
        force_peak_n: along(force.peak()),
        force_end_n: along(force.end),
        deformation_peak_m: along((deformation.max - origin).abs().max((deformation.min - origin).abs())),
        deformation_end_m: along(deformation.end - origin),
        moment_peak_n_m: about(force.peak()),
        rotation_peak_rad: about(deformation.peak()),
        tendon_stress_peak_pa: area.map(|area| force.max / area),
        energy_j: energy,
    }
}
