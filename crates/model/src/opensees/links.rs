//! The links of a model as the tables of the script.

use pcframe_frame::{Link, LinkLaw, UnbondedTendon};

use super::python::{number, numbers, text, unless_zero};
use crate::file::device::{DeviceEntry, DeviceLaw, OrMoment};
use crate::model::Model;

/// The items of `LINKS`, `TENDONS` and `LEANING`. `steel` gives a tendon's material a name in `MATERIALS`.
pub(super) fn literals(model: &Model, steel: &mut dyn FnMut(&UnbondedTendon) -> String) -> [Vec<String>; 3] {
    let [mut links, mut tendons, mut leaning] = [const { Vec::new() }; 3];
    for (link @ Link { name, terms, law, .. }, placed) in model.frame.systems().links.iter().zip(&model.links) {
        let (name, [first, last]) = (text(name), [terms[0], terms[terms.len() - 1]]);
        let joints = format!("({}, {})", if terms.len() == 1 { 0 } else { first.0 + 1 }, last.0 + 1);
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
            (_, device) => {
                let law = material(link, device.as_ref().map(|name| &model.resolved.devices[name]));
                let direction = if first.1 == last.1 { first.1 + 1 } else { 0 };
                links.push(format!("Link({name}, {joints}, {direction}, {law})"));
            }
        }
    }
    [links, tendons, leaning]
}

/// The name and the arguments of a link's law in OpenSees.
fn material(link: &Link, keys: Option<&DeviceEntry>) -> String {
    let (kind, arguments) = match (&link.law, keys) {
        (LinkLaw::Elastic(stiffness), _) => ("Elastic", vec![*stiffness]),
        (LinkLaw::Viscous(own), _) => {
            let coefficient = own.force / own.velocity.powf(own.exponent);
            match own.relief {
                Some((force, slope)) => ("BilinearOilDamper", vec![own.stiffness, coefficient, force, slope]),
                None => ("ViscousDamper", vec![own.stiffness, coefficient, own.exponent]),
            }
        }
        (_, keys) => keys.and_then(yielding).unwrap_or_default(),
    };
    format!("(\"{kind}\", {})", numbers(&arguments))
}

fn yielding(keys: &DeviceEntry) -> Option<(&'static str, Vec<f64>)> {
    let (stiffness, force) = match (keys.stiffness, keys.yield_force?) {
        (OrMoment::Along(stiffness), OrMoment::Along(force)) => (stiffness.si(), force.si()),
        (OrMoment::About(stiffness), OrMoment::About(moment)) => (stiffness.si(), moment.si()),
        _ => return None,
    };
    let hardening = keys.hardening?.0;
    Some(match keys.law {
        DeviceLaw::Flag => ("SelfCentering", vec![stiffness, hardening * stiffness, force, keys.beta?.0]),
        DeviceLaw::MenegottoPinto => ("Steel02", vec![force, stiffness, hardening, keys.r0?, keys.cr1?, keys.cr2?]),
        _ => ("Steel01", vec![force, stiffness, hardening]),
    })
}
