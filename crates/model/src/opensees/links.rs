//! The links of a model as the tables of the script.

use pcframe_frame::{Link, LinkLaw};

use super::export::Export;
use super::python::{number, numbers, text, unless_zero};
use crate::laws::Counterpart;
use crate::model::Model;

/// The items of `LINKS`, `TENDONS` and `LEANING`.
pub(super) fn literals(model: &Model, export: &mut Export) -> [Vec<String>; 3] {
    let [mut links, mut tendons, mut leaning] = [const { Vec::new() }; 3];
    for (Link { name, terms, law, .. }, placed) in model.frame.systems().links.iter().zip(&model.links) {
        let (name, [first, last]) = (text(name), [terms[0], terms[terms.len() - 1]]);
        let joints = format!("({}, {})", if terms.len() == 1 { 0 } else { first.0 + 1 }, last.0 + 1);
        let mut link = |law| {
            let direction = if first.1 == last.1 { first.1 + 1 } else { 0 };
            format!("Link({name}, {joints}, {direction}, {})", export.uniaxial(law))
        };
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
                    export.material(&own.material)
                ));
            }
            (LinkLaw::Elastic(stiffness), _) => links.push(link(Counterpart::Uniaxial("Elastic", vec![*stiffness]))),
            (_, device) => {
                let keys = device.as_ref().map(|name| &model.resolved.devices[name]);
                let law = keys.and_then(|keys| keys.keys.law.counterpart(&keys.site()).ok());
                links.push(link(law.unwrap_or(Counterpart::Lacking("a link of this kind"))));
            }
        }
    }
    [links, tendons, leaning]
}
