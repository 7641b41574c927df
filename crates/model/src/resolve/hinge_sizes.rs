//! Warnings for a hinge's plain numbers, which have no unit to show a slip.

use pcframe_files::{Code, Warnings};
use pcframe_units::Ratio;

use crate::file::hinge::HingeEntry;
use crate::file::shorthand::OrList;

const RADIANS: &str = "a plain number is in radians, so write 2 % as 0.02 or \"2 %\"";
const SHARE: &str = "a plain number is a ratio, so write 2 % as 0.02";
const ENERGY: &str = "it is an energy over the yield moment, in radians, so multiply a number of yield rotations \
                      (as Haselton gives) by the member's yield rotation; 0 stands for no deterioration";

/// Points out each key whose size no tested member has. The ranges are assumed, and hold what the rules supply.
pub(super) fn doubt_sizes(hinge: &HingeEntry, warnings: &mut Warnings) {
    let one = |ratio: Option<Ratio>| Vec::from_iter(ratio.map(|ratio| ratio.0));
    let each =
        |list: Option<&OrList<Ratio>>| Vec::from_iter(list.iter().flat_map(|list| list.as_slice()).map(|own| own.0));
    let failure = hinge.failure.unwrap_or_default();
    // The rules put the shear limit of a strong member as far off as 1, and always give the hoops a limit with it.
    let most_shear = if failure.hoop_fracture_strain.is_some() { 1.0 } else { 0.4 };
    let envelope = hinge.envelope.as_ref().and_then(|envelope| envelope.hardening.as_ref());
    let keys = [
        ("plastic_rotation", each(hinge.plastic_rotation.as_ref()), [0.001, 0.25], RADIANS),
        ("post_capping_rotation", each(hinge.post_capping_rotation.as_ref()), [0.001, 0.5], RADIANS),
        ("ultimate_rotation", one(hinge.ultimate_rotation), [0.001, 0.4], RADIANS),
        ("buckling_rotation", one(failure.buckling_rotation), [0.001, 0.4], RADIANS),
        ("shear_rotation", one(failure.shear_rotation), [0.001, most_shear], RADIANS),
        ("lambda", Vec::from_iter(hinge.lambda), [0.001, 8.0], ENERGY),
        ("lambda_reloading", Vec::from_iter(hinge.lambda_reloading), [0.001, 8.0], ENERGY),
        ("lambda_unloading", Vec::from_iter(hinge.lambda_unloading), [0.001, 8.0], ENERGY),
        ("hoop_fracture_strain", one(failure.hoop_fracture_strain), [0.001, 0.2], SHARE),
        ("fatigue", Vec::from_iter(failure.fatigue), [0.0, 0.5], SHARE),
        ("softening", Vec::from_iter(failure.softening), [0.0, 10.0], SHARE),
        ("hardening", [one(hinge.hardening), each(envelope)].concat(), [0.0, 0.3], SHARE),
        ("park_ang_beta", Vec::from_iter(hinge.park_ang_beta), [0.0, 0.9], SHARE),
        (
            "capping_ratio",
            Vec::from_iter(hinge.capping_ratio),
            [0.0, 1.6],
            "it is the cap over the yield moment, usually 1.13",
        ),
    ];
    for (key, values, [least, most], cure) in keys {
        let Some(value) = values.into_iter().find(|&value| value > 0.0 && !(least..=most).contains(&value)) else {
            continue;
        };
        // Where every member has its own number, the first one tells of the slip.
        let opening = format!("a hinge's {key} is ");
        if !warnings.list().iter().any(|own| own.place == warnings.subject && own.message.starts_with(&opening)) {
            let (side, bound) = if value > most { ("above", most) } else { ("below", least) };
            warnings.add(
                Code::UnusualValue,
                format_args!("{opening}{value}, and a value {side} {bound} is unlikely; {cure}"),
            );
        }
    }
}
