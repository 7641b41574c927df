//! The links of a model as the tables of the script.

use pcframe_frame::{Link, LinkLaw, UnbondedTendon};

use super::python::{number, numbers, text, uniaxial, unless_zero};
use crate::laws::Counterpart;
use crate::model::Model;

/// The items of `LINKS`, `TENDONS` and `LEANING`, and the links that OpenSees lacks. `steel` gives a tendon's material a name
/// in `MATERIALS`.
pub(super) fn literals(model: &Model, steel: &mut dyn FnMut(&UnbondedTendon) -> String) -> [Vec<String>; 4] {
    let [mut links, mut tendons, mut leaning, mut lacking] = [const { Vec::new() }; 4];
    for (Link { name, terms, law, .. }, placed) in model.frame.systems().links.iter().zip(&model.links) {
        let (name, [first, last]) = (text(name), [terms[0], terms[terms.len() - 1]]);
        let joints = format!("({}, {})", if terms.len() == 1 { 0 } else { first.0 + 1 }, last.0 + 1);
        let direction = if first.1 == last.1 { first.1 + 1 } else { 0 };
        let link =
            |kind, arguments: &[f64]| format!("Link({name}, {joints}, {direction}, {})", uniaxial(kind, arguments));
        match (law, &placed.device) {
            (LinkLaw::Leaning(load), _) => {
                let level = |joint: usize| model.frame.layout().joints[joint].position[1];
                let [feet, heads] = [true, false].map(|is_foot| {
                    Vec::from_iter(terms.iter().filter(|own| (own.2 < 0.0) == is_foot).map(|own| own.0 + 1))
                });
                leaning.push(format!("({feet:?}, {heads:?}, {})", number(load * (level(last.0) - level(first.0)))));
            }
            (LinkLaw::Tendon(own), _) => {
                let values = numbers(&[own.area, own.stress, own.material.strain_at(own.stress), own.length]);
                let rise = unless_zero("rise", &[if last.1 == 2 { -last.2 } else { 0.0 }]);
                let ducts = if own.ducts.is_empty() { String::new() } else { format!(", ducts={:?}", own.ducts) };
                tendons.push(format!(
                    "Tendon({name}, {joints}, {}, {}, {values}{rise}{ducts})",
                    first.1 + 1,
                    steel(own)
                ));
            }
            (LinkLaw::Elastic(stiffness), _) => links.push(link("Elastic", &[*stiffness])),
            (_, device) => {
                let entry = device.as_ref().map(|name| &model.resolved.devices[name]);
                if let Some(Ok(Counterpart::Uniaxial(kind, arguments))) =
                    entry.map(|own| own.keys.law.counterpart(&own.site()))
                {
                    links.push(link(kind, &arguments));
                } else {
                    lacking.push(format!("the law of {name}"));
                }
            }
        }
    }
    [links, tendons, leaning, lacking]
}
